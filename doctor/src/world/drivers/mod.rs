//! The drivers: how they differ, and how each is set up on this machine.

mod choice;
mod map_file;
mod profile;
mod settings;
mod setup;

pub use choice::{Choice, Maps};
pub use map_file::{MapFile, MapLine, Mode};
pub use profile::{CodeTest, Configuration, Driver, Embedding};
pub use settings::{FatalLine, MapRequest};
pub use setup::{AddedMap, Setup};
