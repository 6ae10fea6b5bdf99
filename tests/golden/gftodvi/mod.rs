//! `gftodvi`.

mod beyond;
mod command_line;
mod damaged;
mod fonts;
mod limits;
mod sheets;

use crate::support::case::Case;
use crate::support::proofs::case;

/// A run that reports its progress, so that the place of a message among the pages shows.
fn proof(name: impl Into<String>, gf: impl Into<Vec<u8>>) -> Case {
    case(name, "gftodvi -verbose font", gf)
}
