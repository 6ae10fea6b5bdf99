//! Explains lookups and fonts, and finds what would mend them.

mod advice;
pub mod font;
pub mod lookup;
mod mktexlsr;
mod packages;
mod updmap;

pub use advice::{Advice, abridged};
