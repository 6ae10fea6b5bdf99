//! The look of a sheet: its scale, colours and order of drawing.

use fonts::format::bitmap::Raster;
use fonts::proof::geometry::Point;
use fonts::proof::layout::{Grid, Heading, Sheet, Stroke, Style, TITLE_ORIGIN};
use fonts::proof::{Error, Scaled};

use super::canvas::{Canvas, Colour};
use super::specimen::Specimen;
use super::text;

/// The pixels per point of METAFONT's `proof` and `smoke` modes.
const PROOF_RESOLUTION: Scaled = Scaled::whole(36);
/// The measures of the usual gray font.
const PROOF_PIXEL: Scaled = Scaled(63_150);
const DOT_ROOM: Scaled = Scaled(3 * PROOF_PIXEL.0);
const RULE_THICKNESS: Scaled = Scaled(PROOF_PIXEL.0 / 2);
const DOT_DIAMETER: f32 = 3.6;
/// Less than `gftodvi`'s, which puts the column off the paper for most letters.
const OVERFLOW_OFFSET: Scaled = Scaled::whole(48);

/// At other resolutions, every character of the font fits this width and height.
const FIGURE: (Scaled, Scaled) = (Scaled::whole(440), Scaled::whole(660));
const LARGEST_PIXEL: Scaled = Scaled::whole(24);

const LIGHT_INK: Colour = [0.78, 0.78, 0.78];
const DARK_INK: Colour = [0.15, 0.15, 0.15];
const RULES: Colour = [0.15, 0.45, 0.8];
const DOTS: Colour = [0.8, 0.1, 0.1];
const TEXT: Colour = [0.0, 0.0, 0.0];

/// What all sheets of a font share.
pub struct Design {
    pub style: Style,
    ink: Colour,
}

impl Design {
    /// Pixels are light if labels must be read on top of them.
    pub fn suiting(font: &Specimen) -> Self {
        let has_labels = font
            .glyphs
            .iter()
            .any(|glyph| !glyph.annotations.labels.is_empty());
        Self {
            ink: if has_labels { LIGHT_INK } else { DARK_INK },
            style: Style {
                grid: grid(font),
                dot_radius: Point {
                    x: DOT_ROOM,
                    y: DOT_ROOM,
                },
                rule_thickness: RULE_THICKNESS,
                label_margin: text::LABEL_WIDTH / 2,
                label_x_height: text::LABEL_X_HEIGHT,
                overflow_offset: OVERFLOW_OFFSET,
            },
        }
    }

    pub fn draw(
        &self,
        sheet: &Sheet,
        raster: &Raster,
        heading: Heading,
        page: i32,
    ) -> Result<Canvas, Error> {
        let mut canvas = Canvas::new();
        let in_points = |length: f64| (length / Scaled::ONE.real()) as f32;
        let pixel = (
            in_points(self.style.grid.width),
            in_points(self.style.grid.height),
        );
        let first_pixel = Point {
            x: sheet.frame.pixel_left(0, 0),
            y: sheet.frame.row_bottom(0),
        };
        canvas.set_colour(self.ink);
        canvas.pixels(raster, first_pixel, pixel);

        canvas.set_colour(RULES);
        sheet
            .strokes()
            .for_each(|stroke| draw_stroke(&mut canvas, stroke));

        let labels = sheet.labels(|label| Ok(text::measure_label(label)))?;
        canvas.set_colour(DOTS);
        labels
            .dots
            .iter()
            .for_each(|&dot| canvas.line(dot, dot, DOT_DIAMETER));

        canvas.set_colour(TEXT);
        let name = if heading.has_logo { "METAFONT" } else { "" };
        let title = name.to_owned() + &text::line(&sheet.title(heading, page));
        canvas.text(TITLE_ORIGIN, text::TITLE, title.trim_start());
        for &(origin, label) in &labels.attached {
            canvas.text(origin, text::LABEL, &text::decode(label));
        }
        for (origin, line) in &labels.overflow {
            canvas.text(*origin, text::LABEL, &text::line(line));
        }
        Ok(canvas)
    }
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

/// A proof has the size that `gftodvi` gives it. Other fonts are scaled to fill the page.
fn grid(font: &Specimen) -> Grid {
    let (across, down) = (Scaled(font.info.hppp), Scaled(font.info.vppp));
    if [across, down] == [PROOF_RESOLUTION; 2] {
        return Grid::new(PROOF_PIXEL, PROOF_PIXEL, Scaled::ZERO);
    }
    let aspect = Some(across.real() / down.real()).filter(|ratio| (0.01..100.0).contains(ratio));
    let aspect = aspect.unwrap_or(1.0);
    let fitting_width = |glyph: &super::specimen::Glyph| {
        let (columns, rows) = glyph.span();
        (FIGURE.0.real() / columns).min(FIGURE.1.real() / rows / aspect)
    };
    let width = font
        .glyphs
        .iter()
        .map(fitting_width)
        .fold(LARGEST_PIXEL.real(), f64::min);
    Grid {
        width,
        height: width * aspect,
        shear: 0.0,
    }
}
