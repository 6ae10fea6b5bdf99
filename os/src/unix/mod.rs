//! Unix. Every call goes through the C library, where tools like fakeroot can see it. rustix makes
//! a few by itself even so, among them `fchmod`, `fchown` and `statx`: take those from `std`.

pub mod budget;
pub mod errors;
pub mod files;
pub mod process;
pub mod replacing;
pub mod signals;
pub mod streams;
