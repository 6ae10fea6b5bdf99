//! Finding a file whose name differs in the case of its letters.

use std::ffi::OsString;
use std::sync::Mutex;
use std::time::{Duration, SystemTime};

use rustc_hash::FxHashMap;

use crate::base::lock;
use crate::os::{FileId, Status, as_path, bytes_of};

/// A folder changed this recently might change again without getting a new time.
const CLOCK_GRAIN: Duration = Duration::from_secs(2);

/// The names in the folders that were read, so that a run of misses costs one `stat` each.
/// The folders go by identity, as `.` is another one after `chdir`.
#[derive(Default)]
pub(super) struct ContentsCache(Mutex<FxHashMap<FileId, Contents>>);

struct Contents {
    changed: SystemTime,
    names: Vec<OsString>,
}

impl ContentsCache {
    /// The names in a folder that are `wanted` but for their case, in the system's order.
    pub(super) fn spellings(&self, folder: &[u8], wanted: &[u8]) -> Vec<Vec<u8>> {
        let among = |names: &[OsString]| {
            let alike = names
                .iter()
                .map(bytes_of)
                .filter(|name| name.eq_ignore_ascii_case(wanted));
            alike.map(<[u8]>::to_vec).collect()
        };
        let Some(status) = Status::of(folder) else {
            return Vec::new();
        };
        if let Some(known) = lock(&self.0).get(&status.id())
            && Some(known.changed) == status.changed()
        {
            return among(&known.names);
        }
        let is_settled = |time: &SystemTime| time.elapsed().is_ok_and(|age| age > CLOCK_GRAIN);
        let changed = status.changed().filter(is_settled);
        let Ok(entries) = as_path(folder).read_dir() else {
            return Vec::new();
        };
        let names: Vec<_> = entries
            .map_while(Result::ok)
            .map(|entry| entry.file_name())
            .collect();
        let spellings = among(&names);
        if let Some(changed) = changed {
            lock(&self.0).insert(status.id(), Contents { changed, names });
        }
        spellings
    }
}
