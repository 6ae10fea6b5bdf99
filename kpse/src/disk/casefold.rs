//! Finding a file whose name differs in the case of its letters.

use std::ffi::OsString;
use std::io;
use std::sync::Mutex;
use std::time::{Duration, SystemTime};

use rustc_hash::FxHashMap;

use crate::base::chains::{self, Chains};
use crate::base::lock;
use crate::os::{FileId, Status, as_path, bytes_of};

/// A folder changed this recently might change again without getting a new time.
const CLOCK_GRAIN: Duration = Duration::from_secs(2);

/// The names in the folders that were read, so that a miss need not read them again.
/// The folders go by identity, as `.` is another one after `chdir`.
#[derive(Default)]
pub(super) struct ContentsCache(Mutex<FxHashMap<FileId, Contents>>);

struct Contents {
    changed: SystemTime,
    names: Vec<OsString>,
    /// Over the names in lower case, so that a miss costs no more in a large folder.
    chains: Chains,
}

impl Contents {
    fn new(changed: SystemTime, names: Vec<OsString>) -> Self {
        let hash = |name| chains::hash(&bytes_of(name).to_ascii_lowercase());
        let chains = Chains::new(names.iter().map(hash).collect());
        Self {
            changed,
            names,
            chains,
        }
    }

    fn spellings(&self, wanted: &[u8]) -> Vec<Vec<u8>> {
        let candidates = self.chains.candidates(&wanted.to_ascii_lowercase());
        spellings_among(candidates.map(|number| &self.names[number]), wanted)
    }
}

fn spellings_among<'a>(names: impl Iterator<Item = &'a OsString>, wanted: &[u8]) -> Vec<Vec<u8>> {
    let alike = names
        .map(bytes_of)
        .filter(|name| name.eq_ignore_ascii_case(wanted));
    alike.map(<[u8]>::to_vec).collect()
}

impl ContentsCache {
    /// The names in a folder that are `wanted` but for their case, in the system's order.
    pub(super) fn spellings(&self, folder: &[u8], wanted: &[u8]) -> io::Result<Vec<Vec<u8>>> {
        let entries = as_path(folder).read_dir()?.map_while(Result::ok);
        let status = Status::of(folder)?;
        if let Some(known) = lock(&self.0).get(&status.id())
            && Some(known.changed) == status.changed()
        {
            return Ok(known.spellings(wanted));
        }
        let is_settled = |time: &SystemTime| time.elapsed().is_ok_and(|age| age > CLOCK_GRAIN);
        let changed = status.changed().filter(is_settled);
        let names: Vec<_> = entries.map(|entry| entry.file_name()).collect();
        let spellings = spellings_among(names.iter(), wanted);
        if let Some(changed) = changed {
            lock(&self.0).insert(status.id(), Contents::new(changed, names));
        }
        Ok(spellings)
    }
}
