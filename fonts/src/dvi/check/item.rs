//! What a walk through a DVI file reports, in the order in which `dvitype` shows it.

use super::DviFault;
use crate::dvi::{FontFiles, Halt};
use crate::format::dvi::{Axis, Command, Counts, Font, Postamble, Unit};

/// Follows a walk, and gets it the fonts' metrics.
pub trait Sink: FontFiles {
    fn item(&mut self, item: Item);

    /// A fault in a command or a font belongs to the last [`Item::Command`] or [`Item::Font`].
    fn fault(&mut self, fault: DviFault);

    /// Told that the current special is `count` bytes short, it says whether to go on.
    fn missing_text(&mut self, _count: usize) -> bool {
        true
    }

    /// Asked after each page.
    fn may_go_on(&mut self) -> Result<(), Halt> {
        Ok(())
    }
}

/// A place on a page, with the remembered distances.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct State {
    /// In DVI units, by [`Axis`].
    pub position: [i32; 2],
    pub pixels: [i32; 2],
    pub registers: [i32; 4],
}

/// Where a font is defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Page,
    BetweenPages,
    SkippedPage,
    Postamble,
}

/// One step of a walk. `at` is a position in the file.
#[derive(Clone, Copy, Debug)]
pub enum Item<'a> {
    Unit(Unit),
    Magnification {
        thousandths: i32,
        pixels_per_unit: f64,
    },
    Comment(&'a [u8]),
    /// The pages from here on are not wanted, until the next [`Item::Page`].
    Skipping,
    Page {
        at: i32,
        counts: &'a Counts,
    },
    /// The move that follows is as wide as a space between words.
    WordSpace,
    /// A command on a page begins. A move has its distance as its parameter, even if it repeats
    /// one.
    Command {
        at: i32,
        command: Command,
    },
    /// Height and width, in units and in pixels.
    Rule {
        size: [i32; 2],
        pixels: [i32; 2],
        advances: bool,
    },
    Moved {
        axis: Axis,
        from: i32,
        by: i32,
        pixels: i32,
    },
    /// After a push or a pop.
    State {
        level: usize,
        state: &'a State,
    },
    /// The name of the font just selected, if it is loaded.
    CurrentFont(Option<&'a str>),
    /// A piece of a special.
    Text(&'a [u8]),
    EndOfText,
    EndOfCommand,
    EndOfPage,
    BrokenPage,
    /// A font's definition begins between pages, of which more are wanted.
    CommandBetweenPages {
        at: i32,
        command: Command,
    },
    Font {
        number: i32,
        font: &'a Font,
        thousandths: i32,
    },
    FontLoaded {
        size: i32,
        percent: i32,
    },
    /// The font was new, whether or not it could be loaded.
    EndOfLoading,
    EndOfFont(Setting),
    Postamble {
        at: i32,
    },
    Claims(&'a Postamble),
}
