//! Unix. Every call goes through the C library, as kpathsea's do, so that fakeroot and its kin see
//! it.

mod children;
mod errors;
mod files;

use std::borrow::Cow;
use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::{OsStrExt, OsStringExt};

pub use children::{output_of, program_file, program_named, program_on_path, started_program};
pub use errors::system_reason;
pub use files::{Status, is_readable_file, off_the_streams};

/// A name from its bytes.
pub fn as_os(bytes: &[u8]) -> &OsStr {
    OsStr::from_bytes(bytes)
}

/// An owned name from its bytes.
pub fn into_os(bytes: Vec<u8>) -> OsString {
    OsString::from_vec(bytes)
}

/// Names have no code page here.
pub fn from_code_page(text: &[u8]) -> Cow<'_, [u8]> {
    text.into()
}

/// Names have no code page here.
pub fn to_code_page(text: &[u8]) -> Cow<'_, [u8]> {
    text.into()
}

/// A name is spelled as it was found.
pub fn as_on_disk(_file: &[u8]) -> Option<Vec<u8>> {
    None
}

/// A user's home directory, from the name service.
pub fn home_of(user: &[u8], _variable: &dyn Fn(&str) -> Option<Vec<u8>>) -> Option<Vec<u8>> {
    use uzers::os::unix::UserExt;
    Some(super::bytes_of(uzers::get_user_by_name(as_os(user))?.home_dir()).to_vec())
}

/// kpathsea changes none of the user's variables here.
pub fn start_up_settings(
    _variable: &dyn Fn(&str) -> Option<Vec<u8>>,
) -> Vec<(&'static str, Vec<u8>)> {
    Vec::new()
}
