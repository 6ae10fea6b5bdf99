complete -c gftopk -l help -d 'show this help and exit'
complete -c gftopk -l version -d 'show the version and exit'
complete -c gftopk -l verbose -d 'report progress'
