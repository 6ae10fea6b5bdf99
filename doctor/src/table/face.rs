//! A font with all that draws it, loaded from its chain.

use std::collections::BTreeSet;
use std::ffi::OsStr;

use fonts::font::{BitmapFont, Loaded, MappedFont, Part, Placed, VirtualFont};
use fonts::format::kanji;
use os::OsBytes;

use crate::chain::{Link, LinkKind, Means};
use crate::proof::table::Chain;
use crate::read::map::{BLANK, Encoding, Reader};
use crate::read::outline::{GlyphId, Outline, characters_of};
use crate::words::{name_of, push_new};
use crate::world::disk::Disk;
use crate::world::drivers::Driver;

pub struct Face {
    pub name: String,
    /// A bitmap font can do without.
    pub metrics: Option<Loaded>,
    pub glyphs: Glyphs,
}

pub enum Glyphs {
    /// With its mapped fonts, in their order.
    Virtual(VirtualFont, Vec<Face>),
    Outlines(Box<Outlines>),
    /// With the words for where they come from.
    Bitmaps(BitmapFont, String),
    None,
}

pub struct Outlines {
    pub outline: Outline,
    pub selection: Selection,
    pub slant: f64,
    pub extension: f64,
    /// The glyphs that the driver does not find, though another might by their Unicode values.
    lacking: Vec<String>,
    /// The names of the files.
    origin: String,
}

/// How a code picks a glyph.
pub enum Selection {
    Names(Encoding),
    Unicode,
    Jis,
    Unknown,
}

impl Face {
    /// `font` is a link of the kind [`LinkKind::Font`].
    pub fn load(font: &Link, disk: &Disk) -> Self {
        let bytes = |kind| disk.read(font.below(kind)?.file.as_ref()?).ok();
        let glyphs = match font.below(LinkKind::Vf) {
            Some(link) => bytes(LinkKind::Vf).and_then(|file| {
                let bases = link.links.iter().map(|it| Self::load(it, disk));
                Some(Glyphs::Virtual(
                    VirtualFont::parse(&file).ok()?,
                    bases.collect(),
                ))
            }),
            None => Glyphs::real(font, disk),
        };
        Self {
            name: font.name.to_string_lossy().into(),
            metrics: bytes(LinkKind::Tfm).and_then(|file| Loaded::parse(&file).ok()),
            glyphs: glyphs.unwrap_or(Glyphs::None),
        }
    }

    pub fn is_japanese(&self) -> bool {
        self.metrics
            .as_ref()
            .is_some_and(|it| it.japanese.is_some())
    }

    /// In capitals.
    fn coding_scheme(&self) -> String {
        let scheme = self.metrics.as_ref().map(|it| it.font.coding_scheme());
        String::from_utf8_lossy(scheme.unwrap_or_default()).to_uppercase()
    }

    /// The space between words, in ems.
    pub fn space(&self) -> Option<f64> {
        let parameters = self.metrics.as_ref()?.font.parameters();
        Some(parameters.get(1).map_or(0.0, |it| it.to_f64()))
    }

    /// TeX itself tells a math font from a text font by its lack of a space.
    pub fn is_for_mathematics(&self) -> bool {
        let is_spaceless = self.space() == Some(0.0) && !self.is_japanese();
        is_spaceless || self.coding_scheme().starts_with("TEX MATH")
    }

    pub fn is_extension(&self) -> bool {
        let built = self.chains().into_iter().filter(|it| it.recipe.is_some());
        self.coding_scheme().starts_with("TEX MATH EX") || built.count() >= 4
    }

    /// Whether it has the encoding OT2. The Washington fonts claim a Latin coding scheme.
    pub fn is_transliterated_cyrillic(&self) -> bool {
        match self.glyph_name(0x10) {
            Some(name) => name == b"Yu",
            None => self.name.starts_with("wn") || self.coding_scheme().contains("OT2"),
        }
    }

    /// Each starts at a character that is no other's next size.
    pub fn chains(&self) -> Vec<Chain> {
        let Some(metrics) = self.metrics.as_ref().filter(|_| !self.is_japanese()) else {
            return Vec::new();
        };
        let next = |&code: &u32| metrics.glyph(code)?.next_larger.map(u32::from);
        let larger = BTreeSet::from_iter(metrics.codes().iter().filter_map(next));
        let chain = |first| {
            let mut sizes = Vec::from_iter(std::iter::successors(Some(first), next).take(256));
            let last = *sizes.last()?;
            let pieces = metrics.glyph(last)?.pieces;
            let recipe = pieces.map(|it| (last, it.map(|piece| piece.map(u32::from))));
            // TeX never sets the character that has the recipe as a size of its own.
            sizes.pop_if(|_| recipe.is_some());
            (recipe.is_some() || sizes.len() > 1).then_some(Chain { sizes, recipe })
        };
        let firsts = metrics
            .codes()
            .into_iter()
            .filter(|it| !larger.contains(it));
        firsts.filter_map(chain).collect()
    }

