//! The command line and the messages of `pltotf` and `vptovf`.

use std::ffi::OsString;
use std::path::Path;

use super::hints;
use super::messages::Messages;
use crate::cli::invocation::{Invocation, is_strict};
use crate::cli::program::{Exit, Flag};
use crate::compile::{self, Compiled, Notice, Settings, Sink};
use crate::decompile::Progress;
use crate::pl::{Dialect, Place, SyntaxError};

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

    /// Reads the text, after which the originals show their banner.
    pub fn read_text(&self, invocation: &mut Invocation, path: &Path) -> Result<Vec<u8>, Exit> {
        // C opens a folder, and takes the failure to read it for the end of a file.
        let text = if path.is_dir() {
            Vec::new()
        } else {
            invocation.read(path)?
        };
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
    text: &[u8],
    dialect: Dialect,
) -> Result<Compiled, Exit> {
    let mut printer = Printer {
        invocation,
        messages: Messages::new(options.is_verbose),
        hint: None,
    };
    let outcome = compile::compile(
        text,
        Settings {
            dialect,
            is_lenient: !is_strict(),
        },
        &mut printer,
    );
    let hint = printer.hint;
    let compiled = outcome.map_err(|failure| {
        writeln!(invocation.stderr(), "{failure}");
        Exit::FAILURE
    })?;
    if let Some(hint) = compiled
        .has_syntax_errors
        .then(|| hints::for_text(text).or(hint))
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
