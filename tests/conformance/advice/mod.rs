//! Holds the verdicts and remedies of `fontware` against the real programs.

#[allow(dead_code)]
#[path = "../../golden/advice/chains.rs"]
mod chains;
pub mod drivers;
mod fonts;
mod japanese;
mod lookups;
mod remedies;
mod slips;
#[path = "../../golden/advice/truetype.rs"]
mod truetype;
#[path = "../../golden/advice/type1.rs"]
mod type1;
mod updmap;
#[allow(dead_code)]
#[path = "../../golden/advice/workshop.rs"]
pub mod workshop;
