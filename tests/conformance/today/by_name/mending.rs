//! Faulty documents, which are changed just as we say and typeset again.

use std::cmp::Reverse;
use std::fs;
use std::path::Path;

use serde_json::Value;

use super::documents::Document;
use super::{faults, shell, text_of};
use crate::suite::{count, differences_folder, rng};
use crate::support::programs::scratch_folder;

const ROUNDS: usize = 3;
const ENGINES: [&str; 5] = ["xelatex", "lualatex", "pdflatex", "xelatex", "lualatex"];

#[derive(PartialEq)]
enum Ending {
    Mended,
    NotMended,
    /// The status was 0 while it was faulty, or another once it was mended.
    WrongVerdict,
}

/// The first sign that the document is not as it should be.
fn typeset(engine: &str, words: &[&str], directory: &Path) -> Option<String> {
    let run = shell(
        &format!("{engine} -no-shell-escape -interaction=batchmode paper"),
        directory,
    );
    let log = text_of(directory.join("paper.log"));
    let signs = [
        "! ",
        "Missing character",
        "LaTeX Font Warning",
        "Package unicode-math Warning: The first",
    ];
    let sign = log
        .lines()
        .find(|line| signs.iter().any(|it| line.starts_with(it)));
    let is_absent = |word: &&&str| {
        !String::from_utf8_lossy(&shell("pdftotext paper.pdf -", directory).stdout).contains(**word)
    };
    (sign.map(String::from))
        .or_else(|| (!run.status.success()).then(|| "the run has failed".into()))
        .or_else(|| {
            words
                .iter()
                .find(is_absent)
                .map(|it| format!("{it} is misprinted"))
        })
}

pub fn causes(report: &Value) -> Vec<Value> {
    let items = |list: &Value| list.as_array().cloned().unwrap_or_default();
    let of_fonts = items(&report["fonts"])
        .into_iter()
        .flat_map(|it| items(&it["causes"]));
    of_fonts.chain(items(&report["causes"])).collect()
}

/// From the last line to the first, so that the numbers stay true.
fn apply_edits(causes: &[Value], directory: &Path) {
    let mut edits = Vec::from_iter(causes.iter().flat_map(|it| it["edits"].as_array().unwrap()));
    edits.sort_by_key(|it| (Reverse(it["line"].as_u64()), it["old"] == ""));
    for edit in edits {
        let [file, old, new] = ["file", "old", "new"].map(|it| edit[it].as_str().unwrap());
        assert!(
            Path::new(file).is_relative(),
            "{edit} is outside the document"
        );
        let mut lines = Vec::from_iter(
            text_of(directory.join(file))
                .split_inclusive('\n')
                .map(String::from),
        );
        let line = &mut lines[edit["line"].as_u64().unwrap() as usize - 1];
        assert!(line.contains(old), "{edit} does not fit {line}");
        *line = if old.is_empty() {
            format!("{new}\n{line}")
        } else {
            line.replacen(old, new, 1)
        };
        fs::write(directory.join(file), lines.concat()).unwrap();
    }
}

fn mend(document: &Document, directory: &Path, story: &mut String) -> Ending {
    let mut engine = document.engine;
    for round in 0..=ROUNDS {
        let sign = typeset(engine, &document.words, directory);
        let answer = shell("fontware font --json paper.log", directory);
        *story += &format!("{engine}: {sign:?}, and {}\n", answer.status);
        assert!(
            round > 0 || sign.is_some(),
            "the document has no fault: {story}"
        );
        let causes = causes(&serde_json::from_slice(&answer.stdout).unwrap_or_default());
        for cause in &causes {
            *story += &format!(
                "  {} {} {}\n",
                cause["cause"], cause["remedy"], cause["edits"]
            );
        }
        match (sign, answer.status.success()) {
            (None, true) => return Ending::Mended,
            (Some(_), false) if round < ROUNDS => apply_edits(&causes, directory),
            (Some(_), false) => break,
            _ => return Ending::WrongVerdict,
        }
        for command in causes.iter().filter_map(|it| it["command"].as_str()) {
            match ENGINES
                .into_iter()
                .find(|it| command == format!("{it} -interaction=nonstopmode ./paper.tex"))
            {
                Some(other) => engine = other,
                None => _ = shell(command, directory),
            }
        }
    }
    Ending::NotMended
}

fn case(index: usize) -> Ending {
    let mut rng = rng(index);
    let mut document = Document::new(ENGINES[index % ENGINES.len()], &mut rng);
    let mut kinds = Vec::from_iter(
        faults::ALL
            .iter()
            .filter(|it| it.1.contains(&document.engine)),
    );
    rng.shuffle(&mut kinds);
    kinds.truncate(rng.usize(1..=2));
    // The main font would overrule that family, which then is no fault.
    kinds.sort_by_key(|it| !it.0.contains("family"));
    kinds.iter().for_each(|it| it.2(&mut document, &mut rng));
    let scratch = scratch_folder();
    document.write(scratch.path(), &mut rng);
    let mut story = format!(
        "document {index}, {:?}\n",
        Vec::from_iter(kinds.iter().map(|it| it.0))
    );
    let ending = mend(&document, scratch.path(), &mut story);
    if ending != Ending::Mended {
        let kept = differences_folder().join(format!("by-name-{index}"));
        shell(
            &format!("mkdir -p '{0}' && cp -r . '{0}'", kept.display()),
            scratch.path(),
        );
        println!("{story}");
    }
    ending
}

#[test]
#[ignore]
fn faulty_documents_are_mended_by_our_edits() {
    // They run one by one, as they share luaotfload's cache.
    let endings = Vec::from_iter((0..count(10, 300)).map(case));
    let [mended, wrong] = [Ending::Mended, Ending::WrongVerdict]
        .map(|kind| endings.iter().filter(|it| **it == kind).count());
    println!(
        "{} documents, {mended} mended, {wrong} with a wrong verdict",
        endings.len()
    );
    assert_eq!(wrong, 0);
    assert!(endings.len() - mended <= (endings.len() / 20).max(1));
}
