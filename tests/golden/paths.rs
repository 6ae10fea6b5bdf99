//! `kpsewhich` and its helpers, on a small distribution of our own.

use crate::support::case::Case;
use crate::transcript::check;

/// All its paths are relative, so that no transcript has the scratch directory's name.
const CNF: &str = r"% A distribution of two trees.
DIST = ./dist
TEXMF = {mine,!!$DIST}
TEXMFDBS = $DIST
TEXINPUTS.latex = .;$TEXMF/tex/{latex,}//
TEXINPUTS = .;$TEXMF/tex/{plain,}//   % the default
TFMFONTS $TEXMF/fonts/tfm//
PKFONTS = $TEXMF/fonts/pk/{$MAKETEX_MODE,modeless}//
TEXFONTMAPS = $TEXMF/fonts/map
TEXFORMATS = $TEXMF/web2c/$engine
LONG = one,\
two
texmf_casefold_search = 1
";

const LISTING: &str = "% ls-R
./tex/plain:
story.tex
gone.tex
real.tex

./tex/latex/base:
story.tex
story.sty

./tex/.git:
secret.tex

./fonts/tfm/public:
quill.tfm
gone.tfm

./fonts/pk/cx/dpi300:
quill.pk

./fonts/pk/ljfour:
quill.600pk

./fonts/map:
texfonts.map

./web2c/pdftex:
latex.fmt
";

/// A run in the small distribution.
pub fn in_distribution(name: &str, command: &str) -> Case {
    let files = "dist/tex/plain/story.tex dist/tex/plain/real.tex dist/tex/plain/unlisted.tex \
        dist/tex/latex/base/story.tex dist/tex/latex/base/story.sty dist/tex/.git/secret.tex \
        dist/fonts/tfm/public/quill.tfm dist/fonts/pk/cx/dpi300/quill.pk dist/fonts/pk/ljfour/quill.600pk \
        dist/web2c/pdftex/latex.fmt mine/tex/deep/er/Own.tex mine/tex/deep/story.sty here.tex";
    let case = files
        .split_whitespace()
        .fold(Case::new(name, command), |case, file| case.file(file, ""));
    case.env("TEXMFCNF", "cnf")
        .file("cnf/texmf.cnf", CNF)
        .file("dist/ls-R", LISTING)
        .file("dist/aliases", "real.tex nick.tex\n")
        .file("dist/fonts/map/texfonts.map", "quill pen % another name\n")
}

/// The reference insists on finding a file with its own name, if only in the current directory.
fn without_scripts(case: Case) -> Case {
    let program = case.program.clone();
    case.env("PATH", "/nonexistent").file(program, "")
}

fn kpsewhich(name: &str, arguments: &str) -> Case {
    in_distribution(name, &format!("kpsewhich {arguments}"))
}

#[test]
fn searching() {
    check(
        "kpsewhich-searching",
        [
            kpsewhich("suffixes", "story story.sty here quill.tfm"),
            kpsewhich(
                "misses count, and leave empty lines",
                "gone.tex story unlisted.tex secret.tex",
            ),
            kpsewhich("all", "-all story.tex story.sty"),
            kpsewhich("program", "-progname=latex story.tex"),
            kpsewhich("subdir", "-subdir=latex/base/ story.tex"),
            kpsewhich("folder in the name", "base/story.tex er/Own.tex ./here"),
            kpsewhich("case is folded on disk only", "own.tex STORY.tex"),
            kpsewhich("case is kept", "-no-casefold-search own.tex"),
            kpsewhich("must exist", "-must-exist unlisted.tex").env("TEXINPUTS", "./dist/tex//"),
            kpsewhich("aliases and font maps", "nick.tex pen.tfm"),
            kpsewhich("format", "-format=tfm quill"),
            kpsewhich("engine", "-engine=/ latex.fmt"),
            kpsewhich("bitmaps", "quill.pk quill.301pk pen.600pk quill.400pk"),
            kpsewhich("mode", "-mode=cx -all quill.pk"),
            kpsewhich("fallback resolution", "-dpi=400 quill.pk").env("TEXSIZES", "300:600:500"),
            kpsewhich(
                "own path",
                "-expand-var=$DIST -path=dist/tex/latex;mine// Own.tex",
            ),
            kpsewhich(
                "own path is cut short while texmf.cnf is unread",
                "-path=mine:. here.tex here.tex",
            ),
            kpsewhich("the second search opens the log", "-path=none a b")
                .env("TEXMFLOG", "$DIST/none/log"),
            kpsewhich("interactive", "-interactive here").stdin("story\r\nnone\nq\nhere\n"),
            without_scripts(kpsewhich("a missing script", "-mktex=ocp new.ocp")),
            without_scripts(kpsewhich(
                "missfont.log",
                "-mktex=pk -D 300 new.657pk new;ls.pk",
            )),
        ],
    );
}

