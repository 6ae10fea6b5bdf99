//! The searcher that Rust programs use.

mod builder;
mod call;
mod instance;
mod profile;

pub use builder::Builder;
pub use instance::Kpse;
#[cfg(fuzzing)]
pub use profile::Profile;
