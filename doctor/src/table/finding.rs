//! From the argument to the font: a bitmap file, a font in a package's directory, or an installed
//! one.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use fonts::font::{BitmapFont, Loaded};
use kpse::Format;
use os::files::real_name;

use super::face::{Face, Glyphs};
use super::metafont::MadeFonts;
use crate::chain::{LinkKind, Problem, Use, follow_use};
use crate::read::{FileKind, file_name};
use crate::words::name_of;
use crate::world::disk::Disk;
use crate::world::drivers::{AddedMap, Driver};
use crate::world::package::Trouble;
use crate::world::{Overlay, World};

/// The directories in which a package that is no TDS tree sorts its files.
const BRANCHES: [&str; 12] = [
    "fonts", "tfm", "vf", "map", "enc", "type1", "pfb", "truetype", "opentype", "dvips", "source",
    "mf",
];

pub struct Found {
    pub face: Face,
    pub inputs: Vec<PathBuf>,
    pub notes: Vec<String>,
    /// Why METAFONT made no font.
    pub failure: Option<String>,
}

pub fn find(argument: &Path, world: &World) -> Result<Found, Trouble> {
    let format = FileKind::of(argument)
        .format()
        .filter(|it| matches!(it, Format::Tfm | Format::Vf));
    let (has_suffix, is_file) = (format.is_some(), world.disk.is_file(argument));
    let is_name = argument.file_name() == Some(argument.as_os_str());
    if !has_suffix && (is_file || !is_name) {
        return bitmap_file(argument, world);
    }
    let name = if has_suffix {
        argument.file_stem()
    } else {
        argument.file_name()
    }
    .unwrap_or_default();
    if !is_name {
        world.disk.read_named(argument)?;
    }
    let files = match argument.parent().filter(|_| !is_name) {
        Some(_) if format.is_some_and(|it| is_installed(argument, it, world)) => HashMap::new(),
        Some(directory) => files_around(directory, &world.disk),
        None => files_around(".".as_ref(), &world.disk),
    };
    let is_there = |suffix| files.contains_key(&file_name(name, suffix));
    let is_in_package = ["tfm", "vf", "mf"].into_iter().any(is_there);
    let mut files = if is_in_package { files } else { HashMap::new() };
    if let Some(format) = format.filter(|_| is_file) {
        files.insert(file_name(name, format.name()), argument.into());
    }
    followed(name, files, world).map_err(|reason| Trouble::new(argument, reason))
}

fn is_installed(file: &Path, format: Format, world: &World) -> bool {
    let real = |file| real_name(&world.disk.at(file)).ok();
    let found = world
        .seen_by(Driver::Pdftex)
        .find(file.file_name().unwrap_or_default(), format);
    found
        .as_ref()
        .is_some_and(|it| it.has_root() && real(it) == real(file))
}

/// The files of the package that has a font in `directory`, by name.
fn files_around(directory: &Path, disk: &Disk) -> HashMap<OsString, PathBuf> {
    let directory = real_name(&disk.at(directory)).unwrap_or_else(|_| directory.into());
    // In a TDS tree, the supplier and the typeface lie between the branch and the font.
    let branch =
        (directory.ancestors().take(4)).find(|it| it.ends_with("tfm") || it.ends_with("vf"));
    let root = branch.and_then(Path::parent).unwrap_or(&directory);
    let entries = disk.entries(root).into_iter();
    let mut roots = Vec::from_iter(
        entries.filter(|it| !disk.is_dir(it) || BRANCHES.iter().any(|name| it.ends_with(name))),
    );
    roots.sort();
    let mut files = HashMap::new();
    disk.files_below(roots, |file, _| {
        files
            .entry(file.file_name().unwrap_or_default().into())
            .or_insert(file);
    });
    files
}

fn followed(
    name: &OsStr,
    mut files: HashMap<OsString, PathBuf>,
    world: &World,
) -> Result<Found, String> {
    // The package's files and map lines come before the installed ones.
    let mut maps = Vec::from_iter(files.values());
    maps.retain(|file| FileKind::of(file) == FileKind::Map);
    maps.sort();
    let maps = maps
        .into_iter()
        .filter_map(|file| world.contents.map_file(file).ok());
    let world = &world.with(Overlay::Maps(maps.map(AddedMap::Enabled).collect()));
    let chain = |driver, files: &HashMap<_, _>| {
        let world = world.with(Overlay::Files(files.clone()));
        follow_use(world.seen_by(driver), Use::whole(name))
    };
    let mut font = chain(Driver::Pdftex, &files);
    if font.broken().iter().any(|it| *it.1 == Problem::Japanese) {
        font = chain(Driver::Dvipdfmx, &files);
    }
    let (mut made, mut notes) = (MadeFonts::default(), Vec::new());
    // Only once it has its metrics is it known which bitmaps a font needs.
    for kind in [LinkKind::Tfm, LinkKind::Pk] {
        match made.make(kind, &font, world, &mut files) {
            Ok(true) => font = chain(Driver::Pdftex, &files),
            Ok(false) => {}
            Err(reason) => notes.push(reason),
        }
    }
    let failure = notes.first().cloned();
    let is_noted = |it: &Problem| {
        !matches!(
            it,
            Problem::MissingGlyphs(_) | Problem::Missing(Format::FontMap)
        )
    };
    let problem = font.broken().into_iter().find(|it| is_noted(it.1));
    notes.extend(problem.map(|(link, problem)| format!("{} {problem}", link.name.display())));
    let face = Face::load(&font, &world.disk);
    if face.metrics.is_none() {
        let reason = notes.into_iter().next();
        return Err(reason.unwrap_or("Its metrics cannot be read".into()));
    }
    let inputs = Vec::from_iter(font.all().into_iter().filter_map(|it| it.file.clone()));
    Ok(Found {
        face,
        inputs,
        notes,
        failure,
    })
}

/// Its metrics are those of its name, beside it or installed, unless their checksum is another.
fn bitmap_file(path: &Path, world: &World) -> Result<Found, Trouble> {
    let font = BitmapFont::parse(&world.disk.read_named(path)?)
        .map_err(|error| Trouble::new(path, error))?;
    let name = path.file_stem().unwrap_or_default();
    let tfm = world
        .with(Overlay::Beside(path.into()))
        .seen_by(Driver::Pdftex)
        .find_font(name, Format::Tfm);
    let metrics = tfm
        .as_ref()
        .and_then(|file| Loaded::parse(&world.disk.read_named(file).ok()?).ok());
    let mut notes = Vec::new();
    let metrics = metrics.filter(|metrics| {
        let is_other = crate::check::check_sums_differ(metrics.font.check_sum(), font.check_sum());
        notes.extend(is_other.then(|| format!("{}.tfm has another checksum", name.display())));
        metrics.japanese.is_none()
    });
    let origin = format!("{} at {:.0} dpi", name_of(path), font.dots_per_inch().0);
    Ok(Found {
        face: Face {
            name: name.to_string_lossy().into(),
            metrics,
            glyphs: Glyphs::Bitmaps(font, origin),
        },
        inputs: tfm.into_iter().chain([path.into()]).collect(),
        notes,
        failure: None,
    })
}
