//! Output files that are written whole or not at all, wherever C's `fopen` could write them.
//!
//! New content goes to a new file beside the target, which then takes its name. Where that would
//! change more than the content, or does not work, the target itself is written, in a way that can
//! be undone. Devices and pipes are simply written to.

mod draft;
mod in_place;
mod names;
mod place;
mod replacement;
mod saving;

pub use draft::Draft;
pub use place::Output;
pub use saving::{Unsaved, save};
