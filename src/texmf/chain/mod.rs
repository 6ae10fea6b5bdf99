//! Follows a font as TeX and a driver do, from its name to the files that draw it.

mod bitmap;
mod driver;
mod follow;
mod link;
mod maps;
mod metrics;
mod outline;
mod site;
mod uses;

pub use driver::{Driver, Setup};
pub use follow::follow;
pub use link::{Link, Problem, Role};
pub use maps::MapFile;
pub use outline::files_of;
pub use site::{Depth, Site, file_name};
