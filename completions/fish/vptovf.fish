complete -c vptovf -l help -d 'show this help and exit'
complete -c vptovf -l version -d 'show the version and exit'
complete -c vptovf -l verbose -d 'report progress'
