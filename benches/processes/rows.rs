//! The commands that are timed, and the inputs that they need.

use std::fs;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::bench::Bench;
use crate::font_tables::FontTables;
use crate::row::{Row, Subject};

/// The largest TFM file of TeX Live's font collections.
const LARGEST_FONT: &str = "SourceSerifPro-Bold-lf-t1";

/// The package with the most files among them.
const LARGEST_PACKAGE: &str = "noto";

const ARTICLE: &str = r"\documentclass{article}\usepackage{makeidx}\makeindex
\begin{document}\section{One}\index{one}See \cite{book-full}: $e^{i\pi}=-1$.
\bibliographystyle{plain}\bibliography{xampl}\end{document}";

/// 480 pages in the virtual Times and Courier fonts.
const BOOK: &str = r"\documentclass{book}\usepackage[T1]{fontenc}\usepackage{times}\newcount\n
\begin{document}\loop\advance\n1 {\chapter{Licence}\input{lppl}}\ifnum\n<60 \repeat\end{document}";

pub fn all(bench: &Bench) -> Vec<Row> {
    [
        jobs,
        lookups,
        metrics,
        bitmaps,
        pages,
        advice,
        fonts_by_name,
        packages,
        library,
    ]
    .iter()
    .flat_map(|rows| rows(bench))
    .collect()
}

/// The main tree's ls-R.
pub fn database(bench: &Bench) -> PathBuf {
    Path::new(&answer(bench, "kpsewhich -var-value=TEXMFDIST")).join("ls-R")
}

fn answer(bench: &Bench, command: &str) -> String {
    String::from_utf8_lossy(&bench.prepare(command))
        .trim_end()
        .to_owned()
}

fn save(bench: &Bench, name: &str, content: impl AsRef<[u8]>) {
    fs::write(bench.folder().join(name), content).unwrap();
}

/// What people wait for, with our programs and our library both in place.
fn jobs(bench: &Bench) -> Vec<Row> {
    save(
        bench,
        "paper.tex",
        ARTICLE.replace(r"\end{doc", r"\printindex\end{doc"),
    );
    let private = |name| bench.folder().join(name).display().to_string();
    let rows = [
        Row::new("updmap-sys --quiet --nohash")
            .named("`updmap-sys`")
            .env("TEXMFSYSVAR", private("updated"))
            .writing(&["updated/fonts"]),
        Row::new(&format!(
            "fmtutil-sys --quiet --nohash --fmtdir {} --byfmt pdflatex",
            private("formats")
        ))
        .named("`fmtutil-sys` for pdflatex")
        // pdfTeX dumps some memory that it has never written. This makes that the same on both sides.
        .env("MALLOC_PERTURB_", "1")
        .writing(&["formats/pdftex/pdflatex.fmt"]),
        Row::new("latexmk -norc -pdf -silent -gg paper")
            .named("`latexmk` on a paper with a bibliography and an index")
            .writing(&["paper.pdf"]),
    ];
    rows.map(|row| row.of(Subject::Both)).into()
}

fn lookups(bench: &Bench) -> Vec<Row> {
    let listing = database(bench);
    let database = String::from_utf8_lossy(&fs::read(&listing).unwrap()).into_owned();
    let mut fonts: Vec<_> = database
        .lines()
        .filter(|line| line.ends_with(".tfm"))
        .collect();
    fastrand::Rng::with_seed(1).shuffle(&mut fonts);
    let names = |count: usize| {
        let row = Row::new(&format!("kpsewhich {}", fonts[..count].join(" ")));
        row.named(format!("`kpsewhich` with {count} random TFM names"))
    };
    vec![
        Row::new("kpsewhich cmr10.tfm").aiming_at(16.0),
        Row::new("kpsewhich cmr10.tfm")
            .named("`kpsewhich cmr10.tfm`, beside `dd` of ls-R")
            .beside(&format!("dd if={} of=/dev/null bs=64K", listing.display()))
            .aiming_at(0.5),
        Row::new("kpsewhich -var-value=TEXMFHOME").without_database(),
        Row::new("kpsewhich missing.sty"),
        names(10),
        names(100),
        names(1000).aiming_at(5.0),
        names(10_000),
    ]
}

