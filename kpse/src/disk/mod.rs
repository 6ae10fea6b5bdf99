//! Looking for files on the disk.

mod casefold;
mod walk;

use std::sync::{Arc, Mutex};

use rustc_hash::FxHashMap;
use rustix::fs::{Access, FileType};
use rustix::io::Errno;

use crate::bytes::{as_os, as_path, with_single_root};
use crate::config::Switches;
use crate::host::Host;
use crate::{Diagnostic, Event, Result, Source, lock};

/// The longest name of one file or folder.
const NAME_MAX: usize = 255;

/// What has been learnt about the disk so far.
#[derive(Default)]
pub(crate) struct DiskCache {
    elements: Mutex<FxHashMap<Vec<u8>, Arc<Folders>>>,
    contents: casefold::ContentsCache,
}

/// The folders that a path element stands for, each with a final slash.
///
/// A folder in which a file is found moves up behind those that were lucky before it.
/// kpathsea does that for speed, but it shows in the results of later searches.
pub(crate) struct Folders {
    names: Vec<Vec<u8>>,
    ranking: Mutex<Ranking>,
}

struct Ranking {
    order: Arc<Vec<usize>>,
    promoted: usize,
}

impl Folders {
    fn new(names: Vec<Vec<u8>>) -> Self {
        let order = Arc::new((0..names.len()).collect());
        Self {
            names,
            ranking: Mutex::new(Ranking { order, promoted: 0 }),
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    /// The folders in their present order, each with its number for [`Self::promote`].
    pub(crate) fn iter(&self) -> impl Iterator<Item = (usize, &[u8])> {
        let order = Arc::clone(&lock(&self.ranking).order);
        (0..order.len()).map(move |rank| (order[rank], &self.names[order[rank]][..]))
    }

    pub(crate) fn promote(&self, folder: usize) {
        let Ranking { order, promoted } = &mut *lock(&self.ranking);
        if let Some(distance) = order[*promoted..].iter().position(|&other| other == folder) {
            Arc::make_mut(order)[*promoted..][..=distance].rotate_right(1);
            *promoted += 1;
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Disk<'a> {
    pub(crate) host: &'a Host,
    pub(crate) cache: &'a DiskCache,
    pub(crate) switches: Switches,
}

impl Disk<'_> {
    /// The existing folders of a path element, which has no `!!`.
    pub(crate) fn folders(&self, element: &[u8]) -> Result<Arc<Folders>> {
        let element = with_single_root(element);
        if let Some(known) = lock(&self.cache.elements).get(element) {
            return Ok(Arc::clone(known));
        }
        let names = walk::folders(element, self.switches.trust_link_counts)?;
        self.host.trace(Event::FoldersListed {
            element: as_os(element),
            count: names.len(),
        });
        let mut elements = lock(&self.cache.elements);
        Ok(Arc::clone(
            elements
                .entry(element.to_vec())
                .or_insert_with(|| Arc::new(Folders::new(names))),
        ))
    }

    /// The ways to look for a file, in order.
    pub(crate) fn sources(&self) -> &'static [Source] {
        match self.switches.fold_case {
            true => &[Source::Disk, Source::DiskIgnoringCase],
            false => &[Source::Disk],
        }
    }

    pub(crate) fn probe(&self, name: &[u8], source: Source) -> Option<Vec<u8>> {
        match source {
            Source::DiskIgnoringCase => self.readable_in_any_case(name),
            _ => self.readable(name),
        }
    }

    /// The name under which a file can be read, if it can. Devices and pipes count as files.
    pub(crate) fn readable(&self, name: &[u8]) -> Option<Vec<u8>> {
        let name = with_single_root(name);
        match is_readable_file(name) {
            Ok(is_file) => is_file.then(|| name.to_vec()),
            Err(Errno::NAMETOOLONG) => {
                let parts = name
                    .split(|&byte| byte == b'/')
                    .map(|part| &part[..part.len().min(NAME_MAX)]);
                let shortened = parts.collect::<Vec<_>>().join(&b'/');
                (is_readable_file(&shortened) == Ok(true)).then_some(shortened)
            }
            Err(error) => {
                if error == Errno::ACCESS && !self.switches.hush_unreadable {
                    self.host
                        .report(&Diagnostic::file_access(name, &error.into()));
                }
                None
            }
        }
    }
}

pub(crate) fn is_readable_file(name: &[u8]) -> rustix::io::Result<bool> {
    rustix::fs::access(as_path(name), Access::READ_OK)?;
    Ok(!FileType::from_raw_mode(rustix::fs::stat(as_path(name))?.st_mode).is_dir())
}

#[cfg(test)]
mod tests {
    use super::Folders;

    #[test]
    fn lucky_folders_lead_in_the_order_of_their_luck() {
        let folders = Folders::new(vec![Vec::new(); 4]);
        for lucky in [2, 3, 2] {
            folders.promote(lucky);
        }
        assert_eq!(
            folders.iter().map(|(number, _)| number).collect::<Vec<_>>(),
            [2, 3, 0, 1]
        );
    }
}
