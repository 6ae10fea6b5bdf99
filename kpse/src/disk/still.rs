//! For a caller that asks about thousands of files, none of which comes or goes meanwhile.
//!
//! A miss would otherwise ask the system about every directory of a path, for each name.

use std::io::ErrorKind;
use std::sync::Mutex;

use rustc_hash::FxHashMap;

use super::NAME_MAX;
use super::names::Names;
use crate::base::lock;
use crate::os::{SYNTAX, as_path};

/// The names in each directory as they first were, or `None` if it could not be read.
#[derive(Default)]
pub(super) struct StillFolders(Mutex<FxHashMap<Vec<u8>, Option<Names>>>);

impl StillFolders {
    /// Whether the file is surely not there, in any case of its letters.
    pub(super) fn lack(&self, file: &[u8]) -> bool {
        let (folder, name) = (SYNTAX.parent(file), SYNTAX.split_folder(file).1);
        // A disk may take other spellings of a name outside ASCII, and a long one gets shortened.
        if !name.is_ascii() || name.len() > NAME_MAX {
            return false;
        }
        let lacks = |names: &Names| names.spellings(name).is_empty();
        let mut folders = lock(&self.0);
        if let Some(known) = folders.get(folder) {
            return known.as_ref().is_some_and(lacks);
        }
        let names = match as_path(folder).read_dir() {
            Ok(entries) => Some(Names::read(entries)),
            Err(error) => (error.kind() == ErrorKind::NotFound).then(|| Names::new(Vec::new())),
        };
        let is_lacking = names.as_ref().is_some_and(lacks);
        folders.insert(folder.to_vec(), names);
        is_lacking
    }
}
