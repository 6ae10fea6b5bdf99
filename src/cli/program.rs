//! A program from start to end, and all that its module needs to declare it.

use std::ffi::OsString;

use os::streams;

use super::declaration::Declaration;
pub use super::declaration::{KPATHSEA_VERSION, write_licence};
pub use super::exit::Exit;
pub use super::flag::Flag;
use super::invocation::Invocation;

/// One of the programs that TeX Live also has.
pub type Program = Declaration<Invocation>;

impl Program {
    /// Runs the program on a command line that starts with its own name.
    pub(super) fn execute(&'static self, command_line: Vec<OsString>) -> u8 {
        let mut invocation = Invocation::new(self, command_line);
        let outcome = match streams::fill_closed() {
            Ok(()) => (self.run)(&mut invocation),
            Err(error) => Err(invocation.file_error("a closed stream", &error)),
        };
        let exit = invocation.end().and(outcome).err();
        exit.unwrap_or(Exit::SUCCESS).0
    }
}
