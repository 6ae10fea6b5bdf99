//! What has been read from the files of chains. Thousands of fonts share a few of them.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use kpse::{Format, Kpse, Options};

use super::glyphs::{Glyphs, OutlineFile, Repertoire};
use super::maps::MapFile;
use super::memo::Memo;
use super::metrics::MetricFile;
use super::virtual_file::VirtualFile;
use crate::format::map::postscript::{self, Halt, Vector};
use crate::format::map::{Encoding, Reader};
use crate::texmf::disk;

/// The fonts of one package come together, so a short memory does for the files that read quickly.
const RECENT: usize = 256;

/// A metric file is read for itself, and for the few virtual fonts above it.
const AT_HAND: usize = 16;

/// A Japanese virtual font is large, and is needed just until each driver has been through it.
const LATEST: usize = 4;

/// All that the answer of a search depends on. Most drivers have the same paths for metrics.
#[derive(PartialEq, Eq, Hash)]
struct Search {
    name: OsString,
    format: Format,
    path: OsString,
    must_exist: bool,
}

type ReadFile = dyn Fn(&Path) -> Result<Vec<u8>, String> + Send + Sync;

/// Several drivers may share one. Files are known by the text of their paths, which is quicker to
/// hash and compare than their components.
#[derive(Default)]
pub struct Cache {
    /// An audit has findings of its own for the metric files that TeX refuses.
    trusts_metrics: bool,
    searches: Memo<Search, Option<PathBuf>, RECENT>,
    virtual_fonts: Memo<OsString, Result<Arc<VirtualFile>, String>, LATEST>,
    map_files: Memo<OsString, Result<MapFile, String>>,
    /// It takes the place of the disk.
    reader: Option<Box<ReadFile>>,
    metric_bytes: Memo<OsString, Result<Arc<[u8]>, String>, AT_HAND>,
    metrics: Memo<OsString, MetricFile, RECENT>,
    encodings: Memo<(OsString, bool), Result<Arc<Encoding>, String>, RECENT>,
    headers: Memo<OsString, Result<Vec<Vector>, Halt>, RECENT>,
    outlines: Memo<(OsString, u32), OutlineFile>,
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

    /// With `must_exist`, the disk is searched for a file that ls-R lacks.
    pub fn find(
        &self,
        kpse: &Kpse,
        name: &OsStr,
        format: Format,
        must_exist: bool,
    ) -> Option<PathBuf> {
        let path = kpse.search_path(format).ok()?;
        let search = |must_exist| {
            let key = Search {
                name: name.into(),
                format,
                path: path.as_os_str().into(),
                must_exist,
            };
            let options = Options::default().must_exist(must_exist);
            let find = || kpse.find_with(name, format, options).ok()?.pop();
            self.searches.get_or_make(key, find)
        };
        // kpathsea starts in the same way either way, so all drivers share that answer.
        search(false).or_else(|| must_exist.then(|| search(true))?)
    }

    pub(super) fn read(&self, file: &Path) -> Result<Vec<u8>, String> {
        let read = self.reader.as_deref().unwrap_or(&disk::read_font);
        read(file)
    }

    pub(super) fn map_file(&self, file: &Path) -> Result<MapFile, String> {
        (self.map_files).get_or_make(file.into(), || MapFile::read(file.into()))
    }

    /// The contents of a metric file, which may be empty.
    pub fn metric_bytes(&self, file: &Path) -> Result<Arc<[u8]>, String> {
        let read = self.reader.as_deref().unwrap_or(&disk::read);
        (self.metric_bytes).get_or_make(file.into(), || read(file).map(Arc::from))
    }

    pub(super) fn metrics(&self, file: &Path) -> MetricFile {
        let read = || MetricFile::read(self.metric_bytes(file), self.trusts_metrics);
        self.metrics.get_or_make(file.into(), read)
    }

    pub(super) fn virtual_font(&self, file: &Path) -> Result<Arc<VirtualFile>, String> {
        let read = || VirtualFile::read(&self.read(file)?).map(Arc::new);
        self.virtual_fonts.get_or_make(file.into(), read)
    }

    /// Spares the reading of a VF file that the caller has in hand.
    pub fn offer_virtual_font(&self, file: &Path, bytes: &[u8]) {
        let read = || VirtualFile::read(bytes).map(Arc::new);
        _ = self.virtual_fonts.get_or_make(file.into(), read);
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
