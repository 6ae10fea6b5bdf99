//! Follows a font as TeX and a driver do, from its name to the files that draw it.

mod bitmap;
mod cache;
mod drawing;
mod driver;
mod dvips;
mod follow;
mod glyphs;
mod lines;
mod link;
mod maps;
mod memo;
mod metrics;
mod outline;
mod problem;
mod real_font;
mod settings;
mod setup;
mod site;
mod virtual_file;

pub use cache::Cache;
pub use drawing::{Drawing, Means};
pub use driver::Driver;
pub use follow::{Use, follow, follow_use};
pub use lines::Mode;
pub use link::{Link, LinkKind};
pub use maps::{MapFile, MapLine};
pub use outline::{follow_line, follow_line_for};
pub use problem::Problem;
pub use setup::{Overlay, Setup};
pub use site::{DrawnFonts, Site, file_name, split_resolution};
