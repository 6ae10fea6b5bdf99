//! Explains lookups and fonts, and finds what would mend them.

mod advice;
pub mod document;
pub mod font;
pub mod health;
pub mod lookup;
mod mktexlsr;
pub mod name;
mod packages;
mod permissions;
mod updmap;

pub use advice::{Advice, abridged};
