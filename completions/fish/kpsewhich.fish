complete -c kpsewhich -s D -d 'the same as -dpi' -r -f
complete -c kpsewhich -l cnf-line -d 'a texmf.cnf line that overrides all others' -r -f
complete -c kpsewhich -l debug -d 'trace the search on standard error (-1: all)' -r -f
complete -c kpsewhich -l dpi -d 'resolution of bitmap fonts (default 600)' -r -f
complete -c kpsewhich -l engine -d 'the value of $engine in paths' -r -f
complete -c kpsewhich -l expand-braces -d 'print TEXT with variables and braces expanded' -r -f
complete -c kpsewhich -l expand-path -d 'print the existing directories of PATH' -r -f
complete -c kpsewhich -l expand-var -d 'print TEXT with variables expanded' -r -f
complete -c kpsewhich -l format -d 'search for this format, whatever the suffix' -r -f -a "gf\t''
pk\t''
tfm\t''
afm\t''
base\t''
bib\t''
bst\t''
cnf\t''
ls-R\t''
fmt\t''
map\t''
mem\t''
mf\t''
mfpool\t''
mft\t''
mp\t''
mppool\t''
ocp\t''
ofm\t''
opl\t''
otp\t''
ovf\t''
ovp\t''
graphic/figure\t''
tex\t''
texpool\t''
vf\t''
ist\t''
web\t''
cweb\t''
texmfscripts\t''
lua\t''
mlbib\t''
mlbst\t''
clua\t''
ris\t''
bltxml\t''"
complete -c kpsewhich -l mktex -d 'make missing files of FORMAT (pk, mf, tex, tfm, fmt, ofm or ocp)' -r -f -a "pk\t''
mf\t''
tex\t''
tfm\t''
fmt\t''
ofm\t''
ocp\t''"
complete -c kpsewhich -l mode -d 'METAFONT mode of bitmap fonts (default: any)' -r -f
complete -c kpsewhich -l path -d 'search PATH, not a format\'s path' -r -f
complete -c kpsewhich -l no-mktex -d 'make no files of FORMAT' -r -f -a "pk\t''
mf\t''
tex\t''
tfm\t''
fmt\t''
ofm\t''
ocp\t''"
complete -c kpsewhich -l progname -d 'use the paths of the program NAME' -r -f
complete -c kpsewhich -l safe-extended-in-name -d 'like -safe-in-name, but also allow TEXMFVAR and TEXMFSYSVAR' -r -f
complete -c kpsewhich -l safe-extended-out-name -d 'like -safe-out-name, but also allow TEXMFVAR and TEXMFSYSVAR' -r -f
complete -c kpsewhich -l safe-in-name -d 'succeed if TeX may read NAME' -r -f
complete -c kpsewhich -l safe-out-name -d 'succeed if TeX may write NAME' -r -f
complete -c kpsewhich -l subdir -d 'print all matches whose directory ends in TEXT' -r -f
complete -c kpsewhich -l show-path -d 'print the search path of FORMAT' -r -f -a "gf\t''
pk\t''
tfm\t''
afm\t''
base\t''
bib\t''
bst\t''
cnf\t''
ls-R\t''
fmt\t''
map\t''
mem\t''
mf\t''
mfpool\t''
mft\t''
mp\t''
mppool\t''
ocp\t''
ofm\t''
opl\t''
otp\t''
ovf\t''
ovp\t''
graphic/figure\t''
tex\t''
texpool\t''
vf\t''
ist\t''
web\t''
cweb\t''
texmfscripts\t''
lua\t''
mlbib\t''
mlbst\t''
clua\t''
ris\t''
bltxml\t''"
complete -c kpsewhich -l var-brace-value -d 'like -var-value, with braces expanded too' -r -f
complete -c kpsewhich -l var-value -d 'print the value of the variable NAME' -r -f
complete -c kpsewhich -l all -d 'print every match (not for bitmap fonts)'
complete -c kpsewhich -l casefold-search -d 'on disk, accept a name in another case'
complete -c kpsewhich -l help -d 'show this help and exit'
complete -c kpsewhich -l help-formats -d 'list the formats and their variables, and exit'
complete -c kpsewhich -l interactive -d 'go on with names from standard input'
complete -c kpsewhich -l must-exist -d 'search the disk when ls-R has no match'
complete -c kpsewhich -l no-casefold-search -d 'accept only names in the same case'
complete -c kpsewhich -l version -d 'show the version and exit'
