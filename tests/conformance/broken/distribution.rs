//! A healthy private distribution of a few dozen files, with TeX Live's trees, scripts and paths.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::snapshot::Snapshot;
use crate::advice::workshop::Workshop;
use crate::suite::REFERENCE;

/// Every font has just these characters.
pub const LETTERS: &str = "ABCDEFGHabcdefgh";
/// A font that no change is aimed at, and no remedy may break.
pub const BYSTANDER: &str = "crane";
pub const LISTED_TREES: [&str; 3] = ["dist", "local", "sysvar"];

/// Where the package with our fonts is installed, and which updmap keeps the map files.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub tree: &'static str,
    pub configuration: &'static str,
    pub updmap: &'static str,
    pub generated: &'static str,
    /// Whether the user's trees are the system's, as in TinyTeX. updmap-user then refuses to run.
    pub is_portable: bool,
}

const SYSTEM: Layout = Layout {
    tree: "dist",
    configuration: "dist/web2c/updmap.cfg",
    updmap: "updmap-sys",
    generated: "sysvar",
    is_portable: false,
};
const PERSONAL: Layout = Layout {
    tree: "home/texmf",
    configuration: "home/config/web2c/updmap.cfg",
    updmap: "updmap-user",
    generated: "home/var",
    is_portable: false,
};
const LOCAL: Layout = Layout {
    tree: "local",
    configuration: "local/web2c/updmap.cfg",
    ..SYSTEM
};
pub const LAYOUTS: [Layout; 5] = [
    SYSTEM,
    LOCAL,
    PERSONAL,
    Layout {
        tree: "local",
        ..PERSONAL
    },
    Layout {
        is_portable: true,
        ..LOCAL
    },
];

/// What `install-tl --portable` sets. It goes first, as the first value of a variable counts.
const PORTABLE_TREES: &str = r"
TEXMFHOME = $TEXMFLOCAL
TEXMFVAR = $TEXMFSYSVAR
TEXMFCONFIG = $TEXMFSYSCONFIG
";

/// It overrides the trees of the system's texmf.cnf, which supplies the paths. XeTeX is slow
/// to start with the usual amount of memory.
const TREES: &str = r"
TEXMFDIST = $ROOT/dist
TEXMFLOCAL = $ROOT/local
TEXMFSYSVAR = $ROOT/sysvar
TEXMFSYSCONFIG = $ROOT/sysconfig
TEXMFHOME = $ROOT/home/texmf
TEXMFVAR = $ROOT/home/var
TEXMFCONFIG = $ROOT/home/config
TEXMFDEBIAN = $ROOT/none
TEXMFCACHE = $TEXMFVAR
VARTEXFONTS = $ROOT/cache
OSFONTDIR = $ROOT/none
TEXMF = {$TEXMFCONFIG,$TEXMFVAR,$TEXMFHOME,!!$TEXMFLOCAL,$TEXMFSYSCONFIG,!!$TEXMFSYSVAR,!!$TEXMFDIST}
TEXMFDBS = {!!$TEXMFLOCAL,!!$TEXMFSYSVAR,!!$TEXMFDIST}
main_memory.xetex = 100000
font_mem_size.xetex = 50000
hash_extra.xetex = 0
pool_size.xetex = 200000
max_strings.xetex = 20000
trie_size.xetex = 8000
save_size.xetex = 5000
";

/// What the drivers and the scripts need besides fonts: a directory, and the system's files for it.
const SUPPORT: [(&str, &str); 5] = [
    ("dvips/base", "tex.pro texc.pro texps.pro"),
    (
        "fonts/map/glyphlist",
        "glyphlist.txt pdfglyphlist.txt texglyphlist.txt",
    ),
    (
        "web2c",
        "mktex.opt mktexnam mktexnam.opt mktexdir mktexdir.opt mktexupd",
    ),
    ("web2c/metafont", "mf.base"),
    ("metafont/modes", "modes.mf"),
];

const HERON_MAP: &str = r#"% The heron family
heron8r NimbusRomNo9L-Regu "HeronEncoding ReEncodeFont" <heron.enc <heron.pfb
heronro NimbusRomNo9L-Regu ".167 SlantFont HeronEncoding ReEncodeFont" <heron.enc <heron.pfb
crake DejaVuSansMono "HeronEncoding ReEncodeFont" <heron.enc <crake.ttf
stilt LMRoman10-Regular "HeronEncoding ReEncodeFont" <heron.enc <<stilt.otf
"#;

