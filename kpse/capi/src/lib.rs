//! `libkpathsea.so.6`: the interface of kpathsea 6.4.2 for C programs, on the `kpse` crate.
//!
//! All global state and all `unsafe` of path searching are here. The exported functions take the
//! types of [`text`] and [`layout`], each of which says what the C caller vouches for. As in C, an
//! instance is for one thread at a time.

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
