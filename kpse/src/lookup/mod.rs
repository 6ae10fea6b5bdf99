//! Lookups: the names to try, the search along a path, font maps, bitmap fonts and mktex scripts.
//!
//! A [`Store`] holds what lasts for a process, and a [`Program`] what belongs to a program's name.
//! A [`Session`] pairs the two for one call.

mod find;
mod fontmap;
mod glyph;
mod listed;
mod log;
mod magnification;
mod mktex;
mod program;
mod quirks;
mod request;
mod safety;
mod search;
mod store;

pub use find::find;
pub use glyph::{Glyph, GlyphSource, fallback_resolutions, find_glyph, split_resolution};
pub use magnification::nearest_magstep;
pub use mktex::{is_safe_for_scripts, make};
pub use program::{Fallbacks, Program};
pub use quirks::Emulation;
pub use request::{Names, Options};
pub use safety::{Access, OutputFolders, may_access};
pub use search::Sources;
pub use store::{Session, Store, warn_of_missing_cnf};
