//! Explains lookups and fonts, and finds what would mend them.

pub mod document;
pub mod font;
pub mod health;
pub mod lookup;
pub mod name;
mod plan;
mod remedies;
#[cfg(test)]
mod tests;
pub mod unicode;
