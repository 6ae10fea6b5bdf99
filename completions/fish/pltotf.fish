complete -c pltotf -l help -d 'show this help and exit'
complete -c pltotf -l version -d 'show the version and exit'
complete -c pltotf -l verbose -d 'report progress'
