//! Type 1, TrueType and OpenType fonts, read by `read-fonts`.

mod abridge;
mod eexec;
pub mod layout;
pub mod program;
mod repertoire;
mod sfnt;
pub mod shaping;
mod type1;

use read_fonts::model::glyph::outline::{DrawMemory, DrawOptions, NullSink, PathElement, PathSink};
use read_fonts::model::{self, Font};
pub use read_fonts::types::GlyphId;
use read_fonts::types::NameId;
pub use sfnt::{Renamed, characters_of};

use crate::read::map::Encoding;

pub(super) const CUT_OFF: &str = "it is cut off";
/// So many fonts of a collection are read. The largest real ones have a few dozen.
pub const MOST_FACES: u32 = 256;

/// The form of a font file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Type 1 in binary segments.
    Pfb,
    /// Type 1 as text.
    Pfa,
    TrueType,
    /// With PostScript outlines, in a `CFF ` table.
    OpenType,
}

impl Kind {
    /// By the first bytes, as dvipdfmx's `qcheck_filetype` tells it. A collection counts as
    /// TrueType.
    pub fn of(file: &[u8]) -> Option<Self> {
        let is_postscript = |text: &[u8]| text.starts_with(b"%!PS") || text.starts_with(b"%!Font");
        match file.split_first_chunk()? {
            (b"\0\x01\0\0" | b"true" | b"ttcf", _) => Some(Self::TrueType),
            (b"OTTO", _) => Some(Self::OpenType),
            ([128, ..], [_, _, text @ ..]) if is_postscript(text) => Some(Self::Pfb),
            _ => is_postscript(file).then_some(Self::Pfa),
        }
    }

    pub fn is_type1(self) -> bool {
        matches!(self, Self::Pfb | Self::Pfa)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Pfb | Self::Pfa => "Type 1",
            Self::TrueType => "TrueType",
            Self::OpenType => "OpenType",
        }
    }
}

/// What a file is that is no OpenType or TrueType font. These are what people get when they mean to
/// download one.
pub fn what_else(start: &[u8]) -> &'static str {
    match start.trim_ascii_start() {
        [] => "it is empty",
        [b'<', ..] => "it is a web page, and no font",
        [b'P', b'K', 3, 4, ..] => "it is a zip archive, and no font",
        [b'w', b'O', b'F', ..] => "it is a compressed web font (WOFF)",
        text if text.starts_with(b"version https://git-lfs") => {
            "it is Git LFS's pointer to a font, and not the font"
        }
        _ if Kind::of(start).is_some() => "it is not an OpenType or TrueType font",
        _ => "it is no font",
    }
}

/// Flaws that stop some drivers and not others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flaws {
    /// The file ends early, but after all that the glyphs need.
    pub lacks_end: bool,
    /// The licence bits of the `OS/2` table.
    pub forbids_embedding: bool,
    /// The `CFF ` table only names one of Adobe's encodings.
    pub has_predefined_encoding: bool,
}

/// A piece of a glyph's path. Points are in ems, with y upwards.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Segment {
    Move([f64; 2]),
    Line([f64; 2]),
    /// Two control points and the end.
    Curve([[f64; 2]; 3]),
    Close,
}

impl Segment {
    pub fn points(&self) -> &[[f64; 2]] {
        match self {
            Self::Move(point) | Self::Line(point) => std::slice::from_ref(point),
            Self::Curve(points) => points,
            Self::Close => &[],
        }
    }
}

/// Is shown the name of each glyph that an abridged font has lost.
pub type LeftOut<'a> = &'a mut dyn FnMut(&[u8]);

pub struct Outline {
    font: Font,
    kind: Kind,
    flaws: Flaws,
    encoding: Option<Encoding>,
    renamed: Vec<Renamed>,
}

impl Outline {
    /// `index` chooses a font of a collection.
    pub fn parse(file: impl Into<Vec<u8>>, index: u32) -> Result<Self, String> {
        Self::read(file.into(), index, None)
    }

    /// Like [`parse`](Self::parse) and much quicker, but a Type 1 font loses most of its glyphs.
    pub fn abridged(file: Vec<u8>, index: u32, left_out: LeftOut) -> Result<Self, String> {
        Self::read(file, index, Some(left_out))
    }

    fn read(file: Vec<u8>, index: u32, left_out: Option<LeftOut>) -> Result<Self, String> {
        match Kind::of(&file) {
            Some(Kind::TrueType | Kind::OpenType) => sfnt::parse(file, index),
            _ => Ok(type1::parse(&file, left_out)?),
        }
    }

