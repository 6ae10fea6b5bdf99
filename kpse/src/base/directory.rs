//! The directory from which relative names are taken.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use crate::os::{as_path, bytes_of};

/// By default it is the process's current one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Directory(Option<PathBuf>);

impl Directory {
    /// The process's own.
    pub const CURRENT: &Self = &Self(None);

    /// The directory that `name` means from here.
    pub fn enter(&self, name: &Path) -> Self {
        Self(Some(self.path_to(name).into()))
    }

    /// The name by which the process reaches what is called `name` here.
    pub fn path_to<'a>(&self, name: &'a Path) -> Cow<'a, Path> {
        match &self.0 {
            Some(directory) if name.is_relative() && name != "" => directory.join(name).into(),
            _ => name.into(),
        }
    }

    /// The same in bytes.
    pub(crate) fn locate<'a>(&self, name: &'a [u8]) -> Cow<'a, [u8]> {
        let elsewhere = self.0.as_ref().map(|_| self.path_to(as_path(name)));
        elsewhere.map_or(name.into(), |path| bytes_of(&*path).to_vec().into())
    }
}
