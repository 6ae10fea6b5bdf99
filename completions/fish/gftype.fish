complete -c gftype -l help -d 'show this help and exit'
complete -c gftype -l version -d 'show the version and exit'
complete -c gftype -l mnemonics -d 'list every command'
complete -c gftype -l images -d 'draw each character in asterisks'
