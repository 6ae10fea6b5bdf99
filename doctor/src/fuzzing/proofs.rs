//! Proof sheets, as PDF.

use crate::proof::{self, Specimen};
use crate::table::{Native, Wishes};

/// Draws any bytes as a GF or PK file.
pub fn pdf(font: &[u8]) {
    if let Ok(font) = Specimen::read(font)
        && let Ok(proof) = proof::draw(&font, "font", |_| true)
    {
        assert_eq!(proof.pages, font.codes().count());
    }
}

/// Draws any bytes as the table of an outline font.
pub fn table(font: &[u8]) {
    if let Ok(font) = Native::parse("font.otf".as_ref(), font.into(), 0)
        && let Ok(chart) = font.chart(Wishes::default())
    {
        assert!(chart.table.draw().pages > 0);
    }
}
