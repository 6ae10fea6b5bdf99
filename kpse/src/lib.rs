#![doc = include_str!("../README.md")]
#![cfg_attr(unix, forbid(unsafe_code))]

// The layers, lowest first. Each uses only those before it.
mod os;

mod base;

mod model;

mod report;

mod config;
mod db;
mod disk;

mod lookup;

mod api;
#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzzing;
#[doc(hidden)]
pub mod internals;

pub use api::{Builder, Kpse};
pub use base::{Error, Result};
pub use lookup::{Glyph, Options, OutputFolders};
pub use model::{Format, Origin, SearchPath, Setting};
pub use report::{Diagnostic, DiagnosticKind, Event, Source};

/// The version of kpathsea whose behaviour this crate has.
pub const KPATHSEA_VERSION: &str = "6.4.2";
