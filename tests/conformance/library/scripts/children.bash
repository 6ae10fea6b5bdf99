# shellcheck shell=bash
# shows: SELFAUTOPARENT=
# shows: progname=pdflatex
# shows: written and read
# What a child inherits, and a file that is found just after it is written.
cat >job.tex <<'END'
\documentclass{article}
\immediate\write18{env; ls /proc/self/fd | xargs; readlink /proc/self/fd/3 /proc/self/fd/4}
\IfFileExists{Later}{}{\immediate\openout9=Later \immediate\write9{\string\typeout{written and read}}\immediate\closeout9}
\input{later}
\begin{document}x\end{document}
END
pdflatex -shell-escape -recorder -interaction=nonstopmode job
