//! Compares runs with their recorded transcripts, or records them.

use std::fs;

use crate::support::case::Case;
use crate::support::programs::Programs;

/// Asserts that `cases` give what `expected/GROUP.txt` holds.
///
/// With `FONTWARE_RECORD` set to a reference's bin folder, first writes that file from it.
pub fn check(group: &str, cases: impl IntoIterator<Item = Case>) {
    let cases: Vec<_> = cases.into_iter().map(without_tex).collect();
    let path = format!(
        "{}/tests/golden/expected/{group}.txt",
        env!("CARGO_MANIFEST_DIR")
    );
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
    let ours = Programs::ours();
    let differences: Vec<_> = (cases.iter().zip(recorded))
        .filter_map(|(case, expected)| first_difference(&transcript(&ours, case), expected))
        .collect();
    assert!(
        differences.is_empty(),
        "differences from {path}:\n{}",
        differences.join("\n")
    );
}

/// Points a case at a texmf.cnf that has every font in the current folder, unless it names another.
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

fn first_difference(ours: &str, expected: &str) -> Option<String> {
    let title = ours.lines().next()?;
    let (ours, expected) = ours.lines().zip(expected.lines()).find(|(a, b)| a != b)?;
    Some(format!(
        "{title}\n      ours: {ours}\n  expected: {expected}"
    ))
}
