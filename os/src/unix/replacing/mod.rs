//! What it takes for a new file to stand in for an old one.

#[cfg_attr(target_os = "linux", path = "linux.rs")]
#[cfg_attr(not(target_os = "linux"), path = "elsewhere.rs")]
mod system;

use std::fs::{File, Metadata, OpenOptions};
use std::io;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};

pub use system::{give_name, is_append_only, nameless};

use super::files::{mode, set_mode};
pub use crate::Audience;

impl Audience {
    /// The options that make such a file, for writing.
    pub fn options(self) -> OpenOptions {
        let mut options = File::options();
        options.write(true).mode(match self {
            Self::Usual => 0o666,
            Self::Owner => 0o600,
        });
        options
    }
}

/// Gives `to` the owner, mode, access lists and other attributes of `from`, and no others.
/// It fails unless all of that is known to have worked.
pub fn copy_access(from: &File, to: &File) -> io::Result<()> {
    let owner = |metadata: &Metadata| (metadata.uid(), metadata.gid());
    let old = from.metadata()?;
    if owner(&to.metadata()?) != owner(&old) {
        fchown(to, Some(old.uid()), Some(old.gid()))?;
    }
    system::copy_attributes(from, to)?;
    set_mode(to, mode(&old))?;
    // Some file systems ignore such changes without a word.
    let new = to.metadata()?;
    match (owner(&new), mode(&new)) == (owner(&old), mode(&old)) {
        true => Ok(()),
        false => Err(io::ErrorKind::Unsupported.into()),
    }
}
