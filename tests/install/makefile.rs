//! `make install` and `make uninstall`, with `home` as the prefix.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use assert_cmd::assert::{Assert, OutputAssertExt};
use predicates::str::contains;
use walkdir::WalkDir;

use crate::machine::{BIN, Machine};

const LIBRARY: &str = "home/lib/fontware/libkpathsea.so.6";

fn make(machine: &Machine, arguments: &[&str]) -> Assert {
    let setting = |name, path| format!("{name}={}", machine.path(path).display());
    let mut command = Command::new("make");
    command
        .env_clear()
        .envs(std::env::var_os("PATH").map(|path| ("PATH", path)));
    command.args(["-s", "-C", env!("CARGO_MANIFEST_DIR")]);
    command.args([
        setting("PREFIX", "home"),
        setting("BINARIES", "download"),
        setting("LIBRARY", "download/library"),
    ]);
    command.args(arguments).assert()
}

/// Every file and link under a directory, with what it holds.
fn files(machine: &Machine, below_root: &str) -> Vec<(PathBuf, Vec<u8>)> {
    let entries = WalkDir::new(machine.path(below_root)).sort_by_file_name();
    let entries = entries.into_iter().map(Result::unwrap);
    let describe = |entry: walkdir::DirEntry| {
        let content = match fs::read_link(entry.path()) {
            Ok(target) => target.into_os_string().into_encoded_bytes(),
            Err(_) => fs::read(entry.path()).unwrap(),
        };
        (entry.into_path(), content)
    };
    entries
        .filter(|entry| !entry.file_type().is_dir())
        .map(describe)
        .collect()
}

fn holds(machine: &Machine, below_root: &str, words: &str) -> bool {
    fs::read_to_string(machine.path(below_root)).is_ok_and(|text| text.contains(words))
}

#[test]
fn nothing_of_anyone_else_is_replaced_removed_or_run() {
    let machine = Machine::new();
    machine.script("download/library", "ours");
    machine.link("home/bin/kpsewhich", machine.program("kpsewhich"));
    machine.link("home/bin/gftopk", "nowhere");
    machine.link("home/bin/pktype", machine.path("download/pktype"));
    machine.link("home/share/man/man1/tftopl.1", machine.program("tex"));
    let wrapper = format!(
        ": >'{}' # Part of fontware",
        machine.path("home/ran").display()
    );
    for file in [
        "home/bin/tftopl",
        "home/bin/dvitype/notes",
        "home/share/man/man1/pltotf.1",
        "home/share/zsh/site-functions/_kpsewhich",
        "home/share/doc/fontware/README.md",
        LIBRARY,
    ] {
        machine.script(file, &wrapper);
    }
    let found = (machine.snapshot(), files(&machine, "home"));
    (make(&machine, &["install"]).success()).stderr(contains("run: fontware install\n"));
    let installed = files(&machine, "home");
    assert!(found.1.iter().all(|file| installed.contains(file)));
    assert!(
        machine.path("home/bin/fontware").is_file() && machine.path("home/bin/pltotf").is_file()
    );
    make(&machine, &["uninstall"]).success();
    assert!((machine.snapshot(), files(&machine, "home")) == found);
}

#[test]
fn the_advised_command_replaces_the_programs_whose_names_were_taken() {
    let machine = Machine::new();
    for name in ["kpsewhich", "tftopl"] {
        machine.link(&format!("home/bin/{name}"), machine.program(name));
    }
    make(&machine, &["install"]).success();
    let mut fontware = machine.command("home/bin/fontware", &["home/bin"]);
    fontware.arg("install").assert().success();
    assert!(holds(&machine, "home/bin/tftopl", "Part of fontware"));
    assert!(machine.path("home/bin/tftopl").is_symlink());
}

#[test]
fn programs_that_stand_in_for_the_originals_are_not_removed() {
    let machine = Machine::new();
    fs::remove_file(machine.program("pktype")).unwrap();
    let found = files(&machine, "texlive");
    let bin = format!("BINDIR={}", machine.path(BIN).display());
    make(&machine, &["install", &bin]).success();
    let fontware = |verb| {
        let mut command = machine.command(machine.program("fontware"), &[BIN]);
        command.arg(verb).assert().success()
    };
    fontware("install");
    (make(&machine, &["uninstall", &bin]).failure()).stderr(contains("fontware uninstall"));
    fontware("uninstall");
    make(&machine, &["uninstall", &bin]).success();
    assert!(files(&machine, "texlive") == found);
}

#[test]
fn another_program_called_fontware_stops_the_installation() {
    let machine = Machine::new();
    machine.script("home/bin/fontware", "echo mine");
    let found = files(&machine, "home");
    (make(&machine, &["install"]).failure()).stderr(contains("nothing was installed"));
    assert!(files(&machine, "home") == found);
    make(&machine, &["uninstall"]).success();
    assert!(files(&machine, "home") == found);
}

#[test]
fn an_upgrade_replaces_what_nobody_has_changed() {
    let machine = Machine::new();
    make(&machine, &["install"]).success();
    let changed = [
        "home/bin/pltotf",
        "home/share/doc/fontware/examples/quill.pl",
    ];
    for file in changed {
        machine.script(file, "mine");
    }
    machine.script("download/tftopl", "newer");
    make(&machine, &["install"]).success();
    assert!(holds(&machine, "home/bin/tftopl", "newer"));
    make(&machine, &["uninstall"]).success();
    assert!(changed.iter().all(|file| holds(&machine, file, "mine")));
    assert_eq!(files(&machine, "home").len(), changed.len());
}

#[test]
fn a_build_that_no_record_lists_is_upgraded() {
    let machine = Machine::new();
    fs::create_dir(machine.path("home/bin")).unwrap();
    let builds = Path::new(crate::machine::FONTWARE).parent().unwrap();
    for name in ["fontware", "tftopl", "kpsewhich"] {
        fs::copy(builds.join(name), machine.path("home/bin").join(name)).unwrap();
    }
    fs::remove_file(machine.path("download/fontware")).unwrap();
    machine.script("download/fontware", "newer");
    make(&machine, &["install"]).success().stderr("");
    assert!(holds(&machine, "home/bin/fontware", "newer"));
    assert!(holds(&machine, "home/bin/tftopl", "echo Part of fontware"));
}

#[test]
fn staging_writes_only_under_destdir() {
    let machine = Machine::new();
    machine.script("download/library", "ours");
    let stage = format!("DESTDIR={}", machine.path("a stage").display());
    for _ in 0..2 {
        make(&machine, &["install", &stage]).success().stderr("");
    }
    let staged = files(&machine, "a stage");
    for file in [LIBRARY, "home/bin/tftopl", "home/share/man/man5/pl.5"] {
        assert!(
            staged.iter().any(|(path, _)| path.ends_with(file)),
            "{file}"
        );
    }
    assert!(files(&machine, "home").is_empty());
    make(&machine, &["uninstall", &stage]).success();
    assert!(files(&machine, "a stage").is_empty());
}