/// A copy of the healthy distribution with the layout of this index.
pub fn healthy(layout: usize) -> Workshop {
    static BUILT: [OnceLock<Snapshot>; LAYOUTS.len()] = [const { OnceLock::new() }; LAYOUTS.len()];
    let snapshot = BUILT[layout].get_or_init(|| Snapshot::of(&build(LAYOUTS[layout]).path("")));
    let shop = empty();
    snapshot.restore(&shop.path(""));
    shop
}

fn empty() -> Workshop {
    static SYSTEM_S: OnceLock<PathBuf> = OnceLock::new();
    let system_s = SYSTEM_S.get_or_init(|| ask(&["-expand-var=$TEXMFDIST/web2c"]));
    Workshop::bare()
        .env("TEXMFCNF", &format!("@/cnf:{}", system_s.display()))
        .env("TMPDIR", "@")
        .env("max_print_line", "9999")
}

/// Lets `shop` run LaTeX, with the system's formats and base packages but none of its fonts.
pub fn add_latex(shop: &mut Workshop) {
    let formats = ask(&["-expand-var=$TEXMFSYSVAR/web2c"]);
    let packages = ask(&["-expand-var=$TEXMFDIST/tex/latex"]);
    shop.environment.extend([
        (
            "TEXFORMATS".into(),
            format!("{}/$engine", formats.display()),
        ),
        (
            "TEXINPUTS".into(),
            format!("{}/{{base,l3backend}}:", packages.display()),
        ),
    ]);
}

/// The answer of the system's `kpsewhich`.
pub fn ask(arguments: &[&str]) -> PathBuf {
    let output = REFERENCE.command("kpsewhich").args(arguments).output();
    let answer = String::from_utf8(output.unwrap().stdout).unwrap();
    assert!(!answer.trim().is_empty(), "not installed: {arguments:?}");
    answer.trim_end().into()
}

fn installed(name: &str) -> Vec<u8> {
    fs::read(ask(&[name])).unwrap()
}

fn build(layout: Layout) -> Workshop {
    let portable = if layout.is_portable {
        PORTABLE_TREES
    } else {
        ""
    };
    let shop = empty().file("cnf/texmf.cnf", [portable, TREES].concat());
    let shop = with_package(with_base(shop), layout.tree);
    let base_s = "Map crane.map\n";
    let own = "Map heron.map\nMixedMap egret.map\n";
    let shop = shop.file("dist/web2c/updmap.cfg", base_s);
    let rehash = "cd $ROOT && mkdir -p local sysvar cache && mktexlsr dist local sysvar";
    let shop = shop.after(&format!("{rehash} && updmap-sys"));
    let listed = fs::read_to_string(shop.path(layout.configuration)).unwrap_or_default();
    shop.file(layout.configuration, listed + own)
        .after(&format!("{rehash} && {} && {rehash}", layout.updmap))
}

/// The drivers' own files, one of the 35 standard fonts, and the bystander.
fn with_base(shop: Workshop) -> Workshop {
    for (directory, names) in SUPPORT {
        let directory = shop.path("dist").join(directory);
        fs::create_dir_all(&directory).unwrap();
        let format = match directory.ends_with("web2c") {
            true => "-format=web2c files",
            false => "-engine=metafont",
        };
        for name in names.split(' ') {
            symlink(ask(&[format, name]), directory.join(name)).unwrap();
        }
    }
    let reencoded = "\"TeXBase1Encoding ReEncodeFont\" <8r.enc";
    let standard = [
        (
            "ps2pk35",
            format!("NimbusRomNo9L-Regu {reencoded} <utmr8a.pfb"),
        ),
        ("dvips35", format!("Times-Roman {reencoded}")),
        ("pdftex35", format!("Times-Roman 34 {reencoded}")),
    ];
    let shop = standard.iter().fold(shop, |shop, (map, line)| {
        let path = format!("dist/fonts/map/dvips/tetex/{map}.map");
        shop.file(&path, format!("ptmr8r {line}\n"))
    });
    shop.file(
        "dist/web2c/mktex.cnf",
        ": ${MT_FEATURES=appendonlydir:texmfvar}\n",
    )
    .file(
        "dist/dvips/config/config.ps",
        "m 3500000\nD 600\nM ljfour\nj\n",
    )
    .file(
        "dist/dvipdfmx/dvipdfmx.cfg",
        "V 5\np a4\nf pdftex.map\nf kanjix.map\n",
    )
    .file("dist/fonts/enc/dvips/base/8r.enc", installed("8r.enc"))
    .file(
        "dist/fonts/type1/urw/times/utmr8a.pfb",
        installed("utmr8a.pfb"),
    )
    .file(
        "dist/fonts/type1/public/crane/crane.pfb",
        installed("cmtt10.pfb"),
    )
    .file(
        "dist/fonts/map/dvips/crane/crane.map",
        "crane CMTT10 <crane.pfb\n",
    )
    .font("ptmr8r", &metrics(|_| String::new()))
    .font(BYSTANDER, &metrics(|_| String::new()))
    .after(
        "cd $ROOT/dist/fonts && mkdir -p tfm/urw/times tfm/public/crane && \
             mv $ROOT/work/ptmr8r.tfm tfm/urw/times && mv $ROOT/work/crane.tfm tfm/public/crane",
    )
}

