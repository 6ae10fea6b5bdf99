//! Proof sheets as a DVI file, exactly as `gftodvi` typesets them.

mod capacity;
mod font;
mod fonts;
mod gray;
mod load;
mod page;
mod pixels;
mod rows;
mod slant;
mod text;

use capacity::Capacity;
use fonts::{Choices, Fonts};
use page::Press;
use rows::{MAX_COLUMNS, Rows};

use super::layout::{Heading, OVERFLOW_SPACE, Sheet};
use super::source::{Annotations, Item, Request, Source, Special};
use super::{Error, FontChange, FontRole, Scaled};
use crate::format::dvi;
use crate::format::gf::Boc;

/// What a conversion has to say as it goes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Notice {
    PageBegun(i32),
    PageEnded(i32),
    /// A font was chosen after the first character, near this byte.
    TardyFontChange(usize),
    /// A label was dropped, near this byte.
    BadLabelType(usize),
    /// A rule was dropped, since the slant font does not have this slant.
    ImpossibleSlant(f64),
}

/// The world outside a conversion.
pub trait Host {
    type Failure: From<Error>;

    /// The content of a TFM file, such as `gray.tfm`.
    fn metrics(&mut self, file_name: &[u8]) -> Result<Vec<u8>, Self::Failure>;

    /// Asked just before the fonts are loaded, until there is no further change.
    fn font_change(&mut self) -> Option<(FontRole, FontChange<'_>)>;

    fn notify(&mut self, notice: Notice);
}

/// The settings of a conversion.
#[derive(Clone, Copy, Debug)]
pub struct Options<'a> {
    /// From the right of a figure to its overflow column.
    pub overflow_offset: Scaled,
    /// The directory, stem and suffix as the user gave them, which count against the limits on
    /// text.
    pub name_parts: [&'a [u8]; 3],
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self {
            overflow_offset: OVERFLOW_SPACE,
            name_parts: [b""; 3],
        }
    }
}

/// Makes a DVI file with one page for each character of the GF file.
pub fn convert<H: Host>(gf: &[u8], options: Options, host: &mut H) -> Result<Vec<u8>, H::Failure> {
    // Pages that are never touched cost nothing, and a proof is about as long as its GF file.
    const MOST_RESERVED: usize = 16 << 20;
    let source = Source::open(gf)?;
    let heading = Heading::new(source.comment);
    let mut job = Job {
        dvi: dvi::Writer::new(source.comment, (4 * gf.len()).min(MOST_RESERVED)),
        capacity: Capacity::new(options.name_parts, source.comment, heading.has_logo),
        source,
        heading,
        choices: Choices::default(),
        rows: Rows::default(),
        host,
    };
    let Some((first, annotations)) = job.next_character(true)? else {
        return Ok(job.dvi.finish(page::NO_PAGES, []));
    };
    let fonts = job.load_fonts()?;
    let mut press = Press::new(&fonts, options.overflow_offset)?;
    let mut next = Some((first, annotations));
    while let Some((character, annotations)) = next {
        job.print_sheet(&mut press, character, &annotations)?;
        next = job.next_character(false)?;
    }
    let named = fonts.definitions().filter(|font| !font.name.is_empty());
    Ok(job.dvi.finish(press.summary, named))
}

struct Job<'a, H> {
    source: Source<'a>,
    heading: Heading<'a>,
    capacity: Capacity,
    choices: Choices,
    rows: Rows,
    dvi: dvi::Writer,
    host: &'a mut H,
}

impl<'a, H: Host> Job<'a, H> {
    fn next_character(&mut self, is_first: bool) -> Result<Option<(Boc, Annotations<'a>)>, Error> {
        let mut annotations = Annotations::roomy();
        while let Some(item) = self.source.next_item()? {
            let Special {
                request,
                argument_length,
                position,
            } = match item {
                Item::Special(special) => special,
                Item::Character(character) => return Ok(Some((character, annotations))),
            };
            self.capacity.add_string(argument_length)?;
            match request {
                Request::Mark(mark) => annotations.add(mark),
                Request::LabelOfUnknownType => self.host.notify(Notice::BadLabelType(position)),
                Request::Font(role, change) if is_first => {
                    self.choices.apply(role, change);
                    self.capacity.keep_all();
                }
                Request::Font(..) => self.host.notify(Notice::TardyFontChange(position)),
            }
        }
        Ok(None)
    }

    fn load_fonts(&mut self) -> Result<Fonts, H::Failure> {
        while let Some((role, change)) = self.host.font_change() {
            self.capacity.add_string(change.text().len())?;
            self.capacity.keep_all();
            self.choices.apply(role, change);
        }
        let fonts = Fonts::load(std::mem::take(&mut self.choices), self.host)?;
        fonts
            .definitions()
            .for_each(|font| self.dvi.define_font(font));
        Ok(fonts)
    }

    /// Reads the pixels last, since a complaint about a rule comes before one about them.
    fn print_sheet(
        &mut self,
        press: &mut Press,
        character: Boc,
        annotations: &Annotations,
    ) -> Result<(), Error> {
        if character.bounds.max_m.wrapping_sub(character.bounds.min_m) > MAX_COLUMNS.into() {
            return Err(Error::TooWide);
        }
        let style = press.style;
        let sheet = Sheet::new(&style, character, annotations);
        let page = press.begin_page(&mut self.dvi, &sheet, self.heading)?;
        self.host.notify(Notice::PageBegun(page));
        let complain = |slant| self.host.notify(Notice::ImpossibleSlant(slant));
        press.rules(&mut self.dvi, &sheet, complain)?;
        capacity::check_marks(annotations)?;
        press.labels(&mut self.dvi, &sheet)?;
        self.rows.read(&mut self.source)?;
        press.pixels(&mut self.dvi, &sheet, &self.rows)?;
        self.dvi.end_page();
        self.host.notify(Notice::PageEnded(page));
        self.capacity.release();
        Ok(())
    }
}
