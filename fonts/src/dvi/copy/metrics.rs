//! As much of a TFM file as `dvicopy` reads: its header and its widths.

use super::strict::{Flaw, Unusable};
use super::{Copier, Fatal, FontId, Notice, Stop, WIDTHS};
use crate::dvi::FontKind;
use crate::dvi::arithmetic::{Scale, design_size};

/// No position is reported for a TFM file.
const DAMAGED: Unusable = Unusable::Damaged(Flaw(0));

/// The words of a TFM file. The last of the file cannot be read.
struct Words<'a> {
    tfm: &'a [u8],
}

impl Words<'_> {
    fn next(&mut self) -> Result<i32, Unusable> {
        let split = self
            .tfm
            .split_first_chunk()
            .filter(|(_, rest)| !rest.is_empty());
        let (&word, rest) = split.ok_or(DAMAGED)?;
        self.tfm = rest;
        Ok(i32::from_be_bytes(word))
    }

    fn halves(&mut self) -> Result<[i16; 2], Unusable> {
        self.next().map(|word| [(word >> 16) as i16, word as i16])
    }
}

fn require(is_sound: bool) -> Result<(), Unusable> {
    is_sound.then_some(()).ok_or(DAMAGED)
}

impl Copier<'_> {
    /// Reads a font's metrics, unless that has been done.
    #[inline]
    pub(super) fn load(&mut self, id: FontId) -> Result<(), Stop> {
        if self.fonts.entries[id].is_loaded {
            Ok(())
        } else {
            self.load_file(id)
        }
    }

    fn load_file(&mut self, id: FontId) -> Result<(), Stop> {
        let label = self.label(id);
        self.say(Notice::Metrics(id, label.clone()))?;
        let tfm = self.host.read(&label.name, FontKind::Metrics)?;
        let tfm = tfm.ok_or_else(|| Stop::fatal(Fatal::NoMetrics))?;
        match self.metrics(id, &mut Words { tfm: &tfm }) {
            Ok(()) => self.say(Notice::FullStop),
            Err(Unusable::Damaged(_)) => Err(Stop::fatal(Fatal::BadMetrics(label))),
            Err(Unusable::Other(stop)) => Err(stop),
        }
    }

    fn metrics(&mut self, id: FontId, words: &mut Words) -> Result<(), Unusable> {
        let [_, header_length] = words.halves()?;
        let [first, last] = words.halves()?;
        let [width_count, _] = words.halves()?;
        require(header_length >= 0 && first >= 0 && last >= 0)?;
        require((last < first || last <= 255) && (1..=256).contains(&width_count))?;
        // The header follows three more words of lengths.
        for index in -3..header_length {
            match (index, words.next()?) {
                (0, check_sum) => self.adopt_check_sum(id, check_sum)?,
                (1, size) => {
                    require(size >= 0)?;
                    self.compare_design_sizes(id, design_size(self.unit, size))?;
                }
                _ => {}
            }
        }
        let codes = if last < first {
            1..1
        } else {
            first as usize..last as usize + 1
        };
        let indices = codes.clone().map(|_| Ok(words.next()?.to_be_bytes()[0]));
        let indices = indices.collect::<Result<Vec<u8>, Unusable>>()?;
        let widths = self.widths(id, words, width_count)?;
        self.fonts.load(id, codes.start, &indices, &widths);
        Ok(())
    }

    /// The table of widths in DVI units, in which the first stands for no character.
    fn widths(
        &mut self,
        id: FontId,
        words: &mut Words,
        count: i16,
    ) -> Result<Vec<Option<i32>>, Unusable> {
        require(words.next()? == 0)?;
        let scale = Scale::new(self.fonts.entries[id].font.size);
        let scale = scale.ok_or_else(|| Stop::fatal(Fatal::FontTooLarge))?;
        let mut widths = vec![None];
        for _ in 1..count {
            let width = scale.apply(words.next()?).ok_or(DAMAGED)?;
            // Zero and "no character" take a place each.
            if width != 0
                && self.fonts.widths.insert(width)
                && self.fonts.widths.len() + 2 > WIDTHS.1
            {
                return Err(WIDTHS.into());
            }
            widths.push(Some(width));
        }
        Ok(widths)
    }
}
