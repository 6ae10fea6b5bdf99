# shellcheck shell=bash
# needs the full trees
# shows: Output written on job.dvi
# shows: bytes written
printf '%s\n' '\documentclass{ujarticle}\begin{document}日本語\end{document}' >job.tex
uplatex -recorder job && dvipdfmx job
