//! TeX Live's font programs, byte for byte.
