//! Questions about the reference's own installation.

use std::collections::BTreeSet;
use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::CommandExt;

use kpse::Format;

use super::beside_tex;
use crate::suite::{OURS, REFERENCE, check_all, count, is_full, sample};
use crate::support::outcome::Outcome;
use crate::support::programs::{Programs, scratch_folder};

const PROGRAMS: [&str; 6] = ["kpsewhich", "pdflatex", "tex", "xelatex", "dvips", "XDvi"];

/// Runs `kpsewhich` in an empty directory. Both are told that they are the distribution's binary,
/// so that even the answers that name the program's own location must agree.
fn run(programs: &Programs, arguments: &[OsString]) -> Outcome {
    let folder = scratch_folder();
    let mut command = programs.command("kpsewhich");
    command
        .arg0(beside_tex("kpsewhich"))
        .args(arguments)
        .current_dir(folder.path());
    programs.capture(command, b"", false)
}

fn compare(arguments: Vec<OsString>) -> Result<Outcome, String> {
    let (ours, reference) = (run(&OURS, &arguments), run(&REFERENCE, &arguments));
    match ours.difference_from(&reference) {
        None => Ok(ours),
        Some(difference) => Err(format!(
            "kpsewhich {:?}\n{difference}",
            &arguments[..arguments.len().min(5)]
        )),
    }
}

fn words(words: &[&str]) -> Vec<OsString> {
    words.iter().map(OsString::from).collect()
}

/// The lines of all the reference's files of this name.
fn lines_of_all(name: &str) -> Vec<Vec<u8>> {
    let files = String::from_utf8(run(&REFERENCE, &words(&["-all", name])).stdout).unwrap();
    let text: Vec<u8> = files
        .lines()
        .flat_map(|file| std::fs::read(file).unwrap())
        .collect();
    text.split(|&byte| byte == b'\n')
        .map(<[u8]>::to_vec)
        .collect()
}

fn listed_names() -> Vec<OsString> {
    let lines = lines_of_all("ls-R")
        .into_iter()
        .filter(|line| !line.is_empty() && !line.ends_with(b":"));
    let names: BTreeSet<_> = lines
        .map(|line| OsStr::from_bytes(&line).to_owned())
        .collect();
    names.into_iter().collect()
}

fn found_lines(outcomes: &[Outcome]) -> usize {
    outcomes
        .iter()
        .map(|outcome| {
            outcome
                .stdout
                .split(|&byte| byte == b'\n')
                .filter(|line| !line.is_empty())
                .count()
        })
        .sum()
}

#[test]
#[ignore = "needs TeX"]
fn names_in_ls_r() {
    let names = sample(listed_names(), 6000);
    for options in [&["--"][..], &["-all", "--"]] {
        let batches: Vec<_> = names
            .chunks(1000)
            .map(|batch| [&words(options), batch].concat())
            .collect();
        let found = found_lines(&check_all(
            "batches of 1000 names in ls-R",
            batches,
            compare,
        ));
        println!(
            "{} names, {found} files found, options {options:?}",
            names.len()
        );
        assert!(found > names.len() / 10);
    }
}

/// So few names are answered by scanning ls-R, where a batch is answered by the index.
#[test]
#[ignore = "needs TeX"]
fn names_in_ls_r_a_few_at_a_time() {
    let names = sample(listed_names(), 1000);
    let runs = names
        .chunks(12)
        .take(count(40, 1500))
        .enumerate()
        .map(|(index, batch)| {
            let options = [&["--"][..], &["-all", "--"], &["-must-exist", "--"]][index % 3];
            [&words(options), &batch[..1 + index % batch.len()]].concat()
        });
    assert!(
        found_lines(&check_all(
            "runs with 1 to 12 names",
            runs.collect::<Vec<_>>(),
            compare
        )) > 40
    );
}

#[test]
#[ignore = "needs TeX"]
fn search_paths() {
    let pairs = PROGRAMS.iter().flat_map(|program| {
        Format::ALL
            .iter()
            .map(move |format| (program, format.name()))
    });
    let runs = pairs.map(|(program, format)| words(&["-progname", program, "-show-path", format]));
    let outcomes = check_all("-show-path", sample(runs.collect(), 60), compare);
    assert_eq!(found_lines(&outcomes), outcomes.len());
}

#[test]
#[ignore = "needs TeX"]
fn variables() {
    let mut runs = BTreeSet::new();
    for line in lines_of_all("texmf.cnf")
        .iter()
        .filter(|line| line.first().is_some_and(u8::is_ascii_alphabetic))
    {
        let line = String::from_utf8_lossy(line);
        let key = line.split([' ', '\t', '=']).next().unwrap();
        let (variable, program) = key.split_once('.').unwrap_or((key, "kpsewhich"));
        runs.insert(words(&[
            "-progname",
            program,
            "-var-value",
            variable,
            "-var-brace-value",
            variable,
        ]));
    }
    let outcomes = check_all(
        "-var-value and -var-brace-value",
        sample(runs.into_iter().collect(), 60),
        compare,
    );
    assert!(found_lines(&outcomes) > outcomes.len());
}

#[test]
#[ignore = "needs TeX"]
fn list_of_formats() {
    // The last line says where to report bugs, and is our own.
    let list = |programs, program| {
        let stdout = String::from_utf8(
            run(programs, &words(&["-progname", program, "-help-formats"])).stdout,
        )
        .unwrap();
        stdout.trim_end().rsplit_once('\n').unwrap().0.to_owned()
    };
    for program in &PROGRAMS[..if is_full() { PROGRAMS.len() } else { 2 }] {
        assert_eq!(list(&OURS, program), list(&REFERENCE, program));
    }
}

/// Called by its real name, our program is outside the distribution and must find it on `PATH`.
#[test]
#[ignore = "needs TeX"]
fn the_distribution_is_found_from_outside() {
    let arguments = words(&[
        "-var-value=TEXMFDIST",
        "-all",
        "texmf.cnf",
        "cmr10.tfm",
        "plain.tex",
    ]);
    let mut command = OURS.command("kpsewhich");
    command
        .env(
            "PATH",
            std::env::join_paths([&OURS.folder, &beside_tex("")]).unwrap(),
        )
        .args(&arguments);
    let ours = OURS.capture(command, b"", false);
    assert!(ours.status.success());
    assert_eq!(ours.difference_from(&run(&REFERENCE, &arguments)), None);
}
