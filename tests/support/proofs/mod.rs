//! Inputs for proof sheets: annotated GF files, and the fonts that `gftodvi` sets them in.

pub mod annotated;
pub mod metrics;

use super::case::Case;
use metrics::Metrics;

/// Runs `command` beside `font.2602gf` and our stand-ins for the usual fonts.
pub fn case(name: impl Into<String>, command: &str, gf: impl Into<Vec<u8>>) -> Case {
    Case::new(name, command)
        .file("font.2602gf", gf)
        .file("cmr8.tfm", Metrics::text(8.0))
        .file("cmtt10.tfm", Metrics::text(10.0))
        .file("gray.tfm", Metrics::gray(1..=120))
        .file("logo8.tfm", Metrics::plain(b'A'..=b'T', 8.0))
        .file("slant.tfm", Metrics::slant(0.25))
}
