//! The ways to pretend that the machine is otherwise.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::drivers::AddedMap;
use super::machine::Assignment;
use super::package::Package;

pub enum Overlay {
    /// The programs run in this directory.
    Directory(PathBuf),
    /// They run with these changes to the environment.
    Variables(Vec<Assignment>),
    /// The drivers also read these, after their own map files.
    Maps(Vec<AddedMap>),
    /// The files of a package can be read by their paths, even if it is an archive.
    Mounted(Arc<Package>),
    /// These files are installed, and come first for their names.
    Files(HashMap<OsString, PathBuf>),
    /// So do the files beside this one.
    Beside(PathBuf),
    /// The installed files for which this holds are not there.
    Hidden(Box<dyn Fn(&Path) -> bool + Send + Sync>),
    /// This is the only map line for a font.
    Line {
        font: OsString,
        file: PathBuf,
        number: usize,
        text: Vec<u8>,
    },
}

impl Overlay {
    /// Of two files with one name, the first counts.
    pub fn files(files: impl IntoIterator<Item = PathBuf>) -> Self {
        let mut named = HashMap::new();
        for file in files {
            let name = file.file_name().map_or_else(OsString::new, OsStr::to_owned);
            named.entry(name).or_insert(file);
        }
        Self::Files(named)
    }
}
