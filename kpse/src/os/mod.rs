//! All that depends on the operating system: the syntax of names, files, users and child processes.
//!
//! Every call goes through the C library, as kpathsea's do, so that fakeroot and its kin see it.

mod children;
mod errors;
mod files;
mod log_file;
mod memory;
mod names;

pub use children::{output_of, program_on_path};
pub use errors::system_reason;
pub use files::{FileId, Refusal, Status, is_readable_file, is_same_file};
pub use log_file::LogFile;
pub use memory::{LargeBuffer, large_buffer};
pub use names::*;

/// A user's home folder, from the name service.
pub fn home_of(user: &[u8]) -> Option<Vec<u8>> {
    use uzers::os::unix::UserExt;
    Some(bytes_of(uzers::get_user_by_name(as_os(user))?.home_dir()).to_vec())
}
