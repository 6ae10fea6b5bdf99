//! Fonts that have only the tables which tell of a face.
