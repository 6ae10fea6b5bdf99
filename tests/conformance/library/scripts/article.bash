# shellcheck shell=bash
# shows: Output written on job.dvi
# shows: Database file #1: xampl.bib
# shows: Output written in job.ind
# shows: all engines 0
cat >job.tex <<'END'
\documentclass{article}\usepackage{makeidx,times,graphicx}\makeindex
\begin{document}\section{One}\index{one}\cite{book-full} $x^2$ \textbf{bold}
\bibliographystyle{plain}\bibliography{xampl}\printindex\end{document}
END
status=0
latex -recorder job && bibtex job && makeindex job && latex -recorder job || status=1
dvips job && dvipdfmx job || status=1
for engine in pdflatex xelatex; do
  $engine -recorder -jobname=$engine job || status=1
done
echo "all engines $status"
