//! Asks a `kpsewhich` what a distribution depends on, so that two of them can be compared.

use std::path::Path;
use std::process::Command;

use super::error::{Error, Result};

const CONFIGURATION: &str = "-all texmf.cnf";

/// Each is a command line that old versions of kpathsea answer like new ones.
const QUESTIONS: [&str; 12] = [
    CONFIGURATION,
    "-expand-path=$TEXMF",
    "-var-value=TEXMFHOME",
    "-var-value=TEXMFVAR",
    "-var-value=TEXMFSYSVAR",
    "-show-path=ls-R",
    "-show-path=tfm",
    "cmr10.tfm cmr10.mf cmr10.pfb ptmr7t.vf pdftex.map",
    "-progname=pdflatex plain.tex article.cls plain.bst",
    "-engine=pdftex pdflatex.fmt",
    "-all updmap.cfg fmtutil.cnf",
    "-all mktex.cnf",
];

/// The answers to all `QUESTIONS`, in their order.
pub struct Answers(Vec<String>);

impl Answers {
    pub fn of(kpsewhich: &Path) -> Result<Self> {
        let answers = QUESTIONS.iter().map(|question| ask(kpsewhich, question));
        answers.collect::<Result<_>>().map(Self)
    }

    pub fn expect_from(&self, kpsewhich: &Path) -> Result<()> {
        for (question, before) in QUESTIONS.into_iter().zip(&self.0) {
            let after = ask(kpsewhich, question)?;
            if after != *before {
                return Err(Error::ChangedAnswer {
                    question,
                    before: before.clone(),
                    after,
                });
            }
        }
        Ok(())
    }
}

/// Whether this `kpsewhich` runs here and belongs to some distribution.
pub fn finds_configuration(kpsewhich: &Path) -> bool {
    ask(kpsewhich, CONFIGURATION).is_ok_and(|answer| !answer.is_empty())
}

pub fn expect_to_run(program: &Path) -> Result<()> {
    match Command::new(program).arg("--version").output() {
        Ok(output) if output.status.success() => Ok(()),
        Ok(_) => Err(Error::DoesNotRun(program.to_owned())),
        Err(error) => Err(Error::Io(program.to_owned(), error)),
    }
}

/// Versions differ in empty lines for misses and in repeated matches, so both are left out.
fn ask(kpsewhich: &Path, question: &str) -> Result<String> {
    let output = Command::new(kpsewhich).args(question.split(' ')).output();
    let stdout = output.map_err(Error::at(kpsewhich))?.stdout;
    let text = String::from_utf8_lossy(&stdout);
    let mut lines = Vec::new();
    for line in text.lines() {
        if !line.is_empty() && !lines.contains(&line) {
            lines.push(line);
        }
    }
    Ok(lines.join(" "))
}
