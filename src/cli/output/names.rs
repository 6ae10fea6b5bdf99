//! Where an output's name leads.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use os::replacing::is_append_only;
use os::{OsBytes, Status};

use crate::cli::names::base_name;

/// The name that `path` finally stands for, unless that is an open descriptor or no file's name.
pub fn follow_links(path: &Path) -> Option<PathBuf> {
    last_name(path).filter(|name| !is_among_descriptors(name))
}

/// Whether opening `path` gives the caller's own descriptor, with its offset, as `/dev/stdout`
/// does on macOS and the BSDs. On Linux such a name is a link, and opens the file anew.
pub fn shares_a_descriptor(path: &Path) -> bool {
    last_name(path).is_some_and(|name| is_among_descriptors(&name))
}

fn is_among_descriptors(name: &Path) -> bool {
    name.parent() == Some(Path::new("/dev/fd"))
}

fn last_name(path: &Path) -> Option<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..=MOST_LINKS {
        let Ok(link) = fs::read_link(&path) else {
            let is_folder = matches!(base_name(path.as_os_str()).as_bytes(), b"" | b"." | b"..");
            return (!is_folder).then_some(path);
        };
        let folder = folder_of(&path);
        if (folder.canonicalize()).is_ok_and(|real| real.starts_with("/proc")) {
            break;
        }
        path = folder.join(link);
    }
    None
}

/// Whether two names that no file has yet would be one file.
pub fn would_coincide(first: &Path, second: &Path) -> bool {
    let folder = |name| {
        Some(
            Status::of(folder_of(name).as_os_str().as_bytes())
                .ok()?
                .id(),
        )
    };
    let [a, b] = [first, second].map(|name| base_name(name.as_os_str()));
    // A disk may ignore case, and how an accent is spelled. Only making a file shows whether it
    // does.
    let are_alike = a.eq_ignore_ascii_case(b) || !(a.is_ascii() && b.is_ascii());
    let disk_merges_them = || {
        if is_append_only(folder_of(first)) || File::create_new(first).is_err() {
            return false;
        }
        let has_appeared = second.exists();
        let _ = fs::remove_file(first);
        has_appeared
    };
    are_alike && folder(first) == folder(second) && (a == b || disk_merges_them())
}

/// The directory that holds `path`. It stays relative, since a parent may be closed to us.
pub fn folder_of(path: &Path) -> &Path {
    let whole = path.as_os_str();
    match &whole.as_bytes()[..whole.len() - base_name(whole).len()] {
        b"" => Path::new("."),
        folder => Path::new(OsStr::from_bytes(folder)),
    }
}
