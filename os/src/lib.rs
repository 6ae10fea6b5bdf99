//! All that depends on the operating system. The other crates of fontware are portable.
//!
//! Each system's directory has the same modules, with the same items.

#![allow(missing_docs)]

pub mod children;
pub mod input;
pub mod loader;
mod names;
#[cfg_attr(unix, path = "unix/mod.rs")]
#[cfg_attr(windows, path = "windows/mod.rs")]
mod system;

pub use kpse::internals::{FileId, SYNTAX, Status, as_c_text, from_code_page, to_code_page};
pub use names::{OsBytes, OwnedOsBytes, joined_path, program_name};
pub use system::{budget, errors, files, process, replacing, streams};

/// For the few places where TeX Live's own programs behave otherwise on Windows.
pub const IS_WINDOWS: bool = cfg!(windows);

/// What a piece of work may use up.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// Of processor time, which a busy machine does not use up.
    pub seconds: u64,
    pub bytes: u64,
}

/// Something that a user may be allowed to do with a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Right {
    Read,
    Write,
    Run,
}

/// Who may use a file that is being made.
#[derive(Clone, Copy, Debug)]
pub enum Audience {
    /// Those who may use any new file in its directory.
    Usual,
    /// Only its owner, until [`replacing::copy_access`] lets others in.
    Owner,
}
