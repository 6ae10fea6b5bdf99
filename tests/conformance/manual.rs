//! Runs every example of the manual that shows its output.
//!
//! Such an example is a `console` block. Its lines that start with `$ ` are commands, and the rest
//! is what they print. There, `...` stands for any part of a line, or by itself for any lines.
//! The blocks of a page run in order, in a fresh copy of `examples/`.

use std::fs;
use std::path::{Path, PathBuf};

use crate::suite::{OURS, REFERENCE, check_all};
use crate::support::programs::scratch_folder;

const ELLIPSIS: &str = "...";

struct Example<'a> {
    command: &'a str,
    output: Vec<&'a str>,
}

fn examples_in(page: &str) -> Vec<Example<'_>> {
    let blocks = page.split("```console\n").skip(1);
    let lines = blocks.flat_map(|rest| rest.lines().take_while(|&line| line != "```"));
    let mut examples: Vec<Example> = Vec::new();
    for line in lines {
        match line.strip_prefix("$ ") {
            Some(command) => examples.push(Example {
                command,
                output: Vec::new(),
            }),
            None => examples.last_mut().unwrap().output.push(line),
        }
    }
    examples
}

fn line_matches(pattern: &str, line: &str) -> bool {
    let Some((start, rest)) = pattern.split_once(ELLIPSIS) else {
        return pattern == line;
    };
    line.strip_prefix(start).is_some_and(|line| {
        let mut tails = (0..=line.len()).filter_map(|at| line.get(at..));
        tails.any(|tail| line_matches(rest, tail))
    })
}

fn lines_match(patterns: &[&str], lines: &[&str]) -> bool {
    match (patterns, lines) {
        ([ELLIPSIS, rest @ ..], _) => (0..=lines.len()).any(|at| lines_match(rest, &lines[at..])),
        ([pattern, rest @ ..], [line, others @ ..]) => {
            line_matches(pattern, line) && lines_match(rest, others)
        }
        _ => patterns.is_empty() && lines.is_empty(),
    }
}

fn files_in(directory: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    (fs::read_dir(directory).unwrap()).map(|entry| entry.unwrap().path())
}

fn copy_files(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for file in files_in(from).filter(|file| file.is_file()) {
        fs::copy(&file, to.join(file.file_name().unwrap())).unwrap();
    }
}

fn try_page(file: &Path, root: &Path) -> Result<(), String> {
    let (page, home) = (fs::read_to_string(file).unwrap(), scratch_folder());
    let work = home.path().join("examples");
    copy_files(&root.join("examples"), &work);
    let mut path = vec![OURS.folder.clone(), "/usr/bin".into(), "/bin".into()];
    if page.contains("$ fontware install") {
        path.insert(1, home.path().join("texlive/2026/bin/x86_64-linux"));
        copy_files(&REFERENCE.folder, &path[1]);
    }
    for Example { command, output } in examples_in(&page) {
        let mut shell = OURS.command("/bin/sh");
        shell.args(["-c", command]).current_dir(&work);
        shell.env("PATH", std::env::join_paths(&path).unwrap());
        shell.env("HOME", home.path()).env("LC_ALL", "C.UTF-8");
        let printed = OURS.capture(shell, b"", true).stdout;
        let printed = String::from_utf8_lossy(&printed);
        if !lines_match(&output, &Vec::from_iter(printed.lines())) {
            return Err(format!("{}\n$ {command}\n{printed}", file.display()));
        }
    }
    Ok(())
}

#[test]
#[ignore = "needs TeX"]
fn the_examples_print_what_the_manual_shows() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let has_examples = |file: &PathBuf| {
        file.extension().is_some_and(|suffix| suffix == "md")
            && !examples_in(&fs::read_to_string(file).unwrap()).is_empty()
    };
    let pages = files_in(root).chain(files_in(&root.join("docs")));
    let pages: Vec<_> = pages.filter(has_examples).collect();
    check_all("pages of the manual", pages, |page| try_page(&page, root));
}

#[test]
fn an_ellipsis_stands_only_for_what_it_should() {
    assert!(lines_match(
        &["a .../c", "...", "f"],
        &["a /b/c", "d", "e", "f"]
    ));
    assert!(!lines_match(&["a .../c"], &["a /b/d"]));
    assert!(!lines_match(&["a"], &["a", "b"]));
    assert!(!lines_match(&["...", "b"], &["a"]));
}
