//! Finding a file whose name differs in the case of its letters.

use std::ffi::OsString;
use std::sync::{Arc, Mutex};
use std::time::{Duration, SystemTime};

use rustc_hash::FxHashMap;

use super::Disk;
use crate::bytes::{as_path, bytes_of, parent, split_folder};
use crate::lock;

/// A folder changed this recently might change again without getting a new time.
const CLOCK_GRAIN: Duration = Duration::from_secs(2);

/// The names in the folders that were read, so that a run of misses costs one `stat` each.
#[derive(Default)]
pub(super) struct ContentsCache(Mutex<FxHashMap<Vec<u8>, Arc<Contents>>>);

struct Contents {
    modified: SystemTime,
    names: Vec<OsString>,
}

impl ContentsCache {
    fn get(&self, folder: &[u8]) -> Option<Arc<Contents>> {
        let modified = as_path(folder).metadata().ok()?.modified().ok()?;
        if let Some(known) = lock(&self.0)
            .get(folder)
            .filter(|known| known.modified == modified)
        {
            return Some(Arc::clone(known));
        }
        let is_settled = modified.elapsed().is_ok_and(|age| age > CLOCK_GRAIN);
        let entries = as_path(folder).read_dir().ok()?.map_while(Result::ok);
        let contents = Arc::new(Contents {
            modified,
            names: entries.map(|entry| entry.file_name()).collect(),
        });
        if is_settled {
            lock(&self.0).insert(folder.to_vec(), Arc::clone(&contents));
        }
        Some(contents)
    }
}

impl Disk<'_> {
    /// The first readable file in the folder of `name` that has its last component, in any case.
    pub(super) fn readable_in_any_case(&self, name: &[u8]) -> Option<Vec<u8>> {
        let (folder, wanted) = (parent(name), split_folder(name).1);
        let contents = self.cache.contents.get(folder)?;
        let names = contents.names.iter().map(bytes_of);
        names
            .filter(|candidate| candidate.eq_ignore_ascii_case(wanted))
            .find_map(|candidate| self.readable(&[folder, b"/", candidate].concat()))
    }
}
