//! `fontware run`. Any file serves as the library, since no program here loads it.

use std::fs;
use std::process::Command;

use assert_cmd::assert::OutputAssertExt;
use predicates::prelude::*;
use predicates::str::contains;

use crate::machine::{BIN, Machine};

fn with_library(folder: &str) -> Machine {
    let machine = Machine::new();
    machine.script(&format!("{folder}/libkpathsea.so.6"), "");
    machine.script("tools/show", r#"echo "$LD_LIBRARY_PATH" "$@"; exit 3"#);
    machine
}

fn run(machine: &Machine, fontware: &str, words: &str) -> Command {
    let mut command = machine.command(fontware, &["tools", BIN]);
    command.arg("run").args(words.split_whitespace());
    command
}

#[test]
fn the_command_gets_its_arguments_and_the_library_of_each_layout() {
    for (programs, library) in [
        ("usr/bin", "usr/lib/fontware"),
        ("usr/bin", "usr/lib64/fontware"),
        ("tarball/bin/x86_64-linux", "tarball/lib/fontware"),
        ("target/release", "target/lib"),
    ] {
        let machine = with_library(library);
        let fontware = format!("{programs}/fontware");
        fs::create_dir_all(machine.path(programs)).unwrap();
        fs::rename(machine.path("download/fontware"), machine.path(&fontware)).unwrap();
        let expected = format!("{} --help -- -x\n", machine.path(library).display());
        let outcome = run(&machine, &fontware, "show --help -- -x").assert();
        outcome.code(3).stdout(expected).stderr("");
    }
}

#[test]
fn the_callers_own_libraries_come_next() {
    let machine = with_library("lib/fontware");
    for (own, end) in [("/a:/b", "fontware:/a:/b\n"), ("", "fontware\n")] {
        let mut command = run(&machine, "download/fontware", "show");
        (command.env("LD_LIBRARY_PATH", own).assert()).stdout(predicates::str::ends_with(end));
    }
}

#[test]
fn a_missing_library_is_explained_and_the_systems_is_not_taken_for_it() {
    let machine = with_library("lib");
    machine.script("lib/libc.so.6", "");
    let advice = format!(
        "make install-library PREFIX={}",
        machine.path("lib").parent().unwrap().display()
    );
    (run(&machine, "download/fontware", "show").assert().code(1))
        .stdout("")
        .stderr(contains("is not installed").and(contains(advice)));
}

#[test]
fn a_static_distribution_is_named_and_the_command_runs() {
    let machine = with_library("lib/fontware");
    let stderr_of = |words| run(&machine, "download/fontware", words).assert().code(3);
    fs::write(machine.program("tex"), b"\x7fELF libc.so.6").unwrap();
    stderr_of("show").stderr(contains("/tex is linked statically"));
    // A command that is named with its directory brings its own distribution.
    machine.script("other/latexmk", "exit 3");
    fs::write(machine.path("other/tex"), b"\x7fELF libkpathsea.so.6").unwrap();
    stderr_of("other/latexmk").stderr("");
}

#[test]
fn a_command_that_cannot_start_gets_a_shells_status() {
    let machine = with_library("lib/fontware");
    let run = |words| run(&machine, "download/fontware", words).assert();
    (run("absent").code(127)).stderr("fontware run: absent: No such file or directory\n");
    (run("./home").code(126)).stderr(contains("Permission denied"));
    run("").code(2);
}
