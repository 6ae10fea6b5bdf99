//! How luaotfload finds a font, as `luaotfload-database.lua` and `luaotfload-resolvers.lua` have it
//! with the usual settings. It lists the fonts anew when one is not found, so its cache hides none.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use kpse::Format;

use super::face::{Face, loosely};
use super::family::{Family, Shape};
use super::fontconfig::Configuration;
use super::{Fonts, is_native};
use crate::read::FileKind;
use crate::world::disk::start_of;
use crate::world::machine::Machine;

/// A family does not reach from one of these to another.
const KINDS: [FileKind; 3] = [
    FileKind::OpenType,
    FileKind::TrueTypeCollection,
    FileKind::TrueType,
];

pub fn by_name(fonts: Fonts, name: &str, shape: Shape) -> Option<Face> {
    let key = Some(loosely(name)).filter(|it| !it.is_empty())?;
    let of_family = |shape| {
        let groups = groups(fonts, |it| it.keys.family == key);
        let mut families = groups.filter_map(|it| Family::of(&it));
        families.find_map(|it| it.face(shape).cloned().filter(|it| is_reached(fonts, it)))
    };
    let of_its_own = || {
        let mut groups = groups(fonts, |it| it.keys.full == key || it.keys.postscript == key);
        groups.find_map(|it| {
            it.last()
                .copied()
                .filter(|it| is_reached(fonts, it))
                .cloned()
        })
    };
    (of_family(shape).or_else(of_its_own))
        .or_else(|| of_family(Shape::Regular))
        .or_else(|| {
            fonts
                .in_file(&listed_file(fonts, name)?)
                .ok()?
                .first()
                .cloned()
        })
}

pub fn by_file(fonts: Fonts, name: &OsStr) -> Option<PathBuf> {
    match fonts.machine.disk.is_file(name.as_ref()) {
        true => Some(name.into()),
        false => listed_file(fonts, name.to_str()?),
    }
}

fn listed_file(fonts: Fonts, name: &str) -> Option<PathBuf> {
    let is_named = |face: &Face| {
        let names = [face.file_name(), face.file_stem()];
        names.iter().any(|it| it.eq_ignore_ascii_case(name))
    };
    let listed = groups(fonts, is_named).flatten().next();
    let searched = || {
        fonts
            .machine
            .latex()
            .first(name, FileKind::of(name).format()?)
    };
    listed.map(|it| it.file.clone()).or_else(searched)
}

/// The wanted faces, by their place and then their kind, in the order in which those are tried. The
/// trees are not read unless it comes to them.
fn groups<'a>(
    fonts: Fonts<'a>,
    is_wanted: impl Fn(&Face) -> bool,
) -> impl Iterator<Item = Vec<&'a Face>> {
    let places = [Fonts::of_system, Fonts::of_trees].into_iter();
    places.flat_map(move |place| {
        let faces = Vec::from_iter(place(fonts).iter().filter(|it| is_wanted(it)));
        let is_of = |face: &Face, kind| FileKind::of(&face.file) == kind;
        KINDS.map(|kind| Vec::from_iter(faces.iter().copied().filter(|it| is_of(it, kind))))
    })
}

/// A font in a tree is listed from the disk, but is then fetched through ls-R.
fn is_reached(fonts: Fonts, face: &Face) -> bool {
    let format = FileKind::of(&face.file)
        .format()
        .unwrap_or(Format::TrueType);
    fonts.of_system().iter().any(|it| it.file == face.file)
        || fonts
            .machine
            .latex()
            .first(face.file_name(), format)
            .is_some()
}

/// No variable leads luaotfload to another `fonts.conf`.
pub fn system_directories(machine: &Machine) -> Vec<PathBuf> {
    let below = |variable, rest| Some(Path::new(machine.variable(variable)?).join(rest));
    if cfg!(target_os = "macos") {
        let shared = ["", "/System", "/Network"].map(|it| format!("{it}/Library/Fonts").into());
        (below("HOME", "Library/Fonts").into_iter().chain(shared)).collect()
    } else if os::IS_WINDOWS {
        let own = below("LOCALAPPDATA", "Microsoft/Windows/Fonts");
        below("WINDIR", "Fonts").into_iter().chain(own).collect()
    } else {
        let files = ["/usr/local/etc/fonts/fonts.conf", "/etc/fonts/fonts.conf"];
        Configuration::read(files.map(PathBuf::from), machine).directories
    }
}

/// The files in the paths for OpenType and TrueType fonts, but for the current directory.
pub fn files_in_trees(machine: &Machine) -> Vec<PathBuf> {
    let kpse = machine.latex();
    let paths = [Format::OpenType, Format::TrueType].map(|it| kpse.search_path(it).ok());
    let starts = paths.into_iter().flatten().flat_map(|it| it.elements());
    let starts = starts.map(start_of).filter(|it| it.0 != Path::new("."));
    let (deep, flat): (Vec<_>, Vec<_>) = starts.partition(|&(_, goes_on)| goes_on);
    let mut files = Vec::from_iter(flat.iter().flat_map(|it| machine.disk.entries(it.0)));
    let roots = deep.into_iter().map(|it| it.0.to_owned());
    machine.disk.files_below(roots, |file, _| files.push(file));
    files.retain(|it| is_native(it));
    files
}
