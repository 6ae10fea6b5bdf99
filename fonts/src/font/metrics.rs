//! A checked view of a TFM file, for programs that set type.

use super::error::FontError;
use crate::format::tfm::{Dimension, FixWord, Piece, Step, Tag, Tfm};
use crate::metrics::decompile;

/// The metrics of a font, in which every index and every character that is named exists.
///
/// ```
/// # use fontware_fonts as fontware;
/// use fontware::{Font, Join};
///
/// let font = Font::parse(include_bytes!("../../../examples/quill.tfm"))?;
/// assert_eq!(font.design_size().to_f64(), 10.0);
/// assert_eq!(font.glyph(b'o').unwrap().width.to_f64(), 0.5);
/// assert!(font.glyph(b'x').is_none());
/// assert!(matches!(font.join(b'A', b'V'), Some(Join::Kern(kern)) if kern.to_f64() < 0.0));
/// assert!(matches!(font.join(b'f', b'i'), Some(Join::Ligature { code: 12, .. })));
/// assert!(Font::parse(b"no font").is_err());
/// # Ok::<(), fontware::FontError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Font(Tfm);

/// One character of a [`Font`]. Its dimensions are multiples of the size that the font is used at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Glyph {
    /// How far it advances.
    pub width: FixWord,
    /// How far it reaches above the baseline.
    pub height: FixWord,
    /// How far it reaches below the baseline.
    pub depth: FixWord,
    /// The space to add when upright text follows.
    pub italic_correction: FixWord,
    /// The code of its next larger size.
    pub next_larger: Option<u8>,
    /// If it is extensible, the codes of its top, middle, bottom and repeated pieces.
    pub pieces: Option<[Option<u8>; 4]>,
}

/// What happens between two characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Join {
    /// This much space is added.
    Kern(FixWord),
    /// A character is inserted.
    Ligature {
        /// The new character.
        code: u8,
        /// Whether the left character stays.
        keeps_left: bool,
        /// Whether the right character stays.
        keeps_right: bool,
        /// How many of the resulting characters are passed before the next pair is looked at.
        passes: u8,
    },
}

impl Font {
    /// Reads a TFM file. It fails for the faults that make TeX refuse a font or loop; flaws that
    /// TeX overlooks, such as bytes after the end, are overlooked.
    pub fn parse(file: &[u8]) -> Result<Self, FontError> {
        let font = Tfm::parse(file).map_err(FontError::new)?;
        decompile::verdict(file).map_err(FontError::new)?;
        Ok(Self(font))
    }

    /// The number by which DVI drivers tell that a bitmap font belongs to these metrics.
    pub fn check_sum(&self) -> u32 {
        self.0.check_sum()
    }

    /// The size that the font was drawn for, in points.
    pub fn design_size(&self) -> FixWord {
        self.0.design_size()
    }

    /// The values of TeX's `\fontdimen1`, `\fontdimen2` and so on.
    pub fn parameters(&self) -> &[FixWord] {
        &self.0.parameters
    }

    /// The character with this code, if the font has one.
    pub fn glyph(&self, code: u8) -> Option<Glyph> {
        let info = Some(self.0.info(code)).filter(|info| info.exists())?;
        let measure = |dimension: Dimension| {
            self.0.dimensions[dimension]
                .get(usize::from(info.indices[dimension]))
                .copied()
        };
        let recipe = self
            .0
            .recipes
            .get(usize::from(info.remainder))
            .filter(|_| info.tag == Tag::Extensible);
        Some(Glyph {
            width: measure(Dimension::Width)?,
            height: measure(Dimension::Height)?,
            depth: measure(Dimension::Depth)?,
            italic_correction: measure(Dimension::Italic)?,
            next_larger: info.next_larger().filter(|&larger| self.0.has(larger)),
            pieces: recipe.map(|recipe| {
                Piece::ALL.map(|wanted| {
                    recipe
                        .pieces()
                        .find(|&(piece, _)| piece == wanted)
                        .map(|it| it.1)
                })
            }),
        })
    }

    /// The kern or ligature between two characters, if there is one.
    pub fn join(&self, left: u8, right: u8) -> Option<Join> {
        self.join_of(self.program(Some(left)).find(|step| step.next == right)?)
    }

    /// The steps that are tried after a character, or at the start of a word.
    pub(crate) fn program(&self, left: Option<u8>) -> impl Iterator<Item = Step> {
        let start = match left.map(|code| self.0.info(code)) {
            Some(info) => (info.exists() && info.tag == Tag::Program)
                .then(|| self.0.program_start(info.remainder)),
            None => (self.0.steps.last())
                .filter(|step| step.skip == Step::BOUNDARY)
                .and_then(Step::redirection),
        };
        let steps = start.map(|start| Step::program(&self.0.steps, start));
        (steps.into_iter().flatten()).filter(|step| step.redirection().is_none())
    }

    pub(crate) fn join_of(&self, step: Step) -> Option<Join> {
        // TeX takes an operation that it does not know for a plain ligature.
        let operation = if matches!(step.operation, 0..=3 | 5..=7 | 11) {
            step.operation
        } else {
            0
        };
        Some(match step.kern_index() {
            Some(index) => Join::Kern(*self.0.kerns.get(index)?),
            None => Join::Ligature {
                code: step.remainder,
                keeps_left: operation & 2 != 0,
                keeps_right: operation & 1 != 0,
                passes: operation >> 2,
            },
        })
    }
}

impl Font {
    /// For records that have been found fit for TeX.
    #[doc(hidden)]
    pub fn of_loaded(records: Tfm) -> Self {
        Self(records)
    }

    #[doc(hidden)]
    pub fn records(&self) -> &Tfm {
        &self.0
    }

    /// Empty if the header has none.
    #[doc(hidden)]
    pub fn coding_scheme(&self) -> &[u8] {
        let header = self.0.header.as_flattened();
        let field = header.get(crate::format::tfm::header::CODING_SCHEME);
        let text = field.and_then(|field| field.get(1..=field[0].into()));
        text.unwrap_or_default()
    }

    /// The code that the steps use for the end of a word.
    #[doc(hidden)]
    pub fn boundary(&self) -> Option<u8> {
        let first = self.0.steps.first()?;
        (first.skip == Step::BOUNDARY).then_some(first.next)
    }
}
