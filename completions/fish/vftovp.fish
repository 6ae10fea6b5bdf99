complete -c vftovp -l charcode-format -d 'write every character code in `octal\', or every visible one as `ascii\'; by default only letters and digits stand for themselves' -r -f -a "ascii\t''
octal\t''"
complete -c vftovp -l help -d 'show this help and exit'
complete -c vftovp -l version -d 'show the version and exit'
complete -c vftovp -l verbose -d 'report progress'
