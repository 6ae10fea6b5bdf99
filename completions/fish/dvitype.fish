complete -c dvitype -l output-level -d 'from 0, for pages, fonts and faults only, to 4, the default' -r -f -a "0\t''
1\t''
2\t''
3\t''
4\t''"
complete -c dvitype -l page-start -d 'begin at the first page with these counts, as in 1.*.-5' -r -f
complete -c dvitype -l max-pages -d 'stop after so many pages' -r -f
complete -c dvitype -l dpi -d 'count pixels at this resolution; by default 300' -r -f
complete -c dvitype -l magnification -d 'replace the file\'s magnification; 1000 is the natural size' -r -f
complete -c dvitype -l help -d 'show this help and exit'
complete -c dvitype -l version -d 'show the version and exit'
complete -c dvitype -l show-opcodes -d 'show each opcode from 128 up, in braces'
