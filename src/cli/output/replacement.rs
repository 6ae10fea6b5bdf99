//! The file that takes an output's place once it is complete.
//!
//! Where the system allows, it has no name until then, so that even a kill leaves nothing behind.

use std::fs::{File, Metadata, Permissions};
use std::io;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, PermissionsExt, fchown};
use std::path::{Path, PathBuf};

use rustix::fs::{AtFlags, CWD};
use tempfile::TempPath;

use super::folder_of;

pub struct Replacement {
    pub file: File,
    target: PathBuf,
    handle: Handle,
}

enum Handle {
    /// The entry in `/proc` through which a nameless file can be given a name.
    Descriptor(PathBuf),
    Hidden(TempPath),
}

impl Replacement {
    /// An empty file, with the mode that any new file gets.
    pub fn new(target: &Path) -> io::Result<Self> {
        Self::with_mode(target, 0o666)
    }

    /// An empty file with the owner, mode and extended attributes of `original`.
    pub fn like(target: &Path, original: &File, old: &Metadata) -> io::Result<Self> {
        let replacement = Self::with_mode(target, 0o600)?;
        let new = replacement.file.metadata()?;
        if (new.uid(), new.gid()) != (old.uid(), old.gid()) {
            fchown(&replacement.file, Some(old.uid()), Some(old.gid()))?;
        }
        copy_attributes(original, &replacement.file)?;
        replacement
            .file
            .set_permissions(Permissions::from_mode(old.mode()))?;
        Ok(replacement)
    }

    /// Puts the file in the target's place, in one step.
    pub fn install(self) -> io::Result<()> {
        let hidden = match self.handle {
            Handle::Hidden(hidden) => hidden,
            Handle::Descriptor(entry) => {
                let link = |name: &Path| {
                    Ok(rustix::fs::linkat(
                        CWD,
                        &entry,
                        CWD,
                        name,
                        AtFlags::SYMLINK_FOLLOW,
                    )?)
                };
                match link(&self.target) {
                    Err::<(), io::Error>(error) if error.kind() == io::ErrorKind::AlreadyExists => {
                        hidden_name(&self.target, link)?.1
                    }
                    linked => return linked,
                }
            }
        };
        Ok(hidden.persist(&self.target)?)
    }

    fn with_mode(target: &Path, mode: u32) -> io::Result<Self> {
        let mut options = File::options();
        options.write(true).mode(mode);
        let (file, handle) = match nameless(folder_of(target), options.clone()) {
            Some((file, entry)) => (file, Handle::Descriptor(entry)),
            None => {
                let (file, hidden) =
                    hidden_name(target, |name| options.create_new(true).open(name))?;
                (file, Handle::Hidden(hidden))
            }
        };
        Ok(Self {
            file,
            target: target.to_owned(),
            handle,
        })
    }
}

/// Calls `make` with unused names beside `target` until one is still unused.
fn hidden_name<T>(
    target: &Path,
    make: impl FnMut(&Path) -> io::Result<T>,
) -> io::Result<(T, TempPath)> {
    let made = tempfile::Builder::new()
        .prefix(".fontware-")
        .make_in(folder_of(target), make)?;
    Ok(made.into_parts())
}

#[cfg(target_os = "linux")]
fn nameless(folder: &Path, mut options: std::fs::OpenOptions) -> Option<(File, PathBuf)> {
    use std::os::fd::AsRawFd;
    let file = options
        .custom_flags(rustix::fs::OFlags::TMPFILE.bits() as i32)
        .open(folder)
        .ok()?;
    let entry = PathBuf::from(format!("/proc/self/fd/{}", file.as_raw_fd()));
    entry.exists().then_some((file, entry))
}

#[cfg(not(target_os = "linux"))]
fn nameless(_folder: &Path, _options: std::fs::OpenOptions) -> Option<(File, PathBuf)> {
    None
}

/// Access control lists and security labels are among the extended attributes.
#[cfg(any(target_os = "linux", target_vendor = "apple"))]
fn copy_attributes(from: &File, to: &File) -> io::Result<()> {
    use rustix::fs::{XattrFlags, fgetxattr, flistxattr, fsetxattr};
    let mut names = vec![0; flistxattr(from, &mut [0u8; 0]).unwrap_or(0)];
    if !names.is_empty() {
        flistxattr(from, &mut names)?;
    }
    for name in names
        .split(|&byte| byte == 0)
        .filter(|name| !name.is_empty())
    {
        let mut value = vec![0; fgetxattr(from, name, &mut [0u8; 0])?];
        fgetxattr(from, name, &mut value)?;
        fsetxattr(to, name, &value, XattrFlags::empty())?;
    }
    Ok(())
}

#[cfg(not(any(target_os = "linux", target_vendor = "apple")))]
fn copy_attributes(_from: &File, _to: &File) -> io::Result<()> {
    Ok(())
}
