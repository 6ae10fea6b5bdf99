complete -c gftodvi -l overflow-label-offset -d 'points between a figure and the labels that found no room in it (default 152.6)' -r -f
complete -c gftodvi -l help -d 'show this help and exit'
complete -c gftodvi -l version -d 'show the version and exit'
complete -c gftodvi -l verbose -d 'report progress'
