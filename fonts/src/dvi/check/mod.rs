//! `dvitype`'s walk through a DVI file: it checks all that it passes, and tells a [`Sink`].
//!
//! Where positions and pixels overflow, they wrap as in TeX Live.

mod fault;
mod fonts;
mod item;
mod metrics;
mod page;
mod postamble;

pub use fault::{CommandFault, Damage, DviFault, Fatal, FontFault, FrameFault};
use fonts::Fonts;
pub use item::{Item, Setting, Sink, State};

use super::PagePattern;
use super::arithmetic::Resolution;
use crate::format::dvi::{Counts, ID, Kind, PAGE_HEAD_SIZE, Reader, Source, Unit, opcode};

const MOST_FONTS: usize = 500;
const MOST_WIDTHS: usize = 25_000;
const NAME_CAPACITY: usize = 10_000;
const STACK_SIZE: usize = 100;
/// How far a page may reach beyond what the postamble claims.
const TOLERANCE: i32 = 99;

/// Why a walk ended early.
pub type Stop = super::Stop<Fatal>;

/// Which pages to walk through, and for what device.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// Whether to begin at the file's end, which a pipe does not allow.
    pub postamble_first: bool,
    pub start: PagePattern,
    pub most_pages: i32,
    pub pixels_per_inch: f64,
    /// In thousandths, in place of the file's.
    pub magnification: Option<i32>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            postamble_first: true,
            start: PagePattern::default(),
            most_pages: 1_000_000,
            pixels_per_inch: 300.0,
            magnification: None,
        }
    }
}

/// Walks through the DVI file that `source` holds.
pub fn check(source: &mut dyn Source, options: Options, sink: &mut impl Sink) -> Result<(), Stop> {
    let mut walk = Walk {
        reader: Reader::new(source),
        sink,
        options,
        unit: Unit::default(),
        resolution: Resolution::default(),
        fonts: Fonts::default(),
        claimed: Extent {
            reach: [i32::MAX - TOLERANCE; 2],
            depth: STACK_SIZE + 1,
        },
        observed: Extent::default(),
        pages: 0,
        last_page: -1,
    };
    walk.file().map_err(|stop| stop.explained_by(&walk.reader))
}

/// How far the pages reach along each axis, and how deep they push.
#[derive(Clone, Copy, Debug, Default)]
struct Extent {
    reach: [i32; 2],
    depth: usize,
}

struct Walk<'a, S> {
    reader: Reader<'a>,
    sink: &'a mut S,
    /// `most_pages` counts down.
    options: Options,
    unit: Unit,
    resolution: Resolution,
    fonts: Fonts,
    claimed: Extent,
    observed: Extent,
    pages: i32,
    /// What the next pointer to a page should be.
    last_page: i32,
}

impl From<Damage> for Stop {
    fn from(damage: Damage) -> Self {
        Self::fatal(damage.into())
    }
}

impl<S: Sink> Walk<'_, S> {
    fn file(&mut self) -> Result<(), Stop> {
        self.preamble()?;
        if self.options.postamble_first {
            self.begin_at_end()?;
        }
        let start = self.options.start;
        self.sink.item(Item::Skipping);
        let mut next = self.next_page()?;
        while next.is_some_and(|counts| !start.matches(&counts)) {
            next = self.skip_page()?;
        }
        while let Some(counts) = &next
            && self.options.most_pages > 0
        {
            self.options.most_pages -= 1;
            let at = self.reader.position() - PAGE_HEAD_SIZE;
            self.sink.item(Item::Page { at, counts });
            self.page()?;
            self.sink.may_go_on()?;
            next = self.next_page()?;
        }
        if !self.options.postamble_first {
            self.sink.item(Item::Skipping);
            while next.is_some() {
                next = self.skip_page()?;
            }
            self.postamble()?;
        }
        Ok(())
    }

    fn preamble(&mut self) -> Result<(), Stop> {
        let preamble = self.reader.preamble();
        let mut unit = preamble.unit;
        require(preamble.opcode == opcode::PRE, Damage::NoPreamble)?;
        self.expect(preamble.id == ID, FrameFault::Id(1));
        require(unit.numerator > 0, Damage::Numerator(unit.numerator))?;
        require(unit.denominator > 0, Damage::Denominator(unit.denominator))?;
        self.sink.item(Item::Unit(unit));
        unit.magnification = self.options.magnification.unwrap_or(unit.magnification);
        require(
            unit.magnification > 0,
            Damage::Magnification(unit.magnification),
        )?;
        self.unit = unit;
        self.resolution = Resolution::new(unit, self.options.pixels_per_inch);
        self.sink.item(Item::Magnification {
            thousandths: unit.magnification,
            pixels_per_unit: self.resolution.pixels_per_unit,
        });
        self.sink.item(Item::Comment(&preamble.comment));
        Ok(())
    }

    /// Reads on to the first command of the next page, or past the opcode of the postamble.
    fn next_page(&mut self) -> Result<Option<Counts>, Stop> {
        loop {
            require(!self.reader.is_at_end(), Damage::CutOff)?;
            let at = self.reader.position();
            let command = self.reader.command();
            match command.kind {
                Kind::Nothing => {}
                Kind::DefineFont => {
                    if self.options.most_pages > 0 {
                        self.sink.item(Item::CommandBetweenPages { at, command });
                    }
                    self.define_font(command.parameter, Setting::BetweenPages)?;
                }
                Kind::BeginPage => {
                    let head = self.reader.page_head();
                    self.check_back_pointer(head.previous, self.reader.position() - 4);
                    (self.last_page, self.pages) = (at, self.pages + 1);
                    return Ok(Some(head.counts));
                }
                Kind::Postamble => return Ok(None),
                _ => return Err(Damage::NoPage(at).into()),
            }
        }
    }

    /// Heeds only the fonts' definitions, and goes on to the next page.
    fn skip_page(&mut self) -> Result<Option<Counts>, Stop> {
        loop {
            require(!self.reader.is_at_end(), Damage::CutOff)?;
            let command = self.reader.command();
            match command.kind {
                Kind::EndPage => return self.next_page(),
                Kind::Rule { .. } => _ = self.reader.word(),
                Kind::Special => {
                    _ = self
                        .reader
                        .pieces(command.parameter.max(0) as usize, |_| {})
                }
                Kind::DefineFont => self.define_font(command.parameter, Setting::SkippedPage)?,
                Kind::BeginPage
                | Kind::Preamble
                | Kind::Postamble
                | Kind::EndPostamble
                | Kind::Undefined => {
                    return Err(Damage::IllegalCommand(self.reader.position() - 1).into());
                }
                _ => {}
            }
        }
    }

    fn check_back_pointer(&mut self, pointer: i32, at: i32) {
        let expected = self.last_page;
        self.expect(
            pointer == expected,
            FrameFault::BackPointer { at, expected },
        );
    }

    #[inline]
    fn expect(&mut self, is_sound: bool, fault: impl Into<DviFault>) {
        if !is_sound {
            self.sink.fault(fault.into());
        }
    }
}

#[inline]
fn require(is_sound: bool, damage: Damage) -> Result<(), Stop> {
    if is_sound { Ok(()) } else { Err(damage.into()) }
}