/// A font of each kind, made in `work` and then filed under `tree`.
fn with_package(shop: Workshop, tree: &str) -> Workshop {
    let plain = metrics(|_| String::new());
    let from_either = metrics(|letter| {
        let font = usize::from(letter.is_lowercase());
        format!("(MAP (SELECTFONT D {font}) (SETCHAR C {letter}))")
    });
    let bases = "(MAPFONT D 0 (FONTNAME heron8r)) (MAPFONT D 1 (FONTNAME egret))";
    let fonts = ["heron8r", "heronro", "crake", "stilt", "egret"].into_iter();
    let shop = fonts
        .fold(shop, |shop, font| shop.font(font, &plain))
        .font("heron8t", &format!("{bases}\n{from_either}"))
        .file("work/heron.map", HERON_MAP)
        .file("work/egret.map", "egret CMR10 <egret.pfb\n")
        .file("work/heron.enc", encoding())
        .file("work/heron.pfb", installed("utmr8a.pfb"))
        .file("work/egret.pfb", installed("cmr10.pfb"))
        .file("work/crake.ttf", installed("DejaVuSansMono.ttf"))
        .file("work/stilt.otf", installed("lmroman10-regular.otf"));
    let sources = ["egret", "reed", "rush", "sedge"].into_iter();
    let shop = sources.fold(shop, |shop, font| {
        shop.file(&format!("work/{font}.mf"), source())
    });
    let shop = shop.after(
        "for font in reed rush; do MFBASES=$ROOT/dist/web2c/metafont \
         mf-nowin -progname=mf \"\\mode:=ljfour; input $font\" || exit; done && \
         gftopk reed.600gf && rm reed.mf *gf *.log",
    );
    for file in shop.path("work").read_dir().unwrap().map(Result::unwrap) {
        let place = shop.path(&place_of(file.file_name().to_str().unwrap(), tree));
        fs::create_dir_all(place.parent().unwrap()).unwrap();
        fs::rename(file.path(), place).unwrap();
    }
    shop
}

/// Where a file of a font belongs, if the package is in `tree`.
pub fn place_of(name: &str, tree: &str) -> String {
    let (tree, package) = match name {
        "8r.enc" => ("dist", "base"),
        "ps2pk35.map" => ("dist", "tetex"),
        "ptmr8r.tfm" | "utmr8a.pfb" => ("dist", "times"),
        _ => (tree, "heron"),
    };
    let supplier = if package == "times" { "urw" } else { "public" };
    let directory = match Path::new(name).extension().unwrap().to_str().unwrap() {
        suffix @ ("enc" | "map") => format!("{suffix}/dvips"),
        "pfb" => format!("type1/{supplier}"),
        "ttf" => "truetype/public".into(),
        "otf" => "opentype/public".into(),
        "mf" => "source/public".into(),
        "600pk" => "pk/ljfour/public".into(),
        suffix => format!("{suffix}/{supplier}"),
    };
    format!("{tree}/fonts/{directory}/{package}/{name}")
}

/// A property list, with something `more` in each character.
fn metrics(more: impl Fn(char) -> String) -> String {
    let character = |letter| format!("(CHARACTER C {letter} (CHARWD R 0.5) {})\n", more(letter));
    "(CHECKSUM O 0)\n".to_owned() + &LETTERS.chars().map(character).collect::<String>()
}

fn encoding() -> String {
    let glyph = |code: u8| match char::from(code) {
        letter if LETTERS.contains(letter) => format!("/{letter}\n"),
        _ => "/.notdef\n".into(),
    };
    let glyphs: String = (0..=255).map(glyph).collect();
    format!("% The letters of the heron family\n/HeronEncoding [\n{glyphs}] def\n")
}

fn source() -> String {
    let square = "fill unitsquare scaled 4pt; endchar;";
    let glyph = |letter| format!("beginchar(\"{letter}\", 5pt#, 5pt#, 0); {square}\n");
    let glyphs: String = LETTERS.chars().map(glyph).collect();
    format!("mode_setup; font_size 10pt#;\n{glyphs}end\n")
}
