//! The commands that are timed, and the inputs that they need.

use std::fs;
use std::path::Path;

use crate::bench::Bench;

/// The largest TFM file of TeX Live's font collections.
const LARGEST_FONT: &str = "SourceSerifPro-Bold-lf-t1";

pub struct Row {
    pub name: String,
    pub words: Vec<String>,
    /// How many times as fast as the reference we mean to be.
    pub target: Option<u32>,
    pub environment: Vec<(&'static str, String)>,
    /// The files and folders that it makes.
    pub outputs: &'static [&'static str],
    pub is_script: bool,
}

impl Row {
    pub fn new(command_line: &str, target: Option<u32>) -> Self {
        let words = command_line.split(' ').map(String::from).collect();
        let name = format!("`{command_line}`");
        Self {
            name,
            words,
            target,
            environment: Vec::new(),
            outputs: &[],
            is_script: false,
        }
    }

    fn named(self, name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            ..self
        }
    }

    fn writing(self, outputs: &'static [&'static str]) -> Self {
        Self { outputs, ..self }
    }

    fn env(mut self, name: &'static str, value: impl Into<String>) -> Self {
        self.environment.push((name, value.into()));
        self
    }
}

pub fn all(bench: &Bench) -> Vec<Row> {
    let answer = |command: &str| {
        String::from_utf8(bench.prepare(command))
            .unwrap()
            .trim_end()
            .to_owned()
    };
    let save =
        |name, command: &str| fs::write(bench.folder().join(name), bench.prepare(command)).unwrap();
    save("largest.pl", &format!("tftopl {LARGEST_FONT}"));
    save("times.vpl", "vftovp ptmr8t");
    // A tab keeps METAFONT's first line in one argument.
    bench.prepare("mf \\batchmode;input\tcmr10");
    bench.prepare("mf \\mode=ljfour;batchmode;input\tgray");
    bench.prepare("mf \\mode=ljfour;batchmode;input\tcmr10");
    // Left here, it would be found without ls-R.
    fs::remove_file(bench.folder().join("cmr10.tfm")).unwrap();

    let database = Path::new(&answer("kpsewhich -var-value=TEXMFDIST")).join("ls-R");
    let database = String::from_utf8_lossy(&fs::read(database).unwrap()).into_owned();
    let mut fonts: Vec<_> = database
        .lines()
        .filter(|line| line.ends_with(".tfm"))
        .collect();
    fastrand::Rng::with_seed(1).shuffle(&mut fonts);
    let names = |count: usize, target| {
        let row = Row::new(&format!("kpsewhich {}", fonts[..count].join(" ")), target);
        row.named(format!("`kpsewhich` with {count} random TFM names"))
    };
    let last = database
        .lines()
        .rfind(|line| line.ends_with(".sty"))
        .unwrap();
    let largest = answer(&format!("kpsewhich {LARGEST_FONT}.tfm"));
    let mktexpk = Row::new(
        "mktexpk --mfmode ljfour --bdpi 600 --mag 1+57/600 --dpi 657 cmr12",
        Some(3),
    );

    vec![
        Row::new("kpsewhich cmr10.tfm", Some(25)),
        Row::new("kpsewhich -var-value=TEXMFHOME", Some(35)),
        Row::new(&format!("kpsewhich {last}"), None)
            .named("`kpsewhich` with the last package in ls-R"),
        Row::new("kpsewhich missing.tfm", None),
        Row::new("kpsewhich -all cmr10.tfm", None),
        names(2, None),
        names(10, None),
        names(30, None),
        names(50, None),
        names(100, None),
        names(1000, Some(4)),
        names(10_000, None),
        Row::new("tftopl cmr10", Some(25)),
        Row::new("vftovp ptmr8t", Some(20)),
        Row::new("gftopk ./cmr10.600gf", Some(25)).writing(&["cmr10.600pk"]),
        Row::new("gftodvi cmr10.2602gf", Some(12)).writing(&["cmr10.dvi"]),
        Row::new(&format!("tftopl {LARGEST_FONT}"), Some(5))
            .named(format!("`tftopl {LARGEST_FONT}`, ls-R off"))
            .env("TEXMFDBS", "/nonexistent")
            .env(
                "TFMFONTS",
                Path::new(&largest).parent().unwrap().to_string_lossy(),
            ),
        Row::new("pltotf largest.pl", Some(5))
            .named("`pltotf` of that font's text")
            .writing(&["largest.tfm"]),
        Row::new("vptovf times.vpl", Some(3))
            .named("`vptovf` of ptmr8t's text")
            .writing(&["times.vf", "times.tfm"]),
        Row {
            is_script: true,
            ..mktexpk
        }
        .named("mktexpk for cmr12 at 657 dpi")
        .env("TEXMFVAR", bench.folder().join("made").to_string_lossy())
        .writing(&["made"]),
    ]
}
