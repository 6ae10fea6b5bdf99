//! TeX Live's manager changes the directory without knowing of us.

use std::fs;

use assert_cmd::assert::OutputAssertExt;
use predicates::prelude::*;
use predicates::str::contains;

use crate::machine::{BIN, Machine};

#[test]
fn neither_command_loses_an_update_by_tlmgr() {
    for commands in [&["uninstall"][..], &["install", "uninstall"]] {
        let machine = Machine::new();
        machine.fontware("install").success();
        // One file is replaced, and one is written over.
        fs::remove_file(machine.program("tftopl")).unwrap();
        machine.script(&format!("{BIN}/tftopl"), "echo newer");
        machine.script(&format!("{BIN}/gftopk"), "echo newer");
        (machine.fontware(commands[0]).success()).stdout(contains("tftopl had been replaced"));
        for verb in &commands[1..] {
            machine.fontware(verb).success();
        }
        for (name, text) in [
            ("tftopl", "newer\n"),
            ("gftopk", "newer\n"),
            ("pltotf", "original\n"),
        ] {
            (machine.command(machine.program(name), &[]).assert()).stdout(text);
        }
        assert!(!machine.program(".fontware").exists());
    }
}

#[test]
fn a_removed_program_stays_removed() {
    for commands in [&["uninstall"][..], &["install", "uninstall"]] {
        let machine = Machine::new();
        machine.fontware("install").success();
        fs::remove_file(machine.program("tftopl")).unwrap();
        for verb in commands {
            machine.fontware(verb).success();
        }
        assert!(!machine.program("tftopl").exists() && machine.program("pltotf").exists());
        assert!(!machine.program(".fontware").exists());
    }
}

#[test]
fn a_restored_backup_of_our_program_is_no_original() {
    let machine = Machine::new();
    fs::copy(machine.path("download/tftopl"), machine.program("tftopl")).unwrap();
    let found = machine.snapshot();
    (machine.fontware("install").code(1)).stderr(contains("tftopl is a build of fontware"));
    (machine.fontware("uninstall").success()).stdout(contains("did not put them there: tftopl\n"));
    assert_eq!(machine.snapshot(), found);
}

#[test]
fn nor_is_one_that_has_replaced_a_program_without_an_original() {
    let machine = Machine::new();
    fs::remove_file(machine.program("tftopl")).unwrap();
    machine.fontware("install").success();
    machine.script(&format!("{BIN}/tftopl"), "echo Part of fontware 0");
    (machine.fontware("install").code(1)).stderr(contains("tftopl is a build of fontware"));
    (machine.fontware("uninstall").success())
        .stdout(contains("there: tftopl\n").and(contains("own programs only").not()));
}

/// The link leads to one of ours until the other name is updated too.
#[test]
fn an_update_may_turn_a_program_into_a_link() {
    let machine = Machine::new();
    machine.fontware("install").success();
    fs::remove_file(machine.program("gftype")).unwrap();
    std::os::unix::fs::symlink("pktype", machine.program("gftype")).unwrap();
    machine.fontware("install").success();
    machine.fontware("uninstall").success();
    assert!(machine.program("gftype").is_symlink());
    (machine.command(machine.program("gftype"), &[]).assert()).stdout("original\n");
}
