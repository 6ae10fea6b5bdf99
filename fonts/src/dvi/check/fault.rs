//! Everything that `dvitype` finds wrong, in its words.

use super::{MOST_FONTS, NAME_CAPACITY, STACK_SIZE};
use crate::format::dvi::Axis;

/// Damage that ends the walk.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fatal {
    #[error("Bad DVI file: {0}!")]
    Bad(#[from] Damage),
    #[error("starting page number could not be found!")]
    NoStartingPage,
    #[error("DVItype capacity exceeded (max fonts={MOST_FONTS})!")]
    TooManyFonts,
    #[error("DVItype capacity exceeded (name size={NAME_CAPACITY})!")]
    NamesTooLong,
}

/// What makes a file unreadable. A bare number is a position, unless it is the value named.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Damage {
    #[error("First byte isn't start of preamble!")]
    NoPreamble,
    #[error("numerator is {0}")]
    Numerator(i32),
    #[error("denominator is {0}")]
    Denominator(i32),
    #[error("magnification is {0}")]
    Magnification(i32),
    #[error("only {0} bytes long")]
    TooShort(i32),
    #[error("ID byte is {0}")]
    FinalId(u8),
    #[error("post pointer {pointer} at byte {at}")]
    PostamblePointer { pointer: i32, at: i32 },
    #[error("byte {0} is not post")]
    NoPostamble(i32),
    #[error("signature in byte {0} should be 223")]
    Signature(i32),
    #[error("page link {pointer} after byte {at}")]
    PageLink { pointer: i32, at: i32 },
    #[error("byte {0} is not bop")]
    NoPage(i32),
    #[error("the file ended prematurely")]
    CutOff,
    #[error("illegal command at byte {0}")]
    IllegalCommand(i32),
    /// The [`CommandFault`] before it says why.
    #[error("page ended unexpectedly")]
    BrokenPage,
}

/// A fault after which the walk goes on.
#[derive(Clone, Debug, PartialEq, Eq, Hash, thiserror::Error)]
pub enum DviFault {
    #[error(transparent)]
    Frame(#[from] FrameFault),
    #[error(transparent)]
    Command(#[from] CommandFault),
    #[error(transparent)]
    Font(#[from] FontFault),
}

/// A fault in what stands around the pages.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
pub enum FrameFault {
    #[error("identification in byte {0} should be 2!")]
    Id(i32),
    #[error("backpointer in byte {at} should be {expected}!")]
    BackPointer { at: i32, expected: i32 },
    #[error("there are really {found} pages, not {claimed}!")]
    PageCount { found: i32, claimed: u16 },
    #[error("{0} doesn't match the preamble!")]
    Unit(&'static str),
    #[error("warning: observed {0} was {1}")]
    Observed(&'static str, i32),
    #[error("byte {0} is not postpost!")]
    NoEndOfPostamble(i32),
    #[error("bad postamble pointer in byte {0}!")]
    PostamblePointer(i32),
    #[error("not enough signature bytes at end of file ({0})")]
    ShortSignature(i32),
}

/// A fault in a command on a page.
#[derive(Clone, Debug, PartialEq, Eq, Hash, thiserror::Error)]
pub enum CommandFault {
    /// `font` is `None` if no font is selected, or if it could not be loaded.
    #[error("character {code} invalid in font {}!", font.as_deref().unwrap_or("UNDEFINED"))]
    NoSuchCharacter { code: u8, font: Option<String> },
    #[error("invalid font selection: font {0} was never defined!")]
    NoSuchFont(i32),
    #[error("arithmetic overflow! parameter changed from {given} to {used}")]
    Overflow { given: i32, used: i32 },
    #[error("warning: |{}|>{claimed}!", letter(*axis))]
    FartherThanClaimed { axis: Axis, claimed: i32 },
    #[error("deeper than claimed in postamble!")]
    DeeperThanClaimed,
    #[error("DVItype capacity exceeded (stack size={STACK_SIZE})")]
    StackFull,
    #[error("(illegal at level zero)!")]
    PopWithoutPush,
    #[error("stack not empty at end of page (level {0})!")]
    PushWithoutPop(usize),
    #[error("string of negative length!")]
    NegativeLength,
    #[error("non-ASCII character in xxx command!")]
    UnprintableSpecial,
    #[error("undefined command {0}!")]
    Undefined(u8),
    #[error("bop occurred before eop!")]
    PageInPage,
    #[error("preamble command within a page!")]
    PreambleInPage,
    #[error("postamble command within a page!")]
    PostambleInPage,
}

/// A fault in the font whose definition came last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
pub enum FontFault {
    #[error("this font was already defined!")]
    Redefined,
    #[error("this font wasn't loaded before!")]
    NotSeenBefore,
    #[error("{0} doesn't match previous definition!")]
    Differs(&'static str),
    #[error("not loaded, TFM file can't be opened!")]
    NoMetrics,
    #[error("not loaded, bad scale ({0})!")]
    BadSize(i32),
    #[error("not loaded, bad design size ({0})!")]
    BadDesignSize(i32),
    #[error("not loaded, DVItype needs larger width table")]
    TooManyWidths,
    #[error("not loaded, TFM file is bad")]
    BadMetrics,
    #[error("beware: check sums do not agree!\n   ({in_dvi} vs. {in_tfm})")]
    CheckSum { in_dvi: i32, in_tfm: i32 },
    #[error("beware: design sizes do not agree!\n   ({in_dvi} vs. {in_tfm})")]
    DesignSize { in_dvi: i32, in_tfm: i32 },
}

fn letter(axis: Axis) -> char {
    match axis {
        Axis::Horizontal => 'h',
        Axis::Vertical => 'v',
    }
}
