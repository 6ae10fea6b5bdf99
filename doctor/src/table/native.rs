//! The table of a font that XeTeX and LuaTeX load without a TFM file.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use unicode_blocks::find_unicode_block;

use super::{Chart, NO_CHARACTER, SEPARATOR, Wishes, note_on_lacking, sample};
use crate::proof::table::{Cell, Figure, Flaws, Glyph, Grid, Table, Text, Word};
use crate::read::outline::shaping::{Positioned, Shaper, Style};
use crate::read::outline::{GlyphId, Outline, Segment};
use crate::words::{counted, decimal, name_of};

/// A font with more gets pages by Unicode block.
const MOST_ON_ONE_PAGE: usize = 256;
/// Of all glyphs together. Composite glyphs can multiply them without bound.
const MOST_SEGMENTS: usize = 30_000_000;
/// Many characters can share one glyph, so the glyphs do not limit them.
const MOST_CELLS: usize = 150_000;

pub struct Native {
    file: PathBuf,
    outline: Outline,
    /// A Type 1 font has nothing to shape with.
    shaper: Option<Shaper>,
}

impl Native {
    /// `index` chooses a font of a collection.
    pub fn parse(file: &Path, bytes: Vec<u8>, index: u32) -> Result<Self, String> {
        let outline = Outline::parse(&bytes[..], index)?;
        let shaper = (!outline.kind().is_type1()).then(|| Shaper::new(bytes, index));
        Ok(Self {
            file: file.into(),
            outline,
            shaper: shaper.flatten(),
        })
    }

    pub fn chart(&self, wishes: Wishes) -> Result<Chart, String> {
        let repertoire = self.outline.repertoire();
        let blocks = self.blocks(&repertoire, wishes);
        let cells = || blocks.iter().flat_map(|(_, cells)| cells);
        let count = cells().count();
        if count == 0 {
            return Err(NO_CHARACTER.into());
        } else if count > MOST_CELLS {
            return Err(format!(
                "The font is past the limit of {MOST_CELLS} characters; pick some with --chars"
            ));
        }
        let mut notes = Vec::new();
        let text = self.text(&repertoire, wishes.text, &mut notes);
        let listed = BTreeSet::from_iter(cells().map(|cell| cell.glyph));
        let words = text.paragraphs.iter().flatten();
        let shown = BTreeSet::from_iter(words.flat_map(|word| &word.glyphs).map(|it| it.0));

        let mut names = HashMap::<_, _>::from_iter(self.outline.named_glyphs());
        let (mut glyphs, mut segments, mut is_bare) = (BTreeMap::new(), 0, true);
        for &number in listed.union(&shown) {
            let id = GlyphId::new(number);
            let path = self.outline.path(id);
            let length = path.as_ref().map_or(0, Vec::len);
            segments += length;
            if segments > MOST_SEGMENTS {
                return Err("The font is past the limit of what one table may draw".into());
            }
            is_bare &= length == 0 || !listed.contains(&number);
            glyphs.insert(
                number,
                self.glyph(id, names.remove(&id).unwrap_or_default(), path),
            );
        }
        if is_bare {
            notes.insert(
                0,
                "No glyph has an outline, so only the boxes are shown".into(),
            );
        }
        let measures = self
            .outline
            .measures()
            .into_iter()
            .chain([("space", text.space)]);
        let table = Table {
            name: self
                .file
                .file_stem()
                .unwrap_or_default()
                .to_string_lossy()
                .into(),
            facts: self.facts(repertoire.len()),
            glyphs,
            grid: match count {
                ..=MOST_ON_ONE_PAGE => Grid::Page(blocks.into_iter().flat_map(|it| it.1).collect()),
                _ => Grid::Blocks(blocks),
            },
            key: "Codes are Unicode's, and # marks a glyph's number.",
            parameters: measures
                .map(|(name, value)| (name.into(), decimal(value, 4)))
                .collect(),
            text,
            chains: Vec::new(),
        };
        Ok(Chart {
            table,
            inputs: vec![self.file.clone()],
            notes,
            is_bare,
        })
    }

    fn facts(&self, characters: usize) -> Vec<String> {
        let parts = [
            self.outline.full_name(),
            Some(self.outline.kind().name().into()),
            Some(counted(characters, "character")),
            Some(counted(self.outline.glyph_count() as usize, "glyph")),
        ];
        let mut origin = format!("Drawn from {}", name_of(&self.file));
        origin.extend(
            self.outline
                .postscript_name()
                .map(|name| format!(" ({name})")),
        );
        vec![
            Vec::from_iter(parts.into_iter().flatten()).join(SEPARATOR),
            origin,
        ]
    }

