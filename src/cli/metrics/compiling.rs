//! The command line and the messages of `pltotf` and `vptovf`.

use std::ffi::OsString;
use std::io::{self, Read};
use std::path::Path;

use super::hints;
use super::messages::Messages;
use crate::cli::invocation::{Invocation, is_strict};
use crate::cli::program::{Exit, Flag};
use crate::format::pl::{Dialect, Place, SyntaxError};
use crate::metrics::compile::{self, Compiled, Failure, Notice, Settings, Sink};
use crate::metrics::decompile::Progress;

/// The size of the largest TFM file, so that one given by mistake can be recognised.
const HEAD_SIZE: u64 = 128 << 10;

/// A property list that has been opened.
pub struct Text<'a> {
    path: &'a Path,
    head: Vec<u8>,
    tail: Box<dyn Read>,
}

pub struct CompileOptions {
    pub operands: Vec<OsString>,
    is_verbose: bool,
}

impl CompileOptions {
    pub const FLAGS: &[Flag] = &[Flag::HELP, Flag::VERSION, Flag::VERBOSE];

    pub fn parse(invocation: &mut Invocation) -> Result<Self, Exit> {
        let mut is_verbose = false;
        let operands = invocation.parse(|_, _| is_verbose = true)?;
        Ok(Self {
            operands,
            is_verbose,
        })
    }

    /// Opens the text, after which the originals show their banner.
    pub fn open_text<'a>(
        &self,
        invocation: &mut Invocation,
        path: &'a Path,
    ) -> Result<Text<'a>, Exit> {
        let mut text = Text {
            path,
            head: Vec::new(),
            tail: Box::new(io::empty()),
        };
        // C opens a folder, and takes the failure to read it for the end of a file.
        if !path.is_dir() {
            let input = invocation.open(path, HEAD_SIZE)?;
            text.head = input.head;
            if let Some(tail) = input.tail {
                text.tail = Box::new(tail);
            }
        }
        if self.is_verbose {
            let banner = invocation.program.banner();
            writeln!(invocation.stderr(), "{banner}");
        }
        Ok(text)
    }
}

/// Compiles `text`, and prints what there is to say about it.
pub fn compile_text(
    invocation: &mut Invocation,
    options: &CompileOptions,
    text: Text,
    dialect: Dialect,
) -> Result<Compiled, Exit> {
    let mut printer = Printer {
        invocation,
        messages: Messages::new(options.is_verbose),
        hint: None,
    };
    let outcome = compile::compile(
        &mut text.head.as_slice().chain(text.tail),
        Settings {
            dialect,
            is_lenient: !is_strict(),
        },
        &mut printer,
    );
    let hint = printer.hint;
    let compiled = outcome.map_err(|failure| match failure {
        Failure::Unreadable(error) => invocation.file_error(text.path, &error),
        _ => {
            writeln!(invocation.stderr(), "{failure}");
            Exit::FAILURE
        }
    })?;
    if let Some(hint) = compiled
        .has_syntax_errors
        .then(|| hints::for_text(&text.head).or(hint))
        .flatten()
    {
        invocation.hint(hint);
    }
    Ok(compiled)
}

struct Printer<'a> {
    invocation: &'a mut Invocation,
    messages: Messages,
    /// Given once, after all the messages.
    hint: Option<&'static str>,
}

impl Printer<'_> {
    fn progress(&mut self, progress: Progress) {
        if let Some(text) = self.messages.progress(progress) {
            self.invocation.stderr().put(&text);
        }
    }
}

impl Sink for Printer<'_> {
    fn syntax_error(&mut self, error: SyntaxError, place: Place) {
        self.hint = self.hint.or(hints::for_syntax_error(error, &place));
        self.invocation
            .stderr()
            .put(&self.messages.syntax_error(error, &place));
    }

    fn notice(&mut self, notice: Notice) {
        writeln!(self.invocation.stderr(), "{notice}");
    }

    fn character(&mut self, code: u8) {
        self.progress(Progress::Character(code));
    }

    fn end_of_text(&mut self) {
        self.progress(Progress::Finished);
    }
}
