//! Looking for files on the disk.

mod casefold;
mod folders;
mod names;
mod still;
mod walk;

use std::borrow::Cow;
use std::sync::{Arc, Mutex};

pub use folders::Folders;
use rustc_hash::FxHashMap;

use crate::base::{Directory, Result, lock};
use crate::os::{Refusal, SYNTAX, as_os, is_readable_file};
use crate::report::{Diagnostic, Event, Observer, Source};

/// The longest name of one file or directory.
const NAME_MAX: usize = 255;

/// What has been learnt about the disk so far.
#[derive(Default)]
pub struct DiskCache {
    elements: Mutex<FxHashMap<Vec<u8>, Arc<Folders>>>,
    contents: casefold::ContentsCache,
    still: Option<still::StillFolders>,
}

impl DiskCache {
    /// From now on, a file that was not in its directory at the first look is never found there.
    pub fn assume_still(&mut self) {
        self.still = Some(Default::default());
    }
}

/// The variables that change how the disk is searched. Each is asked for when it matters.
pub trait Switches {
    /// Whether a name in another case will do.
    fn folds_case(&self) -> Result<bool>;
    /// Whether a directory with two hard links has no subdirectories worth visiting.
    fn trusts_link_counts(&self) -> Result<bool>;
    /// Whether a file that may not be read is passed over in silence.
    fn hushes_unreadable(&self) -> Result<bool>;
    /// Whether the caller can see why a call to the system has failed, as a C program can.
    fn shows_errors(&self) -> bool;
    /// Whether the program could spell this name. Windows's code page lacks most letters.
    fn can_spell(&self, name: &[u8]) -> bool;
    /// Where relative names start.
    fn directory(&self) -> &Directory;
}

/// The disk, as a search sees it.
#[derive(Clone, Copy)]
pub struct Disk<'a> {
    pub(crate) cache: &'a DiskCache,
    pub(crate) switches: &'a dyn Switches,
    pub(crate) observer: &'a dyn Observer,
}

impl Disk<'_> {
    /// The existing directories of a path element, which has no `!!`.
    pub fn folders(&self, element: &[u8]) -> Result<Arc<Folders>> {
        let element = SYNTAX.normalised(element);
        let key = SYNTAX.folded(&element);
        if let Some(known) = lock(&self.cache.elements).get(&*key) {
            return Ok(Arc::clone(known));
        }
        let names = walk::folders(&element, self.observer, self.switches)?;
        self.observer.trace(Event::FoldersListed {
            element: as_os(&element),
            count: names.len(),
        });
        let mut elements = lock(&self.cache.elements);
        let known = elements.entry(key.into());
        Ok(Arc::clone(
            known.or_insert_with(|| Arc::new(Folders::new(names))),
        ))
    }

    /// The existing directories that an expanded path stands for, without their final slashes.
    pub fn all_folders(&self, path: &[u8]) -> Result<Vec<Vec<u8>>> {
        let mut all = Vec::new();
        for element in SYNTAX.path_elements(path) {
            let folders = self.folders(element.strip_prefix(b"!!").unwrap_or(element))?;
            all.extend(folders.iter().map(|(_, folder)| match folder {
                [_] | [_, b':', b'/'] if SYNTAX.is_absolute(folder) => folder.to_vec(),
                _ => folder[..folder.len() - 1].to_vec(),
            }));
        }
        Ok(all)
    }

    pub(crate) fn locate<'n>(&self, name: &'n [u8]) -> Cow<'n, [u8]> {
        self.switches.directory().locate(name)
    }

    pub(crate) fn probe(&self, name: &[u8], source: Source) -> Result<Option<Vec<u8>>> {
        let lacks = |still: &still::StillFolders| still.lack(&self.locate(name));
        match source {
            _ if self.cache.still.as_ref().is_some_and(lacks) => Ok(None),
            Source::DiskIgnoringCase => self.readable_in_any_case(name),
            _ => self.readable(name),
        }
    }

    /// The name under which a file can be read, if it can.
    pub fn readable(&self, name: &[u8]) -> Result<Option<Vec<u8>>> {
        let name = &*SYNTAX.normalised(name);
        let error = match is_readable_file(&self.locate(name)) {
            Ok(is_file) => return Ok(is_file.then(|| name.to_vec())),
            Err(error) => error,
        };
        self.observer.note_failure(&error);
        match Refusal::of(&error) {
            Some(Refusal::NameTooLong) => {
                let parts = name.split(|&byte| byte == b'/');
                let parts = parts.map(|part| &part[..part.len().min(NAME_MAX)]);
                let shortened = parts.collect::<Vec<_>>().join(&b'/');
                let is_file = self
                    .observer
                    .noting(is_readable_file(&self.locate(&shortened)));
                return Ok((is_file == Some(true)).then_some(shortened));
            }
            Some(Refusal::Forbidden) if !self.switches.hushes_unreadable()? => {
                self.observer.report(&Diagnostic::file_access(name, &error));
            }
            _ => {}
        }
        Ok(None)
    }

    /// The first readable file in the directory of `name` that has its last component, in any case.
    fn readable_in_any_case(&self, name: &[u8]) -> Result<Option<Vec<u8>>> {
        let (folder, wanted) = (SYNTAX.parent(name), SYNTAX.split_folder(name).1);
        let (contents, must_open) = (&self.cache.contents, self.switches.shows_errors());
        let spellings = contents.spellings(&self.locate(folder), wanted, must_open);
        let spellings = self.observer.noting(spellings);
        let files = spellings
            .iter()
            .flatten()
            .map(|spelling| [folder, b"/", spelling].concat());
        files
            .filter_map(|file| self.readable(&file).transpose())
            .next()
            .transpose()
    }
}