    /// Ligatures, small capitals and alternates come last, unless characters were picked.
    fn blocks(&self, repertoire: &[(char, GlyphId)], wishes: Wishes) -> Vec<(String, Vec<Cell>)> {
        let title =
            |letter| find_unicode_block(letter).map_or("Outside all blocks", |it| it.name());
        let wanted = Vec::from_iter(repertoire.iter().filter(|it| wishes.include(it.0.into())));
        let cell = |&&(letter, glyph): &&(char, GlyphId)| Cell {
            code: Some(letter.into()),
            label: format!("{:04X}", u32::from(letter)),
            glyph: glyph.to_u32(),
        };
        let blocks = wanted.chunk_by(|a, b| title(a.0) == title(b.0));
        let mut blocks =
            Vec::from_iter(blocks.map(|it| (title(it[0].0).into(), it.iter().map(cell).collect())));
        let encoded = BTreeSet::from_iter(repertoire.iter().map(|it| it.1.to_u32()));
        let others = (1..self.outline.glyph_count()).filter(|it| !encoded.contains(it));
        let others = Vec::from_iter(others.map(|glyph| Cell {
            code: None,
            label: format!("#{glyph}"),
            glyph,
        }));
        if wishes.selection.is_none() && !others.is_empty() {
            blocks.push(("Glyphs without a character".into(), others));
        }
        blocks
    }

    /// Its height and depth are those of its ink, as they are to the engines.
    fn glyph(&self, id: GlyphId, name: String, path: Option<Vec<Segment>>) -> Glyph {
        let points = path.iter().flatten().filter_map(|it| it.points().last());
        let [height, depth] = points.fold([0.0; 2], |[height, depth]: [f64; 2], &[_, y]| {
            [height.max(y), depth.max(-y)]
        });
        let figure = Figure {
            flaws: Flaws {
                missing: path.is_none().then(|| name.clone()),
                ..Flaws::default()
            },
            paths: Vec::from_iter(path),
        };
        Glyph::new(name, [self.width(id), height, depth, 0.0], figure)
    }

    fn width(&self, glyph: GlyphId) -> f64 {
        self.outline.width(glyph).unwrap_or_default()
    }

    /// XeTeX shapes each word by itself, and puts glue as wide as the font's space between them.
    fn text(
        &self,
        repertoire: &[(char, GlyphId)],
        given: Option<&str>,
        notes: &mut Vec<String>,
    ) -> Text {
        let texts = match given {
            Some(text) => vec![text.into()],
            None => sample::for_characters(&Vec::from_iter(repertoire.iter().map(|it| it.0))),
        };
        let mut lacking = Vec::new();
        let mut paragraph = |text: &String| {
            let words = text
                .split_ascii_whitespace()
                .map(|it| self.word(it, &mut lacking));
            Vec::from_iter(words.filter(|word| !word.glyphs.is_empty()))
        };
        let paragraphs = texts.iter().map(&mut paragraph).collect();
        notes.extend(note_on_lacking(lacking));
        let remark = match self.shaper {
            Some(_) => "Shaped with the font's default features, as XeTeX does",
            None => "A Type 1 file by itself has no kerns or ligatures",
        };
        let space = self.outline.glyph_of_character(' '.into());
        Text {
            remark: remark.into(),
            paragraphs,
            space: space.map_or(1.0 / 3.0, |glyph| self.width(glyph)),
        }
    }

    fn word(&self, text: &str, lacking: &mut Vec<String>) -> Word {
        let unshaped = |(cluster, letter): (usize, char)| {
            let glyph = self
                .outline
                .glyph_of_character(letter.into())
                .unwrap_or_default();
            Positioned {
                glyph,
                cluster,
                offset: [0.0; 2],
                advance: self.width(glyph),
            }
        };
        let glyphs = match &self.shaper {
            Some(shaper) => shaper.shape(text, &Style::default()),
            None => text.char_indices().map(unshaped).collect(),
        };
        let mut word = Word {
            is_right_to_left: text.chars().any(runs_leftwards),
            ..Word::default()
        };
        for Positioned {
            glyph,
            cluster,
            offset: [x, y],
            advance,
        } in glyphs
        {
            if glyph == GlyphId::NOTDEF {
                let mut letters = text.get(cluster..).unwrap_or_default().chars();
                let letter =
                    letters.find(|&it| self.outline.glyph_of_character(it.into()).is_none());
                lacking.extend(letter.map(String::from));
            } else {
                word.glyphs.push((glyph.to_u32(), [word.width + x, y]));
                word.width += advance;
            }
        }
        word
    }
}

/// Unicode keeps these ranges for the scripts that run from right to left.
fn runs_leftwards(letter: char) -> bool {
    matches!(u32::from(letter), 0x590..=0x8ff | 0xfb1d..=0xfdff | 0xfe70..=0xfefc | 0x1_0800..=0x1_0fff | 0x1_e800..=0x1_efff)
}
