complete -c pktogf -l help -d 'show this help and exit'
complete -c pktogf -l version -d 'show the version and exit'
complete -c pktogf -l verbose -d 'report progress'
