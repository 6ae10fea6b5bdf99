//! Overwrites a file that cannot be replaced by a rename.

use std::fs::{self, File};
use std::io;
use std::os::unix::fs::FileExt;
use std::path::Path;

/// Makes `bytes` the content of `file`, or leaves it as it was.
///
/// The part beyond the old end is written first: only it needs new space, so a full disk shows
/// before an old byte has changed. On a copy-on-write file system the rest can fail too, and
/// then the old content is put back.
pub fn overwrite(file: &File, path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old_length = file.metadata()?.len();
    let old_content = (old_length <= super::super::input::SIZE_LIMIT).then(|| fs::read(path));
    let (head, tail) = bytes.split_at(old_length.min(bytes.len() as u64) as usize);
    let written = file
        .write_all_at(tail, old_length)
        .and_then(|()| file.write_all_at(head, 0))
        .and_then(|()| file.set_len(bytes.len() as u64));
    if written.is_err() {
        // The first error is the one to report.
        let _ = file.set_len(old_length);
        if let Some(Ok(old)) = old_content {
            let _ = file.write_all_at(&old, 0);
        }
    }
    written
}