    fn bitmaps(&self) -> Option<&BitmapFont> {
        match &self.glyphs {
            Glyphs::Bitmaps(font, _) => Some(font),
            _ => None,
        }
    }

    pub fn codes(&self) -> Vec<u32> {
        match (&self.metrics, self.bitmaps()) {
            (Some(metrics), _) => metrics.codes(),
            (None, font) => font.into_iter().flat_map(BitmapFont::codes).collect(),
        }
    }

    /// A character's width, height, depth and italic correction. Without metrics, they are its
    /// ink's.
    pub fn dimensions(&self, code: u32) -> Option<[f64; 4]> {
        if let Some(metrics) = &self.metrics {
            let it = metrics.glyph(code)?;
            return Some(
                [it.width, it.height, it.depth, it.italic_correction].map(|it| it.to_f64()),
            );
        }
        let (font, glyph) = self
            .bitmaps()
            .and_then(|font| Some((font, font.glyph(code)?)))?;
        let above = f64::from(glyph.reference_point().1) + 1.0;
        let [height, depth] =
            [above, f64::from(glyph.height()) - above].map(|it| it.max(0.0) * self.pixel(font)[1]);
        Some([glyph.metric_width().to_f64(), height, depth, 0.0])
    }

    pub fn has(&self, code: u32) -> bool {
        self.dimensions(code).is_some()
    }

    pub fn width(&self, code: u32) -> f64 {
        self.dimensions(code).map_or(0.0, |[width, ..]| width)
    }

    /// In points.
    pub fn design_size(&self) -> f64 {
        let size = self.metrics.as_ref().map(|it| it.font.design_size());
        size.or(self.bitmaps().map(BitmapFont::design_size))
            .unwrap_or_default()
            .to_f64()
    }

    /// The width and the height of a pixel, in ems. A driver goes by the design size of the
    /// metrics, even if the bitmaps were made for another.
    pub fn pixel(&self, font: &BitmapFont) -> [f64; 2] {
        const POINTS_PER_INCH: f64 = 72.27;
        let (across, down) = font.dots_per_inch();
        [across, down].map(|dpi| POINTS_PER_INCH / dpi / self.design_size())
    }

    pub fn kind(&self) -> &'static str {
        match &self.glyphs {
            _ if self.is_japanese() => "Japanese font",
            Glyphs::Virtual(..) => "Virtual font",
            Glyphs::Outlines(outlines) => outlines.outline.kind().name(),
            Glyphs::Bitmaps(..) => "Bitmap font",
            Glyphs::None => "Metrics only",
        }
    }

    /// A sentence on the files that draw it.
    pub fn origin(&self) -> Option<String> {
        let mut origins = Vec::new();
        self.add_origins(&mut origins);
        (!origins.is_empty()).then(|| format!("Drawn from {}", origins.join(", ")))
    }

    fn add_origins<'a>(&'a self, origins: &mut Vec<&'a str>) {
        let origin = match &self.glyphs {
            Glyphs::Virtual(_, bases) => {
                return bases.iter().for_each(|it| it.add_origins(origins));
            }
            Glyphs::Outlines(outlines) => &outlines.origin,
            Glyphs::Bitmaps(_, origin) => origin,
            Glyphs::None => return,
        };
        push_new(origins, origin);
    }

    /// ASCII is a code, as it is to TeX. Other letters go by the names of the glyphs, or else by
    /// Latin-1, with which T1 agrees for most of the letters that it builds from two glyphs.
    pub fn code_of(&self, letter: char) -> Option<u32> {
        match self.is_japanese() {
            true if self.has_jis_codes() => return kanji::jis_of(letter),
            true => return Some(letter.into()),
            false => {}
        }
        let is_letter = |&code: &u32| {
            self.glyph_name(code)
                .is_some_and(|it| characters_of(it).eq([u32::from(letter)]))
        };
        let named = || self.codes().into_iter().find(is_letter);
        let usual = match letter {
            // T2A and its relatives end with the Russian alphabet.
            'А'..='я' if self.coding_scheme().contains("CYRILLIC") => {
                u32::from(letter) - u32::from('А') + 0xc0
            }
            _ => letter.into(),
        };
        let nameless = Some(usual).filter(|&code| self.glyph_name(code).is_none());
        Some(letter.into())
            .filter(|_| letter.is_ascii())
            .or_else(named)
            .or(nameless)
    }

    fn has_jis_codes(&self) -> bool {
        match (&self.glyphs, self.codes()) {
            (Glyphs::Outlines(outlines), codes) if codes.is_empty() => {
                matches!(outlines.selection, Selection::Jis)
            }
            (_, codes) => {
                !codes.is_empty() && codes.iter().all(|&it| kanji::letter_of_jis(it).is_some())
            }
        }
    }

    /// The name of the one glyph that a character consists of.
    pub fn glyph_name(&self, code: u32) -> Option<&[u8]> {
        match &self.glyphs {
            Glyphs::Outlines(outlines) => outlines.name(code),
            Glyphs::Virtual(font, _) => match font.parts(code, |_, _| 0.0)?[..] {
                [
                    Placed {
                        part: Part::Character(font, code),
                        ..
                    },
                ] => self.base(font)?.glyph_name(code),
                _ => None,
            },
            _ => None,
        }
    }

    /// The names of all the glyphs that a character consists of, such as `breve+A`.
    pub fn caption(&self, code: u32) -> String {
        /// A virtual character can have any number, and a cell has room for a few.
        const MOST_PARTS: usize = 4;
        let Glyphs::Virtual(font, _) = &self.glyphs else {
            return String::from_utf8_lossy(self.glyph_name(code).unwrap_or_default()).into();
        };
        let name = |placed: Placed| match placed.part {
            Part::Character(font, code) => self.base(font)?.glyph_name(code),
            _ => None,
        };
        let parts = font.parts(code, |_, _| 0.0).unwrap_or_default();
        let names = parts.into_iter().take(MOST_PARTS).filter_map(name);
        Vec::from_iter(names.map(String::from_utf8_lossy)).join("+")
    }

    /// One of its mapped fonts. A font that is mapped to at two sizes may have two bitmaps.
    pub fn base(&self, mapped: &MappedFont) -> Option<&Self> {
        let Glyphs::Virtual(font, bases) = &self.glyphs else {
            return None;
        };
        let mut fonts = font.mapped_fonts().iter();
        bases.get(fonts.position(|it| std::ptr::eq(it, mapped))?)
    }
}

