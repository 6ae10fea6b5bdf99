//! TeX's programs, unchanged, on both libraries.

use std::collections::HashSet;
use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::jobs::ENGINES;
use super::{OUR_LIBRARY, scratch_folder};
use crate::suite::{REFERENCE, check_all, count, is_full, sample};

/// Each script in `scripts/` begins with lines `# shows: TEXT`, which the original must print.
fn scripts() -> Vec<String> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/conformance/library/scripts");
    let files = WalkDir::new(folder).min_depth(1).sort_by_file_name();
    let scripts = files
        .into_iter()
        .map(|file| fs::read_to_string(file.unwrap().path()).unwrap());
    scripts
        .filter(|script| is_full() || !script.contains("# needs the full trees"))
        .collect()
}

#[test]
#[ignore = "needs TeX"]
fn our_own_jobs() {
    for engines in &*ENGINES {
        check_all(
            &format!("jobs for the {} programs", engines.name),
            scripts(),
            |script| {
                let outcome = engines.compare(&script)?;
                let printed = String::from_utf8_lossy(&[outcome.stdout, outcome.stderr].concat())
                    .into_owned();
                let mut expected = script
                    .lines()
                    .filter_map(|line| line.strip_prefix("# shows: "));
                match expected.find(|text| !printed.contains(text)) {
                    Some(text) => Err(format!(
                        "With the {} programs, no `{text}' in:\n{printed:.3000}",
                        engines.name
                    )),
                    None => Ok(()),
                }
            },
        );
    }
}

pub fn folder_in_distribution(name: &str) -> String {
    let mut kpsewhich = REFERENCE.command("kpsewhich");
    let answer = kpsewhich
        .arg(format!("-expand-path=$TEXMFDIST/{name}"))
        .output();
    String::from_utf8_lossy(answer.unwrap().stdout.trim_ascii_end()).into_owned()
}

/// The short documents among the installed manuals. Those that are packed are left out.
fn real_documents() -> Vec<(PathBuf, String)> {
    let files = WalkDir::new(folder_in_distribution("doc"))
        .sort_by_file_name()
        .into_iter()
        .flatten();
    let sources = files
        .map(walkdir::DirEntry::into_path)
        .filter(|file| file.extension().is_some_and(|end| end == "tex"));
    let texts = sources.filter_map(|file| Some((file.clone(), fs::read_to_string(file).ok()?)));
    let is_whole = |text: &str| {
        ["\\documentclass", "\\bye"]
            .iter()
            .any(|mark| text.contains(mark))
    };
    // Some print the time or a random number.
    let is_steady = |text: &str| {
        !["elapsedtime", "deviate", "moddate", "random"]
            .iter()
            .any(|mark| text.contains(mark))
    };
    texts
        .filter(|(_, text)| is_whole(text) && is_steady(text))
        .collect()
}

/// Whether the class and packages that a document names are among these files.
fn has_its_packages(text: &str, installed: &HashSet<OsString>) -> bool {
    [("\\documentclass", "cls"), ("\\usepackage", "sty")]
        .iter()
        .all(|(command, suffix)| {
            let arguments = text.split(command).skip(1);
            let lists = arguments.filter_map(|rest| rest.split(['{', '}']).nth(1));
            (lists.flat_map(|list| list.split(',')))
                .all(|name| installed.contains(OsStr::new(&format!("{}.{suffix}", name.trim()))))
        })
}

/// Most manuals need a package that is missing, and so stop early. One in six here is of those.
pub fn chosen_documents(number: usize) -> Vec<(PathBuf, String)> {
    let files = WalkDir::new(folder_in_distribution("tex")).into_iter();
    let installed = (files.flatten().map(|file| file.file_name().to_owned())).collect();
    let (whole, lacking): (Vec<_>, _) =
        (real_documents().into_iter()).partition(|(_, text)| has_its_packages(text, &installed));
    let mut documents: Vec<_> = sample(lacking, number)
        .into_iter()
        .take(number / 6)
        .collect();
    documents.extend(sample(whole, number));
    documents.truncate(number);
    documents
}

