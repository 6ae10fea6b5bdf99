//! Systems other than Linux, where an existing file is always overwritten in place.

use std::fs::File;
use std::io;
use std::path::Path;

use super::Audience;

/// They have no files without a name.
pub fn nameless(_folder: &Path, _audience: Audience) -> Option<File> {
    None
}

/// Never needed, as there is no [`nameless`] file.
pub fn give_name(_file: &File, _name: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

/// Not asked, as no existing file is replaced.
pub fn is_append_only(_folder: &Path) -> bool {
    false
}

/// Their access lists are not among the extended attributes, so we could not carry them over.
pub fn copy_attributes(_from: &File, _to: &File) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
