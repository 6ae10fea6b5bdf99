//! All that depends on the operating system. The rest of the crate is portable.
//!
//! Every call goes through the C library, where tools like fakeroot can see it. rustix makes a few
//! by itself even so, among them `fchmod`, `fchown` and `statx`: take those from `std`.

#[cfg(feature = "cli")]
pub mod errors;
#[cfg(feature = "cli")]
pub mod files;
#[cfg(feature = "cli")]
pub mod input;
#[cfg(feature = "cli")]
pub mod loader;
mod names;
#[cfg(feature = "cli")]
pub mod process;
#[cfg(feature = "cli")]
pub mod replacing;
#[cfg(feature = "cli")]
pub mod shell;
#[cfg(feature = "cli")]
pub mod streams;
#[cfg(feature = "cli")]
pub mod threads;

pub use names::OsBytes;
#[cfg(feature = "cli")]
pub use names::OwnedOsBytes;
