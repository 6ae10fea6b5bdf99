//! Writes an output itself, where no new file can take its place.

use std::fs::{self, File};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::PathBuf;

use os::files::{close, confirm_written};
use os::input::SIZE_LIMIT;

use super::place::{Output, Place};

/// How to take a write back.
pub enum Undo {
    Remove(PathBuf),
    /// The content is missing if the file may not be read, or is huge.
    Refill {
        path: PathBuf,
        length: u64,
        content: Option<Vec<u8>>,
    },
}

/// Makes `bytes` the content of `output`. Before it changes a file, it adds to `undoing`.
pub fn write(output: Output, bytes: &[u8], undoing: &mut Vec<Undo>) -> io::Result<()> {
    let file = match output.place {
        Place::Stream(mut stream) => stream.write_all(bytes).map(|()| stream)?,
        Place::Vacant { target, .. } => {
            let mut file = File::create(&target)?;
            undoing.push(Undo::Remove(target));
            file.write_all(bytes).map(|()| file)?
        }
        Place::Taken { mut file, .. } => {
            let (path, length) = (output.path, file.metadata()?.len());
            let content = (length <= SIZE_LIMIT).then(|| fs::read(&path).ok());
            undoing.push(Undo::Refill {
                path,
                length,
                content: content.flatten(),
            });
            overwrite(&mut file, length, bytes).map(|()| file)?
        }
    };
    close(file)
}

/// The part beyond the old end goes first: only it needs new space, so a full disk shows before
/// an old byte has changed, unless the file system copies on writing.
fn overwrite(file: &mut File, old_length: u64, bytes: &[u8]) -> io::Result<()> {
    let (head, tail) = bytes.split_at(old_length.min(bytes.len() as u64) as usize);
    file.seek(SeekFrom::Start(old_length))?;
    file.write_all(tail)?;
    confirm_written(&*file)?;
    file.rewind()?;
    file.write_all(head)?;
    match old_length > bytes.len() as u64 {
        true => file.set_len(bytes.len() as u64),
        false => Ok(()),
    }
}

impl Undo {
    pub fn apply(self) -> io::Result<()> {
        match self {
            Self::Remove(path) => fs::remove_file(path),
            Self::Refill {
                path,
                length,
                content,
            } => {
                let mut file = File::options().write(true).open(path)?;
                // Windows refuses to shorten a file that a viewer has mapped into its memory.
                let shortened = file.set_len(length);
                file.write_all(&content.unwrap_or_default()).and(shortened)
            }
        }
    }
}
