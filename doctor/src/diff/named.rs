//! Two single fonts, each named by a path or as TeX knows it.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use fonts::font::Loaded;
use kpse::Format;

use super::change::{Changes, Kind, Options};
use super::glyph_files::Widths;
use super::map_lines::Meaning;
use super::version::{Source, Version, installed_metrics};
use super::{afm, drawing, glyph_files, metrics, opentype};
use crate::read::{FileKind, file_name};
use crate::world::World;
use crate::world::drivers::Driver;
use crate::world::package::Trouble;

const NO_SUCH_FONT: &str = "No file and no installed font has this name";

struct Named {
    version: Version,
    /// The file that was named, or the TFM file of an installed font.
    path: PathBuf,
    installed_as: Option<OsString>,
}

/// The sorts of font that can be compared only with their own.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sort {
    OpenType,
    Type1,
    Afm,
}

impl Sort {
    /// `None` for TeX's own formats.
    fn of(argument: &Path) -> Option<Self> {
        match FileKind::of(argument) {
            FileKind::Type1 => Some(Self::Type1),
            FileKind::Afm => Some(Self::Afm),
            kind => kind.is_native().then_some(Self::OpenType),
        }
    }

    fn noun(self) -> &'static str {
        match self {
            Self::OpenType => "an OpenType or TrueType font",
            Self::Type1 => "a Type 1 font",
            Self::Afm => "an AFM file",
        }
    }
}

pub fn fonts(arguments: [&Path; 2], options: Options, world: &World) -> Result<Changes, Trouble> {
    let sorts = arguments.map(Sort::of);
    let Some((side, sort)) = (0..2).find_map(|side| Some((side, sorts[side]?))) else {
        return tex_fonts(arguments, options, world);
    };
    // A pipe has no suffix to go by.
    let other = arguments[1 - side];
    if sorts[0] != sorts[1] && (other.extension().is_some() || !world.disk.exists(other)) {
        let reason = format!(
            "This must be {}, because {} is one",
            sort.noun(),
            arguments[side].display()
        );
        return Err(Trouble::new(other, reason));
    }
    let [old, new] = arguments.map(|argument| file_or_installed(argument, world));
    let (files, mut changes) = ([old?, new?], Changes::new(options));
    changes.coverage.examined = 1;
    match sort {
        Sort::OpenType => opentype::compare(files, &mut changes)?,
        Sort::Type1 => glyph_files::outlines(files, Widths::Own, &mut changes)?,
        Sort::Afm => afm::compare(&files, &mut changes)?,
    }
    Ok(changes)
}

fn is_name(argument: &Path, world: &World) -> bool {
    !world.disk.exists(argument) && argument.file_name() == Some(argument.as_os_str())
}

fn file_or_installed(argument: &Path, world: &World) -> Result<Source, Trouble> {
    let path = match FileKind::of(argument).format() {
        Some(format) if is_name(argument, world) => {
            let found = world
                .seen_by(Driver::Pdftex)
                .find(argument.as_ref(), format);
            found.ok_or_else(|| Trouble::new(argument, NO_SUCH_FONT))?
        }
        _ => argument.into(),
    };
    world.disk.read_named(&path).map(|bytes| (path, bytes))
}

