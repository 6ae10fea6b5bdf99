# shellcheck shell=bash
# shows: Not writing to ../out.tex (openout_any = p; no extended check)
# shows: Not writing to .profile (openout_any = r;
# A document tries to write and read where it may not.
mkdir inner allowed && cd inner || exit
echo secret >../.secret.tex
for setting in p r a; do
  for name in fine ../out sub/../../out .profile "$HOME/absolute" "$HOME/allowed/in" "$HOME/allowedx" '\string~/home'; do
    TEXMFOUTPUT=$HOME/allowed openout_any=$setting openin_any=$setting tex -recorder -jobname=job \
      "\\nonstopmode\\input ../.secret \\immediate\\openout1=$name \\immediate\\write1{$setting}\\end"
    echo "status $?"
  done
done
