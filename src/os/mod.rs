//! All that depends on the operating system. The rest of the crate is portable.

mod names;

pub use names::{OsBytes, OwnedOsBytes};
