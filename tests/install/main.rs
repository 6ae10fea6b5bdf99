//! `fontware install`, `uninstall` and `run`, on a directory in TeX Live's layout. No TeX is
//! needed.

mod callers;
mod machine;
mod makefile;
mod pasting;
mod refusals;
mod run;
mod taken_names;
mod tlmgr;

use std::fs;
use std::os::unix::fs::symlink;

use assert_cmd::assert::OutputAssertExt;
use machine::{BIN, FONTWARE, Machine, programs};
use predicates::prelude::*;
use predicates::str::contains;

#[test]
fn the_real_programs_work_in_the_distribution_and_leave_no_trace() {
    let machine = Machine::new();
    let found = machine.snapshot();
    let fontware = |verb| {
        let mut command = machine.command(FONTWARE, &[]);
        command.args([verb, "--bin-dir", BIN]).assert().success()
    };
    fontware("install").stdout(contains("Lookups give the same answers"));
    for name in programs() {
        let installed = machine.program(&name);
        assert!(installed.symlink_metadata().unwrap().is_file());
        let built = fs::read(std::path::Path::new(FONTWARE).with_file_name(name)).unwrap();
        assert!(fs::read(installed).unwrap() == built);
        // By these words, install knows our programs from a distribution's.
        assert!(memchr::memmem::find(&built, b"Part of fontware").is_some());
    }
    let mut tftopl = machine.command(machine.program("tftopl"), &[]);
    (tftopl.arg("cmr10").assert().success()).stdout(contains("QUILL"));
    assert!(machine.program(".fontware/originals/vptovf").is_symlink());
    fontware("uninstall");
    assert_eq!(machine.snapshot(), found);
}

#[test]
fn each_command_can_be_run_twice() {
    let machine = Machine::new();
    let found = machine.snapshot();
    let folder = machine.path(BIN).display().to_string();
    (machine.fontware("install").success()).stdout(contains(format!("into {folder}\n")));
    let installed = machine.snapshot();
    (machine.fontware("install").success()).stdout(contains("already installed"));
    assert_eq!(machine.snapshot(), installed);
    (machine.fontware("uninstall").success()).stdout(contains(format!("from {folder}\n")));
    (machine.fontware("uninstall").success()).stdout(contains("Nothing is installed"));
    assert_eq!(machine.snapshot(), found);
}

/// As in TeX Live, where `ptftopl` and `ppltotf` are links, and a small scheme has no Japanese.
#[test]
fn a_link_between_two_of_the_names_comes_back_and_a_missing_name_goes() {
    let machine = Machine::new();
    for name in ["ptftopl", "ppltotf", "uppltotf"] {
        fs::remove_file(machine.program(name)).unwrap();
    }
    symlink("uptftopl", machine.program("ptftopl")).unwrap();
    let found = machine.snapshot();
    let fontware = |verb| {
        let mut command = machine.command(FONTWARE, &[]);
        command.args([verb, "--bin-dir", BIN]).assert().success()
    };
    fontware("install");
    for (prefix, codes) in [("p", "euc)"), ("up", "uptex)")] {
        for name in ["tftopl", "pltotf"] {
            let mut program = machine.command(machine.program(&format!("{prefix}{name}")), &[]);
            (program.arg("--version").assert()).stdout(contains(codes));
        }
    }
    fontware("uninstall");
    assert_eq!(machine.snapshot(), found);
}

#[test]
fn a_link_on_path_leads_to_the_distribution() {
    let machine = Machine::new();
    fs::create_dir(machine.path("tools")).unwrap();
    let link = machine.path("tools/kpsewhich");
    symlink(machine.program("kpsewhich"), &link).unwrap();
    let mut command = machine.command("download/fontware", &["tools"]);
    command.arg("install").assert().success();
    assert!(machine.program(".fontware/record").exists() && link.is_symlink());
}

#[test]
fn a_dry_run_shows_the_steps_and_changes_nothing() {
    let machine = Machine::new();
    for (verb, step) in [
        ("install", "  put tftopl aside\n  install tftopl\n"),
        ("uninstall", "  restore the original tftopl\n"),
    ] {
        let before = machine.snapshot();
        (machine.fontware(&format!("{verb} --dry-run")).success()).stdout(contains(step));
        assert_eq!(machine.snapshot(), before);
        machine.fontware(verb).success();
    }
}

#[test]
fn a_failed_check_is_rolled_back() {
    for (name, body, complaint) in [
        ("kpsewhich", "echo elsewhere", "changed its answer"),
        ("pltotf", "exit 127", "pltotf does not run"),
    ] {
        let machine = Machine::new();
        let found = machine.snapshot();
        machine.script(
            &format!("download/{name}"),
            &format!("{body} # Part of fontware"),
        );
        (machine.fontware("install").code(1)).stderr(contains(complaint).and(contains("Rolled")));
        assert_eq!(machine.snapshot(), found);
    }
}

#[test]
fn being_killed_during_the_check_does_not_pass_it() {
    let machine = Machine::new();
    let found = machine.snapshot();
    let kill_once = "[ -e killed ] || { : >killed; kill -9 $PPID; } # Part of fontware";
    machine.script("download/kpsewhich", kill_once);
    machine.fontware("install").interrupted();
    (machine.fontware("install").code(1)).stderr(contains("changed its answer"));
    assert_eq!(machine.snapshot(), found);
}

#[test]
fn a_user_installation_touches_only_the_users_folder() {
    let machine = Machine::new();
    let found = machine.snapshot();
    let count = || fs::read_dir(machine.path("home/.local/bin")).map(Iterator::count);
    machine.fontware("install --user --dry-run").success();
    assert!(count().is_err());
    (machine.fontware("install --user").success())
        .stdout(contains("same answers").and(contains("export PATH=")));
    assert_eq!(count().unwrap(), programs().len() + 1);
    assert_eq!(machine.snapshot(), found);
    (machine.fontware("uninstall").success()).stdout(contains("fontware uninstall --user"));
    machine.fontware("uninstall --user").success();
    assert_eq!(count().unwrap(), 0);
}
