//! TeX Live's font programs, byte for byte.

#[allow(dead_code)]
mod bytes;