/// The commands that a user would give for a document, going by its text and by turns.
fn recipe(text: &str, turn: usize) -> String {
    const DRIVERS: [&str; 4] = [
        "dvips job",
        "dvipdfmx job",
        "dvisvgm --verbosity=3 --cache=none job",
        "dvipng -pp1 job",
    ];
    let driver = DRIVERS[turn / 5 % DRIVERS.len()];
    let has = |marks: &[&str]| marks.iter().any(|mark| text.contains(mark));
    let (engine, driver) = match turn % 5 {
        _ if !has(&["\\documentclass"]) => ("tex", driver),
        _ if has(&["uplatex", "{ujarticle}", "{jsarticle}"]) => ("uplatex", DRIVERS[1]),
        _ if has(&["fontspec"]) => ("xelatex", ":"),
        0 | 1 => ("pdflatex", ":"),
        2 => ("latex", driver),
        3 => ("xelatex", ":"),
        _ => ("lualatex", ":"),
    };
    format!(
        "{engine} -recorder -interaction=nonstopmode job; echo {engine} $?
        if grep -qs bibdata job.aux; then bibtex job; fi
        if [ -e job.idx ]; then makeindex job; fi
        if [ -e job.dvi ]; then {driver}; echo $?; fi
        # dvisvgm orders its fonts by their addresses, which any change to malloc's settings shuffles.
        if [ -e job.svg ]; then sort -o job.svg job.svg; fi
        # When dvipdfmx gives up, it can leave a file with a random name.
        if [ -e dvipdfmx.?????? ]; then mv dvipdfmx.?????? left-over; fi"
    )
}

#[test]
#[ignore = "needs TeX"]
fn installed_documents() {
    let documents = chosen_documents(count(6, 60));
    for engines in &*ENGINES {
        let what = format!("documents for the {} programs", engines.name);
        let turns: Vec<_> = documents.iter().enumerate().collect();
        let outcomes = check_all(&what, turns, |(turn, (file, text))| {
            let folder = file.parent().unwrap().display();
            let inputs = format!("export TEXINPUTS='.:{folder}:' BIBINPUTS='.:{folder}:'");
            let outcome = engines.compare(&format!(
                "{inputs}; cp {file:?} job.tex\n{}",
                recipe(text, turn)
            ))?;
            let has_font = memchr::memmem::find(&outcome.stderr, b"kpathsea: Running").is_some();
            let has_worked = memchr::memmem::find(&outcome.stdout, b"tex 0\n").is_some();
            outcome
                .file("job.fls")
                .map(|_| (has_worked, has_font))
                .ok_or(format!("{file:?}: TeX did not start"))
        });
        let worked = outcomes.iter().filter(|outcome| outcome.0).count();
        let made = outcomes.iter().filter(|outcome| outcome.1).count();
        println!("{worked} had no error, and {made} called a mktex script");
    }
}

/// The comparisons above mean nothing unless the programs do load our library.
#[test]
#[ignore = "needs TeX"]
fn the_programs_run_on_our_library() {
    for engines in &*ENGINES {
        let run = |script| {
            engines
                .run(&OUR_LIBRARY, scratch_folder().path(), script)
                .transcript()
        };
        let trace = run(r"KPATHSEA_DEBUG=6 tex '\relax\input story \end'");
        assert!(
            trace.contains("kdebug: scanning /") && trace.contains("kdebug:fopen(story.log, w"),
            "{trace}"
        );
        let reading = r"echo x >.secret.tex; openin_any=p FONTWARE_STRICT= tex '\batchmode\input ./.secret \end'";
        assert!(
            run(reading).contains("Not reading from ./.secret"),
            "{}",
            run(reading)
        );
    }
}
