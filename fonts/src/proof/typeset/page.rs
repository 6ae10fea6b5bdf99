//! Writing the parts of a sheet as DVI commands.

use super::fonts::Fonts;
use super::gray::{self, GrayFont};
use super::pixels::Band;
use super::rows::Rows;
use super::slant::SlantFont;
use super::text;
use crate::format::dvi::{Summary, Writer};
use crate::proof::geometry::Point;
use crate::proof::layout::{Grid, Heading, Phrase, Sheet, Stroke, Style, TITLE_ORIGIN};
use crate::proof::{Error, FontRole, Scaled};

pub const NO_PAGES: Summary = Summary {
    max_height: 0,
    max_width: 0,
    max_stack_depth: 3,
};
/// TeX's 0.4pt, for a gray font that names no thickness.
const USUAL_RULE_THICKNESS: Scaled = Scaled(26214);

/// The fonts, ready for use, and the tally of the pages set with them.
pub struct Press<'a> {
    pub style: Style,
    pub summary: Summary,
    pages: i32,
    fonts: &'a Fonts,
    gray: GrayFont<'a>,
    slant: SlantFont,
    band: Band,
}

impl<'a> Press<'a> {
    pub fn new(fonts: &'a Fonts, overflow_offset: Scaled) -> Result<Self, Error> {
        Ok(Self {
            style: style(fonts, overflow_offset)?,
            summary: NO_PAGES,
            pages: 0,
            fonts,
            gray: GrayFont::new(fonts),
            slant: SlantFont::new(fonts),
            band: Band::new(),
        })
    }

    /// Sets the title line, and returns the page's number.
    pub fn begin_page(
        &mut self,
        dvi: &mut Writer,
        sheet: &Sheet,
        heading: Heading,
    ) -> Result<i32, Error> {
        self.pages += 1;
        self.summary.max_height = self.summary.max_height.max(sheet.frame.height.0);
        let character = sheet.character;
        dvi.begin_page([
            self.pages,
            character.residue().into(),
            character.extension(),
        ]);
        go_to(dvi, TITLE_ORIGIN);
        if heading.has_logo {
            select(dvi, FontRole::Logo);
            text::set(dvi, self.fonts.get(FontRole::Logo), b"METAFONT")?;
        }
        select(dvi, FontRole::Title);
        self.set_line(dvi, FontRole::Title, &sheet.title(heading, self.pages))?;
        dvi.pop();
        Ok(self.pages)
    }

    /// `complain` gets the slants that cannot be drawn.
    pub fn rules(
        &mut self,
        dvi: &mut Writer,
        sheet: &Sheet,
        mut complain: impl FnMut(f64),
    ) -> Result<(), Error> {
        if self.slant.is_usable() {
            select(dvi, FontRole::Slant);
        }
        for stroke in sheet.strokes() {
            match stroke {
                Stroke::Bar {
                    corner,
                    width,
                    height,
                } => {
                    go_to(dvi, corner);
                    dvi.put_rule(height.0, width.0);
                    dvi.pop();
                }
                Stroke::Diagonal(rule) if self.slant.can_draw(rule) => {
                    self.slant.draw(dvi, rule)?
                }
                Stroke::Diagonal(rule) => {
                    self.slant.refuse(rule).into_iter().for_each(&mut complain)
                }
            }
        }
        Ok(())
    }

    pub fn labels(&mut self, dvi: &mut Writer, sheet: &Sheet) -> Result<(), Error> {
        let font = self.fonts.get(FontRole::Label);
        let labels = sheet.labels(|label| text::measure(font, label))?;
        self.summary.max_width = self.summary.max_width.max(sheet.width(&labels).0);
        if labels.dots.is_empty() && labels.attached.is_empty() {
            return Ok(());
        }
        select(dvi, FontRole::Gray);
        for &dot in &labels.dots {
            go_to(dvi, dot);
            dvi.set(gray::DOT);
            dvi.pop();
        }
        select(dvi, FontRole::Label);
        for &(origin, label) in &labels.attached {
            go_to(dvi, origin);
            text::set(dvi, font, label)?;
            dvi.pop();
        }
        for (origin, line) in &labels.overflow {
            go_to(dvi, *origin);
            self.set_line(dvi, FontRole::Label, line)?;
            dvi.pop();
        }
        Ok(())
    }

    pub fn pixels(&mut self, dvi: &mut Writer, sheet: &Sheet, rows: &Rows) -> Result<(), Error> {
        select(dvi, FontRole::Gray);
        self.band.set(dvi, &self.gray, &sheet.frame, rows)
    }

    fn set_line(&self, dvi: &mut Writer, role: FontRole, line: &[Phrase]) -> Result<(), Error> {
        let font = self.fonts.get(role);
        for phrase in line {
            match *phrase {
                Phrase::Words(words) => text::set(dvi, font, words)?,
                Phrase::OpeningQuotes => text::set(dvi, font, b"  ``")?,
                Phrase::ClosingQuotes => text::set(dvi, font, b"''")?,
                Phrase::Number(number) => number.spell(|digit| dvi.set(digit)),
                Phrase::Sign(sign) => dvi.set(sign),
            }
        }
        Ok(())
    }
}

/// Takes the measures of a sheet from the gray font and the label font.
fn style(fonts: &Fonts, overflow_offset: Scaled) -> Result<Style, Error> {
    let size_of = |code, missing| {
        let character = fonts.unchecked_character(FontRole::Gray, code);
        character.exists.then_some(character.size).ok_or(missing)
    };
    let pixel = size_of(gray::PIXEL, Error::NoPixelCharacter)?;
    if pixel.width == Scaled::ZERO || pixel.height == Scaled::ZERO {
        return Err(Error::VanishingPixel);
    }
    let dot = size_of(gray::DOT, Error::NoDotCharacter)?;
    let (gray, label) = (fonts.get(FontRole::Gray), fonts.get(FontRole::Label));
    Ok(Style {
        grid: Grid::new(pixel.width, pixel.height, gray.slant()),
        dot_radius: Point {
            x: dot.width,
            y: dot.height,
        },
        rule_thickness: match gray.rule_thickness() {
            Scaled::ZERO => USUAL_RULE_THICKNESS,
            given => given,
        },
        label_margin: label.space() / 2,
        label_x_height: label.x_height(),
        overflow_offset,
    })
}

fn select(dvi: &mut Writer, role: FontRole) {
    dvi.select_font(role as u8);
}

/// To be undone by a `pop`.
fn go_to(dvi: &mut Writer, place: Point) {
    dvi.push_and_move(place.x.0, place.y.0);
}
