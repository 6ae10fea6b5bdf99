//! Gives outputs their content: all of them, or none.

use std::io::{self, ErrorKind};
use std::path::PathBuf;

use os::errors::file_too_large;
use os::process::file_size_limit;

use super::in_place::{self, Undo};
use super::place::{Output, Place};
use super::replacement::{Blank, Replacement};

/// The output that could not be saved, and why.
pub struct Unsaved(pub PathBuf, pub io::Error);

struct Job<'a> {
    output: Output,
    bytes: &'a [u8],
    replacement: Option<Replacement>,
}

/// Saves files that belong together.
pub fn save<'a>(files: impl IntoIterator<Item = (Output, &'a [u8])>) -> Result<(), Unsaved> {
    let mut jobs: Vec<_> = files.into_iter().map(Job::new).collect::<Result<_, _>>()?;
    match jobs.iter_mut().try_for_each(Job::stage) {
        // There may still be room for one copy.
        Err(Unsaved(_, error))
            if matches!(
                error.kind(),
                ErrorKind::StorageFull | ErrorKind::QuotaExceeded
            ) =>
        {
            jobs.iter_mut().for_each(|job| job.replacement = None);
        }
        staged => staged?,
    }
    // What can hardly fail comes last, and files that shrink make room for those that grow.
    jobs.sort_by_key(|job| (job.replacement.is_some(), job.growth()));
    let mut undoing = Vec::new();
    let saved = (jobs.into_iter()).try_for_each(|job| job.commit(&mut undoing));
    if saved.is_err() {
        // The first error is the one to report.
        (undoing.into_iter().rev()).for_each(|undo| drop(undo.apply()));
    }
    saved
}

impl<'a> Job<'a> {
    /// Past `ulimit -f` the system would kill the process in mid-write, so this asks first.
    fn new((output, bytes): (Output, &'a [u8])) -> Result<Self, Unsaved> {
        let is_file = !matches!(output.place, Place::Stream(_));
        if is_file && file_size_limit().is_some_and(|limit| bytes.len() as u64 > limit) {
            return Err(Unsaved(output.path, file_too_large()));
        }
        Ok(Self {
            output,
            bytes,
            replacement: None,
        })
    }

    /// Does all the work that can be done without touching the output.
    fn stage(&mut self) -> Result<(), Unsaved> {
        let filled = Blank::beside(&mut self.output).map(|blank| blank.fill(self.bytes));
        let unsaved = |error| Unsaved(self.output.path.clone(), error);
        self.replacement = filled.transpose().map_err(unsaved)?;
        Ok(())
    }

    /// `None` for a stream, which goes first: its reader may keep us waiting, or end the process.
    fn growth(&self) -> Option<i128> {
        let old_length = match &self.output.place {
            Place::Stream(_) => return None,
            Place::Vacant { .. } => 0,
            Place::Taken { old, .. } => old.length().unwrap_or(0),
        };
        Some(self.bytes.len() as i128 - i128::from(old_length))
    }

    fn commit(self, undoing: &mut Vec<Undo>) -> Result<(), Unsaved> {
        // A mount point cannot be replaced, and a sandbox may forbid links and renames.
        if self.replacement.is_some_and(|new| new.install().is_ok()) {
            return Ok(());
        }
        let path = self.output.path.clone();
        in_place::write(self.output, self.bytes, undoing).map_err(|error| Unsaved(path, error))
    }
}
