//! What has been read from the files of chains. Thousands of fonts share a few of them.

use std::ffi::OsString;
use std::hash::Hash;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use kpse::Format;
use rustc_hash::FxHashMap;

use super::glyphs::{Glyphs, OutlineFile, Repertoire};
use super::metrics::MetricFile;
use super::virtual_file::VirtualFile;
use crate::format::map::postscript::{self, Halt, Vector};
use crate::format::map::{Encoding, Reader};
use crate::texmf::disk;

/// The fonts of one package come together, so a short memory does for the files that read quickly.
const RECENT: usize = 512;

/// A Japanese virtual font is large, and is needed just until each driver has been through it.
const LATEST: usize = 8;

/// All that the answer of a search depends on. Most drivers have the same paths for metrics.
#[derive(PartialEq, Eq, Hash)]
pub struct Search {
    pub name: OsString,
    pub format: Format,
    pub path: OsString,
    pub must_exist: bool,
}

/// The results of a function. Once it has `MOST` of them, it starts afresh.
pub struct Memo<K, V, const MOST: usize = { usize::MAX }>(Mutex<FxHashMap<K, V>>);

impl<K, V, const MOST: usize> Default for Memo<K, V, MOST> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: Hash + Eq, V: Clone, const MOST: usize> Memo<K, V, MOST> {
    pub fn get_or_make(&self, key: K, make: impl FnOnce() -> V) -> V {
        if let Some(value) = self.lock().get(&key) {
            return value.clone();
        }
        let value = make();
        let mut values = self.lock();
        if values.len() >= MOST {
            values.clear();
        }
        values.insert(key, value.clone());
        value
    }

    fn lock(&self) -> MutexGuard<'_, FxHashMap<K, V>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<T: Hash + Eq> Memo<Arc<T>, Arc<T>> {
    /// The one copy of all that equal `value`.
    fn shared(&self, value: T) -> Arc<T> {
        let value = Arc::new(value);
        self.get_or_make(value.clone(), || value)
    }
}

type ReadFile = dyn Fn(&Path) -> Result<Vec<u8>, String> + Send + Sync;

/// Several drivers may share one.
#[derive(Default)]
pub struct Cache {
    /// An audit has findings of its own for the metric files that TeX refuses.
    trusts_metrics: bool,
    pub(super) searches: Memo<Search, Option<PathBuf>, RECENT>,
    virtual_fonts: Memo<PathBuf, Result<Arc<VirtualFile>, String>, LATEST>,
    /// It takes the place of the disk.
    reader: Option<Box<ReadFile>>,
    metrics: Memo<PathBuf, MetricFile, RECENT>,
    encodings: Memo<(PathBuf, bool), Result<Arc<Encoding>, String>, RECENT>,
    headers: Memo<PathBuf, Result<Vec<Vector>, Halt>, RECENT>,
    outlines: Memo<(PathBuf, u32), OutlineFile>,
    repertoires: Memo<Arc<Repertoire>, Arc<Repertoire>>,
    own_encodings: Memo<Arc<Encoding>, Arc<Encoding>>,
}

impl Cache {
    /// One that takes every metric file for sound if its tables can be read.
    pub fn trusting_metrics() -> Self {
        Self {
            trusts_metrics: true,
            ..Self::default()
        }
    }

    /// One that gets its files from `reader`, so that they may lie in an archive.
    pub fn reading(
        reader: impl Fn(&Path) -> Result<Vec<u8>, String> + Send + Sync + 'static,
    ) -> Self {
        Self {
            reader: Some(Box::new(reader)),
            ..Self::default()
        }
    }

    pub(super) fn read(&self, file: &Path) -> Result<Vec<u8>, String> {
        let read = self.reader.as_deref().unwrap_or(&disk::read_font);
        read(file)
    }

    pub(super) fn metrics(&self, file: &Path) -> MetricFile {
        let read = || MetricFile::read(self.read(file), self.trusts_metrics);
        self.metrics.get_or_make(file.into(), read)
    }

    pub(super) fn virtual_font(&self, file: &Path) -> Result<Arc<VirtualFile>, String> {
        let read = || VirtualFile::read(self.read(file)?).map(Arc::new);
        self.virtual_fonts.get_or_make(file.into(), read)
    }

    pub(super) fn encoding(&self, file: &Path, reader: Reader) -> Result<Arc<Encoding>, String> {
        let read = || Ok(Arc::new(Encoding::read(&self.read(file)?, reader)?));
        (self.encodings).get_or_make((file.into(), reader == Reader::Dvipdfmx), read)
    }

    /// An encoding file as a PostScript interpreter takes it.
    pub(super) fn header(&self, file: &Path) -> Result<Vec<Vector>, Halt> {
        let run = || postscript::run_header(&self.read(file).map_err(Halt::Error)?);
        self.headers.get_or_make(file.into(), run)
    }

    pub(super) fn outline(&self, file: &Path, index: u32) -> OutlineFile {
        self.outlines.get_or_make((file.into(), index), || {
            OutlineFile::read(self.read(file), index, |outline| Glyphs {
                kind: outline.kind(),
                flaws: outline.flaws(),
                postscript_name: outline.postscript_name(),
                encoding: (outline.encoding()).map(|it| self.own_encodings.shared(it.clone())),
                repertoire: self.repertoires.shared(Repertoire::of(outline)),
            })
        })
    }
}
