complete -c dvicopy -l magnification -d 'replace the file\'s magnification; 1000 is the natural size' -r -f
complete -c dvicopy -l max-pages -d 'stop after so many pages' -r -f
complete -c dvicopy -l page-start -d 'begin at the first page with these counts, as in 1.*.-5' -r -f
complete -c dvicopy -l help -d 'show this help and exit'
complete -c dvicopy -l version -d 'show the version and exit'
