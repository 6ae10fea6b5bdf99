//! The listing and the copying of DVI files.
