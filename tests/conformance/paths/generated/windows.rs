//! Seeded lookups with all that is Windows's own. `tests/platforms/windows` runs them under wine.

use std::collections::BTreeMap;
use std::path::Path;

use super::dice::Dice;
use crate::paths::write;
use crate::suite::{OURS, REFERENCE, check_all, count, rng};
use crate::support::case::Case;
use crate::support::programs::{Programs, scratch_folder};

const TREES: [&str; 3] = ["dist", "Local Tree", "Zoë"];
const FOLDERS: [&str; 7] = [
    "plain",
    "My Files",
    "MiXed/deep",
    "Café",
    "日本語",
    ".hid",
    "a.b",
];
const STEMS: [&str; 7] = ["story", "MiXed", "two words", "café", "Ærø", "漢字", "a.b"];
/// The top directory and the suffix of each kind of file.
const KINDS: [(&str, &str); 4] = [
    ("tex", ".tex"),
    ("tex", ".STY"),
    ("fonts/tfm", ".tfm"),
    ("fonts/pk", ".600pk"),
];
const OUTPUT_NAMES: [&str; 16] = [
    "a.tex",
    r".\a",
    r"..\a",
    r"x\..\a",
    "x/../a",
    ".tex",
    r"x\.a",
    "c:a",
    r"C:\out\a",
    "c:/OUT/a",
    "c:/outer",
    r"\\host\share\a",
    "run.BAT",
    "run.exe. ",
    "a.dll",
    "nul",
];

struct Scene<'a> {
    dice: Dice,
    root: &'a str,
    /// Whether names are in UTF-8, by `command_line_encoding`. Otherwise they are in code page
    /// 1252.
    is_unicode: bool,
    /// Each file's tree, directory and name.
    files: Vec<(&'static str, String, String)>,
}

impl Scene<'_> {
    fn encoded(&self, text: &str) -> Vec<u8> {
        match self.is_unicode {
            true => text.into(),
            false => Vec::from_iter(text.chars().map(|it| u8::try_from(it).unwrap_or(b'?'))),
        }
    }

    /// As people type it, with either slash and in any letter case.
    fn respelled(&mut self, name: &str) -> String {
        let name = match self.dice.feature("backslashes", 30) {
            true => name.replace('/', "\\"),
            false => name.into(),
        };
        match self.dice.feature("another letter case", 25) {
            true if self.dice.rng.bool() => name.to_ascii_uppercase(),
            true => name.to_ascii_lowercase(),
            false => name,
        }
    }

    fn tree(&mut self) -> &'static str {
        // kpathsea reads its settings in the code page even then, and so cannot find such a tree.
        self.dice.pick(&TREES[..3 - usize::from(self.is_unicode)])
    }

    fn place_of(&mut self, tree: &str) -> String {
        let top = match () {
            () if self.dice.feature("a UNC name", 10) => "//host/share",
            () if self.dice.feature("a tilde", 10) => "~/disk",
            () if self.dice.feature("no drive", 10) => "",
            () if self.dice.feature("a relative tree", 10) => return format!("../{tree}"),
            () => self.dice.pick(&["Z:", "z:"]),
        };
        self.respelled(&format!("{top}{}/{tree}", self.root))
    }

    fn plant(&mut self) {
        for _ in 0..self.dice.rng.usize(10..30) {
            let (top, suffix) = self.dice.pick(&KINDS);
            let folder = format!("{top}/{}", self.dice.pick(&FOLDERS));
            let file = (
                self.tree(),
                folder,
                [self.dice.pick(&STEMS), suffix].concat(),
            );
            write(
                format!("{}/{}/{}/{}", self.root, file.0, file.1, file.2),
                "",
            );
            self.files.push(file);
        }
        write(format!("{}/work/Here.tex", self.root), "");
        for tree in TREES {
            if self.dice.feature("an ls-R", 60) {
                self.list(tree);
            }
        }
    }

    fn list(&mut self, tree: &str) {
        let mut text = String::from("% ls-R\n");
        for (_, folder, name) in self.files.clone().iter().filter(|it| it.0 == tree) {
            if !self.dice.feature("an unlisted file", 10) {
                text += &self.respelled(&format!("\n./{folder}:\n{name}\n"));
            }
        }
        if self.dice.feature("CRLF in ls-R", 30) {
            text = text.replace('\n', "\r\n");
        }
        let name = self.dice.pick(&["ls-R", "ls-R", "ls-r", "LS-R"]);
        write(format!("{}/{tree}/{name}", self.root), self.encoded(&text));
    }

    fn configure(&mut self) {
        let trees = Vec::from_iter((0..3).map(|_| {
            let (mark, tree) = (self.dice.pick(&["", "", "!!"]), self.tree());
            format!("{mark}{}", self.place_of(tree))
        }));
        let encoding = if self.is_unicode { "utf-8" } else { "none" };
        let text = format!(
            "TEXMF = {{{}}}\nTEXMFDBS = $TEXMF\nTEXINPUTS = .;$TEXMF/tex//\n\
             TEXINPUTS.PdfTeX = $texmf/tex/{{plain,}}//;.\nTFMFONTS = $TEXMF\\fonts\\tfm\\\\;.\n\
             PKFONTS = $TEXMF/fonts/pk//\nTEXFONTMAPS = .\nMKTEXTFM = 0\nopenout_any = {}\n\
             TEXMFOUTPUT = C:/out\ncommand_line_encoding = {encoding}\n",
            trees.join(","),
            self.dice.pick(&["p", "p", "r", "a"]),
        );
        let text = text.replace('\n', self.dice.pick(&["\n", "\r\n"]));
        write(format!("{}/cnf/texmf.cnf", self.root), self.encoded(&text));
    }

    fn path(&mut self) -> String {
        let elements = Vec::from_iter((0..self.dice.rng.usize(1..4)).map(|_| {
            let tree = self.tree();
            let ends = [
                "/tex//",
                r"\tex\\",
                "/{tex,fonts}//",
                "//plain",
                "/tex/MIXED/",
            ];
            match self.dice.rng.u8(..5) {
                0 => self.dice.pick(&["", ".", "$TEXMF/tex", "z:"]).into(),
                _ => self.place_of(tree) + self.dice.pick(&ends),
            }
        }));
        elements.join(";")
    }

    fn name(&mut self) -> String {
        let (tree, folder, name) = self.dice.pick(&self.files);
        let name = match () {
            () if self.dice.feature("a name with a folder", 15) => {
                format!("{}/{name}", folder.rsplit('/').next().unwrap())
            }
            () if self.dice.feature("an explicit name", 15) => {
                format!("{}/{folder}/{name}", self.place_of(tree))
            }
            () if self.dice.feature("a name without a suffix", 20) => self.dice.pick(&STEMS).into(),
            () if self.dice.feature("a name in the current folder", 10) => {
                self.dice.pick(&["here", "./here.tex", "z:Here.tex"]).into()
            }
            () => name,
        };
        self.respelled(&name)
    }

    fn query(&mut self) -> Case {
        let mut case = Case::new("", "kpsewhich").env("TEXMFCNF", format!("Z:{}/cnf", self.root));
        if self.dice.feature("a path in the environment", 25) {
            let name = self.dice.pick(&["TEXINPUTS", "TexInputs", "TFMFONTS"]);
            case = case.env(name, self.path());
        }
        if self.is_unicode || self.dice.feature("-progname", 20) {
            let name = self
                .dice
                .pick(&["pdftex", "xelatex", "dvips", "pdftex.exe"]);
            case = case.arg(format!("-progname={name}"));
        }
        let chosen: [(_, _, &[&str]); 8] = [
            ("-format", 25, &["tex", "tfm", "pk", ".TFM"]),
            ("-show-path", 8, &["tex", "tfm", "ls-R"]),
            ("-subdir", 6, &["plain", r"MiXed\deep", "/DEEP/"]),
            (
                "-var-value",
                10,
                &["TEXMF", "texinputs", "SelfAutoLoc", "HOME"],
            ),
            ("-var-brace-value", 6, &["TEXMF", "TFMFONTS"]),
            ("-safe-in-name", 3, &OUTPUT_NAMES),
            ("-safe-out-name", 10, &OUTPUT_NAMES),
            ("-safe-extended-out-name", 5, &OUTPUT_NAMES),
        ];
        for (option, percent, values) in chosen {
            if self.dice.feature(option, percent) {
                case = case.arg(format!("{option}={}", self.dice.pick(values)));
            }
        }
        for option in ["-expand-var", "-expand-braces", "-expand-path", "-path"] {
            if self.dice.feature(option, 8) {
                case = case.arg(format!("{option}={}", self.path()));
            }
        }
        for (switch, percent) in [("-all", 35), ("-must-exist", 25), ("-interactive", 5)] {
            if self.dice.feature(switch, percent) {
                case = case.arg(switch);
            }
        }
        let typed = format!("{}\r\n{}\n", self.name(), self.name());
        let case = case.stdin(self.encoded(&typed));
        (0..self.dice.rng.usize(1..7)).fold(case, |case, _| case.arg(self.name()))
    }
}

