//! Two single fonts, each named by a path or as TeX knows it.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::Format;

use super::change::{Changes, Kind, Options};
use super::installation::Installation;
use super::map_lines::Meaning;
use super::version::{Source, Version};
use super::{drawing, metrics};
use crate::font::Loaded;
use crate::package::{self, Trouble, suffix_of};
use crate::texmf::chain::file_name;

struct Named {
    version: Version,
    /// The file that was named, or the TFM file of an installed font.
    path: PathBuf,
    installed_as: Option<OsString>,
}

pub fn fonts(arguments: [&Path; 2], options: Options) -> Result<Changes, Trouble> {
    let installation = Installation::new(options.is_strict);
    let has_plain_list = arguments
        .iter()
        .any(|argument| matches!(suffix_of(argument), "pl" | "jpl"));
    let [old, new] = arguments.map(|argument| {
        let read = |wants_vf| Named::read(argument, wants_vf, &installation, options);
        // Beside a plain property list only the metrics count, so a damaged VF file is no obstacle.
        read(true).or_else(
            |trouble| match has_plain_list && suffix_of(argument) != "vf" {
                true => read(false),
                false => Err(trouble),
            },
        )
    });
    let fonts = [&old?, &new?];
    let mut changes = Changes::new(options);
    metrics::compare(fonts.map(|font| &font.version.metrics), &mut changes);
    let is_virtual = fonts.map(|font| font.version.virtual_font.is_some());
    // A TFM file alone does not say whether its font is virtual.
    let silent = (0..2).find(|&side| !is_virtual[side] && fonts[side].installed_as.is_none());
    match (silent, fonts.map(|font| font.installed_as.as_deref())) {
        (Some(side), _) if is_virtual[1 - side] => changes.notes.push(format!(
            "{} comes with no VF file, so only the metrics were compared",
            fonts[side].path.display()
        )),
        (Some(_), _) => {}
        (None, [Some(old), Some(new)]) if is_virtual == [false; 2] => {
            real_fonts([old, new], &installation, &mut changes);
        }
        (None, _) => {
            let find = |side: usize, font: &str| {
                let file = companion(&fonts[side].path, font.as_ref(), "tfm");
                Loaded::parse(&package::read(&file?).ok()?).ok()
            };
            let find = |side, font: &str| find(side, font).or_else(|| installation.metrics(font));
            drawing::compare(fonts.map(|font| &font.version), &find, &mut changes);
        }
    }
    Ok(changes)
}

/// A font without a map line is drawn from the bitmaps of its own name.
fn real_fonts(names: [&OsStr; 2], installation: &Installation, changes: &mut Changes) {
    let setup = installation.pdftex();
    let meaning = |name| Some(Meaning::of(setup.line_for(name)?.text, |_| None));
    match names.map(meaning) {
        [None, None] => {
            let bitmaps = names.map(|name| Some(format!("{}.pk", name.display())));
            changes.texts(Kind::GlyphFile, "", bitmaps);
        }
        [old, new] => Meaning::compare("", [old.as_slice(), new.as_slice()], changes),
    }
}

impl Named {
    fn read(
        argument: &Path,
        wants_vf: bool,
        installation: &Installation,
        options: Options,
    ) -> Result<Self, Trouble> {
        let source = |path: PathBuf| package::read(&path).map(|bytes| -> Source { (path, bytes) });
        let is_name = !argument.exists() && argument.file_name() == Some(argument.as_os_str());
        let stem = argument.file_stem().unwrap_or_default();
        let (metrics, vf, installed_as) = match suffix_of(argument) {
            suffix if is_name => {
                let has_suffix = matches!(suffix, "tfm" | "vf");
                let name = if has_suffix {
                    stem
                } else {
                    argument.as_os_str()
                };
                let missing =
                    || Trouble::new(argument, "No file and no installed font has this name");
                let tfm = installation.find(name, Format::Tfm).ok_or_else(missing)?;
                (tfm, installation.find(name, Format::Vf), Some(name.into()))
            }
            "vf" => {
                package::read(argument)?;
                let tfm = companion(argument, stem, "tfm");
                let tfm = tfm.or_else(|| installation.find(stem, Format::Tfm));
                let missing = || Trouble::new(argument, "The virtual font has no TFM file");
                (tfm.ok_or_else(missing)?, Some(argument.into()), None)
            }
            "tfm" | "jfm" => (argument.into(), companion(argument, stem, "vf"), None),
            _ => (argument.into(), None, None),
        };
        let path = if is_name {
            metrics.clone()
        } else {
            argument.into()
        };
        let version = Version::read(
            source(metrics)?,
            vf.filter(|_| wants_vf).map(source).transpose()?,
            options.is_strict,
        )?;
        Ok(Self {
            version,
            path,
            installed_as,
        })
    }
}

/// A font's TFM or VF file beside `file`, or at the same place in the other branch of a TDS tree.
fn companion(file: &Path, font: &OsStr, suffix: &str) -> Option<PathBuf> {
    let beside = file.with_file_name(file_name(font, suffix));
    let branch = (beside.ancestors()).find(|it| it.ends_with("tfm") || it.ends_with("vf"));
    let twin = branch.and_then(|branch| {
        let rest = beside.strip_prefix(branch).ok()?;
        Some(branch.with_file_name(suffix).join(rest))
    });
    [Some(beside), twin]
        .into_iter()
        .flatten()
        .find(|path| path.is_file())
}
