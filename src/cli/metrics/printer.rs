//! Prints what a compilation has to say.

use std::path::Path;

use fonts::format::pl::{Place, SyntaxError};
use fonts::format::tfm::lig_loops::Problem;
use fonts::metrics::compile::{Compiled, Failure, JapaneseProgress, Notice, Sink};
use fonts::metrics::decompile::Progress;

use super::hints;
use super::messages::Messages;
use crate::cli::invocation::Invocation;
use crate::cli::program::Exit;

pub struct Printer<'a> {
    invocation: &'a mut Invocation,
    messages: Messages,
    /// Given once, after all the messages.
    hint: Option<&'static str>,
    /// `ppltotf` gives this when it first prints a fixed string that ends no line.
    pub late_warning: Option<Vec<u8>>,
}

impl<'a> Printer<'a> {
    pub fn new(invocation: &'a mut Invocation, is_verbose: bool) -> Self {
        Self {
            invocation,
            messages: Messages::new(is_verbose),
            hint: None,
            late_warning: None,
        }
    }

    /// Reports a failure, or gives a hint about errors. `head` is how the file at `path` starts.
    pub fn finish(
        self,
        outcome: Result<Compiled, Failure>,
        path: &Path,
        head: &[u8],
    ) -> Result<Compiled, Exit> {
        let compiled = outcome.map_err(|failure| match failure {
            Failure::Unreadable(error) => self.invocation.file_error(path, &error),
            _ => {
                writeln!(self.invocation.stderr(), "{failure}");
                Exit::FAILURE
            }
        })?;
        if compiled.has_syntax_errors
            && let Some(hint) = hints::for_text(head).or(self.hint)
        {
            self.invocation.hint(hint);
        }
        Ok(compiled)
    }

    fn progress(&mut self, progress: Progress) {
        if let Some(text) = self.messages.progress(progress) {
            self.invocation.stderr().put(&text);
        }
    }
}

impl Sink for Printer<'_> {
    fn syntax_error(&mut self, error: SyntaxError, place: Place) {
        use SyntaxError::*;
        self.hint = self.hint.or(hints::for_syntax_error(error, &place));
        let mut message = self.messages.syntax_error(error, &place);
        let has_numbers = matches!(
            error,
            Indentation(_)
                | LongString(_)
                | TooManyDifferent(_)
                | TooManyGlueSteps
                | InvalidKanji(..)
                | AlreadyTyped(..)
        );
        if let Some(warning) = self
            .late_warning
            .take_if(|_| !has_numbers || !place.starts_line)
        {
            let second_line = memchr::memchr(b'\n', &message).map_or(0, |end| end + 1);
            let at = if has_numbers { second_line } else { 0 };
            message.splice(at..at, warning);
        }
        self.invocation.stderr().put(&message);
    }

    fn notice(&mut self, notice: Notice) {
        let starts_fixed = matches!(
            notice,
            Notice::TooLarge { .. }
                | Notice::ListCycle(_)
                | Notice::Ligatures(Problem::Loop { .. })
        );
        if let Some(warning) = self.late_warning.take_if(|_| starts_fixed) {
            self.invocation.stderr().put(&warning);
        }
        writeln!(self.invocation.stderr(), "{notice}");
    }

    fn character(&mut self, code: u8) {
        self.progress(Progress::Character(code));
    }

    fn end_of_text(&mut self) {
        self.progress(Progress::Finished);
    }

    fn japanese_progress(&mut self, progress: JapaneseProgress) {
        let Some(text) = self.messages.japanese_progress(progress) else {
            return;
        };
        self.invocation.stderr().put(text.as_bytes());
        // uppltotf.ch's "Output the kanji character type info" ends this line on the other stream.
        if let JapaneseProgress::Entry(_) = progress {
            self.invocation.stdout().put(b"\n");
        }
    }
}
