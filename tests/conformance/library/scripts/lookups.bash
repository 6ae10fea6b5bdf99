# shellcheck shell=bash
# shows: /cmr10.tfm
# shows: No cnf value
# shows: No usable entries
kpsewhich cmr10.tfm story none.tex $'caf\xe9.tex'
kpsewhich -all -engine=/ texmf.cnf tex.fmt
kpsewhich -help-formats
kpsewhich -progname=pdflatex -show-path=tex -var-brace-value=TEXMF -safe-out-name=../x
echo "status $?"
printf 'A =\n\xff\x00=\x5c' >texmf.cnf
head -c 999 /bin/sh >ls-R
TEXMFCNF=.: TEXMFDBS=$PWD: tex story '\end'
