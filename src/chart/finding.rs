//! From the argument to the font: a bitmap file, a font in a package's directory, or an installed
//! one.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::Format;

use super::face::{Face, Glyphs};
use super::metafont::Workroom;
use crate::font::{BitmapFont, Loaded};
use crate::format::map::Syntax;
use crate::os::files::real_name;
use crate::package::{self, Trouble, suffix_of};
use crate::texmf::chain::{
    Driver, Link, LinkKind, MapFile, Mode, Overlay, Problem, Setup, Site, file_name, follow,
};
use crate::texmf::walk;

/// The directories in which a package that is no TDS tree sorts its files.
const BRANCHES: [&str; 12] = [
    "fonts", "tfm", "vf", "map", "enc", "type1", "pfb", "truetype", "opentype", "dvips", "source",
    "mf",
];

pub struct Found {
    pub face: Face,
    pub inputs: Vec<PathBuf>,
    pub notes: Vec<String>,
}

pub fn find(argument: &Path, is_strict: bool) -> Result<Found, Trouble> {
    let has_suffix = matches!(suffix_of(argument), "tfm" | "vf");
    let is_name = argument.file_name() == Some(argument.as_os_str());
    if !has_suffix && (argument.is_file() || !is_name) {
        return bitmap_file(argument, is_strict);
    }
    let name = if has_suffix {
        argument.file_stem()
    } else {
        argument.file_name()
    }
    .unwrap_or_default();
    if !is_name {
        package::read(argument)?;
    }
    let files = match argument.parent().filter(|_| !is_name) {
        Some(_) if is_installed(argument, is_strict) => HashMap::new(),
        Some(directory) => files_around(directory),
        None => files_around(".".as_ref()),
    };
    let is_there = |suffix| files.contains_key(&file_name(name, suffix));
    let mut files = if ["tfm", "vf", "mf"].into_iter().any(is_there) {
        files
    } else {
        HashMap::new()
    };
    if argument.is_file() {
        files.insert(file_name(name, suffix_of(argument)), argument.into());
    }
    followed(name, files, is_strict).map_err(|reason| Trouble::new(argument, reason))
}

fn is_installed(file: &Path, is_strict: bool) -> bool {
    let format = if suffix_of(file) == "vf" {
        Format::Vf
    } else {
        Format::Tfm
    };
    let found =
        Setup::new(Driver::Pdftex, is_strict).find(file.file_name().unwrap_or_default(), format);
    found.is_some_and(|it| it.has_root() && it.canonicalize().ok() == file.canonicalize().ok())
}

/// The files of the package that has a font in `directory`, by name.
fn files_around(directory: &Path) -> HashMap<OsString, PathBuf> {
    let directory = real_name(directory).unwrap_or_else(|_| directory.into());
    // In a TDS tree, the supplier and the typeface lie between the branch and the font.
    let branch =
        (directory.ancestors().take(4)).find(|it| it.ends_with("tfm") || it.ends_with("vf"));
    let root = branch.and_then(Path::parent).unwrap_or(&directory);
    let entries = root
        .read_dir()
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path());
    let mut roots = Vec::from_iter(
        entries.filter(|it| !it.is_dir() || BRANCHES.iter().any(|name| it.ends_with(name))),
    );
    roots.sort();
    let mut files = HashMap::new();
    walk::files_below(roots, |file, _| {
        files
            .entry(file.file_name().unwrap_or_default().into())
            .or_insert(file);
    });
    files
}

fn followed(
    name: &OsStr,
    mut files: HashMap<OsString, PathBuf>,
    is_strict: bool,
) -> Result<Found, String> {
    let chain = |driver, files: &HashMap<OsString, PathBuf>| {
        let setup = setup(driver, files, is_strict);
        (follow(&Site::of(&setup), name), setup.dpi)
    };
    let (mut font, dpi) = chain(Driver::Pdftex, &files);
    if font
        .broken()
        .iter()
        .any(|(_, problem)| **problem == Problem::Japanese)
    {
        font = chain(Driver::Dvipdfmx, &files).0;
    }
    let (mut workroom, mut notes) = (Workroom::default(), Vec::new());
    // Only once it has its metrics is it known which bitmaps a font needs.
    for kind in [LinkKind::Tfm, LinkKind::Pk] {
        match workroom.make(kind, &font, dpi, &mut files) {
            Ok(true) => font = chain(Driver::Pdftex, &files).0,
            Ok(false) => {}
            Err(reason) => notes.push(reason),
        }
    }
    let problems = font.broken().into_iter().filter(|(_, it)| {
        !matches!(
            it,
            Problem::MissingGlyphs(_) | Problem::Missing(Format::FontMap)
        )
    });
    notes.extend(
        problems
            .take(1)
            .map(|(link, problem)| format!("{} {problem}", link.name.display())),
    );
    let face = Face::load(&font);
    if face.metrics.is_none() {
        return Err(notes
            .into_iter()
            .next()
            .unwrap_or("Its metrics cannot be read".into()));
    }
    let mut inputs = Vec::new();
    add_files(&font, &mut inputs);
    Ok(Found {
        face,
        inputs,
        notes,
    })
}

/// The package's files and map lines come before the installed ones.
fn setup(driver: Driver, files: &HashMap<OsString, PathBuf>, is_strict: bool) -> Setup {
    let mut setup = Setup::new(driver, is_strict);
    let mut maps = Vec::from_iter(files.values().filter(|file| suffix_of(file) == "map"));
    maps.sort();
    for map in maps
        .into_iter()
        .filter_map(|file| MapFile::read(file.clone()).ok())
    {
        let is_for_dvipdfmx =
            map.lines().find_map(|(_, line)| Syntax::of(line.text)) == Some(Syntax::Dvipdfm);
        if !is_for_dvipdfmx || driver == Driver::Dvipdfmx {
            setup.add_map(map, Mode::Replace);
        }
    }
    setup.overlay(Overlay {
        files: files.clone(),
        hides: Box::new(|_| false),
    });
    setup
}

fn add_files(link: &Link, files: &mut Vec<PathBuf>) {
    files.extend(link.file.clone());
    link.links.iter().for_each(|link| add_files(link, files));
}

/// Its metrics are those of its name, beside it or installed, unless their checksum is another.
fn bitmap_file(path: &Path, is_strict: bool) -> Result<Found, Trouble> {
    let font =
        BitmapFont::parse(&package::read(path)?).map_err(|error| Trouble::new(path, error))?;
    let name = path.file_stem().unwrap_or_default();
    let setup = Setup::new(Driver::Pdftex, is_strict);
    let site = Site {
        beside: Some(path),
        ..Site::of(&setup)
    };
    let tfm = site.find(&file_name(name, "tfm"), Format::Tfm);
    let metrics = tfm
        .as_ref()
        .and_then(|file| Loaded::parse(&package::read(file).ok()?).ok());
    let mut notes = Vec::new();
    let metrics = metrics.filter(|metrics| {
        let is_other = crate::audit::check_sums_differ(metrics.font.check_sum(), font.check_sum());
        notes.extend(is_other.then(|| format!("{}.tfm has another checksum", name.display())));
        metrics.japanese.is_none()
    });
    let origin = format!(
        "{} at {:.0} dpi",
        path.file_name().unwrap_or_default().display(),
        font.dots_per_inch().0
    );
    Ok(Found {
        face: Face {
            name: name.to_string_lossy().into(),
            metrics,
            glyphs: Glyphs::Bitmaps(font, origin),
        },
        inputs: tfm.into_iter().chain([path.into()]).collect(),
        notes,
    })
}
