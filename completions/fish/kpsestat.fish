complete -c kpsestat -l help -d 'show this help and exit'
complete -c kpsestat -l version -d 'show the version and exit'
