//! Odd streams, directories, sandboxes and callers.
//!
//! The tests that need root or a tool are ignored, and fail without it. To run them:
//! `cargo test --test golden -- --ignored surroundings`.

mod access;
mod bsd;
mod disks;
mod hints;
mod names;
mod sandboxes;
pub mod shell;
mod streams;
mod wrappers;
