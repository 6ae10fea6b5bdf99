//! GF files of real fonts, made by METAFONT from the sources in the reference's trees.
//!
//! They are made once, and kept in `FONTWARE_GF_CORPUS` or else in cargo's temporary directory.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use rayon::prelude::*;

use crate::suite::{REFERENCE, count, installed, rng};

/// How many fonts a full run must have in every one of the [`Setting::ALL`].
const FULL_SIZE: usize = 500;

/// A mode and a magnification.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Proof,
    Smoke,
    SmallPrint,
    LargePrint,
}

impl Setting {
    pub const ALL: [Self; 4] = [Self::Proof, Self::Smoke, Self::SmallPrint, Self::LargePrint];

    /// `variant` picks among the printers. `epsonfx` and `toshiba` are coarse; the former's
    /// pixels are not square.
    fn mode_and_magnification(self, variant: usize) -> (&'static str, &'static str) {
        let small = [
            ("ljfour", "1"),
            ("cx", "0.5"),
            ("epsonfx", "1"),
            ("toshiba", "1.2"),
        ];
        let large = [
            ("ljfour", "4"),
            ("linohi", "1.44"),
            ("supre", "1"),
            ("cx", "12"),
        ];
        match self {
            Self::Proof => ("proof", "1"),
            Self::Smoke => ("smoke", "1"),
            Self::SmallPrint => small[variant % small.len()],
            Self::LargePrint => large[variant % large.len()],
        }
    }
}

/// One font in one setting.
#[derive(Clone, Debug)]
pub struct GfFile {
    /// Unique in the corpus: `cmr10-ljfour-4`.
    pub name: String,
    /// The directory of the font's source.
    pub family: PathBuf,
    pub setting: Setting,
    /// Ends in METAFONT's name for it: `cmr10.2400gf`.
    pub path: PathBuf,
}

impl GfFile {
    pub fn file_name(&self) -> &str {
        self.path.file_name().unwrap().to_str().unwrap()
    }

    pub fn read(&self) -> Vec<u8> {
        fs::read(&self.path).unwrap()
    }
}

/// The files for the comparisons on real fonts.
pub fn corpus() -> &'static [GfFile] {
    static CORPUS: LazyLock<Vec<GfFile>> = LazyLock::new(|| files_of(count(12, FULL_SIZE)));
    &CORPUS
}

/// A seeded choice of fonts from as many families as can be, each in all four settings.
pub fn files_of(wanted: usize) -> Vec<GfFile> {
    let sources = sources();
    // Most sources work, so a METAFONT that is broken shows soon.
    let mut untried = &sources[..sources.len().min(2 * wanted)];
    let mut fonts = Vec::new();
    while fonts.len() < wanted && !untried.is_empty() {
        let batch;
        (batch, untried) = untried.split_at(untried.len().min(wanted - fonts.len()));
        let made = batch
            .par_iter()
            .filter_map(|source| in_all_settings(source));
        fonts.par_extend(made);
    }
    assert_eq!(fonts.len(), wanted, "METAFONT made too few fonts");
    let families: BTreeSet<_> = fonts.iter().map(|files| &files[0].family).collect();
    println!("GF corpus: {wanted} fonts from {} folders", families.len());
    fonts.concat()
}

/// A program of the reference's distribution, which may be in its bin directory or on `PATH`.
pub fn tool(name: &str) -> PathBuf {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let folders = std::iter::once(REFERENCE.folder.clone()).chain(std::env::split_paths(&path));
    let mut candidates = folders.map(|folder| folder.join(name));
    candidates
        .find(|path| path.is_file())
        .unwrap_or_else(|| panic!("{name} is not installed"))
}

/// The sources that are whole fonts, as a TFM of the same name shows. Families take turns.
fn sources() -> Vec<PathBuf> {
    let metrics = installed("tfm");
    let mut fonts: BTreeSet<_> = metrics.iter().filter_map(|path| path.file_stem()).collect();
    let mut sources = installed("mf");
    sources.retain(|path| fonts.remove(path.file_stem().unwrap()));
    rng(0).shuffle(&mut sources);
    let mut turns = BTreeMap::new();
    sources.sort_by_cached_key(|path| {
        *turns
            .entry(path.parent().map(Path::to_owned))
            .and_modify(|turn| *turn += 1)
            .or_insert(0)
    });
    sources
}

fn in_all_settings(source: &Path) -> Option<Vec<GfFile>> {
    Setting::ALL
        .iter()
        .map(|&setting| cached(source, setting))
        .collect()
}

/// An empty directory in the cache records that METAFONT failed.
fn cached(source: &Path, setting: Setting) -> Option<GfFile> {
    let font = source.file_stem()?.to_str()?;
    let (mode, magnification) = setting.mode_and_magnification(font.bytes().map(usize::from).sum());
    let name = format!("{font}-{mode}-{magnification}");
    let default_cache = || Path::new(env!("CARGO_TARGET_TMPDIR")).join("gf-corpus");
    let cache = std::env::var_os("FONTWARE_GF_CORPUS").map_or_else(default_cache, PathBuf::from);
    let folder = cache.join(&name);
    if !folder.exists() {
        fs::create_dir_all(&cache).unwrap();
        let work = tempfile::tempdir_in(&cache).unwrap();
        metafont(
            work.path(),
            &format!("mode:={mode}; mag:={magnification}; input {font}"),
        );
        // If this fails, another run was first.
        let _ = fs::rename(work.path(), &folder);
    }
    let path = fs::read_dir(folder).unwrap().next()?.unwrap().path();
    Some(GfFile {
        name,
        family: source.parent()?.to_owned(),
        setting,
        path,
    })
}

/// Leaves only the GF file in `folder`, and not even that if METAFONT ran into a cap.
/// A source with errors still makes a sound file.
fn metafont(folder: &Path, commands: &str) {
    let status = Command::new("/bin/sh")
        .args([
            "-c",
            r#"ulimit -t 10; ulimit -f 40000; exec "$0" -progname=mf "$1""#,
        ])
        .arg(tool("mf-nowin"))
        .arg(format!("\\batchmode; {commands}"))
        .envs([("MKTEXMF", "0"), ("MKTEXFMT", "0")])
        .envs([("SOURCE_DATE_EPOCH", "0"), ("FORCE_SOURCE_DATE", "1")])
        .current_dir(folder)
        .stdin(Stdio::null())
        .output()
        .unwrap()
        .status;
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if status.code().is_none() || !path.to_string_lossy().ends_with("gf") {
            fs::remove_file(path).unwrap();
        }
    }
}
