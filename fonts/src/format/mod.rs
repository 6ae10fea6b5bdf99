//! The file formats: bytes to typed records and back. Nothing here opens a file or prints.

pub mod afm;
pub mod bitmap;
pub mod c_numbers;
pub mod cursor;
pub mod dvi;
pub mod editors;
pub mod gf;
pub mod jfm;
pub mod kanji;
pub mod padded;
pub mod pk;
pub mod pl;
pub mod tfm;
pub mod vf;
