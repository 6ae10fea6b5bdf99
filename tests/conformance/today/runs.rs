//! `fontware font` on seeded documents: a sound run is sound, and a failed one never is, however it
//! has failed.

use std::fs;

use fastrand::Rng;
use rayon::prelude::*;

use crate::advice::drivers::workshop;
use crate::advice::workshop::Workshop;
use crate::suite::{count, rng};

const ENGINES: [&str; 3] = ["pdflatex", "xelatex", "lualatex"];

const FONTS_OF_PDFTEX: [&str; 4] = [
    "",
    r"\usepackage[T1]{fontenc}\usepackage{lmodern}\usepackage{microtype}",
    r"\usepackage[T1]{fontenc}\usepackage{mathptmx}",
    r"\usepackage{mathpazo}",
];

const FONTS_BY_NAME: [&str; 4] = [
    "",
    r"\usepackage{fontspec}\setmainfont{Noto Serif}",
    r"\usepackage{fontspec}\setmainfont{Liberation Serif}\setsansfont{Noto Sans}",
    r"\usepackage{unicode-math}",
];

/// Each with the package that it needs.
const PARAGRAPHS: [(&str, &str); 8] = [
    (
        "amsmath",
        r"\[ \sum_{i=1}^n \frac{\alpha_i}{2} \leq \sqrt{x} \]",
    ),
    ("graphicx", r"\includegraphics[width=2cm]{plot.pdf}"),
    (
        "hyperref",
        r"\section{Links}\label{a}\label{a}See \ref{nowhere} and \url{a:b}.",
    ),
    (
        "xcolor",
        r"\textcolor{red}{\textbf{Bold}, \textit{italic} and \textsf{sans}.}",
    ),
    ("tikz", r"\tikz{stray \node {A node};}"),
    (
        "array",
        r"\begin{tabular}{ll} one & two \end{tabular}\newpage Next.",
    ),
    (
        "calc",
        r"\newcount\n \loop \hbox to 1pt{\rule{\n sp}{0pt}! a.tex:1: ! a ! ab ! a ! ! ! ! a ! ! ! ab ! ! ! a ! ! ! ! ! ! ! ! ! ! ! ! ! ! ! ! ! ! ! !} \advance\n 1 \ifnum\n<2 \repeat",
    ),
    (
        "ifthen",
        r"Caf\'e na\^ive\PackageWarning{heron}{An error: none}.",
    ),
];

const ERRORS: [&str; 7] = [
    r"\errmessage{WORD}",
    r"\PackageError{WORD}{It is WORD}{}",
    r"\ClassError{WORD}{WORD\MessageBreak WORD}{}",
    r"\WORD",
    r"\begin{WORD}",
    r"\input{WORD}",
    r"\ExplSyntaxOn\msg_new:nnn{a}{b}{WORD}\msg_fatal:nn{a}{b}",
];

/// One document, in a directory of its own. All share luaotfload's cache.
struct Job<'a> {
    shop: &'a Workshop,
    directory: String,
    rng: Rng,
    engine: &'static str,
    preamble: String,
    text: String,
    story: String,
}