fn metrics(bench: &Bench) -> Vec<Row> {
    save(
        bench,
        "largest.pl",
        bench.prepare(&format!("tftopl {LARGEST_FONT}")),
    );
    save(bench, "times.vpl", bench.prepare("vftovp ptmr8t"));
    let largest = answer(bench, &format!("kpsewhich {LARGEST_FONT}.tfm"));
    vec![
        Row::new("tftopl cmr10").aiming_at(17.0),
        Row::new("vftovp ptmr8t"),
        Row::new("ptftopl min10"),
        Row::new(&format!("tftopl {LARGEST_FONT}"))
            .named("`tftopl` of the largest TFM, ls-R off")
            .env("TEXMFDBS", "/nonexistent")
            .env(
                "TFMFONTS",
                Path::new(&largest).parent().unwrap().to_string_lossy(),
            )
            .without_database(),
        Row::new("pltotf largest.pl")
            .named("`pltotf` of that font's text")
            .writing(&["largest.tfm"])
            .without_database(),
        Row::new("vptovf times.vpl")
            .named("`vptovf` of ptmr8t's text")
            .writing(&["times.vf", "times.tfm"])
            .without_database(),
        Row::new("afm2tfm ptmr8a -T 8r.enc -v out")
            .writing(&["ptmr8a.tfm", "out.vpl"])
            .aiming_at(12.0),
        Row::new("afm2tfm SticksTooText-Bold -T 8r.enc -v out")
            .writing(&["SticksTooText-Bold.tfm", "out.vpl"])
            .aiming_at(20.0),
    ]
}

fn bitmaps(bench: &Bench) -> Vec<Row> {
    // A tab keeps METAFONT's first line in one argument.
    bench.prepare("mf \\batchmode;input\tcmr10");
    bench.prepare("mf \\mode=ljfour;batchmode;input\tgray");
    bench.prepare("mf \\mode=ljfour;batchmode;input\tcmr10");
    // Left here, it would be found without ls-R.
    fs::remove_file(bench.folder().join("cmr10.tfm")).unwrap();
    vec![
        Row::new("gftopk ./cmr10.600gf")
            .writing(&["cmr10.600pk"])
            .without_database(),
        Row::new("gftodvi cmr10.2602gf").writing(&["cmr10.dvi"]),
        mktexpk(bench)
            .named("mktexpk, on our programs and our library")
            .of(Subject::Both),
    ]
}

fn mktexpk(bench: &Bench) -> Row {
    Row::new("mktexpk --mfmode ljfour --bdpi 600 --mag 1+57/600 --dpi 657 cmr12")
        .env("TEXMFVAR", bench.folder().join("made").to_string_lossy())
        .writing(&["made"])
}

fn pages(bench: &Bench) -> Vec<Row> {
    save(bench, "page.tex", r"\input story \bye");
    save(bench, "book.tex", BOOK);
    bench.prepare("tex page");
    bench.prepare("latex book");
    vec![
        Row::new("dvitype page.dvi").named("`dvitype` of one page"),
        Row::new("dvitype book.dvi").named("`dvitype` of a book"),
        Row::new("dvicopy book.dvi copy.dvi")
            .named("`dvicopy` of that book")
            .writing(&["copy.dvi"]),
    ]
}

fn advice(bench: &Bench) -> Vec<Row> {
    save(
        bench,
        "short.tex",
        r"\documentclass{article}\begin{document}One page.\end{document}",
    );
    // No map file has this font, so all of them are searched for a remedy.
    let metrics = answer(bench, "kpsewhich cmr10.tfm");
    save(bench, "unmapped.tfm", fs::read(metrics).unwrap());
    let files = WalkDir::new(database(bench).with_file_name("fonts"))
        .into_iter()
        .flatten();
    let files = files.map(|entry| format!("{}\n", entry.path().display()));
    let is_metrics = |line: &String| line.ends_with(".tfm\n") || line.ends_with(".vf\n");
    save(
        bench,
        "metrics",
        String::from_iter(files.filter(is_metrics)),
    );
    let font = |arguments: &str, name: &str, target| {
        Row::new(&format!("fontware font {arguments}"))
            .named(format!(
                "`fontware font` {name}, beside `pdflatex` of one page"
            ))
            .beside("pdflatex short")
            .aiming_at(target)
    };
    vec![
        font("ptmr8t", "of a working font", 2.0),
        font("-d dvipdfmx ptmr8t", "of that font for dvipdfmx", 2.0),
        font("unmapped", "of a broken font", 0.5),
        Row::new("fontware check")
            .named("`fontware check`, beside `cat` of every TFM and VF file")
            .beside("xargs -a metrics -d \\n cat")
            .aiming_at(0.33),
    ]
}