fn tex_fonts(arguments: [&Path; 2], options: Options, world: &World) -> Result<Changes, Trouble> {
    let has_plain_list = arguments
        .iter()
        .any(|argument| matches!(FileKind::of(argument), FileKind::Pl | FileKind::Jpl));
    let [old, new] = arguments.map(|argument| {
        let read = |wants_vf| Named::read(argument, wants_vf, world);
        // Beside a plain property list only the metrics count, so a damaged VF file is no obstacle.
        read(true).or_else(|trouble| {
            match has_plain_list && FileKind::of(argument) != FileKind::Vf {
                true => read(false),
                false => Err(trouble),
            }
        })
    });
    let fonts = [&old?, &new?];
    let mut changes = Changes::new(options);
    changes.coverage.examined = 1;
    metrics::compare(fonts.map(|font| &font.version.metrics), &mut changes);
    let is_virtual = fonts.map(|font| font.version.virtual_font.is_some());
    // A TFM file alone does not say whether its font is virtual.
    let silent = (0..2).find(|&side| !is_virtual[side] && fonts[side].installed_as.is_none());
    match (silent, fonts.map(|font| font.installed_as.as_deref())) {
        (Some(side), _) if is_virtual[1 - side] => changes.coverage.pass_over(
            "what the characters draw",
            format!("{} comes with no VF file", fonts[side].path.display()),
        ),
        (Some(_), _) => {}
        (None, [Some(old), Some(new)]) if is_virtual == [false; 2] => {
            real_fonts([old, new], world, &mut changes);
        }
        (None, _) => {
            let find = |side: usize, font: &str| {
                let file = companion(&fonts[side].path, font.as_ref(), "tfm", world);
                Loaded::parse(&world.disk.read_named(&file?).ok()?).ok()
            };
            let find =
                |side, font: &str| find(side, font).or_else(|| installed_metrics(font, world));
            drawing::compare(fonts.map(|font| &font.version), &find, &mut changes);
        }
    }
    Ok(changes)
}

/// A font without a map line is drawn from the bitmaps of its own name.
fn real_fonts(names: [&OsStr; 2], world: &World, changes: &mut Changes) {
    let view = world.seen_by(Driver::Pdftex);
    let meaning = |name| Some(Meaning::of(view.line_for(name)?.text, |_| None));
    match names.map(meaning) {
        [None, None] => {
            let bitmaps = names.map(|name| Some(format!("{}.pk", name.display())));
            changes.texts(Kind::GlyphFile, "", bitmaps);
        }
        [old, new] => _ = Meaning::compare("", [old.as_slice(), new.as_slice()], changes),
    }
}

impl Named {
    fn read(argument: &Path, wants_vf: bool, world: &World) -> Result<Self, Trouble> {
        let source = |path: PathBuf| world.disk.read_named(&path).map(|it| (path, it) as Source);
        let is_name = is_name(argument, world);
        let find = |font, format| world.seen_by(Driver::Pdftex).find_font(font, format);
        let stem = argument.file_stem().unwrap_or_default();
        let (metrics, vf, installed_as) = match FileKind::of(argument) {
            kind if is_name => {
                let has_suffix = matches!(kind, FileKind::Tfm | FileKind::Vf);
                let name = if has_suffix { stem } else { argument.as_ref() };
                let missing = || Trouble::new(argument, NO_SUCH_FONT);
                let tfm = find(name, Format::Tfm).ok_or_else(missing)?;
                (tfm, find(name, Format::Vf), Some(name.into()))
            }
            FileKind::Vf => {
                world.disk.read_named(argument)?;
                let tfm = companion(argument, stem, "tfm", world);
                let tfm = tfm.or_else(|| find(stem, Format::Tfm));
                let missing = || Trouble::new(argument, "The virtual font has no TFM file");
                (tfm.ok_or_else(missing)?, Some(argument.into()), None)
            }
            FileKind::Tfm | FileKind::Jfm => (
                argument.into(),
                companion(argument, stem, "vf", world),
                None,
            ),
            _ => (argument.into(), None, None),
        };
        let path = PathBuf::from(if is_name { &metrics } else { argument });
        let (metrics, vf) = (source(metrics)?, vf.filter(|_| wants_vf).map(source));
        let version = Version::read(metrics, vf.transpose()?, world)?;
        Ok(Self {
            version,
            path,
            installed_as,
        })
    }
}

/// A font's TFM or VF file beside `file`, or at the same place in the other branch of a TDS tree.
fn companion(file: &Path, font: &OsStr, suffix: &str, world: &World) -> Option<PathBuf> {
    let beside = file.with_file_name(file_name(font, suffix));
    let branch = (beside.ancestors()).find(|it| it.ends_with("tfm") || it.ends_with("vf"));
    let twin = branch.and_then(|branch| {
        let rest = beside.strip_prefix(branch).ok()?;
        Some(branch.with_file_name(suffix).join(rest))
    });
    [Some(beside), twin]
        .into_iter()
        .flatten()
        .find(|path| world.disk.is_file(path))
}
