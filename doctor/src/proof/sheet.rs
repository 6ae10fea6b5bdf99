//! The look of a sheet: its scale, colours and order of drawing.

use std::path::Path;

use fonts::proof::geometry::Point;
use fonts::proof::layout::{Grid, Heading, Labels, Sheet, Stroke, Style, TITLE_ORIGIN};
use fonts::proof::{Error, Scaled};

use super::canvas::{Canvas, Colour};
use super::specimen::{Glyph, Specimen};
use super::text;
use crate::words::decimal;

const DOT_ROOM: Scaled = Scaled(189_450);
const RULE_THICKNESS: Scaled = Scaled(31_575);
const DOT_DIAMETER: f32 = 3.6;
/// From the figure to the column of the labels that found no room.
const OVERFLOW_OFFSET: Scaled = Scaled::whole(30);
/// From the baseline of the font's name to that of the title.
const TITLE_DROP: Scaled = Scaled::whole(15);

/// Each character is scaled to this width or height, which leaves room for labels on an A4 page.
const FIGURE: (Scaled, Scaled) = (Scaled::whole(460), Scaled::whole(680));
/// A column of labels takes no more than this from the figure's width. Beyond it, the page grows.
const WIDEST_COLUMN: Scaled = Scaled::whole(220);
const LARGEST_PIXEL: Scaled = Scaled::whole(48);

const LIGHT_INK: Colour = [0.78, 0.78, 0.78];
const DARK_INK: Colour = [0.15, 0.15, 0.15];
const RULES: Colour = [0.15, 0.45, 0.8];
const DOTS: Colour = [0.8, 0.1, 0.1];
const TEXT: Colour = [0.0, 0.0, 0.0];

/// What all sheets of a font share.
pub struct Design<'a> {
    name: String,
    heading: Heading<'a>,
    /// A pixel's height over its width.
    aspect: f64,
    ink: Colour,
}

impl<'a> Design<'a> {
    /// Pixels are light if labels must be read on top of them.
    pub fn suiting(font: &Specimen<'a>, file: &str) -> Self {
        let has_labels = font
            .glyphs
            .iter()
            .any(|glyph| !glyph.annotations.labels.is_empty());
        let aspect = f64::from(font.info.hppp) / f64::from(font.info.vppp);
        let name = Path::new(file).file_stem().unwrap_or_default();
        Self {
            name: name.to_string_lossy().into(),
            heading: Heading::new(font.comment),
            aspect: if (0.01..100.0).contains(&aspect) {
                aspect
            } else {
                1.0
            },
            ink: if has_labels { LIGHT_INK } else { DARK_INK },
        }
    }

    /// A character with a column of labels is laid out again, in the width that the column leaves.
    pub fn draw(&self, glyph: &Glyph, page: i32) -> Result<Canvas, Error> {
        let wide = self.style(glyph, FIGURE.0);
        let sheet = Sheet::new(&wide, glyph.character, &glyph.annotations);
        let lines = labels_of(&sheet)?.overflow.into_iter();
        let widths = lines.map(|(_, line)| text::LABEL.width_of(&text::line(&line)));
        let column = widths.reduce(f32::max).map_or(Scaled::ZERO, |width| {
            Scaled::whole(width.min(1e3) as i32) + OVERFLOW_OFFSET
        });
        let style = self.style(glyph, FIGURE.0 - column.min(WIDEST_COLUMN));
        self.draw_in(&style, glyph, page)
    }

    fn style(&self, glyph: &Glyph, room: Scaled) -> Style {
        let (columns, rows) = glyph.span();
        let width = (room.real() / columns)
            .min(FIGURE.1.real() / rows / self.aspect)
            .min(LARGEST_PIXEL.real());
        Style {
            grid: Grid {
                width,
                height: width * self.aspect,
                shear: 0.0,
            },
            dot_radius: Point {
                x: DOT_ROOM,
                y: DOT_ROOM,
            },
            rule_thickness: RULE_THICKNESS,
            label_margin: text::LABEL_MARGIN,
            label_x_height: text::LABEL_X_HEIGHT,
            overflow_offset: OVERFLOW_OFFSET,
        }
    }

    fn draw_in(&self, style: &Style, glyph: &Glyph, page: i32) -> Result<Canvas, Error> {
        let sheet = Sheet::new(style, glyph.character, &glyph.annotations);
        let mut canvas = Canvas::new();
        let in_points = |length: f64| (length / Scaled::ONE.real()) as f32;
        let pixel = (in_points(style.grid.width), in_points(style.grid.height));
        let first_pixel = Point {
            x: sheet.frame.pixel_left(0, 0),
            y: sheet.frame.row_bottom(0),
        };
        canvas.set_colour(self.ink);
        canvas.pixels(&glyph.raster, first_pixel, pixel);

        canvas.set_colour(RULES);
        sheet
            .strokes()
            .for_each(|stroke| draw_stroke(&mut canvas, stroke));

        let labels = labels_of(&sheet)?;
        canvas.set_colour(DOTS);
        labels
            .dots
            .iter()
            .for_each(|&dot| canvas.line(dot, dot, DOT_DIAMETER));

        canvas.set_colour(TEXT);
        canvas.text(TITLE_ORIGIN, text::NAME, &self.name);
        let title = format!(
            "{}{}  Pixel {} pt",
            if self.heading.has_logo {
                "METAFONT"
            } else {
                ""
            },
            text::line(&sheet.title(self.heading, page)),
            decimal(pixel.0.into(), 2)
        );
        let drop = Point {
            x: Scaled::ZERO,
            y: TITLE_DROP,
        };
        canvas.text(TITLE_ORIGIN + drop, text::TITLE, title.trim_start());
        for &(origin, label) in &labels.attached {
            canvas.text(origin, text::LABEL, &text::decode(label));
        }
        for (origin, line) in &labels.overflow {
            canvas.text(*origin, text::LABEL, &text::line(line));
        }
        Ok(canvas)
    }
}

fn labels_of<'a>(sheet: &Sheet<'a>) -> Result<Labels<'a>, Error> {
    sheet.labels(|label| Ok(text::measure_label(label)))
}

fn draw_stroke(canvas: &mut Canvas, stroke: Stroke) {
    match stroke {
        Stroke::Bar {
            corner,
            width,
            height,
        } => canvas.rectangle(
            corner,
            corner
                + Point {
                    x: width,
                    y: -height,
                },
        ),
        Stroke::Diagonal(rule) => canvas.line(rule.from, rule.to, rule.thickness.units() as f32),
    }
}
