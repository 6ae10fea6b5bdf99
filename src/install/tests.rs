//! Interruptions, made by running only the first steps of a plan.

use std::collections::BTreeMap;
use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::content::Content;
use super::error::Error;
use super::folder::Folder;
use super::plan::{self, PROGRAMS, Place, Step};
use super::record::Record;
use super::steps;
use super::test_support::write_program;

/// A distribution's bin directory, and two versions of our programs. All are small scripts.
struct Sandbox {
    _root: TempDir,
    bin: Folder,
    versions: [Folder; 2],
}

impl Sandbox {
    fn new() -> Self {
        // In memory if possible, as the steps flush thousands of times.
        let root = tempfile::tempdir_in("/dev/shm").or_else(|_| tempfile::tempdir());
        let root = root.unwrap();
        let folder_of = |place: &str, maker: &str| {
            let folder = root.path().join(place);
            for name in PROGRAMS {
                write_program(&folder.join(name), &script(name, maker));
            }
            Folder::open(&folder).unwrap()
        };
        let bin = folder_of("2026/bin/x86_64-linux", "TeX Live");
        let versions = ["1", "2"].map(|n| folder_of(n, &format!("Part of fontware {n}")));
        // Two programs are links, one of them to another of the names, and one is not installed.
        fs::remove_file(bin.program("ptftopl")).unwrap();
        symlink("uptftopl", bin.program("ptftopl")).unwrap();
        fs::rename(bin.program("vftovp"), bin.program("omfonts")).unwrap();
        symlink("omfonts", bin.program("vftovp")).unwrap();
        fs::remove_file(bin.program("pktype")).unwrap();
        Self {
            _root: root,
            bin,
            versions,
        }
    }

    /// Without the steps that run programs: they change no file, and would take minutes.
    fn installing(&self, version: usize) -> Vec<Step> {
        let source = &self.versions[version];
        let mut steps = plan::install(source, &self.bin, &Place::Distribution)
            .unwrap()
            .steps;
        steps.retain(|step| !matches!(step, Step::NoteAnswers(_) | Step::Check(_)));
        steps
    }

    fn uninstalling(&self) -> Vec<Step> {
        plan::uninstall(&self.bin).unwrap()
    }

    fn run(&self, steps: &[Step]) {
        steps::run(&self.bin, steps).unwrap();
    }

    fn update_like_tlmgr(&self, name: &str) {
        fs::remove_file(self.bin.program(name)).unwrap();
        write_program(&self.bin.program(name), &script(name, "a newer TeX Live"));
    }

    /// Every name in the bin directory, with `None` for a directory.
    fn listing(&self) -> BTreeMap<PathBuf, Option<Content>> {
        let entries = fs::read_dir(self.bin.path()).unwrap();
        let paths = entries.map(|entry| entry.unwrap().path());
        let describe = |path: PathBuf| (path.file_name().unwrap().into(), Content::of(&path).ok());
        paths.map(describe).collect()
    }

    fn assert_installed(&self, version: usize) {
        for name in PROGRAMS {
            let content = |folder: &Folder| Content::of(&folder.program(name)).unwrap();
            assert_eq!(content(&self.bin), content(&self.versions[version]));
        }
        assert!(self.installing(version).is_empty());
    }
}

fn script(name: &str, maker: &str) -> String {
    format!("#!/bin/sh\n# {name}, {maker}\necho answer\n")
}

/// Stops the steps that `command` returns after each of them. From there, uninstalling must
/// restore the directory, and so must installing again and then uninstalling.
fn interrupt_everywhere(command: impl Fn(&Sandbox) -> Vec<Step>) {
    let sandbox = Sandbox::new();
    let found = sandbox.listing();
    for done in 0.. {
        for installs_again in [false, true] {
            let steps = command(&sandbox);
            let Some(first_steps) = steps.get(..done) else {
                assert!(done > PROGRAMS.len());
                return;
            };
            sandbox.run(first_steps);
            for name in PROGRAMS.into_iter().filter(|&name| name != "pktype") {
                assert!(sandbox.bin.program(name).is_file(), "{first_steps:?}");
            }
            if installs_again {
                sandbox.run(&sandbox.installing(1));
                sandbox.assert_installed(1);
            }
            sandbox.run(&sandbox.uninstalling());
            assert_eq!(sandbox.listing(), found, "after {first_steps:?}");
        }
    }
}

