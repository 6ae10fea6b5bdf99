//! `fontware install --user` in a directory that holds other programs.

use std::fs;

use predicates::prelude::*;
use predicates::str::contains;

use crate::machine::Machine;

#[test]
fn programs_and_links_are_neither_replaced_nor_run() {
    let machine = Machine::new();
    machine.script("home/.local/bin/tftopl", ": >ran");
    machine.link("home/.local/bin/kpsewhich", machine.program("kpsewhich"));
    machine.link("home/.local/bin/gftopk", "nowhere");
    let found = (machine.snapshot(), machine.snapshot_of("home"));
    let report =
        contains("left alone: gftopk kpsewhich tftopl\n").and(contains("run: fontware install\n"));
    (machine.fontware("install --user").success()).stdout(report.and(contains("Installed 17")));
    assert!(machine.path("home/.local/bin/pltotf").is_file());
    (machine.fontware("install --user").success()).stdout(contains("nothing else to install"));
    machine.fontware("uninstall --user").success();
    assert_eq!((machine.snapshot(), machine.snapshot_of("home")), found);
    assert!(!machine.path("ran").exists());
}

#[test]
fn a_program_that_has_replaced_ours_stays() {
    let machine = Machine::new();
    machine.fontware("install --user").success();
    machine.script("home/.local/bin/tftopl", "echo mine");
    for command in ["install --user", "uninstall --user"] {
        machine.fontware(command).success();
        let program = fs::read_to_string(machine.path("home/.local/bin/tftopl")).unwrap();
        assert!(program.ends_with("echo mine\n"));
    }
    assert!(!machine.path("home/.local/bin/pltotf").exists());
}