/// The first runs also make luaotfload's cache, so that the reference is timed at its best.
fn fonts_by_name(bench: &Bench) -> Vec<Row> {
    let page = |text| {
        format!(
            r"\documentclass{{article}}\usepackage{{fontspec}}\begin{{document}}{text}\end{{document}}"
        )
    };
    save(bench, "sound.tex", page("One page."));
    // No one font has all of these, so the characters of every family are read.
    save(bench, "lost.tex", page("Привет, Բարեւ, ᚠᚢᚦ, 漢字 and ☎."));
    for command in ["lualatex sound", "lualatex lost"] {
        bench.prepare(command);
    }
    let diagnosis = |log: &str, name: &str| {
        Row::new(&format!("fontware font {log}"))
            .named(format!(
                "`fontware font` of {name}, beside `lualatex` of one page"
            ))
            .beside("lualatex -jobname=again sound")
            .aiming_at(1.0)
    };
    vec![
        Row::new("fontware font -d luatex LibertinusSerif")
            .named("`fontware font` of a family, beside `luaotfload-tool --find`")
            .beside("luaotfload-tool --find=LibertinusSerif")
            .aiming_at(2.0),
        diagnosis("lost.log", "lost characters"),
        diagnosis("sound.log", "a sound document"),
    ]
}

/// The largest package of the font collections, copied into a tree of its own.
fn packages(bench: &Bench) -> Vec<Row> {
    let tree = database(bench).with_file_name("");
    for entry in WalkDir::new(&tree).into_iter().flatten() {
        let path = entry.path().strip_prefix(&tree).unwrap();
        if entry.file_type().is_file() && path.iter().any(|part| part == LARGEST_PACKAGE) {
            let copy = bench.folder().join(LARGEST_PACKAGE).join(path);
            fs::create_dir_all(copy.parent().unwrap()).unwrap();
            fs::copy(entry.path(), copy).unwrap();
        }
    }
    vec![
        Row::new(&format!("fontware check --package {LARGEST_PACKAGE}")).alone(),
        Row::new(&format!(
            "fontware diff {LARGEST_PACKAGE} {LARGEST_PACKAGE}"
        ))
        .alone(),
        releases(bench, "XCharter-Roman.otf"),
        releases(bench, "NotoSans-Regular.ttf"),
    ]
}

/// A font, and a release that is saved anew and has lost its kerning. All its tables are read,
/// and as many texts are set as ever are for one feature.
fn releases(bench: &Bench, font: &str) -> Row {
    let old = fs::read(answer(bench, &format!("kpsewhich {font}"))).unwrap();
    let mut new = FontTables::of(&old).saved_anew();
    let positions = new.tables.get_mut("GPOS").unwrap();
    while let Some(at) = memchr::memmem::find(positions, b"kern") {
        positions[at + 3] = b'm';
    }
    save(bench, &format!("old-{font}"), old);
    save(bench, &format!("new-{font}"), new.bytes());
    Row::new(&format!("fontware diff old-{font} new-{font}"))
        .named(format!("`fontware diff` of two releases of {font}"))
        .alone()
}

fn library(bench: &Bench) -> Vec<Row> {
    save(bench, "article.tex", ARTICLE);
    for command in ["pdflatex article", "bibtex article", "pdflatex article"] {
        bench.prepare(command);
    }
    let rows = [
        Row::new("makeindex article")
            .writing(&["article.ind"])
            .aiming_at(15.0),
        Row::new("bibtex article").aiming_at(5.0),
        Row::new("tex -jobname=other page")
            .named("`tex` of one page")
            .aiming_at(3.8),
        mktexpk(bench).named("mktexpk").aiming_at(4.5),
        Row::new("dvips page")
            .named("`dvips` of one page")
            .writing(&["page.ps"])
            .aiming_at(2.0),
        Row::new("pdflatex article")
            .writing(&["article.pdf"])
            .aiming_at(1.15),
    ];
    let on_library = |row: Row| {
        let name = format!("Library: {}", row.name);
        row.named(name).of(Subject::Library)
    };
    rows.map(on_library).into()
}
