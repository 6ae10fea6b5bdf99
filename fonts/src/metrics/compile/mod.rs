//! Property lists to binary fonts: the work of `pltotf`, `vptovf` and `ppltotf`.
//!
//! The text is read in one pass into a draft of the font, which is then checked and assembled.

mod assemble;
mod characters;
mod checks;
mod dimensions;
mod distinct;
mod font_properties;
mod japanese;
mod lig_table;
mod notice;
mod packets;
mod pointers;
pub(super) mod shorten;
mod virtual_part;

use std::cell::RefCell;
use std::io::Read;

use characters::Character;
use dimensions::Dimensions;
use font_properties::Header;
use japanese::JapanesePart;
use lig_table::LigTable;
pub use notice::{Failure, Notice, Relation};
use virtual_part::VirtualPart;

use crate::format::jfm::{Direction, TypedCode};
use crate::format::kanji;
use crate::format::pl::{self, Dialect, Lines, Place, Reporter, Scanner, SyntaxError};
use crate::format::tfm::{FixWord, Recipe};

/// Receives everything that a compilation has to say, in the order of TeX Live's programs.
pub trait Sink {
    fn syntax_error(&mut self, error: SyntaxError, place: Place);
    fn notice(&mut self, notice: Notice);
    /// A `CHARACTER` list starts.
    fn character(&mut self, code: u8);
    fn end_of_text(&mut self);
    fn japanese_progress(&mut self, _: JapaneseProgress) {}
}

/// What `ppltotf` tells about a JFM file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JapaneseProgress {
    DirectionGiven(Direction),
    /// The file is about to be assembled.
    Direction(Direction),
    Entry(TypedCode),
}

/// How a text is to be read.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub dialect: Dialect,
    /// Take byte-order marks, UTF-16 and tabs, which TeX Live's programs do not.
    pub is_lenient: bool,
}

/// The files made from a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Compiled {
    /// TFM or JFM.
    pub tfm: Vec<u8>,
    /// Empty but for a VPL text.
    pub vf: Vec<u8>,
    pub has_syntax_errors: bool,
}

pub fn compile(
    text: &mut dyn Read,
    settings: Settings,
    sink: &mut dyn Sink,
) -> Result<Compiled, Failure> {
    let text: &mut dyn Read = if settings.is_lenient {
        &mut pl::plain_reader(text)?
    } else {
        text
    };
    compile_source(Source::Bytes(text), settings, sink)
}

/// Compiles a JPL text, or a PL text as `ppltotf` reads it.
pub fn japanese(
    text: &mut dyn kanji::Text,
    is_lenient: bool,
    sink: &mut dyn Sink,
) -> Result<Compiled, Failure> {
    let settings = Settings {
        dialect: Dialect::Jpl,
        is_lenient,
    };
    compile_source(Source::Japanese(text), settings, sink)
}

enum Source<'a> {
    Bytes(&'a mut dyn Read),
    Japanese(&'a mut dyn kanji::Text),
}

fn compile_source(
    source: Source,
    settings: Settings,
    sink: &mut dyn Sink,
) -> Result<Compiled, Failure> {
    let sink = RefCell::new(sink);
    let mut reporter = &sink;
    let lines = match source {
        Source::Bytes(text) => Lines::new(text),
        Source::Japanese(text) => Lines::of_japanese(text),
    };
    let mut draft = Draft {
        scanner: Scanner::new(lines, settings.dialect, settings.is_lenient, &mut reporter),
        sink: &sink,
        header: Header::default(),
        units: DesignUnits(FixWord::ONE),
        parameters: Vec::new(),
        characters: [Character::default(); 256],
        dimensions: Dimensions::default(),
        lig_table: LigTable::default(),
        recipes: Vec::new(),
        virtual_part: VirtualPart::default(),
        japanese: JapanesePart::new(settings.dialect),
    };
    draft.read_font();
    if let Some(error) = draft.scanner.take_failure() {
        return Err(error.into());
    }
    if draft.scanner.is_too_deep {
        return Err(Failure::TooDeep);
    }
    if draft.japanese.has_variant {
        return Err(Failure::Variant);
    }
    sink.borrow_mut().end_of_text();
    draft.check();
    draft.assemble(settings.dialect)
}

/// The scanner and the draft both speak to the one sink.
type SharedSink<'s> = RefCell<&'s mut dyn Sink>;

impl Reporter for &SharedSink<'_> {
    fn syntax_error(&mut self, error: SyntaxError, place: Place) {
        self.borrow_mut().syntax_error(error, place);
    }
}

/// A font as its text describes it, with dimensions still in design units.
struct Draft<'a, 's> {
    scanner: Scanner<'a>,
    sink: &'a SharedSink<'s>,
    header: Header,
    units: DesignUnits,
    parameters: Vec<FixWord>,
    characters: [Character; 256],
    dimensions: Dimensions,
    lig_table: LigTable,
    recipes: Vec<Recipe>,
    virtual_part: VirtualPart,
    japanese: JapanesePart,
}

impl Draft<'_, '_> {
    fn notice(&self, notice: Notice) {
        self.sink.borrow_mut().notice(notice);
    }

    fn character(&mut self, code: u8) -> &mut Character {
        &mut self.characters[usize::from(code)]
    }
}

/// How many of the text's units make the design size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct DesignUnits(FixWord);

impl DesignUnits {
    /// `value` as a multiple of the design size.
    fn ratio(self, value: FixWord) -> f64 {
        f64::from(value.0) / f64::from(self.0.0)
    }

    /// The same, rounded as in PLtoTF's `out_scaled`.
    fn scale(self, value: FixWord) -> FixWord {
        let exact = self.ratio(value) * f64::from(FixWord::ONE.0);
        FixWord(((exact + 0.5f64.copysign(exact)) as i32).max(-i32::MAX))
    }
}

#[cfg(test)]
mod japanese_tests;
#[cfg(test)]
mod tests;
