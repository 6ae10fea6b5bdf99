//! The files that a run reads and writes.

use std::fs::File;
use std::io;
use std::path::Path;

use os::input::{self, Input, SIZE_LIMIT};
use os::streams;

use super::Invocation;
use crate::cli::exit::Exit;
use crate::cli::output::{self, Draft, Output, Unsaved};

impl Invocation {
    /// Reads an input that is named outright, not searched for.
    pub fn read(&mut self, path: &Path) -> Result<Vec<u8>, Exit> {
        Ok(self.open(path, SIZE_LIMIT)?.head)
    }

    /// Like [`Invocation::read`], for an input that need not be in memory all at once.
    pub fn open(&mut self, path: &Path, head_size: u64) -> Result<Input, Exit> {
        let file = File::open(path).map_err(|error| self.file_error(path, &error))?;
        self.admit(file, path, head_size)
    }

    /// Like [`Invocation::read`], for an input that is open already.
    pub fn read_opened(&mut self, file: File, path: &Path) -> Result<Vec<u8>, Exit> {
        Ok(self.admit(file, path, SIZE_LIMIT)?.head)
    }

    /// Starts reading an open input, and protects it from becoming an output.
    fn admit(&mut self, file: File, path: &Path, head_size: u64) -> Result<Input, Exit> {
        let input = Input::new(file, head_size).map_err(|error| self.file_error(path, &error))?;
        self.inputs.push(input.id);
        Ok(input)
    }

    /// Opens an input of any size, and reads nothing yet. A directory opens too, as with `fopen`.
    pub fn open_stream(&mut self, path: &Path) -> Result<File, Exit> {
        let opened = File::open(path).and_then(|file| Ok((input::identify(&file)?.id(), file)));
        let (id, file) = opened.map_err(|error| self.file_error(path, &error))?;
        self.inputs.push(id);
        Ok(file)
    }

    /// Standard input as a file, unless it is closed.
    pub fn stdin_stream(&mut self) -> Option<File> {
        let file = streams::stdin_as_file().ok()?;
        self.inputs.push(input::identify(&file).ok()?.id());
        Some(file)
    }

    /// Checks that `path` can be written, and changes nothing yet.
    /// Call it where TeX Live's program opens its output, so that an error comes at the same point.
    pub fn create(&mut self, path: &Path) -> Result<Output, Exit> {
        let output = Output::open(path).map_err(|error| self.file_error(path, &error))?;
        self.refuse_input(&output)?;
        Ok(output)
    }

    /// Lets `output` take its content piece by piece, up to [`Invocation::finish`].
    pub fn begin(&mut self, output: Output) -> Draft {
        self.console.catch_up();
        Draft::new(output)
    }

    /// Saves what has been written to `draft`.
    pub fn finish(&mut self, draft: Draft) -> Result<(), Exit> {
        let (output, bytes) = draft.into_parts();
        self.save(output, &bytes)
    }

    /// Gives `output` its content. An output that is dropped instead stays as it was.
    pub fn save(&mut self, output: Output, bytes: &[u8]) -> Result<(), Exit> {
        self.save_together([(output, bytes)])
    }

    /// Saves files that belong together: if one does not fit on its disk, none changes.
    pub fn save_together<'a>(
        &mut self,
        files: impl Into<Vec<(Output, &'a [u8])>>,
    ) -> Result<(), Exit> {
        let files = files.into();
        for (output, _) in &files {
            self.refuse_input(output)?;
        }
        self.console.catch_up();
        output::save(files).map_err(|Unsaved(path, error)| self.file_error(path, &error))
    }

    fn refuse_input(&mut self, output: &Output) -> Result<(), Exit> {
        if output
            .replaces()
            .is_some_and(|id| self.inputs.contains(&id))
        {
            let error = io::Error::other("The output would overwrite an input file");
            return Err(self.file_error(output.path(), &error));
        }
        Ok(())
    }
}
