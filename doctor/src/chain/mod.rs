//! Follows a font as TeX and a driver do, from its name to the files that draw it.

mod bitmap;
mod doubt;
mod drawing;
mod dvips;
mod files;
mod follow;
mod link;
mod metrics;
mod native;
mod outline;
mod problem;
mod real_font;

use std::ffi::OsStr;

pub use drawing::{Drawing, Means};
pub use follow::{Use, follow_beyond, follow_use};
pub use link::{Link, LinkKind};
pub use native::{find_native, obstacle};
pub use outline::follow_line;
pub use problem::{Effect, Problem};

use crate::world::World;
use crate::world::drivers::Driver;

/// The ways to ask TeX for a font.
#[derive(Clone, Copy)]
pub enum Request<'a> {
    Tfm(Use<'a>),
    /// An outline file, and the font's number if that is a collection.
    File(&'a OsStr, u32),
    /// The name of a family or a face, perhaps with `/B` or `/I` after it.
    Family(&'a str),
}

pub fn follow(world: &World, driver: Driver, request: Request) -> Link {
    match request {
        Request::Tfm(usage) => follow_use(world.seen_by(driver), usage),
        Request::File(name, index) => native::follow(world, driver, name, index),
        Request::Family(name) => native::follow_name(world, driver, name),
    }
}
