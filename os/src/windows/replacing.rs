//! A file that exists is always overwritten in place. That keeps its access list, and works while a
//! viewer has it open, which would stop another file from taking its name.

use std::fs::{File, OpenOptions};
use std::io;
use std::path::Path;

pub use crate::Audience;

impl Audience {
    /// The options that make a file, for writing. Its directory decides who may use it.
    pub fn options(self) -> OpenOptions {
        File::options().write(true).clone()
    }
}

/// There are no files without a name.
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

/// Always fails, so that the old file is kept.
pub fn copy_access(_from: &File, _to: &File) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
