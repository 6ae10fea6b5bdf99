//! Where an output's name leads.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use crate::cli::names::base_name;
use crate::os::OsBytes;

/// The name that `path` finally stands for, unless that is an open descriptor or no file's name.
pub fn follow_links(path: &Path) -> Option<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..=MOST_LINKS {
        let Ok(link) = fs::read_link(&path) else {
            let is_folder = matches!(base_name(path.as_os_str()).as_bytes(), b"" | b"." | b"..");
            return (!is_folder && !path.starts_with("/dev/fd")).then_some(path);
        };
        let folder = folder_of(&path);
        if (folder.canonicalize()).is_ok_and(|real| real.starts_with("/proc")) {
            break;
        }
        path = folder.join(link);
    }
    None
}

/// The folder that holds `path`. It stays relative, since a parent may be closed to us.
pub fn folder_of(path: &Path) -> &Path {
    let whole = path.as_os_str();
    match &whole.as_bytes()[..whole.len() - base_name(whole).len()] {
        b"" => Path::new("."),
        folder => Path::new(OsStr::from_bytes(folder)),
    }
}
