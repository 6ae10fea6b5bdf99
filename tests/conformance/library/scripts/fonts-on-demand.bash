# shellcheck shell=bash
# shows: Running mktextfm mine
# shows: Running mktexpk --mfmode ljfour --bdpi 600 --mag 1+60/600 --dpi 660 mine
# shows: Appending font creation commands to missfont.log
# shows: Running mktextfm nosuchfont
printf 'input logo10;\n' >mine.mf
cat >job.tex <<'END'
\nonstopmode \nopagenumbers \font\a=mine at 11pt \font\b=nosuchfont \a META\bye
END
tex -recorder job
dvips job && dvipdfmx job && dvipng job && dvisvgm --verbosity=3 --cache=none job
echo "status $?"
rm -rf dvisvgm-*
mktexpk --mfmode cx --bdpi 300 --mag 1+0/300 --dpi 300 logo8
