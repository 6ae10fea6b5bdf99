complete -c kpsereadlink -l help -d 'show this help and exit'
complete -c kpsereadlink -l version -d 'show the version and exit'
