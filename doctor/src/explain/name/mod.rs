//! From a name as a person or a log gives it to the font that it stands for.

mod shape;
mod subject;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use fonts::Font;
use kpse::Format;
use os::{OsBytes, SYNTAX};
pub use subject::{Subject, TfmFont, not_expandable};

use crate::chain::find_native;
use crate::explain::unicode::is_font_name;
use crate::read::font_name::{self, FontName, Spelling};
use crate::read::{FileKind, file_name};
use crate::world::drivers::Driver;
use crate::world::{Question, World};

/// Whether this is the very name of a font that TeX finds or can make.
pub fn is_installed(name: &OsStr, world: &World) -> bool {
    let kpse = world.latex();
    let has = |suffix, format| kpse.first(file_name(name, suffix), format).is_some();
    !has_folder(name) && (has("tfm", Format::Tfm) || has("mf", Format::Mf))
}

/// Looks the name up as a run of LaTeX would. The error says why nothing can be made of it.
pub fn resolve(given: &OsStr, world: &World) -> Result<Subject, String> {
    let Some(text) = given.to_str().filter(|_| !is_installed(given, world)) else {
        return plain(given, world);
    };
    let FontName { spelling, size } = FontName::parse(text);
    let mut subject = match spelling {
        Spelling::Plain(name) => plain(name.as_ref(), world)?,
        Spelling::NativeFile(name) => Subject::File(name.into(), 0),
        Spelling::Bitmap { font, dpi } => bitmap(font, dpi, Question::USUAL_DPI, world),
        _ if world.disk.is_file(text.as_ref()) => plain(given, world)?,
        Spelling::Shape(parts) => shape::resolve(parts, size, world)?,
        Spelling::System(name) if is_installed(name.as_ref(), world) => {
            plain(name.as_ref(), world)?
        }
        Spelling::System(name) => Subject::Family(name.into()),
    };
    if let Subject::Tfm(font) = &mut subject {
        font.size = font.size.or(size);
    }
    Ok(subject)
}

fn plain(given: &OsStr, world: &World) -> Result<Subject, String> {
    let bytes = given.as_bytes();
    let stem = bytes.strip_suffix(b".tfm").or(bytes.strip_suffix(b".vf"));
    let name = OsStr::from_bytes(stem.unwrap_or(bytes));
    if name.is_empty() {
        return Err("a font's name cannot be empty".into());
    } else if has_folder(given) && find_native(world, given).is_none() {
        return by_path(Path::new(name), world).map(Subject::Tfm);
    } else if name != given || is_installed(name, world) {
        return Ok(Subject::Tfm(TfmFont::named(name)));
    }
    let is_file = find_native(world, name).is_some();
    let family = name
        .to_str()
        .filter(|it| !has_folder(name) && is_font_name(it, world));
    let is_native = match is_file {
        true => !is_mapped(name, world),
        false => family.is_some(),
    };
    if is_native {
        return Ok(family.map_or(Subject::File(name.into(), 0), |it| {
            Subject::Family(it.into())
        }));
    }
    let expansion = name.to_str().and_then(font_name::expansion);
    let Some((font, amount)) = expansion.filter(|(font, _)| is_installed(font.as_ref(), world))
    else {
        return Ok(Subject::Tfm(TfmFont::named(name)));
    };
    let (name, amount) = (name.display(), f64::from(amount) / 10.0);
    let mut font = TfmFont::named(font.as_ref());
    font.note = Some(format!(
        "{name} is this font, expanded by {amount:+}% for microtype"
    ));
    font.expanded = Some(name.to_string());
    Ok(Subject::Tfm(font))
}

/// A font with a map line is a TFM font that has lost its metrics, even if its outline has its name.
fn is_mapped(name: &OsStr, world: &World) -> bool {
    world.seen_by(Driver::Pdftex).line_for(name).is_some()
        || !world.updmap().definitions_of(name.as_bytes()).is_empty()
}

/// `path` has no suffix. A virtual font beside the TFM file goes with it.
fn by_path(path: &Path, world: &World) -> Result<TfmFont, String> {
    let tfm = world.latex().first(file_name(path, "tfm"), Format::Tfm);
    let stem = tfm.as_ref().map_or(path.into(), |it| it.with_extension(""));
    let vf = PathBuf::from(file_name(stem, "vf"));
    let files: Vec<_> = tfm
        .into_iter()
        .chain(world.disk.is_file(&vf).then_some(vf))
        .collect();
    match path.file_name().filter(|_| !files.is_empty()) {
        Some(name) => Ok(TfmFont {
            files,
            ..TfmFont::named(name)
        }),
        None if world.disk.is_dir(path) => {
            Err("it is a directory; `fontware check` takes those".into())
        }
        None => Err("there is no such file, and no TFM file of that name".into()),
    }
}

/// The font at the size for which a device of `device_dpi` needs a bitmap of `dpi`.
pub fn bitmap(font: &str, dpi: u32, device_dpi: u32, world: &World) -> Subject {
    let metrics = world.latex().first(file_name(font, "tfm"), Format::Tfm);
    let metrics = metrics.and_then(|file| Font::parse(&world.disk.read(&file).ok()?).ok());
    let magnification = f64::from(dpi) / f64::from(device_dpi.max(1));
    let note = format!("{font}.{dpi}pk is this font as a bitmap of {dpi} dpi");
    Subject::Tfm(TfmFont {
        size: metrics.map(|metrics| metrics.design_size().to_f64() * magnification),
        note: Some(note),
        ..TfmFont::named(font.as_ref())
    })
}

/// Whether a file is named like a font, and not like a document.
pub fn is_font_file(file: &Path) -> bool {
    let spelling = file
        .file_name()
        .and_then(OsStr::to_str)
        .map(|name| FontName::parse(name).spelling);
    use Spelling::{Bitmap, NativeFile};
    matches!(FileKind::of(file), FileKind::Tfm | FileKind::Vf)
        || matches!(spelling, Some(Bitmap { .. } | NativeFile(_)))
}

/// A backslash at the start is that of a control sequence.
fn has_folder(name: &OsStr) -> bool {
    let name = name.as_bytes();
    let (folder, _) = SYNTAX.split_folder(name.strip_prefix(b"\\").unwrap_or(name));
    !folder.is_empty()
}