#[test]
fn an_installation_may_stop_after_any_step() {
    interrupt_everywhere(|sandbox| sandbox.installing(1));
}

#[test]
fn an_upgrade_may_stop_after_any_step() {
    interrupt_everywhere(|sandbox| {
        sandbox.run(&sandbox.installing(0));
        sandbox.installing(1)
    });
}

#[test]
fn uninstalling_may_stop_after_any_step() {
    interrupt_everywhere(|sandbox| {
        sandbox.run(&sandbox.installing(1));
        sandbox.uninstalling()
    });
}

#[test]
fn an_update_by_tlmgr_survives_wherever_an_installation_stopped() {
    let step_count = Sandbox::new().installing(0).len();
    for done in 0..=step_count {
        let sandbox = Sandbox::new();
        let mut expected = sandbox.listing();
        sandbox.run(&sandbox.installing(0)[..done]);
        sandbox.update_like_tlmgr("gftopk");
        let newer = Content::of(&sandbox.bin.program("gftopk")).ok();
        expected.insert("gftopk".into(), newer);
        sandbox.run(&sandbox.installing(0));
        sandbox.assert_installed(0);
        sandbox.run(&sandbox.uninstalling());
        assert_eq!(sandbox.listing(), expected, "after {done} steps");
    }
}

/// Where no hard link can be made, putting aside is a rename.
#[test]
fn a_name_left_empty_by_an_interruption_gets_its_original_back() {
    let sandbox = Sandbox::new();
    let found = sandbox.listing();
    let steps = sandbox.installing(0);
    let is_placing = |step: &Step| matches!(step, Step::Place(name) if name == "kpsewhich");
    sandbox.run(&steps[..steps.iter().position(is_placing).unwrap()]);
    fs::remove_file(sandbox.bin.program("kpsewhich")).unwrap();
    sandbox.run(&sandbox.uninstalling());
    assert_eq!(sandbox.listing(), found);
}

const VERSION_1: &str = include_str!("../../tests/fixtures/install-record-1");
const NINETEEN: &str = include_str!("../../tests/fixtures/install-record-1-nineteen");

/// The two samples and this layout are what the first release, of thirteen programs, and the
/// second, of nineteen, left on disk. Never change them.
fn install_like_a_release(sandbox: &Sandbox, record: &str) {
    let store = sandbox.bin.path().join(".fontware");
    fs::create_dir_all(store.join("originals")).unwrap();
    fs::write(store.join("record"), record).unwrap();
    for (name, _) in record.lines().skip(1).flat_map(|it| it.split_once(' ')) {
        let program = sandbox.bin.program(name);
        if name != "pktype" {
            fs::rename(&program, store.join("originals").join(name)).unwrap();
        }
        fs::copy(sandbox.versions[0].program(name), program).unwrap();
    }
}

#[test]
fn an_installation_of_an_earlier_release_is_removed_or_upgraded() {
    for record in [VERSION_1, NINETEEN] {
        for upgrades in [false, true] {
            let sandbox = Sandbox::new();
            let found = sandbox.listing();
            install_like_a_release(&sandbox, record);
            if upgrades {
                sandbox.run(&sandbox.installing(1));
                sandbox.assert_installed(1);
            }
            sandbox.run(&sandbox.uninstalling());
            assert_eq!(sandbox.listing(), found);
        }
    }
}

#[test]
fn an_upgrade_from_the_first_release_may_stop_after_any_step() {
    interrupt_everywhere(|sandbox| {
        install_like_a_release(sandbox, VERSION_1);
        sandbox.installing(1)
    });
}

#[test]
fn a_record_is_refused_if_cut_off_or_leading_elsewhere() {
    let parse = |text: &str| Record::parse(text, Path::new("record"));
    let cut_off = (0..VERSION_1.trim_end().len()).map(|length| VERSION_1[..length].to_owned());
    for text in cut_off.chain([VERSION_1.replace("tftopl", "../tftopl")]) {
        assert!(
            matches!(parse(&text), Err(Error::DamagedRecord(_))),
            "{text}"
        );
    }
}
