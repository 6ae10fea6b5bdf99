//! Gathers what `fontware proof --table` shows of a font, by following it as a driver does.

mod classic;
mod face;
mod finding;
mod metafont;
mod naming;
mod native;
mod painter;
mod sample;
mod setting;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use naming::Font;
pub use native::Native;

use crate::proof::table::Table;
use crate::world::World;
use crate::world::package::Trouble;

const LONGEST_TEXT: usize = 2000;
const NO_CHARACTER: &str = "There is no character to draw";
/// Between the facts of one line.
const SEPARATOR: &str = "  \u{b7}  ";

pub struct Chart {
    pub table: Table,
    /// The files that it was made from.
    pub inputs: Vec<PathBuf>,
    /// What could not be drawn.
    pub notes: Vec<String>,
    /// Whether no glyph was drawn, so that the page has only boxes. The first note then says so.
    pub is_bare: bool,
}

/// What to show of a font.
#[derive(Clone, Copy, Default)]
pub struct Wishes<'a> {
    /// In place of the sample that suits the font.
    pub text: Option<&'a str>,
    /// Picks characters by their codes.
    pub selection: Option<&'a dyn Fn(u32) -> bool>,
}

impl Wishes<'_> {
    fn include(&self, code: u32) -> bool {
        self.selection.is_none_or(|is_wanted| is_wanted(code))
    }
}

/// `font` is a name or a path.
pub fn of(font: &Path, wishes: Wishes, world: &World) -> Result<Chart, Trouble> {
    if wishes.text.is_some_and(|it| it.len() > LONGEST_TEXT) {
        let reason = format!("The text is past the limit of {LONGEST_TEXT} bytes");
        return Err(Trouble::new(font, reason));
    }
    let chart = match naming::font(font, world)? {
        Font::Classic(found) => classic::chart(*found, wishes),
        Font::Native(native) => native.chart(wishes),
    };
    let mut chart = chart.map_err(|reason| Trouble::new(font, reason))?;
    chart.table.facts.extend(chart.notes.clone());
    Ok(chart)
}

fn note_on_lacking(lacking: impl IntoIterator<Item = String>) -> Option<String> {
    let lacking = Vec::from_iter(BTreeSet::from_iter(lacking)).join(" ");
    (!lacking.is_empty()).then(|| format!("The text leaves out what the font lacks: {lacking}"))
}
