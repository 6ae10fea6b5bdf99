//! DVI files.
