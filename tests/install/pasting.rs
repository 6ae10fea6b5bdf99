//! The commands that we print do what they say when pasted into a shell.

use std::fs;

use assert_cmd::assert::OutputAssertExt;

use crate::machine::{BIN, Machine};

const ODD_NAME: &str = "o'brien's \"$(exit 3)\" `exit 4`";

/// What follows `label` on its line.
fn command_after(label: &str, printed: &[u8]) -> String {
    let printed = String::from_utf8_lossy(printed);
    let (_, rest) = printed.split_once(label).expect(&printed);
    rest.lines().next().unwrap().to_owned()
}

/// What a shell prints for a script.
fn paste(machine: &Machine, script: &str) -> String {
    let mut shell = machine.command("/bin/sh", &["download"]);
    let done = shell.args(["-c", script]).assert().success();
    String::from_utf8_lossy(&done.get_output().stdout).into_owned()
}

#[test]
fn the_command_that_undoes_an_installation() {
    let machine = Machine::new();
    let folder = machine.path(ODD_NAME);
    fs::rename(machine.path(BIN), &folder).unwrap();
    let mut install = machine.command("download/fontware", &[]);
    let done = install
        .args(["install", "--bin-dir"])
        .arg(&folder)
        .assert()
        .success();
    assert!(folder.join(".fontware").exists());
    paste(
        &machine,
        &command_after("To undo: ", &done.get_output().stdout),
    );
    assert!(!folder.join(".fontware").exists());
}

#[test]
fn the_command_that_sets_the_path() {
    let machine = Machine::new();
    let home = machine.path(ODD_NAME);
    fs::create_dir(&home).unwrap();
    let mut install = machine.command("download/fontware", &[BIN]);
    let done = install
        .args(["install", "--user"])
        .env("HOME", &home)
        .assert()
        .success();
    let export = command_after("To use them: ", &done.get_output().stdout);
    let found = paste(&machine, &format!("{export}; command -v tftopl"));
    assert_eq!(found, format!("{}/.local/bin/tftopl\n", home.display()));
}
