//! Which files TeX Live's scripts can make, told without running them.

mod obstacle;
mod sources;

pub use obstacle::{Obstacle, Script, obstacle, resolution_of};
pub use sources::source_names;
