//! Tests the suite: its comparisons must catch a program that is wrong.
//!
//! A few cases of a real test run in a child process, with a stand-in for one of our programs.

#[allow(dead_code)] // A module only so that it is formatted and linted.
mod stand_in;

use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use rayon::prelude::*;

use crate::suite::{MOST_CASES, OURS};

/// How many cases of each comparison run.
const CASES: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Behaviour {
    /// Shows that standing in is not itself what is caught.
    Faithful,
    Refusing,
    OneByteOff,
}

/// Asserts that each of `tests` passes with `program` as it is, and fails most of its cases if
/// `program` prints `refusal` and exits with 1, or changes one byte of its output.
///
/// A test is given by its whole name, and must compare through `check_all`. `refusal` should be
/// what the program really says when it refuses.
pub fn catches_stand_ins(program: &str, refusal: &str, tests: &[&str]) {
    let roles = [
        Behaviour::Faithful,
        Behaviour::Refusing,
        Behaviour::OneByteOff,
    ];
    let folders = roles.map(|behaviour| bin_folder(program, &format!("{behaviour:?}\n{refusal}")));
    for test in tests {
        (roles.par_iter().zip(&folders)).for_each(|(&behaviour, folder)| {
            let (has_passed, log) = run(test, folder.path());
            let is_right = match (behaviour, last_tally(&log)) {
                (_, None) => false,
                // With so few cases, a test's own demands on their variety may fail.
                (Behaviour::Faithful, Some([_, differing])) => differing == 0,
                (_, Some([compared, differing])) => !has_passed && 2 * differing >= compared,
            };
            assert!(
                is_right,
                "{test}, with a {program} that is {behaviour:?}:\n{log}"
            );
        });
        println!("{test} catches both stand-ins for {program}");
    }
}

/// Links to our programs, and a stand-in for `program`.
fn bin_folder(program: &str, orders: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let own = folder.path().join(program);
    let real = std::path::absolute(&OURS.folder).unwrap();
    for entry in real.read_dir().unwrap().map(Result::unwrap) {
        symlink(entry.path(), folder.path().join(entry.file_name())).unwrap();
    }
    fs::rename(&own, own.with_extension("real")).expect(program);
    fs::hard_link(&*STAND_IN, &own).unwrap();
    fs::write(own.with_extension("orders"), orders).unwrap();
    folder
}

static STAND_IN: LazyLock<PathBuf> = LazyLock::new(|| {
    let binary = Path::new(env!("CARGO_TARGET_TMPDIR")).join("stand-in");
    let status = Command::new("rustc")
        .args(["--edition=2024", "-Cstrip=debuginfo", "-o"])
        .arg(&binary)
        .arg("tests/conformance/self_test/stand_in.rs")
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .status();
    assert!(status.expect("rustc").success());
    binary
});

/// Whether `test` passed on the programs in `folder`, and what it printed.
fn run(test: &str, folder: &Path) -> (bool, String) {
    let output = Command::new(std::env::current_exe().unwrap())
        .args(["--ignored", "--nocapture", "--exact", test])
        .env("FONTWARE_OURS", folder)
        .env(MOST_CASES, CASES.to_string())
        .env("FONTWARE_DIFFERENCES", folder.join("differences"))
        .env_remove("FONTWARE_FULL")
        .env_remove("FONTWARE_SEED")
        .output()
        .unwrap();
    let log = [output.stdout, output.stderr].concat();
    let log = String::from_utf8_lossy(&log).into_owned();
    (output.status.success(), log)
}

/// The numbers in the last line that `check_all` printed.
fn last_tally(log: &str) -> Option<[usize; 2]> {
    log.lines().rev().find_map(|line| {
        let (_, numbers) = line.strip_suffix(" differ")?.rsplit_once(": ")?;
        let (compared, differing) = numbers.split_once(" compared, ")?;
        Some([compared.parse().ok()?, differing.parse().ok()?])
    })
}
