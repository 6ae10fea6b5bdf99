//! Tells which installed files are an earlier version of the package.
//!
//! Not every distribution records who owns a file, so this goes by directories: in the TeX
//! Directory Structure, each package has directories of its own name.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::read::FileKind;
use crate::words::name_of;
use crate::world::Searcher;
use crate::world::disk::Disk;
use crate::world::package::{Member, Package};

/// The installed files that have the name of one of the package's.
pub type Namesakes<'a> = Vec<(&'a Member, PathBuf)>;

#[derive(Clone, Default)]
pub struct Earlier {
    /// In lower case.
    names: BTreeSet<String>,
    /// Those that have other names.
    directories: HashSet<PathBuf>,
}

pub fn namesakes<'a>(members: &[&'a Member], trees: &[PathBuf], kpse: &Searcher) -> Namesakes<'a> {
    let members = members.par_iter().filter(|it| it.kind.has_branch());
    let found = members.flat_map_iter(|&member| {
        let files = (member.kind.format()).map(|format| kpse.all(member.name(), format));
        let is_installed = move |file: &PathBuf| {
            file.ends_with(member.name()) && trees.iter().any(|it| file.starts_with(it))
        };
        let files = files.into_iter().flatten().filter(is_installed);
        files.map(move |file| (member, file))
    });
    found.collect()
}

/// The package that a file is in, by its directory: `fonts/KIND/SUPPLIER/PACKAGE` or
/// `tex/FORMAT/PACKAGE`.
pub fn owner(file: &Path) -> Option<String> {
    let directories = Vec::from_iter(file.parent()?.iter());
    let start = |at: usize| match directories[at].to_str()? {
        "fonts" => Some(at + 2),
        "tex" => Some(at + 1),
        _ => None,
    };
    let below = (0..directories.len())
        .rev()
        .find_map(|at| directories.get(start(at)?..).filter(|it| !it.is_empty()))?;
    let name = below.get(1).unwrap_or(&below[0]);
    Some(name.to_string_lossy().to_lowercase())
}

impl Earlier {
    pub fn of(
        package: &Package,
        mut members: Vec<&Member>,
        namesakes: &Namesakes,
        disk: &Disk,
    ) -> Self {
        members.retain(|it| it.kind.has_branch());
        let root = disk.at(&package.root);
        let root = name_of(&root.canonicalize().unwrap_or(root.into())).to_lowercase();
        let mut names = BTreeSet::from([root
            .trim_end_matches(".zip")
            .trim_end_matches(".tds")
            .to_owned()]);
        // Encodings and macros are also put into shared directories, such as `base`.
        let fonts = members.iter().filter(|it| {
            it.path.starts_with("fonts") && !matches!(it.kind, FileKind::Encoding | FileKind::Map)
        });
        names.extend(fonts.filter_map(|member| owner(&member.path)));
        let (mut by_owner, mut by_directory) =
            (BTreeMap::<_, usize>::new(), BTreeMap::<_, Vec<_>>::new());
        for (member, file) in namesakes {
            *by_owner.entry(owner(file)).or_default() += 1;
            let files = by_directory.entry(file.parent()).or_default();
            files.push((member, file));
        }
        by_owner.retain(|_, &mut count| count > 2 && 2 * count >= members.len());
        names.extend(by_owner.into_keys().flatten());
        let mut directories = HashSet::new();
        for (directory, files) in by_directory {
            let size = directory.map_or(0, |it| disk.entries(it).len());
            let is_in_place = |(member, file): &(&&Member, &PathBuf)| {
                member.path.iter().count() > 2 && file.ends_with(&member.path)
            };
            if 2 * files.len() >= size && (files.len() > 2 || files.iter().any(is_in_place)) {
                directories.extend(directory.map(Path::to_owned));
            }
        }
        Self { names, directories }
    }

    pub fn has(&self, file: &Path) -> bool {
        owner(file).is_some_and(|name| self.names.contains(&name))
            || file
                .parent()
                .is_some_and(|it| self.directories.contains(it))
    }

    /// Whether it has a file of this name.
    pub fn supplies(&self, name: &OsStr, kpse: &Searcher) -> bool {
        let format = FileKind::of(name).format();
        let file = format.and_then(|format| kpse.first(name, format));
        file.is_some_and(|file| self.has(&file))
    }
}