impl Glyphs {
    fn real(font: &Link, disk: &Disk) -> Option<Self> {
        match &font.drawings().first()?.means {
            Means::Bitmap { file, .. } => {
                let file = file.as_ref()?;
                Some(Self::Bitmaps(
                    BitmapFont::parse(&disk.read(file).ok()?).ok()?,
                    name_of(file),
                ))
            }
            Means::Outline {
                file,
                index,
                encoding,
                slant,
                extension,
            } => {
                let outline = Outline::parse(disk.read(file).ok()?, *index).ok()?;
                let mut origin = name_of(file);
                origin.extend(outline.postscript_name().map(|name| format!(" ({name})")));
                origin.extend(encoding.iter().map(|it| format!(" with {}", name_of(it))));
                origin.extend(slant.map(|slant| format!(" slanted by {slant}")));
                origin.extend(extension.map(|factor| format!(" extended by {factor}")));
                let lacking = font.missing_glyphs().to_vec();
                let selection = match encoding {
                    Some(file) => Selection::Names(
                        Encoding::read(&disk.read(file).ok()?, Reader::Pdftex).ok()?,
                    ),
                    None => Selection::without_file(font, &outline),
                };
                Some(Self::Outlines(Box::new(Outlines {
                    outline,
                    selection,
                    slant: slant.unwrap_or(0.0),
                    extension: extension.unwrap_or(1.0),
                    lacking,
                    origin,
                })))
            }
            Means::Type3 { .. } | Means::NotEmbedded { .. } => None,
        }
    }
}

impl Selection {
    /// For a CMap, its name tells what the codes are, and the font's own character map takes its
    /// place.
    fn without_file(font: &Link, outline: &Outline) -> Self {
        let line = font.links.iter().find_map(|link| link.line.as_ref());
        let line = line.map_or(OsStr::new(""), |(_, text)| text);
        match Driver::Dvipdfmx.entry(line.as_bytes()).encoding {
            None => outline
                .encoding()
                .cloned()
                .map_or(Self::Unknown, Self::Names),
            Some(b"H" | b"V" | b"2004-H" | b"2004-V") => Self::Jis,
            Some([b'U' | b'u', b'n', b'i', ..]) => Self::Unicode,
            Some(_) => Self::Unknown,
        }
    }
}

impl Outlines {
    pub fn name(&self, code: u32) -> Option<&[u8]> {
        match &self.selection {
            Selection::Names(encoding) => Some(encoding.name(code)).filter(|&name| name != BLANK),
            _ => None,
        }
    }

    pub fn glyph(&self, code: u32) -> Option<GlyphId> {
        match self.selection {
            Selection::Names(_) => {
                let is_lacking = |name: &[u8]| self.lacking.iter().any(|it| it.as_bytes() == name);
                self.outline
                    .glyph(self.name(code).filter(|name| !is_lacking(name))?)
            }
            Selection::Unicode => self.outline.glyph_of_character(code),
            Selection::Jis => self.outline.glyph_of_character(kanji::letter_of_jis(code)?),
            Selection::Unknown => None,
        }
    }
}
