//! The encodings of Japanese text.
