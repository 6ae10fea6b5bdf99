//! What `std` does not portably say about a file, or do with one.

use std::fs::{self, File, Metadata, Permissions, TryLockError};
use std::io;
use std::os::fd::{AsFd, AsRawFd, IntoRawFd};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};

use rustix::fs::Access;

pub use crate::Right;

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

/// Those that C's `stat` gives for a name.
pub fn mode_of(path: &Path) -> io::Result<u32> {
    Ok(mode(&path.metadata()?))
}

/// Sets the permissions, whatever the umask is.
pub fn set_mode(file: &File, mode: u32) -> io::Result<()> {
    file.set_permissions(Permissions::from_mode(mode))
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

/// Reports what [`close`] would, but leaves the file open. With no descriptor to spare, it cannot
/// tell.
pub fn confirm_written(file: impl AsFd) -> io::Result<()> {
    let copy = file.as_fd().try_clone_to_owned();
    copy.map_or(Ok(()), |copy| close(copy.into()))
}

/// A name for `folder` that survives in a search path: `link`, which is made to lead there.
pub fn plain_name_for(folder: &Path, link: PathBuf) -> io::Result<PathBuf> {
    std::os::unix::fs::symlink(folder, &link).map(|()| link)
}

/// The whole name, with all links followed.
pub fn real_name(path: &Path) -> io::Result<PathBuf> {
    path.canonicalize()
}

/// The text of a symlink, as `readlink` gives it.
pub fn link_text(path: &Path) -> io::Result<PathBuf> {
    fs::read_link(path)
}

/// Makes sure that we may change a directory, and locks it for as long as the result lives. That is
/// `None` if another process has done so.
pub fn lock_folder(folder: &Path) -> io::Result<Option<File>> {
    check_rights(folder, &[Right::Write])?;
    let handle = File::open(folder)?;
    Ok(match handle.try_lock() {
        Err(TryLockError::WouldBlock) => None,
        // Some network file systems cannot lock a directory.
        Ok(()) | Err(TryLockError::Error(_)) => Some(handle),
    })
}

/// Whether a program's file can be deleted or replaced while it runs.
pub const CAN_REPLACE_RUNNING_PROGRAMS: bool = true;

/// Where this user keeps programs.
pub fn user_bin_folder() -> Option<PathBuf> {
    dirs::executable_dir().or_else(|| Some(dirs::home_dir()?.join(".local/bin")))
}
