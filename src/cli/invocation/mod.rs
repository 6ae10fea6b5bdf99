//! One run of a program: its arguments, streams and files, by web2c's conventions.

mod files;

use std::ffi::{OsStr, OsString};
use std::io::{self, IsTerminal};
use std::ops::RangeInclusive;

use os::process::invocation_name;
use os::{FileId, OsBytes};

use super::console::{Console, Stream, strerror};
use super::declaration::Declaration;
use super::exit::Exit;
use super::getopt::{BadOption, Getopt, Given};

/// Everything that a program's `run` function works with.
pub struct Invocation {
    pub program: &'static Declaration<Self>,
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

/// Whether [`Invocation::hint`] prints anything.
pub fn shows_hints() -> bool {
    !is_strict() && io::stderr().is_terminal()
}

/// `FILE: reason`. Like C's `perror`, it leaves an empty name out.
pub fn perror(file: &OsStr, error: &io::Error) -> Vec<u8> {
    let colon: &[u8] = if file.is_empty() { b"" } else { b": " };
    [file.as_bytes(), colon, strerror(error).as_bytes()].concat()
}

impl Invocation {
    pub fn new(program: &'static Declaration<Self>, command_line: Vec<OsString>) -> Self {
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
        self.try_parse(|invocation, given| {
            apply(invocation, given);
            Ok(())
        })
    }

    /// Like [`Invocation::parse`], where a bad value ends the run at once.
    pub fn try_parse(
        &mut self,
        mut apply: impl FnMut(&mut Self, Given) -> Result<(), Exit>,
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
                    apply(self, given)?;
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
        self.fail_as(&self.called_as.clone(), message)
    }

    fn fail_as(&mut self, name: &OsStr, message: &[u8]) -> Exit {
        let line = [name.as_bytes(), b": ", message, b"\n"].concat();
        self.stderr().put_names(&line);
        Exit::FAILURE
    }

    /// Likewise, with the name that kpathsea knows the program by.
    pub fn complain(&mut self, message: &[u8]) -> Exit {
        self.fail_as(&invocation_name(&self.called_as), message)
    }

    /// Prints `PROGRAM: fatal: message.`, as kpathsea does.
    pub fn fatal(&mut self, message: &[u8]) -> Exit {
        self.complain(&[b"fatal: ", message, b"."].concat())
    }

    /// Prints `PROGRAM: FILE: reason`, as kpathsea does.
    pub fn file_error(&mut self, file: impl AsRef<OsStr>, error: &io::Error) -> Exit {
        self.complain(&perror(file.as_ref(), error))
    }

    /// Explains the message before it, to a person at a terminal only.
    pub fn hint(&mut self, text: &str) {
        if shows_hints() {
            let _ = self.flush();
            writeln!(self.stderr(), "hint: {text}");
        }
    }

    /// Writes all waiting output. A failed write is an error, but a closed pipe is a quiet one.
    pub fn flush(&mut self) -> Result<(), Exit> {
        (self.console.flush()).map_err(|error| self.stdout_error(&error))
    }

    /// The [`Invocation::flush`] that ends a run.
    pub(super) fn end(&mut self) -> Result<(), Exit> {
        (self.console.finish()).map_err(|error| self.stdout_error(&error))
    }

    fn stdout_error(&mut self, error: &io::Error) -> Exit {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Exit::FAILURE,
            _ => self.file_error("standard output", error),
        }
    }
}
