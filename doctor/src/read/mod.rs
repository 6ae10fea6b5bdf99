//! The files that only our own commands read: bytes to typed records.

pub mod face;
pub mod fd;
pub mod font_name;
mod kind;
pub mod log;
pub mod map;
pub mod outline;
pub mod pdf;
pub mod source;

pub use kind::{FileKind, file_name};
