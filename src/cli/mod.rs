//! The programs' command lines: the only layer that opens outputs, prints or exits.

pub mod afm2tfm;
mod bitmaps;
mod console;
mod declaration;
pub mod dvi;
mod entry;
mod exit;
pub mod file_tools;
mod flag;
#[cfg(feature = "cli")]
pub mod fontware;
mod getopt;
pub mod gftodvi;
pub mod gftopk;
pub mod gftype;
mod invocation;
pub mod japanese;
pub mod kpsewhich;
mod lookup;
#[cfg(test)]
mod manual_tests;
mod metrics;
mod names;
mod output;
pub mod pktogf;
pub mod pktype;
pub mod pltotf;
mod program;
pub mod tftopl;
pub mod vftovp;
pub mod vptovf;

pub use entry::start;
pub use program::Program;