#[test]
fn expanding() {
    check(
        "kpsewhich-expanding",
        [
            kpsewhich(
                "each kind",
                "-var-value=LONG -var-brace-value=LONG -expand-var=$TEXMF -expand-braces=$TEXMF/{a,b}",
            ),
            kpsewhich("unset", "-var-value=NONE -expand-var=$NONE${NONE}."),
            kpsewhich(
                "path",
                "-expand-var=$DIST -expand-path=none:mine/tex//:dist//plain",
            ),
            kpsewhich("texmf.cnf before it is read", "-all texmf.cnf")
                .env("TEXMFCNF", "mine:cnf")
                .env("try_std_extension_first", "t"),
            kpsewhich("extra colon", "-show-path=tex").env("TEXINPUTS", "a::b"),
            kpsewhich("per program", "-progname=latex -show-path=.sty")
                .env("TEXINPUTS_latex", "x")
                .env("TEXINPUTS", "y"),
            kpsewhich("cnf line", "-cnf-line=DIST=~/d -var-value=TEXMF").env("DIST", "x"),
            kpsewhich("dot", "-show-path=tex").env("KPSE_DOT", "/there"),
            kpsewhich("faults", "-expand-var=$A$%${B -expand-braces=a{b,c{d").env("A", "<${A}>"),
            kpsewhich("fault in another format's path", "story")
                .env("BIBINPUTS", "${BIBINPUTS}")
                .merging_streams(),
            kpsewhich(
                "safe",
                "-safe-in-name=/x -safe-out-name=a/b -safe-extended-out-name=/v/.x",
            )
            .env("TEXMFVAR", "/v"),
            kpsewhich("unsafe", "-safe-out-name=a/.b -safe-extended-out-name=/vv")
                .env("TEXMFVAR", "/v"),
            kpsewhich(
                "a fault in the path of a font to make",
                "-format=bitmapfont absent",
            )
            .env("GLYPHFONTS", "$SELF")
            .env("SELF", "x${SELF}"),
        ],
    );
}

#[test]
fn complaints() {
    check(
        "kpsewhich-complaints",
        [
            kpsewhich("no argument", "-all"),
            kpsewhich("unknown option", "-nonsense x"),
            kpsewhich("ambiguous option", "--expand x"),
            kpsewhich("empty argument", "-var-value="),
            kpsewhich("path and format", "-path=a -format=tex x"),
            kpsewhich("unknown format", "-show-path=none -mktex=none here"),
            kpsewhich("bad cnf line", "-cnf-line==x here"),
            kpsewhich("bad lines", "-var-value=E")
                .file("cnf/texmf.cnf", "A\n=b\nC. = 1\nD .;x\nE\0 = 5\\"),
            kpsewhich("no texmf.cnf", "here.tex").env("TEXMFCNF", "none"),
            kpsewhich("no texmf.cnf, hushed", "./here.tex")
                .env("TEXMFCNF", "none")
                .env("KPATHSEA_WARNING", "0"),
            kpsewhich("unusable ls-R", "story").file("dist/ls-R", "story.tex\n"),
            kpsewhich("missing include", "quill.tfm")
                .file("dist/fonts/map/texfonts.map", "\ninclude more.map\n"),
            kpsewhich("strict about a mark", "-var-value=A")
                .file("cnf/texmf.cnf", "\u{feff}A = 1\n")
                .env("FONTWARE_STRICT", "1"),
            kpsewhich("strict about a mark in ls-R", "story")
                .file("dist/ls-R", "\u{feff}./tex/plain:\nstory.tex\n")
                .env("FONTWARE_STRICT", "1"),
            kpsewhich("strict about a mark in a map", "pen.tfm")
                .file("dist/fonts/map/texfonts.map", "\u{feff}quill pen\n")
                .env("FONTWARE_STRICT", "1"),
        ],
    );
}

#[test]
fn helpers() {
    let commands = [
        "kpsestat -rwxst,u+s file",
        "kpsestat a+rwxst,go-w file",
        "kpsestat u file",
        "kpsestat u+q file",
        "kpsestat = none",
        "kpsestat =",
        "kpseaccess -rw file",
        "kpseaccess x file",
        "kpseaccess - none",
        "kpseaccess r-w file",
        "kpsereadlink file",
        "kpsereadlink a b",
    ];
    check(
        "kpse-helpers",
        commands.map(|command| Case::new(command, command).file("file", "")),
    );
}

#[test]
fn font_programs_search_too() {
    check(
        "font-lookup",
        [
            in_distribution("listed but gone", "tftopl gone"),
            in_distribution("own variable", "tftopl quill").env("TFTOPLFONTS", "mine"),
            without_scripts(in_distribution("script", "tftopl new").env("MKTEXTFM", "1")),
        ],
    );
}
