# Print an optspec for argparse to handle cmd's options that are independent of any subcommand.
function __fish_fontware_global_optspecs
    string join \n h/help V/version
end

function __fish_fontware_needs_command
    # Figure out if the current invocation already has a command.
    set -l cmd (commandline -opc)
    set -e cmd[1]
    argparse -s (__fish_fontware_global_optspecs) -- $cmd 2>/dev/null
    or return
    if set -q argv[1]
        # Also print the command, so this can be used to figure out what it is.
        echo $argv[1]
        return 1
    end
    return 0
end

function __fish_fontware_using_subcommand
    set -l cmd (__fish_fontware_needs_command)
    test -z "$cmd"
    and return 1
    contains -- $cmd[1] $argv
end

complete -c fontware -n "__fish_fontware_needs_command" -s h -l help -d 'Print help'
complete -c fontware -n "__fish_fontware_needs_command" -s V -l version -d 'Print version'
complete -c fontware -n "__fish_fontware_needs_command" -f -a "check" -d 'Audit TFM, JFM, VF, PL, VPL, AFM, GF, PK, map and DVI files'
complete -c fontware -n "__fish_fontware_needs_command" -f -a "diff" -d 'Compare two fonts, or two directories of them, by what TeX would set and draw'
complete -c fontware -n "__fish_fontware_needs_command" -f -a "font" -d 'Find the fonts at fault in a document, or show why a font does not work, and what would mend it'
complete -c fontware -n "__fish_fontware_needs_command" -f -a "proof" -d 'Draw each character of a GF or PK font on a page of a PDF file, or any font as a table'
complete -c fontware -n "__fish_fontware_needs_command" -f -a "why" -d 'Explain why a file is found where it is, or why it is not found'
complete -c fontware -n "__fish_fontware_needs_command" -f -a "install" -d 'Put fontware\'s programs in place of a TeX distribution\'s, keeping the originals'
complete -c fontware -n "__fish_fontware_needs_command" -f -a "uninstall" -d 'Take fontware\'s programs out again, and put the originals back'
complete -c fontware -n "__fish_fontware_needs_command" -f -a "run" -d 'Run a command, such as latexmk, so that TeX\'s programs use fontware\'s path search'
complete -c fontware -n "__fish_fontware_needs_command" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c fontware -n "__fish_fontware_using_subcommand check" -l package -d 'Judge a font package as its users will get it: a TDS tree, a flat directory or a .tds.zip' -r -F
complete -c fontware -n "__fish_fontware_using_subcommand check" -l severity -d 'List, and fail for, only findings of this severity or worse [default: list warnings too, and fail from repaired]' -r -f -a "harmless\t''
warning\t''
repaired\t''
broken\t''
refused\t''"
complete -c fontware -n "__fish_fontware_using_subcommand check" -l ignore -d 'Leave out the findings with this code; may be repeated' -r -f -a "unreadable\t''
other-format\t''
empty\t''
updmap-dead-entry\t''
map-stale\t''
map-hidden\t''
ls-r-stale\t''
tfm-frame\t''
tfm-design-size\t''
tfm-dimension\t''
tfm-index\t''
tfm-missing-character\t''
tfm-list-cycle\t''
tfm-unlisted-part\t''
tfm-ligature-loop\t''
tfm-capacity\t''
tfm-missing-larger\t''
tfm-first-entry\t''
tfm-string\t''
tfm-ligature-code\t''
tfm-parameter-count\t''
tfm-padding\t''
jfm-types\t''
jfm-glue\t''
jfm-empty-type\t''
vf-frame\t''
vf-no-metrics\t''
vf-ring\t''
vf-font-missing\t''
vf-font-damaged\t''
vf-font-check-sum\t''
vf-font-design-size\t''
vf-absent-character\t''
vf-header\t''
vf-width\t''
vf-packet-count\t''
vf-command\t''
vf-string\t''
vf-no-postamble\t''
vf-padding\t''
pl-unusable\t''
pl-capacity\t''
pl-syntax\t''
pl-font\t''
pl-rounding\t''
afm-unusable\t''
afm-encoding\t''
afm-kern\t''
gf-damaged\t''
gf-special\t''
pk-damaged\t''
pk-check-sum\t''
pk-aspect\t''
outline-damaged\t''
dvi-damaged\t''
dvi-font-missing\t''
dvi-font-damaged\t''
dvi-absent-character\t''
dvi-font-changed\t''
dvi-extent\t''
dvi-capacity\t''
map-syntax\t''
map-file-missing\t''
map-file-damaged\t''
map-mistake\t''
driver-configuration\t''
font-undrawable\t''
font-fails-driver\t''
font-lacks-glyphs\t''
font-not-embedded\t''
font-needs-driver\t''
font-unmapped\t''
package-unmapped\t''
package-map-conflict\t''
package-line-unused\t''
package-line-wrong\t''
package-file-missing\t''
package-file-damaged\t''
package-glyphs\t''
package-widths\t''
package-vf-metrics\t''
package-base-changed\t''
package-fd-font\t''
package-misplaced\t''
package-name-clash\t''
package-fd-unusable\t''
package-math\t''
package-slant\t''
package-upload\t''
package-alternatives\t''
package-duplicate\t''
package-leftover\t''
package-drift\t''"
complete -c fontware -n "__fish_fontware_using_subcommand check" -l json -d 'Print one JSON object instead of text'
complete -c fontware -n "__fish_fontware_using_subcommand check" -s h -l help -d 'Print help'
complete -c fontware -n "__fish_fontware_using_subcommand diff" -l tolerance -d 'Pass over differences of up to this many design sizes, such as 0.001' -r
complete -c fontware -n "__fish_fontware_using_subcommand diff" -l all -d 'List every change, not only the largest of each kind'
complete -c fontware -n "__fish_fontware_using_subcommand diff" -l json -d 'Print one JSON object instead of text'
complete -c fontware -n "__fish_fontware_using_subcommand diff" -s h -l help -d 'Print help'
complete -c fontware -n "__fish_fontware_using_subcommand font" -s d -l driver -d 'The program that is to draw the fonts [default: the one that the document shows, or pdftex]' -r -f -a "pdftex\t''
dvips\t''
dvipdfmx\t''
luatex\t''
xetex\t''"
complete -c fontware -n "__fish_fontware_using_subcommand font" -l outlines-only -d 'Count a bitmap or any other Type 3 font as a fault'
complete -c fontware -n "__fish_fontware_using_subcommand font" -l try -d 'Also run the real TeX and driver on a page of one font, and let them decide'
complete -c fontware -n "__fish_fontware_using_subcommand font" -l json -d 'Print the report as JSON'
complete -c fontware -n "__fish_fontware_using_subcommand font" -s h -l help -d 'Print help'
complete -c fontware -n "__fish_fontware_using_subcommand proof" -s o -l output -d 'Write FILE, or standard output for - [default: FONT\'s stem with .pdf, in the current directory]' -r -F
complete -c fontware -n "__fish_fontware_using_subcommand proof" -s c -l chars -d 'Draw only these: letters, codes and ranges, as in a-f,48-57,0x7b,XYZ' -r
complete -c fontware -n "__fish_fontware_using_subcommand proof" -l text -d 'The table\'s line of text' -r
complete -c fontware -n "__fish_fontware_using_subcommand proof" -l table -d 'Show the whole font as a driver draws it, with its parameters and some text'
complete -c fontware -n "__fish_fontware_using_subcommand proof" -s h -l help -d 'Print help'
complete -c fontware -n "__fish_fontware_using_subcommand why" -s f -l format -d 'The kind of file, one of `kpsewhich -help-formats` [default: by NAME\'s suffix, else tex]' -r
complete -c fontware -n "__fish_fontware_using_subcommand why" -s p -l progname -d 'Search as this program does, such as pdflatex' -r
complete -c fontware -n "__fish_fontware_using_subcommand why" -s e -l engine -d 'The engine whose format files are meant; / is any' -r
complete -c fontware -n "__fish_fontware_using_subcommand why" -l dpi -d 'The resolution of a bitmap font whose name has none' -r
complete -c fontware -n "__fish_fontware_using_subcommand why" -l mode -d 'The METAFONT mode of a bitmap font [default: any]' -r
complete -c fontware -n "__fish_fontware_using_subcommand why" -l must-exist -d 'Search the disk too where ls-R has no match, as TeX does for \\input'
complete -c fontware -n "__fish_fontware_using_subcommand why" -l json -d 'Print the explanation as a JSON object'
complete -c fontware -n "__fish_fontware_using_subcommand why" -s h -l help -d 'Print help'
complete -c fontware -n "__fish_fontware_using_subcommand install" -l bin-dir -d 'The distribution\'s bin directory [default: that of the kpsewhich on PATH, or else the newest TeX Live in its usual place]' -r -f -a "(__fish_complete_directories)"
complete -c fontware -n "__fish_fontware_using_subcommand install" -l user -d 'Use your own bin directory, ~/.local/bin, and replace nothing'
complete -c fontware -n "__fish_fontware_using_subcommand install" -s n -l dry-run -d 'Show what would be done, and change nothing'
complete -c fontware -n "__fish_fontware_using_subcommand install" -s h -l help -d 'Print help'
complete -c fontware -n "__fish_fontware_using_subcommand uninstall" -l bin-dir -d 'The distribution\'s bin directory [default: that of the kpsewhich on PATH, or else the newest TeX Live in its usual place]' -r -f -a "(__fish_complete_directories)"
complete -c fontware -n "__fish_fontware_using_subcommand uninstall" -l user -d 'Use your own bin directory, ~/.local/bin, and replace nothing'
complete -c fontware -n "__fish_fontware_using_subcommand uninstall" -s n -l dry-run -d 'Show what would be done, and change nothing'
complete -c fontware -n "__fish_fontware_using_subcommand uninstall" -s h -l help -d 'Print help'
complete -c fontware -n "__fish_fontware_using_subcommand run" -s h -l help -d 'Print help'
complete -c fontware -n "__fish_fontware_using_subcommand help; and not __fish_seen_subcommand_from check diff font proof why install uninstall run help" -f -a "check" -d 'Audit TFM, JFM, VF, PL, VPL, AFM, GF, PK, map and DVI files'
complete -c fontware -n "__fish_fontware_using_subcommand help; and not __fish_seen_subcommand_from check diff font proof why install uninstall run help" -f -a "diff" -d 'Compare two fonts, or two directories of them, by what TeX would set and draw'
complete -c fontware -n "__fish_fontware_using_subcommand help; and not __fish_seen_subcommand_from check diff font proof why install uninstall run help" -f -a "font" -d 'Find the fonts at fault in a document, or show why a font does not work, and what would mend it'
complete -c fontware -n "__fish_fontware_using_subcommand help; and not __fish_seen_subcommand_from check diff font proof why install uninstall run help" -f -a "proof" -d 'Draw each character of a GF or PK font on a page of a PDF file, or any font as a table'
complete -c fontware -n "__fish_fontware_using_subcommand help; and not __fish_seen_subcommand_from check diff font proof why install uninstall run help" -f -a "why" -d 'Explain why a file is found where it is, or why it is not found'
complete -c fontware -n "__fish_fontware_using_subcommand help; and not __fish_seen_subcommand_from check diff font proof why install uninstall run help" -f -a "install" -d 'Put fontware\'s programs in place of a TeX distribution\'s, keeping the originals'
complete -c fontware -n "__fish_fontware_using_subcommand help; and not __fish_seen_subcommand_from check diff font proof why install uninstall run help" -f -a "uninstall" -d 'Take fontware\'s programs out again, and put the originals back'
complete -c fontware -n "__fish_fontware_using_subcommand help; and not __fish_seen_subcommand_from check diff font proof why install uninstall run help" -f -a "run" -d 'Run a command, such as latexmk, so that TeX\'s programs use fontware\'s path search'
complete -c fontware -n "__fish_fontware_using_subcommand help; and not __fish_seen_subcommand_from check diff font proof why install uninstall run help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
