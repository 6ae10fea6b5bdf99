//! The one place where we imitate how TeX Live's `dvicopy` lays out its memory.
//!
//! That program keeps all packets in one array and all characters in another, and on faulty fonts
//! it reads across their borders. What it finds there ends up in the copy, so the same bytes must
//! lie in the same places here. Every access is checked. See "Binary data and binary files" and
//! "Font data" in dvicopy.web.

mod cells;
mod store;

pub use cells::{Cell, Cells, Window};
pub use store::{EMPTY, Store};
