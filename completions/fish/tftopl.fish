complete -c tftopl -l charcode-format -d 'write every character code in `octal\', or every visible one as `ascii\'; by default only letters and digits stand for themselves' -r -f -a "ascii\t''
octal\t''"
complete -c tftopl -l help -d 'show this help and exit'
complete -c tftopl -l version -d 'show the version and exit'
complete -c tftopl -l verbose -d 'report progress'
