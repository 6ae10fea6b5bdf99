//! `dvitype`'s listing: the one place that knows its layout, and the state of the current line.

mod commands;
mod text;

use text::Text;

use super::check::{self, DviFault, FontFault, Item, Options, Setting, Sink, Stop};
use super::host::{BATCH, MOST_MISSING_TEXT};
use super::selection::dotted;
use super::{FontFiles, FontKind, Halt, Output};
use crate::format::dvi::{Font, Source};

/// How much is listed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// Pages, fonts and faults.
    Faults,
    /// Most commands, but the text only as text.
    Terse,
    /// All commands.
    Mnemonics,
    /// With the positions that they lead to.
    Verbose,
    /// The same, with the postamble first.
    #[default]
    Everything,
}

/// What a listing shows.
#[derive(Clone, Copy, Debug, Default)]
pub struct Style {
    pub level: Level,
    pub shows_opcodes: bool,
}

/// Writes the options that are in force, as a listing begins.
pub fn list_options(options: &Options, style: Style, out: &mut impl Output) -> Result<(), Halt> {
    let mut text = Text::default();
    let level = match style.level {
        Level::Faults => "0 (showing bops, fonts, and error messages only)",
        Level::Terse => "1 (terse)",
        Level::Mnemonics => "2 (mnemonics)",
        Level::Verbose => "3 (verbose)",
        Level::Everything => "4 (the works)",
    };
    writeln!(
        text,
        "Options selected:\n  Starting page = {} ",
        options.start
    );
    writeln!(text, "  Maximum number of pages = {}", options.most_pages);
    write!(text, "  Output level = {level}\n  Resolution = ");
    text.real(options.pixels_per_inch, 12, 8)
        .put(" pixels per inch\n");
    if let Some(thousandths) = options.magnification {
        text.put("  New magnification factor = ");
        text.real(f64::from(thousandths) / 1000.0, 8, 3).put("\n");
    }
    out.write(&text.0)
}

/// Lists the DVI file that `source` holds. The level decides whether the postamble comes first.
pub fn list(
    source: &mut dyn Source,
    mut options: Options,
    style: Style,
    host: &mut (impl FontFiles + Output),
) -> Result<(), Stop> {
    options.postamble_first = style.level == Level::Everything;
    let mut listing = Listing {
        host,
        style,
        counts_shown: options.start.last + 1,
        text: Text::default(),
        words: Vec::new(),
        at: 0,
        opcode: 0,
        is_showing: false,
        has_failed: false,
    };
    let outcome = check::check(source, options, &mut listing);
    listing.pass_on();
    listing.may_go_on()?;
    outcome
}

struct Listing<'a, H> {
    host: &'a mut H,
    style: Style,
    counts_shown: usize,
    text: Text,
    /// The characters that have been set since the last major command.
    words: Vec<u8>,
    /// The position of the current command.
    at: i32,
    opcode: u8,
    /// Whether a line has been begun for the current command.
    is_showing: bool,
    has_failed: bool,
}

impl<H: FontFiles + Output> FontFiles for Listing<'_, H> {
    fn read(&mut self, name: &str, kind: FontKind) -> Result<Option<Vec<u8>>, Halt> {
        // A search may print warnings, which belong after what has been listed.
        self.pass_on();
        self.host.read(name, kind)
    }
}

