//! File names and arguments as the bytes that the originals see.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;

/// A borrowed name, to and from its bytes.
pub trait OsBytes {
    fn as_bytes(&self) -> &[u8];
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl OsBytes for OsStr {
    fn as_bytes(&self) -> &[u8] {
        OsStrExt::as_bytes(self)
    }

    fn from_bytes(bytes: &[u8]) -> &Self {
        OsStrExt::from_bytes(bytes)
    }
}

/// An owned name from its bytes. The way back is `into_encoded_bytes`.
#[cfg(feature = "cli")]
pub trait OwnedOsBytes {
    fn from_vec(bytes: Vec<u8>) -> Self;
}

#[cfg(feature = "cli")]
impl OwnedOsBytes for std::ffi::OsString {
    fn from_vec(bytes: Vec<u8>) -> Self {
        std::os::unix::ffi::OsStringExt::from_vec(bytes)
    }
}
