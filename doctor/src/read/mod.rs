//! The files that only our own commands read: bytes to typed records.

pub mod face;
pub mod fd;
pub mod font_name;
pub mod fontspec;
mod kind;
pub mod log;
pub mod map;
pub mod metafont;
pub mod native;
pub mod outline;
pub mod pdf;
pub mod source;

pub use kind::{FileKind, file_name};
