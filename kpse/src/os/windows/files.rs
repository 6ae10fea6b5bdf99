//! Asking about files.
#![allow(unsafe_code)]

use std::fs::File;
use std::io;
use std::os::windows::ffi::OsStrExt;
use std::os::windows::fs::OpenOptionsExt;
use std::os::windows::io::AsRawHandle;
use std::time::{Duration, SystemTime};

use windows_sys::Win32::Foundation::{
    ERROR_ACCESS_DENIED, ERROR_BUFFER_OVERFLOW, INVALID_HANDLE_VALUE,
};
use windows_sys::Win32::Storage::FileSystem::*;

use crate::os::{FileId, Refusal, SYNTAX, as_os, as_path};

/// From 1601, when Windows starts counting, to 1970.
const BEFORE_UNIX: Duration = Duration::from_secs(11_644_473_600);

/// What the system says of a file. Of a pipe, a device or some inherited handles, that is nothing.
pub struct Status(Option<BY_HANDLE_FILE_INFORMATION>);

fn joined(high: u32, low: u32) -> u64 {
    u64::from(high) << 32 | u64::from(low)
}

impl Status {
    /// Follows symbolic links.
    pub fn of(name: &[u8]) -> io::Result<Self> {
        let mut options = File::options();
        // Without this flag, a directory cannot be opened.
        options
            .access_mode(0)
            .custom_flags(FILE_FLAG_BACKUP_SEMANTICS);
        Self::of_open(&options.open(as_path(name))?)
    }

    /// That of an open file.
    pub fn of_open(file: &File) -> io::Result<Self> {
        // SAFETY: the handle is open for as long as `file` is.
        if unsafe { GetFileType(file.as_raw_handle()) } != FILE_TYPE_DISK {
            return Ok(Self(None));
        }
        let mut facts = BY_HANDLE_FILE_INFORMATION::default();
        // SAFETY: likewise, and the other pointer is to a record of the right type.
        let is_known = unsafe { GetFileInformationByHandle(file.as_raw_handle(), &mut facts) } != 0;
        Ok(Self(is_known.then_some(facts)))
    }

    /// Its identity. All pipes and devices share one.
    pub fn id(&self) -> FileId {
        let facts = self.0.unwrap_or_default();
        let number = joined(facts.nFileIndexHigh, facts.nFileIndexLow);
        FileId(facts.dwVolumeSerialNumber.into(), number)
    }

    /// Whether it is a directory.
    pub fn is_folder(&self) -> bool {
        (self.0).is_some_and(|it| it.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY != 0)
    }

    /// No pipe here ends with its first writer.
    pub(crate) fn is_pipe(&self) -> bool {
        false
    }

    /// A pipe or a device has none.
    pub fn length(&self) -> Option<u64> {
        let facts = self.0.filter(|_| !self.is_folder())?;
        Some(joined(facts.nFileSizeHigh, facts.nFileSizeLow))
    }

    /// A directory's links say nothing of its subdirectories here.
    pub fn has_two_links(&self) -> bool {
        false
    }

    /// Whether a file has hard links.
    pub fn has_other_names(&self) -> bool {
        self.0.is_some_and(|facts| facts.nNumberOfLinks > 1)
    }

    /// When its content last changed.
    pub fn changed(&self) -> Option<SystemTime> {
        let time = self.0?.ftLastWriteTime;
        let nanoseconds = joined(time.dwHighDateTime, time.dwLowDateTime).checked_mul(100)?;
        let since_unix = Duration::from_nanos(nanoseconds).checked_sub(BEFORE_UNIX)?;
        SystemTime::UNIX_EPOCH.checked_add(since_unix)
    }
}

/// A name for the system's calls, with backslashes and a final zero.
fn wide(name: &[u8]) -> Vec<u16> {
    let backwards = |unit| if unit == 0x2f { 0x5c } else { unit };
    let units = as_os(name).encode_wide().map(backwards);
    units.chain([0]).collect()
}

/// kpathsea's `READABLE` marks a plain whole name so that the system takes it as it is, at any
/// length.
fn verbatim(name: &[u8]) -> Vec<u8> {
    let has = |part: &[u8], text| memchr::memmem::find(text, part).is_some();
    let is_null_device = ["nul", "nul:", "nul.tex", "nul:.tex"]
        .iter()
        .any(|end| SYNTAX.ends_with(name, end.as_bytes()));
    match name {
        [_, _, rest @ ..] if is_null_device || has(b"./", name) || has(b"//", rest) => name.into(),
        [b'/', b'/', rest @ ..] => [b"//?/UNC/", rest].concat(),
        [_, b':', _, ..] => [b"//?/", name].concat(),
        _ => name.into(),
    }
}

/// Any file counts, whoever may read it, and a directory does not.
pub fn is_readable_file(name: &[u8]) -> io::Result<bool> {
    if name.contains(&0) {
        return Err(io::ErrorKind::InvalidInput.into());
    }
    // SAFETY: the name ends with a zero.
    match unsafe { GetFileAttributesW(wide(&verbatim(name)).as_ptr()) } {
        INVALID_FILE_ATTRIBUTES => Err(io::Error::last_os_error()),
        attributes => Ok(attributes & FILE_ATTRIBUTE_DIRECTORY == 0),
    }
}

/// A file's name in the disk's own letter case, and with no short names like `PROGRA~1`.
pub fn as_on_disk(file: &[u8]) -> Option<Vec<u8>> {
    SYNTAX.respelled(file, |name| {
        let mut entry = WIN32_FIND_DATAW::default();
        // SAFETY: the name ends with a zero, and the other pointer is to a record of the right
        // type.
        let search = unsafe { FindFirstFileW(wide(name).as_ptr(), &mut entry) };
        if search == INVALID_HANDLE_VALUE {
            return None;
        }
        // SAFETY: the search is open, and is not used again.
        unsafe { FindClose(search) };
        let units = entry.cFileName.split(|&unit| unit == 0).next()?;
        Some(String::from_utf16(units).ok()?.into_bytes())
    })
}

/// A new handle never takes the place of a standard stream here.
pub fn off_the_streams(file: File) -> io::Result<File> {
    Ok(file)
}

impl Refusal {
    pub fn of(error: &io::Error) -> Option<Self> {
        match error.raw_os_error()?.cast_unsigned() {
            ERROR_BUFFER_OVERFLOW => Some(Self::NameTooLong),
            ERROR_ACCESS_DENIED => Some(Self::Forbidden),
            _ => None,
        }
    }
}
