//! One ls-R file: its syntax, and its content.
//!
//! A line such as `./fonts/tfm:` is a heading, and the lines under it are that folder's entries.

use std::io;
use std::ops::ControlFlow;

use super::chunks::{CHUNK_BYTES, ChunkReader, Visit};
use crate::base::text::Marks;
use crate::base::{Error, Result, limits};
use crate::os::{HeldFile, as_path, is_explicit};

/// An ls-R, as it was when it was opened.
pub(super) struct Listing {
    pub(super) file: Vec<u8>,
    content: Content,
}

enum Content {
    Held(HeldFile),
    /// The lines of what cannot be read twice, or cannot be opened.
    Text(Vec<u8>),
}

pub(super) fn is_heading(line: &[u8]) -> bool {
    line.ends_with(b":") && is_explicit(line)
}

pub(super) fn is_entry(line: &[u8]) -> bool {
    !matches!(line, b"" | b"." | b"..") && !is_heading(line)
}

/// Whether a heading names a folder with no hidden component. Other folders' entries are ignored.
pub(super) fn is_visible(heading: &[u8]) -> bool {
    !memchr::memchr_iter(b'.', heading)
        .any(|dot| heading[..dot].ends_with(b"/") && !heading[dot + 1..].starts_with(b"/"))
}

impl Listing {
    pub(super) fn open(file: Vec<u8>, marks: Marks) -> Result<Self> {
        let content = match HeldFile::open(&file) {
            Ok(held) if held.length().is_some() => Content::Held(held),
            Ok(stream) => {
                let mut text = Vec::new();
                let mut keep = |chunk: &[u8]| {
                    text.extend_from_slice(chunk);
                    ControlFlow::Continue(())
                };
                let read = ChunkReader::new(marks, CHUNK_BYTES).read(stream.reader(), &mut keep);
                read.map_err(|error| failure(&file, &error))?;
                Content::Text(text)
            }
            Err(_) => Content::Text(Vec::new()),
        };
        Ok(Self { file, content })
    }

    #[cfg(any(test, fuzzing))]
    pub(super) fn of_text(file: &[u8], text: &[u8]) -> Self {
        Self {
            file: file.to_vec(),
            content: Content::Text(text.to_vec()),
        }
    }

    /// The folder that it describes, with a final slash.
    pub(super) fn root(&self) -> &[u8] {
        &self.file[..self.file.len().saturating_sub("ls-R".len())]
    }

    /// The folder that a heading names, with a final slash.
    pub(super) fn folder(&self, heading: &[u8]) -> Vec<u8> {
        match heading.strip_suffix(b":").unwrap_or(heading) {
            [b'.', _, relative @ ..] => [self.root(), relative, b"/"].concat(),
            absolute => [absolute, b"/"].concat(),
        }
    }

    pub(super) fn size(&self) -> usize {
        match &self.content {
            Content::Held(held) => {
                usize::try_from(held.length().unwrap_or(0)).unwrap_or(usize::MAX)
            }
            Content::Text(text) => text.len(),
        }
    }

    /// Whether it lists any file. That usually shows in its first lines.
    pub(super) fn has_entries(&self, reader: &mut ChunkReader) -> Result<bool> {
        let (mut is_in_visible_folder, mut has_entries) = (false, false);
        self.read(reader, &mut |chunk| {
            has_entries = chunk.split(|&byte| byte == b'\n').any(|line| {
                if is_heading(line) {
                    is_in_visible_folder = is_visible(line);
                }
                is_in_visible_folder && is_entry(line)
            });
            match has_entries {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        })?;
        Ok(has_entries)
    }

    pub(super) fn read(&self, reader: &mut ChunkReader, visit: Visit<'_>) -> Result<()> {
        if self.size() > limits::DATABASE_BYTES {
            return Err(Error::FileTooLarge(as_path(&self.file).into()));
        }
        let outcome = match &self.content {
            Content::Text(text) => reader.read(text.as_slice(), visit),
            Content::Held(held) if held.is_still_held() => reader.read(held.reader(), visit),
            Content::Held(_) => {
                HeldFile::open(&self.file).and_then(|new| reader.read(new.reader(), visit))
            }
        };
        outcome.map_err(|error| failure(&self.file, &error))
    }
}

fn failure(file: &[u8], error: &io::Error) -> Error {
    match error.kind() {
        io::ErrorKind::FileTooLarge => Error::FileTooLarge(as_path(file).into()),
        _ => Error::unreadable(as_path(file), error),
    }
}
