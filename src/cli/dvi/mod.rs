//! `dvitype` and `dvicopy`.

mod dvicopy;
mod dvitype;
mod fonts;
mod values;

use std::io;
use std::path::Path;

use ::fonts::dvi::{Halt, Stop};
pub use dvicopy::PROGRAM as DVICOPY;
pub use dvitype::PROGRAM as DVITYPE;

use super::invocation::Invocation;
use super::program::Exit;

/// Ends a run on `input`. `report` gives the reference's own messages.
fn give_up<F>(
    invocation: &mut Invocation,
    input: &Path,
    stop: Stop<F>,
    report: impl FnOnce(&mut Invocation, F),
) -> Exit {
    match stop {
        Stop::Fatal(fatal) => report(invocation, *fatal),
        Stop::Refused(refusal) => {
            let _ = invocation.flush();
            invocation.file_error(input, &io::Error::other(refusal));
        }
        Stop::Seek(error) => _ = invocation.file_error(input, &error),
        Stop::Halted => {}
    }
    Exit::FAILURE
}

/// Adds to standard output. A failure halts the run, and is reported at its end.
fn write_stdout(invocation: &mut Invocation, bytes: &[u8]) -> Result<(), Halt> {
    invocation.stdout().put(bytes);
    if invocation.console.has_failed() {
        Err(Halt)
    } else {
        Ok(())
    }
}

/// An exit has been explained already.
impl From<Exit> for Halt {
    fn from(_: Exit) -> Self {
        Self
    }
}
