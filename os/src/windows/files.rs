//! What `std` does not portably say about a file, or do with one.

use std::fs::File;
use std::io;
use std::os::windows::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};

use windows_sys::Win32::Foundation::ERROR_SHARING_VIOLATION;
use windows_sys::Win32::Storage::FileSystem::{
    FILE_EXECUTE, FILE_FLAG_BACKUP_SEMANTICS, FILE_FLAG_DELETE_ON_CLOSE, FILE_READ_DATA,
    FILE_WRITE_DATA,
};

pub use crate::Right;
use crate::{OsBytes, SYNTAX};

fn is_in_use(error: &io::Error) -> bool {
    error.raw_os_error() == Some(ERROR_SHARING_VIOLATION.cast_signed())
}

/// As Microsoft's `access` does, this knows only whether a file is there and is marked read-only.
pub fn check_rights(path: &Path, rights: &[Right]) -> io::Result<()> {
    let found = path.metadata()?;
    match rights.contains(&Right::Write) && found.is_file() && found.permissions().readonly() {
        true => Err(io::ErrorKind::PermissionDenied.into()),
        false => Ok(()),
    }
}

/// Whether `path` exists and the user has this right, by its access list.
pub fn may(right: Right, path: &Path) -> bool {
    let access = match right {
        Right::Read => FILE_READ_DATA,
        // For a directory, this is the right to add a file.
        Right::Write => FILE_WRITE_DATA,
        Right::Run => FILE_EXECUTE,
    };
    let mut options = File::options();
    // Without this flag, a directory cannot be opened.
    options
        .access_mode(access)
        .custom_flags(FILE_FLAG_BACKUP_SEMANTICS);
    options
        .open(path)
        .map_or_else(|error| is_in_use(&error), |_| true)
}

/// We have no command for an access list, so nothing counts as this user's to change.
pub fn is_own(_path: &Path) -> bool {
    false
}

/// The permissions that Microsoft's `stat` makes up for a name.
pub fn mode_of(path: &Path) -> io::Result<u32> {
    let found = path.metadata()?;
    let has_suffix =
        |suffix: &&str| SYNTAX.ends_with(path.as_os_str().as_bytes(), suffix.as_bytes());
    let is_program = [".exe", ".com", ".bat", ".cmd"].iter().any(has_suffix);
    let writing = if found.permissions().readonly() {
        0
    } else {
        0o222
    };
    let running = if found.is_dir() || is_program {
        0o111
    } else {
        0
    };
    Ok(0o444 | writing | running)
}

/// A file has no mode here, and takes its access list from its directory.
pub fn set_mode(_file: &File, _mode: u32) -> io::Result<()> {
    Ok(())
}

/// The number that C's `fileno` gives for the only file that a program has open.
pub fn descriptor_number(_file: &File) -> i32 {
    3
}

/// Closing a handle reports no failed write.
pub fn close(_file: File) -> io::Result<()> {
    Ok(())
}

/// Likewise.
pub fn confirm_written(_file: &File) -> io::Result<()> {
    Ok(())
}

/// Not everyone may make a symlink, so the directory's own name has to do.
pub fn plain_name_for(folder: &Path, _link: PathBuf) -> io::Result<PathBuf> {
    Ok(folder.into())
}

/// The whole name, with all links followed, in the form that every program takes.
pub fn real_name(path: &Path) -> io::Result<PathBuf> {
    dunce::canonicalize(path)
}

/// Microsoft's C library has no `readlink`.
pub fn link_text(_path: &Path) -> io::Result<PathBuf> {
    Err(io::ErrorKind::Unsupported.into())
}

/// Makes sure that we may change a directory, and locks it for as long as the result lives. That is
/// `None` if another process has done so. The lock is a file, which the system deletes.
pub fn lock_folder(folder: &Path) -> io::Result<Option<File>> {
    let mut options = File::options();
    options.write(true).create(true).truncate(false);
    options
        .share_mode(0)
        .custom_flags(FILE_FLAG_DELETE_ON_CLOSE);
    match options.open(folder.join(".fontware-lock")) {
        Err(error) if is_in_use(&error) => Ok(None),
        opened => opened.map(Some),
    }
}

/// It can only be renamed.
pub const CAN_REPLACE_RUNNING_PROGRAMS: bool = false;

/// Where this user keeps programs. Asking the shell's library would slow the start of every
/// program.
pub fn user_bin_folder() -> Option<PathBuf> {
    let home = std::env::var_os("USERPROFILE").filter(|home| !home.is_empty())?;
    Some(Path::new(&home).join(r".local\bin"))
}
