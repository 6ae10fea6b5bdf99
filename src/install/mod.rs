//! The work of `fontware install`, `uninstall` and `run`.
//!
//! A [`Target`] chooses the directory, [`plan`] works out the steps, and [`steps`] carries them
//! out.

mod content;
mod error;
mod folder;
mod library;
pub mod locate;
mod lookups;
mod owner;
pub mod plan;
mod record;
pub mod steps;
mod target;
#[cfg(all(test, unix))]
mod test_support;
#[cfg(all(test, unix))]
mod tests;

pub use error::Error;
pub use error::Result;
pub use folder::Folder;
pub use library::Library;
pub use target::Target;
