//! Finding a file whose name differs in the case of its letters.

use std::io;
use std::sync::Mutex;
use std::time::{Duration, SystemTime};

use rustc_hash::FxHashMap;

use super::names::Names;
use crate::base::lock;
use crate::os::{FileId, Status, as_path};

/// A directory changed this recently might change again without getting a new time.
const CLOCK_GRAIN: Duration = Duration::from_secs(2);

/// The names in the directories that were read, with the time of each directory's last change, so
/// that a miss need not read them again. The directories go by identity, as `.` is another one
/// after `chdir`.
#[derive(Default)]
pub(super) struct ContentsCache(Mutex<FxHashMap<FileId, (SystemTime, Names)>>);

impl ContentsCache {
    /// The names in a directory that are `wanted` but for their case, in the system's order.
    /// `must_open` has a known directory opened too, for the sake of the error.
    pub(super) fn spellings(
        &self,
        folder: &[u8],
        wanted: &[u8],
        must_open: bool,
    ) -> io::Result<Vec<Vec<u8>>> {
        let open = || as_path(folder).read_dir();
        let entries = must_open.then(open).transpose()?;
        let status = Status::of(folder)?;
        if let Some((changed, names)) = lock(&self.0).get(&status.id())
            && Some(*changed) == status.changed()
        {
            return Ok(names.spellings(wanted));
        }
        let is_settled = |time: &SystemTime| time.elapsed().is_ok_and(|age| age > CLOCK_GRAIN);
        let changed = status.changed().filter(is_settled);
        let names = Names::read(entries.map_or_else(open, Ok)?);
        let spellings = names.spellings(wanted);
        if let Some(changed) = changed {
            lock(&self.0).insert(status.id(), (changed, names));
        }
        Ok(spellings)
    }
}
