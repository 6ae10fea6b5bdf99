# shellcheck shell=bash
# shows: /article.cls
# shows: /cmr10.tfm
# shows: kpathsea version 6.4.2
# LuaTeX's module, with several instances.
cat >job.lua <<'END'
local other = kpse.new("luatex", "dvips")
local function show(...) print(table.unpack { ... }) end
show(kpse.version(), kpse.find_file("article.cls"), other:find_file("cmr10", "tfm"))
show(kpse.var_value("progname"), other:var_value("TEXINPUTS"), kpse.show_path("tex"))
show(kpse.expand_braces("{a,b}$progname"), kpse.expand_path("$TEXMFDIST/tex/plain//"))
show(kpse.lookup("texmf.cnf", { all = true }))
show(other:lookup("plain.tex", { mustexist = true }))
os.setenv("MINE", "~/live")
show(kpse.expand_var("$MINE"), kpse.readable_file("job.lua"), kpse.find_file("none.tex"))
other:init_prog("X", 300, "cx", "cmr10")
show(other:lookup("none", { format = "pk", dpi = 300, mktexpk = false }))
END
lualatex -recorder -shell-escape -interaction=nonstopmode -jobname=job \
  '\directlua{dofile("job.lua")}\documentclass{article}\begin{document}x\end{document}'
