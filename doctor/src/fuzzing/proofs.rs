//! Proof sheets, as PDF.

use crate::proof::{self, Specimen};

/// Draws any bytes as a GF or PK file.
pub fn pdf(font: &[u8]) {
    if let Ok(font) = Specimen::read(font)
        && let Ok(proof) = proof::draw(&font, "font", |_| true)
    {
        assert_eq!(proof.pages, font.codes().count());
    }
}