impl<'a> Job<'a> {
    fn new(shop: &'a Workshop, case: usize) -> Self {
        let (mut rng, engine) = (rng(case), ENGINES[case % ENGINES.len()]);
        let fonts = match engine {
            "pdflatex" => FONTS_OF_PDFTEX,
            _ => FONTS_BY_NAME,
        };
        let paragraphs = rng.choose_multiple(PARAGRAPHS, 2);
        let packages = paragraphs
            .iter()
            .map(|(package, _)| format!("\\usepackage{{{package}}}"));
        let tags = ["", "", "", "\\DocumentMetadata{tagging=on}"][rng.usize(..4)];
        let preamble = format!(
            "{tags}\\documentclass{{article}}{}{}",
            String::from_iter(packages),
            fonts[rng.usize(..fonts.len())]
        );
        let mut job = Self {
            shop,
            directory: format!("case{case}"),
            text: String::from_iter(paragraphs.iter().map(|(_, text)| format!("{text}\n\n"))),
            story: format!("{preamble}\n"),
            rng,
            engine,
            preamble,
        };
        fs::create_dir(shop.path("work").join(&job.directory)).unwrap();
        job.run("cp ../plot.pdf .");
        job
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())]
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(
            self.shop.path("work").join(&self.directory).join(name),
            text,
        )
        .unwrap();
    }

    fn write_source(&self, last: &str) {
        let (preamble, text) = (&self.preamble, &self.text);
        let source =
            format!("{preamble}\n\\begin{{document}}\nText.\n\n{text}{last}\n\\end{{document}}\n");
        self.write("paper.tex", &source);
    }

    /// Gives the command's status.
    fn run(&mut self, command: &str) -> Option<i32> {
        let output = self
            .shop
            .shell(&format!("cd {} && {command}", self.directory));
        self.story += &format!("$ {command}\n");
        if command.starts_with("fontware") {
            self.story += &String::from_utf8_lossy(&[output.stdout, output.stderr].concat());
        }
        output.status.code()
    }

    fn typeset(&mut self, more: &str) -> bool {
        let mode = self.pick(&["batchmode", "nonstopmode"]);
        let option = self.pick(&["", "-file-line-error", "-halt-on-error", "-recorder"]);
        let width = self.pick(&[79, 79, 1000]);
        let engine = self.engine;
        let call = format!(
            "max_print_line={width} timeout 600 {engine} -interaction={mode} {option} {more} paper"
        );
        self.run(&call) == Some(0)
    }

    /// The status for each of the run's files.
    fn statuses(&mut self) -> Vec<Option<i32>> {
        let directory = self.shop.path("work").join(&self.directory);
        let files = [
            "paper.tex",
            "paper.log",
            "paper.pdf",
            "aux/paper.log",
            "aux/paper.pdf",
        ];
        let files = files.iter().filter(|file| directory.join(file).exists());
        files
            .map(|file| self.run(&format!("fontware font {file}")))
            .collect()
    }

    fn succeed(&mut self) {
        self.write_source("");
        let latexmk = format!("latexmk -norc -{} -interaction=batchmode", self.engine);
        let has_worked = match self.rng.usize(..6) {
            0 => self.run(&format!("{latexmk} -auxdir=aux -emulate-aux-dir paper")) == Some(0),
            1 => self.run("mkdir aux") == Some(0) && self.typeset("-output-directory=aux"),
            _ => self.typeset(""),
        };
        assert!(has_worked, "{}", self.story);
    }

    fn fail(&mut self) {
        let word = String::from_iter((0..9).map(|_| self.rng.lowercase()));
        let is_damaged_later = self.rng.usize(..3) == 0;
        // The output of an earlier run must not vouch for this one.
        if is_damaged_later || self.rng.usize(..4) == 0 {
            self.write_source("");
            assert!(self.typeset(""), "{}", self.story);
        }
        let has_failed = match self.rng.usize(..4) {
            _ if is_damaged_later => return self.damage(),
            0 | 1 => {
                let error = self.pick(&ERRORS).replace("WORD", &word);
                self.story += &format!("{error}\n");
                self.write("own.sty", &error);
                let place = self.pick(&[&error, "\\input{own.sty}"]);
                self.write_source(place);
                !self.typeset("")
            }
            2 if self.engine == "xelatex" => self.fail_in_driver(),
            _ => {
                let signal = self.pick(&["KILL", "TERM", "SEGV", "HUP"]);
                self.preamble += "\\usepackage{shellesc}";
                self.write_source(&format!("\\newpage\\ShellEscape{{kill -{signal} $PPID}}"));
                !self.typeset("-shell-escape")
            }
        };
        assert!(has_failed, "{}", self.story);
    }

    fn fail_in_driver(&mut self) -> bool {
        self.write_source("");
        if self.rng.bool() {
            return self.typeset("-no-pdf") && self.run("ulimit -f 1; xdvipdfmx paper") != Some(0);
        }
        let driver = self.pick(&[
            "cat >/dev/null; kill -9 $$",
            "exit 1",
            "ulimit -f 1; xdvipdfmx \"$@\"",
        ]);
        self.write("driver", driver);
        !self.typeset("-output-driver='sh driver'")
    }

    fn damage(&mut self) {
        let file = self.pick(&["paper.log", "paper.log", "paper.pdf"]);
        let path = self.shop.path("work").join(&self.directory).join(file);
        // Only the full stop and the line ends that close a file say nothing.
        let length = fs::read(path).unwrap().trim_ascii_end().len() - 1;
        let cut = self.rng.usize(1..length);
        let near_the_end = length - cut % 300;
        let length = self.pick(&[cut, near_the_end]);
        match file == "paper.pdf" && self.rng.bool() {
            true => self.run("rm paper.pdf"),
            false => self.run(&format!("truncate -s {length} {file}")),
        };
    }
}

/// Runs each job, and fails with the stories of those that get a wrong status.
fn judge(
    cases: usize,
    act: impl Fn(&mut Job) + Sync,
    is_right: impl Fn(Option<i32>) -> bool + Sync,
) {
    let figure = r"\font\a=cmss10 \nopagenumbers\a Figure\bye";
    let shop = workshop()
        .env("TEXMFCACHE", "@/home/var")
        .file("work/plot.tex", figure)
        .after("pdftex plot && luaotfload-tool --update");
    let wrong = |case| {
        let mut job = Job::new(&shop, case);
        act(&mut job);
        (!job.statuses().into_iter().all(&is_right)).then(|| format!("case {case}: {}", job.story))
    };
    let stories: Vec<_> = (0..cases)
        .into_par_iter()
        .with_max_len(1)
        .filter_map(wrong)
        .collect();
    println!(
        "{cases} runs, of which {} got a wrong status",
        stories.len()
    );
    assert!(stories.is_empty(), "{}", stories.join("\n"));
}

#[test]
#[ignore = "needs today's TeX"]
fn a_sound_document_is_called_sound() {
    judge(
        count(6, 100),
        |job| job.succeed(),
        |status| status == Some(0),
    );
}

#[test]
#[ignore = "needs today's TeX"]
fn a_failed_run_is_never_called_sound() {
    judge(
        count(15, 300),
        |job| job.fail(),
        |status| matches!(status, Some(1 | 2)),
    );
}
