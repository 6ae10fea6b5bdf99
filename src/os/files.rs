//! What `std` does not portably say about a file, or do with one.

use std::fs::{File, Metadata, Permissions};
use std::io;
use std::os::fd::{AsFd, AsRawFd, IntoRawFd};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::Path;

use rustix::fs::Access;

/// Tells whether two names are the same file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FileId {
    device: u64,
    inode: u64,
}

impl From<&Metadata> for FileId {
    fn from(metadata: &Metadata) -> Self {
        Self {
            device: metadata.dev(),
            inode: metadata.ino(),
        }
    }
}

/// Something that a user may be allowed to do with a file.
#[derive(Clone, Copy, Debug)]
pub enum Right {
    Read,
    Write,
    Run,
}

/// Succeeds if `path` exists and the user has all of `rights`, as C's `access` does.
pub fn check_rights(path: &Path, rights: &[Right]) -> io::Result<()> {
    let bits = rights.iter().map(|right| match right {
        Right::Read => Access::READ_OK,
        Right::Write => Access::WRITE_OK,
        Right::Run => Access::EXEC_OK,
    });
    Ok(rustix::fs::access(path, bits.collect())?)
}

/// Whether `path` exists and the user has this right.
pub fn may(right: Right, path: &Path) -> bool {
    check_rights(path, &[right]).is_ok()
}

/// Whether this user may change the permissions of `path`.
pub fn is_own(path: &Path) -> bool {
    let user = rustix::process::geteuid();
    user.is_root()
        || path
            .metadata()
            .is_ok_and(|found| found.uid() == user.as_raw())
}

/// The permissions, as the number that `chmod` takes.
pub fn mode(metadata: &Metadata) -> u32 {
    metadata.mode() & 0o7777
}

/// Sets the permissions, whatever the umask is.
pub fn set_mode(file: &File, mode: u32) -> io::Result<()> {
    file.set_permissions(Permissions::from_mode(mode))
}

/// Whether the file has hard links.
pub fn has_other_names(metadata: &Metadata) -> bool {
    metadata.nlink() != 1
}

/// The number that C's `fileno` gives.
pub fn descriptor_number(file: &File) -> i32 {
    file.as_raw_fd()
}

/// Closes `file`, and reports what dropping it would hide: NFS tells of a full disk only now.
#[allow(unsafe_code)]
pub fn close(file: File) -> io::Result<()> {
    // SAFETY: the descriptor was `file`'s own, and nothing uses it afterwards.
    match unsafe { libc::close(file.into_raw_fd()) } {
        0 => Ok(()),
        _ => Err(io::Error::last_os_error()),
    }
}

/// Reports what [`close`] would, but leaves the file open. With no descriptor to spare, it cannot tell.
pub fn confirm_written(file: impl AsFd) -> io::Result<()> {
    let copy = file.as_fd().try_clone_to_owned();
    copy.map_or(Ok(()), |copy| close(copy.into()))
}

/// Makes `link` a symlink to `target`.
pub fn symlink(target: &Path, link: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(target, link)
}
