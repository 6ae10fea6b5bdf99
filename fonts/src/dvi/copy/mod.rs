//! `dvicopy`: copies a DVI file, and replaces each character of a virtual font by its packet.
//!
//! Fonts are read when they are first needed. TeX Live's capacities are kept, and so are its
//! mistakes wherever they show in the copy.

mod c_memory;
mod expand;
mod fonts;
mod frame;
mod metrics;
mod notice;
mod packet;
mod pages;
mod shortcuts;
mod strict;
mod tidy;
mod typesetter;
mod virtual_font;

use c_memory::Store;
use fonts::Fonts;
use notice::Capacity;
pub use notice::{Fatal, Notice, Summary, Verdict};
pub use pages::PageRange;
use pages::Selection;
use rustc_hash::FxHashMap;
use shortcuts::Shortcuts;
use typesetter::Typesetter;

use super::host::BATCH;
use super::{FontFiles, Output, Refusal};
use crate::format::dvi::{Reader, SIZE_LIMIT, Source, Unit};

const FONTS: Capacity = Capacity("fonts", 400);
/// Different widths of characters.
const WIDTHS: Capacity = Capacity("widths", 16_000);
/// Different packets and names of fonts.
const PACKETS: Capacity = Capacity("packets", 65_530);
/// The size of those, together with the special or comment at hand.
const BYTES: Capacity = Capacity("bytes", 250_000);
const STACK: Capacity = Capacity("stack", 100);
/// Pushes in a row within a packet, after the first.
const ADJACENT_PUSHES: Capacity = Capacity("stack", 255);
/// How many virtual fonts may lie below the one that a page selects.
const DEEPEST_NESTING: usize = 10;
/// How often a message about packets is given.
const RATION: u8 = 10;
/// How many ranges of pages can be selected.
pub const MOST_RANGES: usize = 10;

/// The number of a font among all that a run has met.
type FontId = usize;

/// Why a copy was given up.
pub type Stop = super::Stop<Fatal>;

/// What to copy, and how.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Whether the input must be read from front to back. Its postamble is then not read at all.
    pub is_stream: bool,
    /// In thousandths, in place of the file's.
    pub magnification: Option<i32>,
    /// Each range begins after the one before it. With none, all pages are copied.
    pub ranges: Vec<PageRange>,
    /// Whether to look for the start of the first range, rather than begin at once.
    pub seeks_start: bool,
}

/// Gets the fonts, and takes the copy and the messages.
pub trait Host: FontFiles + Output {
    fn notice(&mut self, notice: &Notice);
}

/// Copies the DVI file that `source` holds.
pub fn copy(
    source: &mut dyn Source,
    options: Options,
    host: &mut dyn Host,
) -> Result<Summary, Stop> {
    let mut copier = Copier {
        host,
        input: Reader::new(source),
        is_stream: options.is_stream,
        unit: Unit::default(),
        selection: Selection::new(options.ranges, options.seeks_start),
        numbers: FxHashMap::default(),
        fonts: Fonts::default(),
        store: Store::default(),
        shortcuts: Shortcuts::default(),
        known_at_top: [false; 4],
        allowance: expand::Allowance::default(),
        out: Typesetter::default(),
        verdict: Verdict::Sound,
        rations_used: [0; 3],
    };
    let outcome = copier.file(options.magnification);
    if !matches!(outcome, Err(Stop::Halted)) {
        copier.pass_on()?;
    }
    outcome.map_err(|stop| stop.explained_by(&copier.input))
}

struct Copier<'a> {
    host: &'a mut dyn Host,
    input: Reader<'a>,
    is_stream: bool,
    /// The input's.
    unit: Unit,
    selection: Selection,
    /// The input's numbers for its fonts.
    numbers: FxHashMap<i32, FontId>,
    fonts: Fonts,
    store: Store,
    shortcuts: Shortcuts,
    /// The registers that packets have set outside their own outermost group.
    known_at_top: [bool; 4],
    allowance: expand::Allowance,
    out: Typesetter,
    verdict: Verdict,
    rations_used: [u8; 3],
}

impl From<Capacity> for Stop {
    fn from(capacity: Capacity) -> Self {
        Self::fatal(Fatal::Full(capacity))
    }
}

impl Copier<'_> {
    fn file(&mut self, magnification: Option<i32>) -> Result<Summary, Stop> {
        self.preamble(magnification)?;
        if !self.is_stream {
            self.postamble()?;
        }
        self.pages()?;
        let pages = self.out.finish(&self.fonts);
        let least = if pages == 0 {
            Verdict::Warned
        } else {
            Verdict::Sound
        };
        Ok(Summary {
            bytes: self.out.position(),
            pages,
            verdict: self.verdict.max(least),
        })
    }

    /// Gives a message, after the output that precedes it.
    fn say(&mut self, notice: Notice) -> Result<(), Stop> {
        let mut is_last = false;
        if let Some(used) = notice.ration().map(|kind| &mut self.rations_used[kind]) {
            if *used == RATION {
                return Ok(());
            }
            *used += 1;
            is_last = *used == RATION;
        }
        self.pass_on()?;
        self.verdict = self.verdict.max(notice.verdict());
        self.host.notice(&notice);
        if is_last {
            self.host.notice(&Notice::NoMore);
        }
        Ok(())
    }

    #[inline]
    fn pass_on_when_full(&mut self) -> Result<(), Stop> {
        if self.out.waiting().len() > BATCH {
            self.pass_on()
        } else {
            Ok(())
        }
    }

    fn pass_on(&mut self) -> Result<(), Stop> {
        if self.out.position() > SIZE_LIMIT {
            return Err(Refusal::OutputTooLarge.into());
        }
        self.host.write(self.out.waiting())?;
        self.out.forget_waiting();
        Ok(())
    }
}
