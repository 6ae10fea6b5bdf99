# shellcheck shell=bash
# shows: successfully rebuilt formats: 1
# shows: Files generated
# updmap's log and its list of files have the time of day.
echo 'tex tex - tex.ini' >fmtutil.cnf
echo 'Map lm.map' >updmap.cfg
fmtutil --user --cnffile fmtutil.cnf --byfmt tex
updmap --user --cnffile updmap.cfg | sed 's/ [-0-9]* [0-9]*:[0-9:]* / /'
rm TEXMFVAR/web2c/updmap.log