impl<H: FontFiles + Output> Sink for Listing<'_, H> {
    #[inline(always)]
    fn item(&mut self, item: Item) {
        match item {
            Item::Command { at, command } => self.command(at, command),
            Item::WordSpace => self.add_to_words(b' '),
            Item::Moved {
                axis,
                from,
                by,
                pixels,
            } => self.moved(axis, from, by, pixels),
            Item::EndOfCommand => {
                if self.is_showing {
                    self.end_line();
                }
            }
            _ => self.rare_item(item),
        }
    }

    #[inline(never)]
    fn fault(&mut self, fault: DviFault) {
        match fault {
            DviFault::Command(fault) => self.command_fault(&fault),
            DviFault::Frame(fault) => writeln!(self.text, "{fault}"),
            DviFault::Font(fault) => {
                let ending = match fault {
                    FontFault::NoMetrics | FontFault::BadSize(_) | FontFault::BadDesignSize(_) => {
                        ""
                    }
                    FontFault::CheckSum { .. } | FontFault::DesignSize { .. } => "\n   ",
                    _ => "\n",
                };
                write!(self.text, "---{fault}{ending}");
            }
        }
        self.pass_on_when_full();
    }

    fn missing_text(&mut self, count: usize) -> bool {
        if self.is_showing && count <= MOST_MISSING_TEXT {
            for done in (0..count).step_by(BATCH) {
                self.text
                    .0
                    .extend(std::iter::repeat_n(b'?', BATCH.min(count - done)));
                self.pass_on();
            }
        }
        !self.is_showing || count <= MOST_MISSING_TEXT
    }

    fn may_go_on(&mut self) -> Result<(), Halt> {
        if self.has_failed { Err(Halt) } else { Ok(()) }
    }
}

impl<H: Output> Listing<'_, H> {
    fn rare_item(&mut self, item: Item) {
        let is_brief = self.style.level == Level::Faults;
        let text = &mut self.text;
        match item {
            Item::Unit(unit) => {
                writeln!(
                    text,
                    "numerator/denominator={}/{}",
                    unit.numerator, unit.denominator
                );
            }
            Item::Magnification {
                thousandths,
                pixels_per_unit,
            } => {
                write!(text, "magnification={thousandths}; ");
                text.real(pixels_per_unit, 16, 8)
                    .put(" pixels per DVI unit\n");
            }
            Item::Comment(comment) => _ = text.put("'").string(comment).put("'\n"),
            Item::Skipping => self.is_showing = false,
            Item::Page { at, counts } => {
                let counts = dotted(&counts[..self.counts_shown]);
                writeln!(text, " \n{at}: beginning of page {counts} ");
            }
            Item::BrokenPage => _ = text.put("!\n"),
            Item::CommandBetweenPages { at, command } if !is_brief => self.command(at, command),
            Item::Font {
                number,
                font,
                thousandths,
            } => self.font(number, font, thousandths),
            Item::FontLoaded { size, percent } => {
                write!(text, "---loaded at size {size} DVI units");
                if percent != 100 {
                    write!(text, " \n (this font is magnified {percent}%)");
                }
            }
            Item::EndOfLoading if is_brief => self.end_line(),
            Item::EndOfFont(Setting::BetweenPages) if !is_brief => self.end_line(),
            Item::EndOfFont(Setting::SkippedPage | Setting::Postamble) | Item::EndOfPage => {
                self.end_line();
            }
            Item::Postamble { at } => {
                self.is_showing = false;
                writeln!(text, "Postamble starts at byte {at}.");
            }
            Item::Claims(claims) => writeln!(
                text,
                "maxv={}, maxh={}, maxstackdepth={}, totalpages={}",
                claims.max_v, claims.max_h, claims.max_stack_depth, claims.pages
            ),
            _ if self.is_showing => self.detail(item),
            _ => {}
        }
        self.pass_on_when_full();
    }

    fn font(&mut self, number: i32, font: &Font, thousandths: i32) {
        if !self.is_showing {
            write!(self.text, "Font {number}");
        }
        self.text.put(": ").string(&font.name);
        if font.name.is_empty() {
            self.text.put("null font name!");
        }
        if !self.is_showing && thousandths != 1000 {
            write!(self.text, " scaled {thousandths}");
        }
    }

    #[inline(always)]
    fn end_line(&mut self) {
        self.text.put(" \n");
        self.pass_on_when_full();
    }

    #[inline(always)]
    fn pass_on_when_full(&mut self) {
        if self.text.0.len() > BATCH {
            self.pass_on();
        }
    }

    #[inline(never)]
    fn pass_on(&mut self) {
        self.has_failed = self.has_failed || self.host.write(&self.text.0).is_err();
        self.text.0.clear();
    }
}