    pub fn kind(&self) -> Kind {
        self.kind
    }

    pub fn flaws(&self) -> Flaws {
        self.flaws
    }

    pub fn postscript_name(&self) -> Option<String> {
        let name = self.font.names().get(NameId::POSTSCRIPT_NAME)?;
        Some(name.english_or_first()?.name().chars().collect())
    }

    /// The encoding that applies when a map line names none. TrueType fonts have none.
    pub fn encoding(&self) -> Option<&Encoding> {
        self.encoding.as_ref()
    }

    /// The names that the file itself gives to its glyphs.
    pub fn glyph_names(&self) -> impl Iterator<Item = String> {
        let names = self.font.glyph_names().map(|(_, name)| name);
        names
            .filter(|name| !name.is_synthesized())
            .map(|name| name.as_str().into())
    }

    pub fn renamed_glyphs(&self) -> &[Renamed] {
        &self.renamed
    }

    /// The Unicode characters that a TrueType font has glyphs for.
    pub fn characters(&self) -> impl Iterator<Item = u32> {
        let all = (self.kind == Kind::TrueType).then(|| self.font.charmap().unicodes());
        all.into_iter().flatten().map(|(character, _)| character)
    }

    pub fn glyph_count(&self) -> u32 {
        self.font.num_glyphs()
    }

    /// In a TrueType font, a name also stands for the glyph of its character.
    pub fn glyph(&self, name: &[u8]) -> Option<GlyphId> {
        let by_character = || {
            let mut characters = characters_of(name).filter(|_| self.kind == Kind::TrueType);
            self.font.charmap().map_unicode(characters.next()?)
        };
        let name = str::from_utf8(name).ok()?;
        let by_other_name = || {
            let renamed = self.renamed.iter().find(|it| it.in_engines == name)?;
            self.font.glyph_by_name(renamed.usual)
        };
        (self.font.glyph_by_name(name))
            .or_else(by_other_name)
            .or_else(by_character)
    }

    /// By the font's own map from Unicode.
    pub fn glyph_of_character(&self, character: u32) -> Option<GlyphId> {
        self.font.charmap().map_unicode(character)
    }

    /// In ems.
    pub fn width(&self, glyph: GlyphId) -> Option<f64> {
        let units = match self.font.kind() {
            model::Kind::Type1(font) => font.evaluate_width(glyph).ok()??.to_f64(),
            _ => self.font.glyph_metrics().h_advance_exact(glyph).to_f64(),
        };
        Some(units / self.em())
    }

    pub fn path(&self, glyph: GlyphId) -> Option<Vec<Segment>> {
        let mut elements = Vec::new();
        self.draw(glyph, &mut elements)?;
        let point = |x: f32, y: f32| [x, y].map(|units| f64::from(units) / self.em());
        let mut current = [0.0; 2];
        let segment = |element| {
            let segment = match element {
                PathElement::MoveTo { x, y } => Segment::Move(point(x, y)),
                PathElement::LineTo { x, y } => Segment::Line(point(x, y)),
                PathElement::QuadTo { cx0, cy0, x, y } => {
                    let (control, end) = (point(cx0, cy0), point(x, y));
                    let near = |end: [f64; 2]| [0, 1].map(|i| (end[i] + 2.0 * control[i]) / 3.0);
                    Segment::Curve([near(current), near(end), end])
                }
                PathElement::CurveTo {
                    cx0,
                    cy0,
                    cx1,
                    cy1,
                    x,
                    y,
                } => Segment::Curve([point(cx0, cy0), point(cx1, cy1), point(x, y)]),
                PathElement::Close => Segment::Close,
            };
            if let Segment::Move(end) | Segment::Line(end) | Segment::Curve([_, _, end]) = segment {
                current = end;
            }
            segment
        };
        Some(elements.into_iter().map(segment).collect())
    }

    /// Whether it has a [`path`](Self::path).
    pub fn can_draw(&self, glyph: GlyphId) -> bool {
        self.draw(glyph, &mut NullSink).is_some()
    }

    fn draw(&self, glyph: GlyphId, sink: &mut dyn PathSink) -> Option<()> {
        let outline = self.font.outline_glyphs().get(glyph)?;
        let drawn = outline.draw(&DrawOptions::new(), DrawMemory::Scratch, sink);
        drawn.ok().map(drop)
    }

    fn em(&self) -> f64 {
        self.font.units_per_em().max(1).into()
    }
}
