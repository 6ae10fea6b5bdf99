complete -c ppltotf -l kanji -d 'use `euc\', `jis\', `sjis\' or `utf8\' for the text and JIS codes in the font, or `uptex\' (not in the programs for pTeX) for UTF-8 and Unicode' -r -f -a "euc\t''
jis\t''
sjis\t''
utf8\t''
uptex\t''"
complete -c ppltotf -l help -d 'show this help and exit'
complete -c ppltotf -l version -d 'show the version and exit'
complete -c ppltotf -l verbose -d 'report progress'
