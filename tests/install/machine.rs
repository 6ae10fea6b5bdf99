//! A machine in a temporary directory: a small TeX Live, a home directory and a copy of `fontware`.

use std::collections::BTreeMap;
use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempDir;
use walkdir::WalkDir;

pub const FONTWARE: &str = env!("CARGO_BIN_EXE_fontware");
pub const BIN: &str = "texlive/2026/bin/x86_64-linux";

pub struct Machine {
    root: TempDir,
    /// A file cannot be run while a process started by another thread holds it open for writing.
    _turn: MutexGuard<'static, ()>,
}

/// The programs to install, taken from the source tree so that a new one cannot be forgotten.
pub fn programs() -> Vec<String> {
    let sources = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src/bin")).unwrap();
    let files = sources.map(|source| source.unwrap().file_name().into_string().unwrap());
    let names = files.map(|file| file.replace(".rs", ""));
    names.filter(|name| name != "fontware").collect()
}

impl Machine {
    /// `download/` has the real `fontware`, and beside it small scripts for the other programs.
    pub fn new() -> Self {
        static TURN: Mutex<()> = Mutex::new(());
        let machine = Self {
            _turn: TURN.lock().unwrap_or_else(PoisonError::into_inner),
            root: tempfile::tempdir().unwrap(),
        };
        for name in programs() {
            machine.script(&format!("{BIN}/{name}"), "echo original");
            machine.script(&format!("download/{name}"), "echo Part of fontware");
        }
        machine.add_trees();
        let lookup = format!(
            "TEXMFCNF='{}' exec '{}' \"$@\"",
            machine.path("texlive/2026/texmf-dist/web2c").display(),
            env!("CARGO_BIN_EXE_kpsewhich")
        );
        machine.script(&format!("{BIN}/kpsewhich"), &lookup);
        machine.script(
            "download/kpsewhich",
            &format!("{lookup} # Part of fontware"),
        );
        let (link, target) = (machine.program("vptovf"), machine.program("omfonts"));
        fs::rename(&link, target).unwrap();
        symlink("omfonts", link).unwrap();
        machine.script(&format!("{BIN}/tex"), "echo TeX");
        let copy = machine.path("download/fontware");
        let linked = fs::hard_link(FONTWARE, &copy);
        (linked.or_else(|_| fs::copy(FONTWARE, &copy).map(drop))).unwrap();
        fs::create_dir(machine.path("home")).unwrap();
        machine
    }

    fn add_trees(&self) {
        let tree = self.path("texlive/2026/texmf-dist");
        let cnf = format!(
            "TEXMF = {}\nTEXMFDBS = $TEXMF\nTFMFONTS = $TEXMF/fonts/tfm//\n",
            tree.display()
        );
        write(&tree.join("web2c/texmf.cnf"), cnf.as_bytes());
        let listing = b"./fonts/tfm/quill:\ncmr10.tfm\n./web2c:\ntexmf.cnf\n";
        write(&tree.join("ls-R"), listing);
        let font = include_bytes!("../../examples/quill.tfm");
        write(&tree.join("fonts/tfm/quill/cmr10.tfm"), font);
    }

    pub fn path(&self, below_root: &str) -> PathBuf {
        self.root.path().canonicalize().unwrap().join(below_root)
    }

    pub fn program(&self, name: &str) -> PathBuf {
        self.path(BIN).join(name)
    }

    /// Writes a shell script, in place if the file exists.
    pub fn script(&self, below_root: &str, body: &str) {
        let path = self.path(below_root);
        write(&path, format!("#!/bin/sh\n{body}\n").as_bytes());
        fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
    }

    /// Makes a symbolic link, and the directories above it.
    pub fn link(&self, below_root: &str, target: impl AsRef<Path>) {
        let path = self.path(below_root);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        symlink(target, path).unwrap();
    }

    /// A command that sees these directories on `PATH`, and nothing of the real machine.
    pub fn command(&self, program: impl AsRef<Path>, path: &[&str]) -> Command {
        let path = std::env::join_paths(path.iter().map(|folder| self.path(folder)));
        let mut command = Command::new(self.path("").join(program));
        command.env_clear().current_dir(self.path(""));
        command.env("PATH", path.unwrap());
        command.env("HOME", self.path("home"));
        command
    }

    /// Runs `fontware` with the words of `arguments`, and the distribution on `PATH`.
    pub fn fontware(&self, arguments: &str) -> assert_cmd::assert::Assert {
        let mut command = self.command("download/fontware", &["tools", "download", BIN]);
        command.args(arguments.split(' '));
        assert_cmd::Command::from(command).assert()
    }

    /// All that can be said of each file of the distribution, down to its inode and date.
    pub fn snapshot(&self) -> BTreeMap<PathBuf, String> {
        self.snapshot_of("texlive")
    }

    pub fn snapshot_of(&self, below_root: &str) -> BTreeMap<PathBuf, String> {
        let describe = |entry: walkdir::DirEntry| {
            let status = entry.metadata().unwrap();
            let identity = (status.ino(), status.mode(), status.uid(), status.gid());
            let content = (!status.is_dir()).then(|| {
                let link = fs::read_link(entry.path()).ok();
                let bytes = fs::read(entry.path()).unwrap_or_default();
                let text = String::from_utf8_lossy(&bytes).into_owned();
                (link, text, status.nlink(), status.modified().unwrap())
            });
            (entry.into_path(), format!("{identity:?} {content:?}"))
        };
        let entries = WalkDir::new(self.path(below_root)).into_iter();
        entries.map(Result::unwrap).map(describe).collect()
    }
}

fn write(path: &Path, bytes: &[u8]) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, bytes).unwrap();
}
