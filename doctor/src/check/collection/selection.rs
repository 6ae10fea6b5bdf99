//! From the arguments of `fontware check` to the files that it audits.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::Format;
use os::errors::strerror;
use rayon::prelude::*;

use crate::read::FileKind;
use crate::world::{Program, World};

/// An audit finds metrics as this program does.
pub const PROGRAM: &str = "vftovp";

/// A file to be audited.
pub struct Target {
    pub path: PathBuf,
    pub kind: FileKind,
    /// Whether the user named this very file.
    pub is_named: bool,
    pub origin: Origin,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// It was given by a path, and the files beside it come before all others.
    Path,
    /// It belongs to a package that is laid over the distribution.
    Package,
    Distribution,
}

impl Target {
    /// A DVI file is no font, and counts only if it is named.
    pub fn new(path: PathBuf, is_named: bool) -> Option<Self> {
        let kind = FileKind::of(&path);
        (is_audited(kind) || is_outline(kind) || is_named && kind == FileKind::Dvi).then_some(
            Self {
                path,
                kind,
                is_named,
                origin: Origin::Path,
            },
        )
    }

    pub fn font_name(&self) -> &OsStr {
        self.path.file_stem().unwrap_or_default()
    }
}

fn is_audited(kind: FileKind) -> bool {
    use FileKind::*;
    matches!(kind, Tfm | Jfm | Vf | Pl | Jpl | Vpl | Afm | Gf | Pk | Map)
}

fn is_outline(kind: FileKind) -> bool {
    kind.is_outline() || kind.is_native()
}

#[derive(Default)]
pub struct Selection {
    pub targets: Vec<Target>,
    /// The directories and links that could not be followed, with the reason.
    pub unreadable: Vec<(PathBuf, String)>,
    /// The encodings, sources and `.fd` files that were met in the directories given.
    pub parts: Vec<PathBuf>,
}

impl Selection {
    /// The error says which argument stands for nothing.
    pub fn of(arguments: &[OsString], world: &World) -> Result<Self, String> {
        let (directories, others): (Vec<_>, Vec<_>) = arguments
            .iter()
            .map(PathBuf::from)
            .partition(|it| world.disk.is_dir(it));
        let mut selection = Self::below(directories, world);
        for argument in others {
            let Self {
                targets,
                unreadable,
                parts,
            } = Self::argument(argument.as_os_str(), world)?;
            selection.targets.extend(targets);
            selection.unreadable.extend(unreadable);
            selection.parts.extend(parts);
        }
        Ok(selection.in_order())
    }

    pub fn distribution(world: &World) -> Result<Self, String> {
        match world
            .searcher(Program::named(PROGRAM))
            .expand_path("$TEXMF;$VARTEXFONTS")
        {
            Err(error) => Err(error.to_string()),
            Ok(trees) if trees.is_empty() => {
                Err("no TeX distribution was found; name the files or directories to check".into())
            }
            Ok(trees) => {
                let mut all = Self::below(trees, world);
                all.targets.retain(|target| !is_outline(target.kind));
                Ok(all.into_installed().in_order())
            }
        }
    }

    fn argument(argument: &OsStr, world: &World) -> Result<Self, String> {
        let is_there = world.disk.is_taken(argument.as_ref());
        let found = match argument
            .to_str()
            .filter(|text| text.contains(['*', '?', '[']))
        {
            _ if is_there => Self::named([argument.into()]),
            Some(pattern) => {
                Self::matching(pattern, world).map_err(|error| format!("{argument:?}: {error}"))?
            }
            None => Self::installed(argument, world).into_installed(),
        };
        match found.is_empty() {
            true if is_there => Err(format!(
                "{argument:?} does not end in .tfm, .vf, .pl, .vpl, .afm, gf, pk, .pfb, .otf, .ttf, .map or .dvi"
            )),
            true => Err(format!("no font file was found for {argument:?}")),
            false => Ok(found),
        }
    }

    /// A pattern that matches no font here is tried on the names of the distribution's.
    fn matching(pattern: &str, world: &World) -> Result<Self, glob::PatternError> {
        let here = Self::below(glob::glob(pattern)?.flatten().collect(), world);
        if !here.is_empty() || pattern.contains(std::path::is_separator) {
            return Ok(here);
        }
        let pattern = glob::Pattern::new(pattern)?;
        let matches = |name: Option<&OsStr>| {
            name.is_some_and(|name| pattern.matches(&name.to_string_lossy()))
        };
        let mut targets = Self::distribution(world).unwrap_or_default().targets;
        targets
            .retain(|target| matches(target.path.file_name()) || matches(target.path.file_stem()));
        Ok(Self {
            targets,
            ..Self::default()
        })
    }

    /// A bare name stands for a TFM file and, if there is one, a VF file.
    fn installed(name: &OsStr, world: &World) -> Self {
        let formats = match FileKind::of(name) {
            kind if is_audited(kind) || is_outline(kind) => Vec::from_iter(kind.format()),
            _ => vec![Format::Tfm, Format::Vf],
        };
        let kpse = world.searcher(Program::named(PROGRAM));
        Self::named(formats.iter().filter_map(|&it| kpse.first(name, it)))
    }

    fn named(paths: impl IntoIterator<Item = PathBuf>) -> Self {
        Self {
            targets: paths
                .into_iter()
                .filter_map(|path| Target::new(path, true))
                .collect(),
            ..Self::default()
        }
    }

    fn below(roots: Vec<PathBuf>, world: &World) -> Self {
        let mut selection = Self::default();
        world.disk.files_below(roots, |path, error| match error {
            None if is_part(&path) => selection.parts.push(path),
            None => selection.targets.extend(Target::new(path, false)),
            Some(error) if world.disk.is_dir(&path) || is_audited(FileKind::of(&path)) => {
                selection.unreadable.push((path, strerror(error)))
            }
            // A dead symlink that is no font hides nothing.
            Some(_) => {}
        });
        selection
    }

    fn into_installed(mut self) -> Self {
        self.targets
            .iter_mut()
            .for_each(|target| target.origin = Origin::Distribution);
        Self {
            parts: Vec::new(),
            ..self
        }
    }

    fn in_order(mut self) -> Self {
        self.targets
            .par_sort_by(|a, b| a.path.as_os_str().cmp(b.path.as_os_str()));
        self.targets.dedup_by(|a, b| a.path == b.path);
        self.unreadable.sort();
        self.unreadable.dedup();
        self
    }

    fn is_empty(&self) -> bool {
        self.targets.is_empty() && self.unreadable.is_empty()
    }
}

/// Whether a file is not audited itself, but may be what an audited one needs.
fn is_part(path: &Path) -> bool {
    let kind = FileKind::of(path);
    matches!(kind, FileKind::Encoding | FileKind::Metafont | FileKind::Fd)
}
