//! Explains lookups and fonts, and finds what would mend them.

pub mod lookup;
