//! Bad input gets a clear error, and nothing changes.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::os::unix::process::CommandExt;
use std::process::Command;

use assert_cmd::assert::OutputAssertExt;
use predicates::str::contains;

use crate::machine::{BIN, Machine};

#[track_caller]
fn assert_refused(machine: &Machine, command: &mut Command, complaint: &str) {
    let before = machine.snapshot();
    command.assert().code(1).stderr(contains(complaint));
    assert_eq!(machine.snapshot(), before);
}

#[track_caller]
fn assert_declines(machine: &Machine, arguments: &str, complaint: &str) {
    let mut command = machine.command("download/fontware", &["tools", BIN]);
    assert_refused(machine, command.args(arguments.split(' ')), complaint);
}

#[test]
fn what_is_no_tex_bin_folder() {
    let machine = Machine::new();
    machine.script("texlive/broken/kpsewhich", "exit 1");
    for (folder, complaint) in [
        ("missing", "missing: No such file or directory"),
        ("download/tftopl", "tftopl: Not a directory"),
        ("texlive/2026/bin", "it has no kpsewhich"),
        ("texlive/broken", "finds no texmf.cnf"),
        ("download", "only fontware's programs"),
    ] {
        for verb in ["install", "uninstall"] {
            assert_declines(&machine, &format!("{verb} --bin-dir {folder}"), complaint);
        }
    }
    machine.fontware("install --user --bin-dir home").code(2);
}

#[test]
fn a_package_managers_folder() {
    for (tool, answer, complaint) in [
        ("dpkg-query", "tex-bin: $2", "tex-bin\nUse fontware's .deb"),
        ("rpm", "tex-kpse", "tex-kpse\nUse fontware's RPM"),
        ("pacman", "tex-bin", "belongs to pacman"),
    ] {
        let machine = Machine::new();
        machine.script(&format!("tools/{tool}"), &format!("echo {answer}"));
        assert_declines(&machine, "install", complaint);
    }
}

#[test]
fn programs_that_a_package_has_brought() {
    for (tool, answer, command) in [
        (
            "dpkg-query",
            "tex-bin, fontware: $2",
            "run: apt remove fontware\n",
        ),
        ("rpm", "fontware", "run: rpm -e fontware\n"),
    ] {
        let machine = Machine::new();
        machine.script(&format!("tools/{tool}"), &format!("echo {answer}"));
        for path in [&["tools", "download", BIN][..], &["tools", "download"]] {
            let mut uninstall = machine.command("download/fontware", path);
            assert_refused(&machine, uninstall.arg("uninstall"), command);
        }
    }
}

#[test]
fn a_read_only_folder() {
    let machine = Machine::new();
    let set_mode = |path, mode| fs::set_permissions(path, Permissions::from_mode(mode)).unwrap();
    machine.script(&format!("{BIN}/kpsewhich"), "echo texmf.cnf");
    set_mode(machine.path(""), 0o755);
    set_mode(machine.path(BIN), 0o555);
    let mut command = machine.command("download/fontware", &[BIN]);
    if rustix::process::geteuid().is_root() {
        command.uid(65534);
    }
    let complaint = "Permission denied\nRun the command as the directory's owner";
    assert_refused(&machine, command.arg("install"), complaint);
    set_mode(machine.path(BIN), 0o755);
}

/// A limit on the size of files stands in for a full disk.
#[test]
fn a_full_folder_with_or_without_an_earlier_installation() {
    let machine = Machine::new();
    let mut command = machine.command("/bin/sh", &[BIN]);
    command.args([
        "-c",
        "trap '' XFSZ; ulimit -f 16; download/fontware install",
    ]);
    for size in [20_000, 30_000] {
        machine.script(
            "download/tftopl",
            &format!("{} Part of fontware", "#".repeat(size)),
        );
        assert_refused(&machine, &mut command, "too large\nNothing was changed.");
        machine.fontware("install").success();
    }
}

#[test]
fn an_incomplete_download() {
    let machine = Machine::new();
    fs::remove_file(machine.path("download/pktype")).unwrap();
    assert_declines(&machine, "install", "pktype is missing");
}

#[test]
fn a_program_of_the_distribution_beside_the_command() {
    let machine = Machine::new();
    fs::remove_file(machine.path("download/tftopl")).unwrap();
    symlink(machine.program("tftopl"), machine.path("download/tftopl")).unwrap();
    assert_declines(&machine, "install", "tftopl is missing");
}

#[test]
fn a_second_command_at_the_same_time() {
    let machine = Machine::new();
    let first = File::open(machine.path(BIN)).unwrap();
    first.lock().unwrap();
    assert_declines(&machine, "install", "another fontware command");
}

#[test]
fn a_store_that_cannot_be_trusted() {
    const NEWER: &str = "fontware install record, version 2\n";
    for (file, content, complaint) in [
        (".fontware/record", Some(NEWER), "needs a newer fontware"),
        (".fontware/record", Some("junk"), "damaged or missing"),
        (".fontware/record", None, "damaged or missing"),
        (".fontware/originals/tftopl", None, "tftopl is gone"),
        ("tftopl", Some("Part of fontware 9"), "did not put there"),
    ] {
        let machine = Machine::new();
        machine.fontware("install").success();
        let path = machine.program(file);
        match content {
            Some(text) => fs::write(path, text).unwrap(),
            None => fs::remove_file(path).unwrap(),
        }
        assert_declines(&machine, "install", complaint);
        assert_declines(&machine, "uninstall", complaint);
    }
}
