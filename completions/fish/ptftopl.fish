complete -c ptftopl -l charcode-format -d 'write every character code in `octal\', or every visible one as `ascii\'; by default only letters and digits stand for themselves' -r -f -a "ascii\t''
octal\t''"
complete -c ptftopl -l kanji -d 'use `euc\', `jis\', `sjis\' or `utf8\' for the text and JIS codes in the font, or `uptex\' (not in the programs for pTeX) for UTF-8 and Unicode' -r -f -a "euc\t''
jis\t''
sjis\t''
utf8\t''
uptex\t''"
complete -c ptftopl -l help -d 'show this help and exit'
complete -c ptftopl -l version -d 'show the version and exit'
complete -c ptftopl -l verbose -d 'report progress'
