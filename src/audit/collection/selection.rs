//! From the arguments of `fontware check` to the files that it audits.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::{Format, Kpse};
use rayon::prelude::*;

use super::target::{FileType, Target, is_part};
use crate::os::errors::strerror;
use crate::texmf::walk;

#[derive(Default)]
pub struct Selection {
    pub targets: Vec<Target>,
    /// The directories and links that could not be followed, with the reason.
    pub unreadable: Vec<(PathBuf, String)>,
    /// The outlines, encodings and sources that were met in the directories given.
    pub parts: Vec<PathBuf>,
    /// Whether it is the whole distribution.
    pub is_whole: bool,
}

impl Selection {
    /// The error says which argument stands for nothing.
    pub fn of(arguments: &[OsString], kpse: &Kpse) -> Result<Self, String> {
        let (directories, others): (Vec<_>, Vec<_>) = arguments
            .iter()
            .map(PathBuf::from)
            .partition(|path| path.is_dir());
        let mut selection = if arguments.is_empty() {
            Self::distribution(kpse)?
        } else {
            Self::below(directories)
        };
        for argument in others {
            selection = selection.and(Self::argument(argument.as_os_str(), kpse)?);
        }
        selection
            .targets
            .par_sort_by(|a, b| a.path.as_os_str().cmp(b.path.as_os_str()));
        selection.targets.dedup_by(|a, b| a.path == b.path);
        selection.is_whole = arguments.is_empty();
        selection.unreadable.sort();
        selection.unreadable.dedup();
        Ok(selection)
    }

    fn distribution(kpse: &Kpse) -> Result<Self, String> {
        let trees = kpse
            .expand_path("$TEXMF;$VARTEXFONTS")
            .map_err(|error| error.to_string())?;
        if trees.is_empty() {
            return Err(
                "no TeX distribution was found; name the files or directories to check".into(),
            );
        }
        Ok(Self::below(trees).into_installed())
    }

    fn argument(argument: &OsStr, kpse: &Kpse) -> Result<Self, String> {
        let path = Path::new(argument);
        if path.symlink_metadata().is_ok() {
            let named = Self::named([path.into()]);
            let complaint = || {
                format!(
                    "{argument:?} does not end in .tfm, .vf, .pl, .vpl, .afm, gf, pk, .map or .dvi"
                )
            };
            return if named.is_empty() {
                Err(complaint())
            } else {
                Ok(named)
            };
        }
        let found = match argument
            .to_str()
            .filter(|text| text.contains(['*', '?', '[']))
        {
            Some(pattern) => {
                Self::matching(pattern, kpse).map_err(|error| format!("{argument:?}: {error}"))?
            }
            None => Self::installed(argument, kpse).into_installed(),
        };
        if found.is_empty() {
            Err(format!("no font file was found for {argument:?}"))
        } else {
            Ok(found)
        }
    }

    /// A pattern that matches no font here is tried on the names of the distribution's.
    fn matching(pattern: &str, kpse: &Kpse) -> Result<Self, glob::PatternError> {
        let here = Self::below(glob::glob(pattern)?.flatten().collect());
        if !here.is_empty() || pattern.contains(std::path::is_separator) {
            return Ok(here);
        }
        let pattern = glob::Pattern::new(pattern)?;
        let matches = |name: Option<&OsStr>| {
            name.is_some_and(|name| pattern.matches(&name.to_string_lossy()))
        };
        let mut targets = Self::distribution(kpse).unwrap_or_default().targets;
        targets
            .retain(|target| matches(target.path.file_name()) || matches(target.path.file_stem()));
        Ok(Self {
            targets,
            ..Self::default()
        })
    }

    /// A bare name stands for a TFM file and, if there is one, a VF file.
    fn installed(name: &OsStr, kpse: &Kpse) -> Self {
        let formats: &[Format] = match FileType::of(Path::new(name)) {
            None => &[Format::Tfm, Format::Vf],
            Some(FileType::Tfm) => &[Format::Tfm],
            Some(FileType::Vf) => &[Format::Vf],
            Some(FileType::Afm) => &[Format::Afm],
            Some(FileType::Gf) => &[Format::Gf],
            Some(FileType::Pk) => &[Format::Pk],
            Some(FileType::Map) => &[Format::FontMap],
            Some(FileType::Pl | FileType::Vpl | FileType::Dvi) => &[],
        };
        Self::named(
            formats
                .iter()
                .filter_map(|&format| kpse.find(name, format).ok()?),
        )
    }

    fn named(paths: impl IntoIterator<Item = PathBuf>) -> Self {
        let targets = paths
            .into_iter()
            .filter_map(|path| Target::new(path, true))
            .collect();
        Self {
            targets,
            ..Self::default()
        }
    }

    fn below(roots: Vec<PathBuf>) -> Self {
        let mut selection = Self::default();
        walk::files_below(roots, |path, error| match error {
            None if is_part(&path) => selection.parts.push(path),
            None => selection.targets.extend(Target::new(path, false)),
            Some(error) if path.is_dir() || FileType::of(&path).is_some() => {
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
            .for_each(|target| target.is_installed = true);
        Self {
            parts: Vec::new(),
            ..self
        }
    }

    fn and(mut self, other: Self) -> Self {
        self.targets.extend(other.targets);
        self.parts.extend(other.parts);
        self.unreadable.extend(other.unreadable);
        self
    }

    fn is_empty(&self) -> bool {
        self.targets.is_empty() && self.unreadable.is_empty()
    }
}