/// Returns the features of the case, and of its outcome.
fn compare(index: usize) -> Result<BTreeMap<&'static str, bool>, String> {
    let (folder, mut dice) = (scratch_folder(), Dice::new(rng(index)));
    let mut scene = Scene {
        root: folder.path().to_str().unwrap(),
        is_unicode: dice.feature("names in UTF-8", 40),
        dice,
        files: Vec::new(),
    };
    scene.plant();
    scene.configure();
    let (case, work) = (scene.query(), Path::new(scene.root).join("work"));
    let run = |side: &Programs| side.capture(side.prepare(&case, &work), &case.stdin, false);
    let (ours, reference) = (run(&OURS), run(&REFERENCE));
    let difference = match reference.ended_normally() {
        true => ours.difference_from(&reference),
        false => (!ours.ended_normally()).then(|| format!("ours ended with {}", ours.status)),
    };
    if let Some(difference) = difference {
        let (variables, arguments) = (&case.environment, &case.arguments);
        let place = folder.keep();
        return Err(format!(
            "case {index} in {place:?}\n{variables:?}\n{arguments:?}\n{difference}"
        ));
    }
    let prints = |text: &[u8]| memchr::memmem::find(&ours.stdout, text).is_some();
    scene.dice.features.extend([
        (
            "outcome: the reference crashed",
            !reference.ended_normally(),
        ),
        ("outcome: a file", prints(b".tex\r\n")),
        ("outcome: a space", prints(b"two words.")),
        ("outcome: code page 1252", prints(b"caf\xe9.")),
        ("outcome: CJK", prints("漢字.".as_bytes())),
        ("outcome: a UNC name", prints(b"//host/")),
    ]);
    Ok(scene.dice.features)
}

#[test]
#[ignore = "needs wine"]
fn lookups() {
    let cases = check_all(
        "generated lookups on Windows",
        0..count(2000, 2000),
        compare,
    );
    super::assert_all_features_used(&cases);
}
