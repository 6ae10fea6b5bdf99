//! Finds our `libkpathsea.so.6` for `fontware run`, and tells whether a distribution would load it.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::{env, fs};

use memchr::memmem;
use os::loader;

use super::content::is_fontware;
use super::error::{Error, Result};
use super::locate;

const NAME: &str = "libkpathsea.so.6";

/// From the directory of `fontware`: how many directories up, and where from there. These are the
/// layouts of `make install`, of the tarball, and of `target/`.
const PLACES: [(usize, &str); 4] = [
    (1, "lib/fontware"),
    (1, "lib64/fontware"),
    (2, "lib/fontware"),
    (1, "lib"),
];

/// The first of these programs that is found shows how a distribution is linked.
const SAMPLE_PROGRAMS: [&str; 5] = ["tex", "pdftex", "luatex", "xetex", "kpsewhich"];

/// Our library, in a directory of its own.
pub struct Library {
    folder: PathBuf,
    /// The value of [`loader::SEARCH_PATH`] that puts it first.
    pub search_path: OsString,
}

/// Why a distribution's programs will not use the library.
#[derive(Debug, thiserror::Error)]
pub enum Obstacle {
    #[error(
        "{0} is linked statically and loads no {NAME}, so the library cannot speed up this distribution"
    )]
    Static(PathBuf),
    #[error("{0} always loads {1}, so the library cannot speed up this distribution")]
    Bound(PathBuf, PathBuf),
}

impl Library {
    /// The library that was installed or built with the running `fontware`.
    pub fn find() -> Result<Self> {
        let source = locate::own_folder()?;
        let above = |levels| source.path().ancestors().nth(levels);
        let mut places = (PLACES.iter()).filter_map(|&(up, down)| Some(above(up)?.join(down)));
        let prefix = || above(1).unwrap_or(source.path()).to_owned();
        let folder = places.find(|folder| holds_only_the_library(folder));
        let folder = folder.ok_or_else(|| Error::NoLibrary(prefix()))?;
        match loader::search_path_starting_with(&folder) {
            Some(search_path) => Ok(Self {
                folder,
                search_path,
            }),
            None => Err(Error::OddLibraryFolder(folder)),
        }
    }

    /// What keeps the distribution of `command`, or else that on `PATH`, from loading the library.
    /// A wrapper script does not show what it will load, so it gives `None`.
    pub fn obstacle_for(&self, command: &OsStr) -> Option<Obstacle> {
        let program = sample_program_for(command)?;
        let content = fs::read(&program).ok()?;
        if content.starts_with(b"#!") {
            return None;
        } else if memmem::find(&content, NAME.as_bytes()).is_none() {
            return Some(Obstacle::Static(program));
        }
        let loaded = loader::library_loaded_by(&program, NAME, &self.search_path)?;
        (!loaded.starts_with(&self.folder)).then_some(Obstacle::Bound(program, loaded))
    }
}

/// Tells our library's own directory from one like `/usr/lib`, which may hold kpathsea's library.
fn holds_only_the_library(folder: &Path) -> bool {
    let is_alone =
        |mut files: fs::ReadDir| files.all(|file| file.is_ok_and(|file| file.file_name() == NAME));
    folder.join(NAME).is_file()
        && (folder.ends_with("fontware") || fs::read_dir(folder).is_ok_and(is_alone))
}

fn sample_program_for(command: &OsStr) -> Option<PathBuf> {
    let command = Path::new(command);
    let named = command.parent().filter(|it| !it.as_os_str().is_empty());
    let path = env::var_os("PATH").unwrap_or_default();
    let folders = named.map(PathBuf::from).into_iter();
    let folders = folders.chain(env::split_paths(&path));
    let mut programs = folders.flat_map(|folder| SAMPLE_PROGRAMS.map(|name| folder.join(name)));
    programs.find(|it| it.is_file() && !(it.ends_with("kpsewhich") && is_fontware(it)))
}
