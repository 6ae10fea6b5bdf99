//! File names and arguments as bytes, which on Windows are UTF-8.

use std::env::consts::EXE_SUFFIX;
use std::ffi::{OsStr, OsString};

use kpse::internals::{SYNTAX, as_os, into_os};

/// A borrowed name, to and from its bytes.
pub trait OsBytes {
    fn as_bytes(&self) -> &[u8];
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl OsBytes for OsStr {
    fn as_bytes(&self) -> &[u8] {
        self.as_encoded_bytes()
    }

    fn from_bytes(bytes: &[u8]) -> &Self {
        as_os(bytes)
    }
}

/// An owned name from its bytes. The way back is `into_encoded_bytes`.
pub trait OwnedOsBytes {
    fn from_vec(bytes: Vec<u8>) -> Self;
}

impl OwnedOsBytes for OsString {
    fn from_vec(bytes: Vec<u8>) -> Self {
        into_os(bytes)
    }
}

/// A search path with these elements.
pub fn joined_path(elements: impl IntoIterator<Item = impl AsRef<OsStr>>) -> OsString {
    let elements = Vec::from_iter(elements.into_iter().map(|it| it.as_ref().to_owned()));
    elements.join(as_os(&[SYNTAX.path_separator()]))
}

/// The name of a program's file.
pub fn program_name(program: &str) -> String {
    [program, EXE_SUFFIX].concat()
}
