//! One run of a program: its arguments, streams and files, with web2c's manners.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, IsTerminal};
use std::ops::RangeInclusive;
use std::path::Path;

use super::console::{Console, Stream, strerror};
use super::getopt::{BadOption, Getopt, Given};
use super::input::{self, FileId, Input};
use super::output::{Output, Staged};
use super::program::{Exit, Program};
use crate::os::OsBytes;

/// Everything that a program's `run` function works with.
pub struct Invocation {
    pub program: &'static Program,
    /// The name by which the program was called, which starts most error messages.
    pub called_as: OsString,
    /// What follows that name, until [`Invocation::getopt`] takes it.
    pub arguments: Vec<OsString>,
    pub console: Console,
    /// The files read so far, which no output may replace.
    inputs: Vec<FileId>,
}

/// Whether `FONTWARE_STRICT` asks for no hints and no leniency with text files.
pub fn is_strict() -> bool {
    std::env::var_os("FONTWARE_STRICT").is_some_and(|value| !value.is_empty() && value != "0")
}

impl Invocation {
    pub fn new(program: &'static Program, command_line: Vec<OsString>) -> Self {
        let mut words = command_line.into_iter();
        Self {
            program,
            called_as: words.next().unwrap_or_else(|| program.name.into()),
            arguments: words.collect(),
            console: Console::new(),
            inputs: Vec::new(),
        }
    }

    pub fn stdout(&mut self) -> Stream<'_> {
        self.console.stdout()
    }

    pub fn stderr(&mut self) -> Stream<'_> {
        self.console.stderr()
    }

    /// Starts reading the command line. Most programs want [`Invocation::parse`].
    pub fn getopt(&mut self) -> Getopt {
        Getopt::new(self.program.options, std::mem::take(&mut self.arguments))
    }

    /// Reads a web2c command line and returns its operands.
    /// It answers `-help` and `-version`, and gives every other option to `apply`, in order.
    pub fn parse(
        &mut self,
        mut apply: impl FnMut(&mut Self, Given),
    ) -> Result<Vec<OsString>, Exit> {
        let mut getopt = self.getopt();
        for option in &mut getopt {
            match option {
                Err(BadOption(complaint)) => {
                    self.fail(&complaint);
                    return Err(self.suggest_help());
                }
                Ok(Given { name: "help", .. }) => self.program.write_help(self.stdout()),
                Ok(Given {
                    name: "version", ..
                }) => self.program.write_version(self.stdout()),
                Ok(given) => {
                    apply(self, given);
                    continue;
                }
            }
            return Err(Exit::SUCCESS);
        }
        Ok(getopt.into_operands())
    }

    /// Gives the usage error `complaint` unless the number of operands is `allowed`.
    pub fn expect_operands(
        &mut self,
        operands: &[OsString],
        allowed: RangeInclusive<usize>,
        complaint: &str,
    ) -> Result<(), Exit> {
        if allowed.contains(&operands.len()) {
            return Ok(());
        }
        let name = self.program.name;
        writeln!(self.stderr(), "{name}: {complaint}");
        Err(self.suggest_help())
    }

    /// Ends a usage error.
    pub fn suggest_help(&mut self) -> Exit {
        let name = self.program.name;
        writeln!(self.stderr(), "Try `{name} --help' for more information.");
        Exit::FAILURE
    }

    /// Prints `PROGRAM: message`.
    pub fn fail(&mut self, message: &[u8]) -> Exit {
        let line = [self.called_as.as_bytes(), b": ", message, b"\n"].concat();
        self.stderr().put(&line);
        Exit::FAILURE
    }

    /// Prints `PROGRAM: fatal: message.`, as kpathsea does.
    pub fn fatal(&mut self, message: &[u8]) -> Exit {
        self.fail(&[b"fatal: ", message, b"."].concat())
    }

    /// Prints `PROGRAM: FILE: reason`.
    pub fn file_error(&mut self, file: impl AsRef<OsStr>, error: &io::Error) -> Exit {
        self.fail(&[file.as_ref().as_bytes(), b": ", strerror(error).as_bytes()].concat())
    }

    /// Explains the message before it, to a person at a terminal only.
    pub fn hint(&mut self, text: &str) {
        if !is_strict() && io::stderr().is_terminal() {
            let _ = self.flush();
            writeln!(self.stderr(), "hint: {text}");
        }
    }

    /// Reads an input that is named outright, not searched for.
    pub fn read(&mut self, path: &Path) -> Result<Vec<u8>, Exit> {
        let file = File::open(path).map_err(|error| self.file_error(path, &error))?;
        self.read_opened(file, path)
    }

    /// Like [`Invocation::read`], for an input that need not be in memory all at once.
    pub fn open(&mut self, path: &Path, head_size: u64) -> Result<Input, Exit> {
        let input = File::open(path).and_then(|file| Input::new(file, head_size));
        let input = input.map_err(|error| self.file_error(path, &error))?;
        self.inputs.push(input.id);
        Ok(input)
    }

    /// Reads an opened input, and protects it from becoming an output.
    pub fn read_opened(&mut self, file: File, path: &Path) -> Result<Vec<u8>, Exit> {
        let (bytes, id) = input::read(file).map_err(|error| self.file_error(path, &error))?;
        self.inputs.push(id);
        Ok(bytes)
    }

    /// Checks that `path` can be written, and changes nothing yet.
    /// Call it where the original opens its output, so that an error comes at the same point.
    pub fn create(&mut self, path: &Path) -> Result<Output, Exit> {
        let output = Output::open(path).map_err(|error| self.file_error(path, &error))?;
        self.refuse_input(&output)?;
        Ok(output)
    }

    /// Gives `output` its content. An output that is dropped instead stays as it was.
    pub fn save(&mut self, output: Output, bytes: &[u8]) -> Result<(), Exit> {
        self.save_together([(output, bytes)])
    }

    /// Saves files that belong together: if one does not fit on its disk, none changes.
    pub fn save_together<const N: usize>(
        &mut self,
        files: [(Output, &[u8]); N],
    ) -> Result<(), Exit> {
        let mut all_staged: Vec<(_, Staged)> = Vec::new();
        for (output, bytes) in files {
            self.refuse_input(&output)?;
            let path = output.path().to_owned();
            let staged = output
                .stage(bytes)
                .map_err(|error| self.file_error(&path, &error))?;
            all_staged.push((path, staged));
        }
        all_staged.sort_by_key(|(_, staged)| staged.is_complete());
        self.console.catch_up();
        for (path, staged) in all_staged {
            staged
                .commit()
                .map_err(|error| self.file_error(&path, &error))?;
        }
        Ok(())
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

    /// Writes all waiting output. A failed write is an error, but a closed pipe is a quiet one.
    pub fn flush(&mut self) -> Result<(), Exit> {
        self.console.flush().map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Exit::FAILURE,
            _ => self.file_error("standard output", &error),
        })
    }
}
