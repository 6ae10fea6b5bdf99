//! What `gftopk`, `pktogf`, `gftype` and `pktype` share.

use std::ffi::{OsStr, OsString};
use std::fmt::Display;
use std::io;
use std::path::PathBuf;

use fonts::bitmap::listing::Text;
use fonts::bitmap::repack::Notice;
use fonts::format::bitmap::Stop;

use super::console::Stream;
use super::invocation::Invocation;
use super::names::base_name_ending;
use super::program::Exit;

/// The command line of `gftopk` or `pktogf`.
pub struct Request {
    pub input: OsString,
    pub output: PathBuf,
    pub verbose: bool,
}

impl Request {
    /// The default output has the ending `to` in place of the input's `from`.
    pub fn parse(invocation: &mut Invocation, from: &str, to: &str) -> Result<Self, Exit> {
        let mut verbose = false;
        let mut operands = invocation.parse(|_, _| verbose = true)?;
        invocation.expect_operands(&operands, 1..=2, "Need one or two file arguments.")?;
        let input = operands.remove(0);
        let output = operands
            .pop()
            .map_or_else(|| base_name_ending(&input, from, to), PathBuf::from);
        Ok(Self {
            input,
            output,
            verbose,
        })
    }

    /// Shows notices if asked to.
    pub fn reporter(&self, invocation: &mut Invocation) -> impl FnMut(Notice) {
        |notice| {
            if self.verbose {
                write!(invocation.stdout(), "{notice}");
            }
        }
    }
}

/// Ends a run on `file`. The reference's own messages go to the `stream` that it uses for them.
pub fn give_up(
    invocation: &mut Invocation,
    file: &OsStr,
    stop: Stop<impl Display>,
    stream: fn(&mut Invocation) -> Stream<'_>,
) -> Exit {
    match stop {
        Stop::Fault(fault) => {
            writeln!(stream(invocation), "{fault}");
            Exit::FAILURE
        }
        Stop::Refused(refusal) => {
            let _ = invocation.flush();
            invocation.file_error(file, &io::Error::other(refusal))
        }
    }
}

impl Text for Stream<'_> {
    #[inline]
    fn append(&mut self, write: impl FnOnce(&mut Vec<u8>)) {
        Stream::append(self, write);
    }
}
