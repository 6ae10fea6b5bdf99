//! The hidden file that takes an output's place once it is complete.

use std::fs::{File, Metadata, Permissions};
use std::io;
use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
use std::path::Path;

use tempfile::NamedTempFile;

/// An empty file in `folder`, with the mode that any new file gets.
pub fn create(folder: &Path) -> io::Result<NamedTempFile> {
    create_with_mode(folder, 0o666)
}

/// An empty file in `folder` with the owner, mode and extended attributes of `original`.
pub fn create_like(folder: &Path, original: &File, old: &Metadata) -> io::Result<NamedTempFile> {
    let replacement = create_with_mode(folder, 0o600)?;
    let file = replacement.as_file();
    let new = file.metadata()?;
    if (new.uid(), new.gid()) != (old.uid(), old.gid()) {
        fchown(file, Some(old.uid()), Some(old.gid()))?;
    }
    copy_attributes(original, file)?;
    file.set_permissions(Permissions::from_mode(old.mode()))?;
    Ok(replacement)
}

fn create_with_mode(folder: &Path, mode: u32) -> io::Result<NamedTempFile> {
    use std::os::unix::fs::OpenOptionsExt;
    // Opened here, because tempfile's own errors would name the hidden file.
    let open = |path: &Path| {
        File::options()
            .write(true)
            .create_new(true)
            .mode(mode)
            .open(path)
    };
    tempfile::Builder::new()
        .prefix(".fontware-")
        .make_in(folder, open)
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
