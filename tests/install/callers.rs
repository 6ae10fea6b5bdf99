//! What the command inherits from whoever starts it.

use std::os::unix::fs::MetadataExt;

use assert_cmd::assert::OutputAssertExt;
use walkdir::WalkDir;

use crate::machine::{BIN, Machine};

fn run_in(machine: &Machine, shell: &str, script: &str) {
    let mut command = machine.command(shell, &[BIN]);
    command.args(["-c", script]).assert().success();
}

#[test]
fn others_can_read_the_store_whatever_the_umask() {
    let machine = Machine::new();
    run_in(&machine, "/bin/sh", "umask 077; download/fontware install");
    let usual = machine.path(BIN).metadata().unwrap().mode();
    for entry in WalkDir::new(machine.path(BIN)) {
        let entry = entry.unwrap();
        let mode = entry.metadata().unwrap().mode();
        let is_right = match entry.file_type().is_dir() {
            true => mode == usual,
            false => mode & 0o444 == 0o444,
        };
        assert!(is_right, "{entry:?} has the mode {mode:o}");
    }
}

#[test]
fn closed_streams_and_an_ignored_sigchld_do_no_harm() {
    let machine = Machine::new();
    let found = machine.snapshot();
    let script = |verb| format!("trap '' CHLD; exec download/fontware {verb} <&- >&- 2>&-");
    // Unlike dash, bash passes the ignored signal on.
    run_in(&machine, "/bin/bash", &script("install"));
    assert!(machine.program(".fontware/originals/tftopl").exists());
    run_in(&machine, "/bin/bash", &script("uninstall"));
    assert_eq!(machine.snapshot(), found);
}
