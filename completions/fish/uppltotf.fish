complete -c uppltotf -l kanji -d 'use `euc\', `jis\', `sjis\' or `utf8\' for the text and JIS codes in the font, or `uptex\' (not in the programs for pTeX) for UTF-8 and Unicode' -r -f -a "euc\t''
jis\t''
sjis\t''
utf8\t''
uptex\t''"
complete -c uppltotf -l help -d 'show this help and exit'
complete -c uppltotf -l version -d 'show the version and exit'
complete -c uppltotf -l verbose -d 'report progress'
