//! Linux has files without a name, and keeps access lists among a file's extended attributes.

use std::collections::BTreeMap;
use std::fs::File;
use std::io;
use std::os::fd::AsRawFd;
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};

use rustix::fs::{AtFlags, CWD, IFlags, XattrFlags, ioctl_getflags, linkat};
use rustix::fs::{
    fgetxattr, fgetxattr_query, flistxattr, flistxattr_query, fremovexattr, fsetxattr,
};
use rustix::io::Errno;

use super::Audience;
use crate::files::mode;

/// An empty file in `folder` that vanishes with the process, unless [`give_name`] keeps it.
pub fn nameless(folder: &Path, audience: Audience) -> Option<File> {
    let mut options = audience.options();
    let file = options.custom_flags(libc::O_TMPFILE).open(folder).ok()?;
    // A wrapper of `open` that knows only `O_CREAT`, like fakechroot's, loses the mode.
    (mode(&entry_in_proc(&file).metadata().ok()?) != 0).then_some(file)
}

/// Gives a [`nameless`] file a name that is not in use.
pub fn give_name(file: &File, name: &Path) -> io::Result<()> {
    let entry = entry_in_proc(file);
    Ok(linkat(CWD, entry, CWD, name, AtFlags::SYMLINK_FOLLOW)?)
}

fn entry_in_proc(file: &File) -> PathBuf {
    format!("/proc/self/fd/{}", file.as_raw_fd()).into()
}

/// Whether a name that is made in `folder` can never be changed or removed.
pub fn is_append_only(folder: &Path) -> bool {
    let has_flag = |folder| ioctl_getflags(folder).is_ok_and(|set| set.contains(IFlags::APPEND));
    File::open(folder).is_ok_and(has_flag)
}

/// Makes the extended attributes of `to` those of `from`. A new file can have some already: it
/// inherits its directory's default access list.
pub fn copy_attributes(from: &File, to: &File) -> io::Result<()> {
    let (wanted, present) = (attributes(from)?, attributes(to)?);
    for name in present.keys().filter(|name| !wanted.contains_key(*name)) {
        fremovexattr(to, name.as_slice())?;
    }
    for (name, value) in &wanted {
        if present.get(name) != Some(value) {
            fsetxattr(to, name.as_slice(), value, XattrFlags::empty())?;
        }
    }
    Ok(())
}

fn attributes(file: &File) -> io::Result<BTreeMap<Vec<u8>, Vec<u8>>> {
    let size = match flistxattr_query(file) {
        Err(Errno::NOTSUP) => 0,
        size => size?,
    };
    let names = fetch(size, |buffer| flistxattr(file, buffer))?;
    let with_value = |name: &[u8]| {
        let size = fgetxattr_query(file, name)?;
        Ok((
            name.into(),
            fetch(size, |buffer| fgetxattr(file, name, buffer))?,
        ))
    };
    let names = names.split(|&byte| byte == 0);
    names
        .filter(|name| !name.is_empty())
        .map(with_value)
        .collect()
}

/// The at most `size` bytes that `call` gives.
fn fetch(size: usize, call: impl Fn(&mut [u8]) -> Result<usize, Errno>) -> io::Result<Vec<u8>> {
    let mut buffer = vec![0; size];
    if size > 0 {
        let length = call(&mut buffer)?;
        buffer.truncate(length);
    }
    Ok(buffer)
}
