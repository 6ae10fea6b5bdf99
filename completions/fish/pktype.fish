complete -c pktype -l help -d 'show this help and exit'
complete -c pktype -l version -d 'show the version and exit'
