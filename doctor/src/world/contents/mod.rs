//! What has been read from the files of fonts. Thousands of fonts share a few of them.

mod glyphs;
mod metrics;
mod virtual_file;

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use fonts::metrics::decompile;
use kpse::{Format, Glyph, Options};

pub use self::glyphs::Glyphs;
use self::glyphs::{OutlineFile, Repertoire};
pub use self::metrics::{MetricFile, Metrics};
pub use self::virtual_file::{BaseFont, STAND_IN, VirtualFile};
use super::disk::{Disk, not_empty};
use super::drivers::MapFile;
use super::memo::{Memo, ThreadMemo};
use super::package::Package;
use super::searcher::Searcher;
use crate::read::map::postscript::{self, Halt, Vector};
use crate::read::map::{Encoding, Reader};

/// The fonts of one package come together, so a short memory does for the files that read quickly.
const RECENT: usize = 1024;

/// A metric file is read for itself, and for the few virtual fonts above it.
const AT_HAND: usize = 64;

/// A Japanese virtual font is large, and is needed just until each driver has been through it.
const LATEST: usize = 2;

/// All that the answer of a search depends on. Most drivers have the same paths for metrics.
#[derive(PartialEq, Eq, Hash)]
struct Search {
    name: OsString,
    format: Format,
    route: u64,
    must_exist: bool,
}

/// All drivers share it. Files are known by the text of their paths, which is quicker to hash and
/// compare than their components.
#[derive(Default)]
pub struct Contents {
    disk: Disk,
    mounted: Option<Arc<Package>>,
    trusts_metrics: AtomicBool,
    searches: ThreadMemo<Search, Option<PathBuf>, RECENT>,
    /// A miss tries twenty names, and many virtual fonts lead to the same one.
    bitmaps: Memo<(OsString, u32, u64), Option<Glyph>>,
    virtual_fonts: ThreadMemo<OsString, Result<Arc<VirtualFile>, String>, LATEST>,
    map_files: Memo<OsString, Result<MapFile, String>>,
    metric_bytes: ThreadMemo<OsString, Result<Arc<[u8]>, String>, AT_HAND>,
    metrics: ThreadMemo<OsString, MetricFile, RECENT>,
    refusals: Memo<OsString, Option<String>>,
    encodings: Memo<(OsString, bool), Result<Arc<Encoding>, String>, RECENT>,
    headers: Memo<OsString, Result<Vec<Vector>, Halt>, RECENT>,
    outlines: Memo<(OsString, u32), OutlineFile>,
    repertoires: Memo<Arc<Repertoire>, Arc<Repertoire>>,
    own_encodings: Memo<Arc<Encoding>, Arc<Encoding>>,
}

impl Contents {
    pub(super) fn new(disk: Disk, mounted: Option<Arc<Package>>) -> Self {
        Self {
            disk,
            mounted,
            ..Self::default()
        }
    }

    /// From now on, a metric file is taken for sound if its tables can be read. That is for a check
    /// of all files, in which each that TeX refuses has a finding of its own.
    pub fn trust_metrics(&self) {
        self.trusts_metrics.store(true, Ordering::Relaxed);
    }

    /// With `must_exist`, the disk is searched for a file that ls-R lacks.
    pub fn find(
        &self,
        kpse: &Searcher,
        name: &OsStr,
        format: Format,
        must_exist: bool,
    ) -> Option<PathBuf> {
        let route = kpse.route(format)?;
        let search = |must_exist| {
            let key = Search {
                name: name.into(),
                format,
                route,
                must_exist,
            };
            let options = Options::default().must_exist(must_exist);
            let find = || kpse.find_with(name, format, options).ok()?.pop();
            self.searches.get_or_make(key, find)
        };
        // kpathsea starts in the same way either way, so all drivers share that answer.
        search(false).or_else(|| must_exist.then(|| search(true))?)
    }

    pub(super) fn find_bitmap(&self, kpse: &Searcher, font: &OsStr, dpi: u32) -> Option<Glyph> {
        let key = (font.into(), dpi, kpse.route(Format::Pk)?);
        let find = || kpse.find_glyph(font, dpi, Format::Pk).ok().flatten();
        self.bitmaps.get_or_make(key, find)
    }

    /// The whole file, or the reason in the system's words.
    pub fn read(&self, file: &Path) -> Result<Vec<u8>, String> {
        let member = self
            .mounted
            .as_ref()
            .filter(|package| package.is_archive())
            .and_then(|package| Some((package, package.member_at(file)?)));
        match member {
            Some((package, member)) => package.read(member).map_err(|trouble| trouble.1),
            None => self.disk.read(file),
        }
    }

    /// The same for a file that cannot be empty.
    pub fn read_font(&self, file: &Path) -> Result<Vec<u8>, String> {
        self.read(file).and_then(not_empty)
    }

    pub fn map_file(&self, file: &Path) -> Result<MapFile, String> {
        (self.map_files).get_or_make(file.into(), || {
            Ok(MapFile::new(self.read(file)?, file.into()))
        })
    }

    pub fn metric_bytes(&self, file: &Path) -> Result<Arc<[u8]>, String> {
        (self.metric_bytes).get_or_make(file.into(), || self.read(file).map(Arc::from))
    }

    pub fn metrics(&self, file: &Path) -> MetricFile {
        let is_trusted = self.trusts_metrics.load(Ordering::Relaxed);
        let refusal = |bytes: &[u8]| self.refusal(file, bytes);
        let read = || MetricFile::read(self.metric_bytes(file), is_trusted, refusal);
        self.metrics.get_or_make(file.into(), read)
    }

    /// Why TeX does not load the metric file that has these `bytes`.
    pub fn refusal(&self, file: &Path, bytes: &[u8]) -> Option<String> {
        (self.refusals).get_or_make(file.into(), || decompile::refusal(bytes))
    }

    pub fn virtual_font(&self, file: &Path) -> Result<Arc<VirtualFile>, String> {
        let read = || VirtualFile::read(&self.read_font(file)?).map(Arc::new);
        self.virtual_fonts.get_or_make(file.into(), read)
    }

    /// Spares the reading of a VF file that the caller has in hand.
    pub fn offer_virtual_font(&self, file: &Path, bytes: &[u8]) {
        let read = || VirtualFile::read(bytes).map(Arc::new);
        _ = self.virtual_fonts.get_or_make(file.into(), read);
    }

    pub fn encoding(&self, file: &Path, reader: Reader) -> Result<Arc<Encoding>, String> {
        let read = || Ok(Arc::new(Encoding::read(&self.read_font(file)?, reader)?));
        (self.encodings).get_or_make((file.into(), reader == Reader::Dvipdfmx), read)
    }

    /// An encoding file as a PostScript interpreter takes it.
    pub fn header(&self, file: &Path) -> Result<Vec<Vector>, Halt> {
        let run = || postscript::run_header(&self.read_font(file).map_err(Halt::Error)?);
        self.headers.get_or_make(file.into(), run)
    }

    pub fn outline(&self, file: &Path, index: u32) -> OutlineFile {
        self.outlines.get_or_make((file.into(), index), || {
            OutlineFile::read(self.read_font(file), index, |outline, repertoire| Glyphs {
                kind: outline.kind(),
                flaws: outline.flaws(),
                postscript_name: outline.postscript_name(),
                encoding: (outline.encoding()).map(|it| self.own_encodings.shared(it.clone())),
                repertoire: self.repertoires.shared(repertoire),
            })
        })
    }
}
