complete -c kpseaccess -l help -d 'show this help and exit'
complete -c kpseaccess -l version -d 'show the version and exit'
