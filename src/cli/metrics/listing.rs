//! The command line and the output of `tftopl` and `vftovp`.

use std::ffi::{OsStr, OsString};

use fonts::format::pl::{Item, Writer};
use fonts::metrics::decompile::{
    CodeFormat, Diagnostic, Failure, FontSource, MappedFile, Progress, Sink,
};
use os::OsBytes;

use super::hints;
use super::messages::Messages;
use crate::cli::getopt::Given;
use crate::cli::invocation::Invocation;
use crate::cli::lookup::{Kind, Lookup};
use crate::cli::names::with_default_suffix;
use crate::cli::output::Output;
use crate::cli::program::{Exit, Flag};

/// How much text collects before it is passed on to standard output.
const BATCH: usize = 4 << 10;

#[derive(Default)]
pub struct ListOptions {
    pub format: CodeFormat,
    pub operands: Vec<OsString>,
    pub is_verbose: bool,
}

impl ListOptions {
    pub const FLAGS: &[Flag] = &[Flag::HELP, Flag::VERSION, Flag::VERBOSE, Self::CODE_FORMAT];
    pub const CODE_FORMAT: Flag = Flag::with_value(
        "charcode-format",
        "TYPE",
        "write every character code in `octal', or every\n\
         visible one as `ascii'; by default only letters and\n\
         digits stand for themselves",
    )
    .offering(&["ascii", "octal"]);

    pub fn parse(invocation: &mut Invocation) -> Result<Self, Exit> {
        let mut options = Self::default();
        options.operands =
            invocation.parse(|invocation, given| options.apply(invocation, given))?;
        Ok(options)
    }

    pub fn apply(&mut self, invocation: &mut Invocation, Given { name, value }: Given) {
        match (name, value.as_bytes()) {
            ("verbose", _) => self.is_verbose = true,
            (_, b"ascii") => self.format = CodeFormat::Ascii,
            (_, b"octal") => self.format = CodeFormat::Octal,
            (_, other) => invocation
                .stderr()
                .put_names(&[b"Bad character code format ", other, b".\n"].concat()),
        }
    }

    /// Shows the banner, which TFtoPL's `initialize` does once it has opened the input.
    pub fn introduce(&self, invocation: &mut Invocation) {
        if self.is_verbose {
            let banner = invocation.program.banner();
            writeln!(invocation.stderr(), "{banner}");
        }
    }
}

/// Sends a property list to its file or to standard output, and messages to standard error.
pub struct Listing<'a> {
    pub invocation: &'a mut Invocation,
    lookup: &'a Lookup,
    messages: Messages,
    pub writer: Writer,
    file: Option<Output>,
}

impl<'a> Listing<'a> {
    /// The output is the operand at `position`, if there is one, with `suffix` as its default.
    pub fn start(
        invocation: &'a mut Invocation,
        lookup: &'a Lookup,
        options: &ListOptions,
        (position, suffix): (usize, &str),
    ) -> Result<Self, Exit> {
        let path = options
            .operands
            .get(position)
            .map(|name| with_default_suffix(name, suffix));
        let file = path.map(|path| invocation.create(&path)).transpose()?;
        let messages = Messages::new(options.is_verbose);
        Ok(Self {
            invocation,
            lookup,
            messages,
            writer: Writer::default(),
            file,
        })
    }

    pub fn goes_to_file(&self) -> bool {
        self.file.is_some()
    }

    pub fn finish(mut self, outcome: Result<(), Failure>, tfm_file: &[u8]) -> Result<(), Exit> {
        match outcome {
            Ok(()) | Err(Failure::Source) => self.pass_on_text(),
            Err(failure) => self.say(Some(format!("{failure}\n").into())),
        }
        if let (Err(Failure::Tfm(_)), Some(hint)) = (outcome, hints::for_metrics(tfm_file)) {
            self.invocation.hint(hint);
        }
        // A fragment is worth less than any file that it would replace.
        let is_intended = outcome.err().is_none_or(Failure::leaves_useful_text);
        if let Some(file) = self
            .file
            .filter(|file| is_intended || file.replaces().is_none())
        {
            self.invocation.save(file, &self.writer.text)?;
        }
        outcome.map_err(|_| Exit::FAILURE)
    }

    fn pass_on_text(&mut self) {
        if self.file.is_none() {
            self.invocation.stdout().put(&self.writer.text);
            self.writer.text.clear();
        }
    }

    fn say(&mut self, message: Option<Vec<u8>>) {
        if let Some(message) = message {
            self.pass_on_text();
            self.invocation.stderr().put(&message);
        }
    }
}

impl Sink for Listing<'_> {
    #[inline(always)]
    fn item(&mut self, item: Item) {
        self.writer.write(item);
        if item == Item::Close && self.writer.text.len() >= BATCH {
            self.pass_on_text();
        }
    }

    fn diagnostic(&mut self, diagnostic: Diagnostic) {
        let message = self.messages.diagnostic(&diagnostic);
        self.say(message);
    }

    fn progress(&mut self, progress: Progress) {
        let message = self.messages.progress(progress);
        self.say(message);
    }
}

impl FontSource for Listing<'_> {
    fn metrics(&mut self, name: &OsStr) -> Result<Option<MappedFile>, Failure> {
        let Some(path) = self.lookup.find(self.invocation, name, Kind::Tfm) else {
            return Ok(None);
        };
        let bytes = self.invocation.read(&path).map_err(|_| Failure::Source)?;
        Ok(Some(MappedFile { path, bytes }))
    }
}
