//! The file formats: bytes to typed records and back. Nothing here opens a file or prints.

pub mod afm;
pub mod bitmap;
pub mod c_numbers;
pub mod cursor;
pub mod dvi;
mod editors;
pub mod fd;
pub mod font_name;
pub mod gf;
pub mod jfm;
pub mod kanji;
pub mod log;
pub mod map;
pub mod outline;
pub mod padded;
pub mod pdf;
pub mod pk;
pub mod pl;
pub mod tfm;
pub mod vf;
