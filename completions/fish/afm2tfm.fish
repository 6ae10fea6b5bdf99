complete -c afm2tfm -s c -d 'the size of small capitals; by default 0.8' -r -f
complete -c afm2tfm -s e -d 'make the font this many times as wide' -r -f
complete -c afm2tfm -s p -d 'the encoding of the raw font' -r -f
complete -c afm2tfm -s s -d 'slant the font by this much per unit of height' -r -f
complete -c afm2tfm -s t -d 'the encoding of the virtual font' -r -f
complete -c afm2tfm -s T -d 'the encoding of both fonts' -r -f
complete -c afm2tfm -s v -d 'also write a virtual font, with ligatures and kerns' -r -f
complete -c afm2tfm -s V -d 'like -v, with small capitals for small letters' -r -f
complete -c afm2tfm -l help -d 'show this help and exit'
complete -c afm2tfm -l version -d 'show the version and exit'
complete -c afm2tfm -s a -d 'do not make letters higher for the sake of accents'
complete -c afm2tfm -s O -d 'give all codes in VPLFILE in octal'
complete -c afm2tfm -s u -d 'leave out the glyphs that the virtual font\'s encoding lacks'
