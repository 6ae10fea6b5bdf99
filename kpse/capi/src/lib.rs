//! `libkpathsea.so.6`: the interface of kpathsea 6.4.2 for C programs, on the `kpse` crate.
//!
//! All global state and all `unsafe` of path searching are here. Every export that takes a pointer
//! is `unsafe`, and states what it asks of the caller in these words:
//!
//! - An *instance* is the default one, or one from `kpathsea_new` that is not finished before the
//!   call returns. Its fields hold what kpathsea's headers say, and one thread uses it at a time.
//! - A *string* is null or ends with NUL, and nobody changes or frees it before the call returns.
//!   It may be a result of this library. Where kpathsea crashes on null, we end with a message.
//! - An *array* is null, or holds strings and ends with null.
//!
//! As with kpathsea, no other thread may use the environment during a call that takes an instance.

// On Windows, TeX Live's engines load a DLL with another layout.
#![cfg(unix)]

mod layout;
mod system;
mod text;

mod caller;
mod formats;

mod compat;
mod containers;
mod expansion;
mod files;
mod lookups;
mod names;
mod program;
#[cfg(test)]
mod tests;
mod variadic;
