//! The programs' command lines: the only layer that opens outputs, prints or exits.

mod console;
mod entry;
pub mod fontware;
mod getopt;
pub mod gftodvi;
mod input;
mod invocation;
mod lookup;
mod names;
mod output;
mod program;

pub use entry::start;
pub use program::Program;
