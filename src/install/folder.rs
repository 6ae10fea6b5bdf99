//! A bin directory, and the hidden directory in it that holds all we store.
//!
//! The store is inside the bin directory so that hard links and renames can reach it, and so that
//! it is moved or deleted together with the distribution.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use os::files::{lock_folder, real_name};
use os::{IS_WINDOWS, program_name};

use super::content::is_fontware;
use super::error::{Error, Result};
use super::record::Record;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Folder(PathBuf);

impl Folder {
    /// An existing directory, by its real name.
    pub fn open(path: &Path) -> Result<Self> {
        let real = real_name(path).map_err(Error::at(path))?;
        fs::read_dir(&real).map_err(Error::at(path))?;
        Ok(Self(real))
    }

    /// A directory that installing creates if need be.
    pub fn open_or_new(path: &Path) -> Result<Self> {
        match path.try_exists() {
            Ok(false) => Ok(Self(path.to_owned())),
            _ => Self::open(path),
        }
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    pub fn program(&self, name: &str) -> PathBuf {
        self.0.join(program_name(name))
    }

    /// Whether the program of this name is a build of ours. A link within the directory, such as
    /// TeX Live's `ptftopl`, is the distribution's even if it leads to one of our programs.
    pub fn holds_ours(&self, name: &str) -> bool {
        let program = self.program(name);
        let stays_here = || real_name(&program).is_ok_and(|real| real.parent() == Some(&self.0));
        !(program.is_symlink() && stays_here()) && is_fontware(&program)
    }

    /// Where `make install` keeps all the programs, if it found some of their names taken.
    pub fn spares(&self) -> PathBuf {
        self.0.join(".fontware-programs")
    }

    pub fn store(&self) -> PathBuf {
        self.0.join(".fontware")
    }

    pub fn record_file(&self) -> PathBuf {
        self.store().join("record")
    }

    pub fn originals(&self) -> PathBuf {
        self.store().join("originals")
    }

    /// Where a program's original is kept.
    pub fn original(&self, name: &str) -> PathBuf {
        self.originals().join(program_name(name))
    }

    /// Holds the programs that were still running when they were to be deleted. It is outside the
    /// store, because a store that remained would count as an installation.
    pub fn retired(&self) -> PathBuf {
        self.0.join(".fontware-retired")
    }

    /// Whether these are MiKTeX's programs, which we must not replace or hide.
    pub fn is_miktex(&self) -> bool {
        IS_WINDOWS && self.program("initexmf").is_file()
    }

    /// Holds files before they take their places. It exists until an installation has passed
    /// its check, and so marks one that was interrupted.
    pub fn staging(&self) -> PathBuf {
        self.store().join("staging")
    }

    /// The record, which is empty if nothing is installed.
    pub fn record(&self) -> Result<Record> {
        let path = self.record_file();
        let has_originals =
            || fs::read_dir(self.originals()).is_ok_and(|mut files| files.next().is_some());
        match fs::read(&path) {
            Ok(bytes) => Record::parse(&String::from_utf8_lossy(&bytes), &path),
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(Error::Io(path, error)),
            Err(_) if has_originals() => Err(Error::DamagedRecord(path)),
            Err(_) => Ok(Record::default()),
        }
    }

    /// Makes sure that we may change the directory, and keeps other fontware commands out for as
    /// long as the result lives.
    pub fn lock(&self) -> Result<File> {
        let existing = self.0.ancestors().find(|folder| folder.exists());
        let existing = existing.unwrap_or(&self.0);
        let lock =
            lock_folder(existing).map_err(|error| Error::ReadOnly(existing.into(), error))?;
        lock.ok_or_else(|| Error::Busy(self.0.clone()))
    }
}
