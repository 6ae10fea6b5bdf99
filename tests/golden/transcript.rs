//! Compares runs with their recorded transcripts, or records them.

use std::fs;

use crate::support::case::Case;
use crate::support::programs::{Programs, is_wine};

/// Asserts that `cases` give what `expected/GROUP.txt` holds.
///
/// With `FONTWARE_RECORD` set to a reference's bin directory, first writes that file from it.
/// `FONTWARE_EXPECTED` names another directory for the files, such as those of another system.
pub fn check(group: &str, cases: impl IntoIterator<Item = Case>) {
    let cases: Vec<_> = cases.into_iter().map(without_tex).collect();
    let usual = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/golden/expected");
    let folder = std::env::var("FONTWARE_EXPECTED").unwrap_or(usual.into());
    let path = format!("{folder}/{group}.txt");
    if let Some(folder) = std::env::var_os("FONTWARE_RECORD") {
        let reference = Programs::reference(folder);
        let recorded: String = cases
            .iter()
            .map(|case| transcript(&reference, case))
            .collect();
        fs::write(&path, recorded).unwrap();
    }
    let recorded = fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
    let recorded: Vec<_> = recorded.split_inclusive(END_OF_CASE).collect();
    assert_eq!(
        cases.len(),
        recorded.len(),
        "{path} has another number of cases"
    );
    let mut ours = Programs::ours();
    if let Some(folder) = std::env::var_os("FONTWARE_WINE") {
        ours.folder = folder.into();
    }
    let transcripts = Vec::from_iter(cases.iter().map(|case| transcript(&ours, case)));
    let differences: Vec<_> = ((1..).zip(&transcripts).zip(recorded))
        .filter(|((number, _), _)| !is_wine() || !has_absurd_numbers(group, *number))
        .filter_map(|((number, ours), expected)| first_difference(number, ours, expected))
        .collect();
    if !differences.is_empty() {
        let kept = format!("{}/{group}.txt", env!("CARGO_TARGET_TMPDIR"));
        fs::write(&kept, transcripts.concat()).unwrap();
        panic!("{kept} differs from {path}:\n{}", differences.join("\n"));
    }
}

/// Points a case at a texmf.cnf that has every font in the current directory, unless it names
/// another.
pub fn without_tex(case: Case) -> Case {
    case.without_tex()
}

const END_OF_CASE: &str = "=== end\n\n";

fn transcript(programs: &Programs, case: &Case) -> String {
    let outcome = programs.run(case).transcript();
    format!(
        "=== {}\n$ {}\n{outcome}{END_OF_CASE}",
        case.name,
        case.command_line()
    )
}

/// Whether the reference for Windows has another answer to this case than that for Linux.
fn has_absurd_numbers(group: &str, number: usize) -> bool {
    let mut lines = include_str!("../platforms/windows-absurd-cases").lines();
    let numbers = lines.find_map(|line| line.strip_prefix(group)?.strip_prefix(':'));
    numbers.is_some_and(|all| all.split(' ').any(|it| it.parse() == Ok(number)))
}

fn first_difference(number: usize, ours: &str, expected: &str) -> Option<String> {
    let title = ours.lines().next()?;
    let (ours, expected) = ours.lines().zip(expected.lines()).find(|(a, b)| a != b)?;
    Some(format!(
        "{title} (case {number})\n      ours: {ours}\n  expected: {expected}"
    ))
}
