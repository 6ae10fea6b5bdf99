//! The Japanese converters.
