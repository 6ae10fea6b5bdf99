//! Turns a character into paths, through any virtual fonts.

use fonts::font::{BitmapFont, Part, Placed, VirtualFont, widths_differ};

use super::face::{Face, Glyphs, Outlines};
use crate::proof::table::{Figure, Glyph};
use crate::read::map::BLANK;
use crate::read::outline::{GlyphId, Segment};
use crate::world::contents::STAND_IN;

/// Of all characters together. Virtual fonts can multiply them without bound.
const MOST_SEGMENTS: usize = 4_000_000;

#[derive(Default)]
pub struct Painter {
    segments: usize,
    /// Whether a special has been passed over.
    pub has_specials: bool,
    /// Whether a real font has given ink. A rule of a virtual font is no glyph.
    has_glyph: bool,
    /// Whether a glyph was wanted and not found.
    has_loss: bool,
}

/// Where a part's reference point is, and its size.
#[derive(Clone, Copy)]
struct Place {
    origin: [f64; 2],
    size: f64,
}

impl Place {
    fn point(self, [x, y]: [f64; 2]) -> [f64; 2] {
        let Self { origin, size } = self;
        [origin[0] + size * x, origin[1] + size * y]
    }

    fn rectangle(self, [left, bottom]: [f64; 2], [right, top]: [f64; 2]) -> [Segment; 5] {
        [
            Segment::Move(self.point([left, bottom])),
            Segment::Line(self.point([right, bottom])),
            Segment::Line(self.point([right, top])),
            Segment::Line(self.point([left, top])),
            Segment::Close,
        ]
    }
}

impl Painter {
    pub fn is_exhausted(&self) -> bool {
        self.segments > MOST_SEGMENTS
    }

    /// Of the characters that it has painted so far. Glyphs that are blank by design are no loss.
    pub fn has_drawn_nothing(&self) -> bool {
        self.has_loss && !self.has_glyph
    }

    pub fn glyph(&mut self, face: &Face, code: u32) -> Option<Glyph> {
        let dimensions = face.dimensions(code)?;
        let mut figure = Figure::default();
        let place = Place {
            origin: [0.0; 2],
            size: 1.0,
        };
        let excess = self.paint(face, code, place, &mut figure);
        figure.flaws.true_width = excess.map(|excess| dimensions[0] + excess);
        self.has_loss |= figure.flaws.missing.is_some() || figure.flaws.is_bare;
        Some(Glyph::new(face.caption(code), dimensions, figure))
    }

    /// Returns how much wider than its metrics say the character is, if they are wrong.
    fn paint(&mut self, face: &Face, code: u32, place: Place, figure: &mut Figure) -> Option<f64> {
        self.segments += 1;
        let drawn = match &face.glyphs {
            _ if self.is_exhausted() => return None,
            Glyphs::Virtual(font, _) => return self.packet(face, font, code, place, figure),
            Glyphs::Outlines(outlines) => outline(outlines, outlines.glyph(code), place),
            Glyphs::Bitmaps(font, _) => bitmap(font, face.pixel(font), code, place),
            Glyphs::None => {
                figure.flaws.is_bare = true;
                return None;
            }
        };
        let Some((path, width)) = drawn.filter(|_| face.has(code)) else {
            let name = face.glyph_name(code).unwrap_or_default();
            figure.flaws.missing = Some(String::from_utf8_lossy(name).into());
            // A PDF reader puts the font's `.notdef` in its place, which is not always blank.
            if let Glyphs::Outlines(outlines) = &face.glyphs
                && face.has(code)
                && let Some((path, _)) = outline(outlines, outlines.outline.glyph(BLANK), place)
            {
                self.segments += path.len();
                figure.paths.push(path);
            }
            return None;
        };
        self.segments += path.len();
        self.has_glyph |= !path.is_empty();
        figure.paths.push(path);
        let claimed = face.width(code);
        // The glyphs of a Japanese font are square, and its virtual font moves them into narrower
        // boxes.
        (widths_differ(width, claimed) && !face.is_japanese())
            .then_some((width - claimed) * place.size)
    }

    fn packet(
        &mut self,
        face: &Face,
        font: &VirtualFont,
        code: u32,
        place: Place,
        figure: &mut Figure,
    ) -> Option<f64> {
        let parts = font.parts(code, |font, code| {
            face.base(font).map_or(0.0, |it| it.width(code))
        });
        let Some(parts) = parts.or_else(|| face.is_japanese().then(|| font.passed_on(code))) else {
            figure.flaws.missing = Some(String::new());
            return None;
        };
        let mut excess = None;
        for Placed { part, x, y } in parts {
            self.segments += 1;
            match part {
                Part::Character(font, code) => {
                    let inner = Place {
                        origin: place.point([x, y]),
                        size: place.size * font.size.to_f64(),
                    };
                    match face.base(font) {
                        Some(base) => excess = self.paint(base, code, inner, figure).or(excess),
                        None => figure.flaws.missing = Some(String::new()),
                    }
                }
                Part::Rule { .. } if self.is_exhausted() => break,
                Part::Rule { width, height } => {
                    figure
                        .paths
                        .push(place.rectangle([x, y], [x + width, y + height]).into());
                }
                // fontinst and otftotfm write this beside the black box that stands for a missing
                // glyph.
                Part::Special(text) => match text.strip_prefix(STAND_IN) {
                    Some(name) => {
                        let name = String::from_utf8_lossy(name);
                        figure.flaws.missing = Some(name.trim_matches([' ', '`', '\'']).into());
                    }
                    None => self.has_specials = true,
                },
            }
        }
        excess
    }
}

/// The path and the width. pdfTeX's `t1_modify_fm` slants a font first, and then extends it.
fn outline(font: &Outlines, glyph: Option<GlyphId>, place: Place) -> Option<(Vec<Segment>, f64)> {
    let glyph = glyph?;
    let point = |[x, y]: [f64; 2]| place.point([font.extension * (x + font.slant * y), y]);
    let path = font
        .outline
        .path(glyph)?
        .into_iter()
        .map(|segment| match segment {
            Segment::Move(to) => Segment::Move(point(to)),
            Segment::Line(to) => Segment::Line(point(to)),
            Segment::Curve(points) => Segment::Curve(points.map(point)),
            Segment::Close => Segment::Close,
        });
    Some((path.collect(), font.outline.width(glyph)? * font.extension))
}

fn bitmap(
    font: &BitmapFont,
    [across, down]: [f64; 2],
    code: u32,
    place: Place,
) -> Option<(Vec<Segment>, f64)> {
    let glyph = font.glyph(code)?;
    let (column, row) = glyph.reference_point();
    let (left, top) = (f64::from(column), f64::from(row) + 1.0);
    let corner = |x, y| [(f64::from(x) - left) * across, (top - f64::from(y)) * down];
    let rectangles = glyph.rectangles().take(MOST_SEGMENTS / 4);
    let path = rectangles
        .flat_map(|(x, y)| place.rectangle(corner(x.start, y.end), corner(x.end, y.start)));
    Some((path.collect(), glyph.metric_width().to_f64()))
}
