//! The lists of packages and their files that the managers keep on this machine.

use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::hash::BuildHasher;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Duration;

use memchr::memmem;
use os::OsBytes;
use os::children::{TemporaryDirectory, run_with_limit};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::world::machine::Machine;

/// A manager takes a few seconds to go through its lists.
const PATIENCE: Duration = Duration::from_secs(30);

/// The part of a package that has a file. tlmgr installs the last two only if it is asked to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Run,
    Manuals,
    Sources,
}

pub enum Origin {
    /// A database in tlmgr's format.
    TexLive(PathBuf),
    Dpkg,
    AptFile,
    Pacman,
}

#[derive(Default)]
pub struct Catalogue {
    packages: Vec<OsString>,
    /// By the hash of a file's name: its part, and the index of its package.
    files: FxHashMap<u64, (Part, usize)>,
}

impl Origin {
    /// Of the system's packages, only the files in `trees` count. A manager is asked once for all of
    /// them, since one name would take it as long. None of these calls uses the network.
    pub fn read(&self, trees: &[PathBuf], machine: &Machine) -> Option<Catalogue> {
        let (mut catalogue, disk) = (Catalogue::default(), &machine.disk);
        let trees = Vec::from_iter(trees.iter().map(|it| it.components().as_path().as_os_str()));
        let mut add = |package: &[u8], path: &[u8]| {
            // The lists have directories too, which seldom have a dot in their names.
            let is_below = |tree: &&OsStr| {
                let rest = path.strip_prefix(tree.as_bytes());
                rest.is_some_and(|rest| rest.starts_with(b"/"))
            };
            if name_in(path).contains(&b'.') && trees.iter().any(is_below) {
                catalogue.add(package, path, Part::Run);
            }
        };
        match self {
            Self::TexLive(file) => return Some(Catalogue::of_tex_live(&disk.read(file).ok()?)),
            Self::Dpkg | Self::AptFile => {
                let (program, arguments) = match self {
                    Self::Dpkg => ("dpkg-query", ["--search", "/usr/share/tex*"]),
                    _ => ("apt-file", ["search", "/usr/share/tex"]),
                };
                for line in lines(&output_of(program, &arguments, machine)?) {
                    // dpkg also tells of diversions, and of directories that packages share.
                    if let Some(colon) =
                        memmem::find(line, b": ").filter(|&at| !line[..at].contains(&b' '))
                    {
                        add(&line[..colon], &line[colon + 2..]);
                    }
                }
            }
            Self::Pacman => {
                let arguments = ["-Fx", "--machinereadable", "^usr/share/tex"];
                for line in lines(&output_of("pacman", &arguments, machine)?) {
                    let fields = Vec::from_iter(line.split(|&byte| byte == 0));
                    if let [_repository, package, _version, path] = fields[..] {
                        add(package, &[b"/", path].concat());
                    }
                }
            }
        }
        (!catalogue.files.is_empty()).then_some(catalogue)
    }
}

impl Catalogue {
    pub fn package_with(&self, name: &OsStr) -> Option<(&OsStr, Part)> {
        let &(part, package) = self.files.get(&key_of(name.as_bytes()))?;
        Some((&self.packages[package], part))
    }

    /// A record starts with `name PACKAGE`, and lists its files on lines that start with a space.
    fn of_tex_live(text: &[u8]) -> Self {
        let (mut catalogue, mut package) = (Self::default(), None);
        for line in lines(text) {
            package = line.strip_prefix(b"name ").or(package);
            if let ([b' ', rest @ ..], Some(package)) = (line, package) {
                let mut words = rest.split(u8::is_ascii_whitespace);
                let path = words.next().unwrap_or_default();
                let part = match path.split(|&byte| byte == b'/').nth(1) {
                    Some(b"doc") => Part::Manuals,
                    Some(b"source") => Part::Sources,
                    _ => Part::Run,
                };
                catalogue.add(package, path, part);
            }
        }
        catalogue
    }

    fn add(&mut self, package: &[u8], path: &[u8], part: Part) {
        let package = OsStr::from_bytes(package);
        if self.packages.last().is_none_or(|last| last != package) {
            self.packages.push(package.into());
        }
        let entry = (part, self.packages.len() - 1);
        let best = self.files.entry(key_of(path)).or_insert(entry);
        *best = entry.min(*best);
    }
}

fn key_of(path: &[u8]) -> u64 {
    FxBuildHasher.hash_one(name_in(path))
}

fn name_in(path: &[u8]) -> &[u8] {
    &path[memchr::memrchr(b'/', path).map_or(0, |slash| slash + 1)..]
}

fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| byte == b'\n')
}

/// `None` unless the program is on `PATH`, and succeeds in time.
fn output_of(program: &str, arguments: &[&str], machine: &Machine) -> Option<Vec<u8>> {
    let mut command = Command::new(machine.find_program(program)?);
    let directory = TemporaryDirectory::new().ok()?;
    let output = directory.path().join("output");
    command
        .args(arguments)
        .stdin(Stdio::null())
        .stdout(File::create(&output).ok()?)
        .stderr(Stdio::null());
    let status = run_with_limit(&mut command, PATIENCE).ok()??;
    fs::read(output).ok().filter(|_| status.success())
}
