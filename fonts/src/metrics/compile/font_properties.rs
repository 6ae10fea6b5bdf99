//! The properties of the outer level, and the `FONTDIMEN` list.

use std::ops::Range;

use super::{DesignUnits, Draft};
use crate::format::pl::{Keyword, List, SyntaxError};
use crate::format::tfm::{FixWord, Word, header};

const MOST_HEADER_WORDS: usize = 250;
const MOST_PARAMETERS: u8 = 254;

pub struct Header {
    /// The checksum, the design size and the seven-bit flag are filled in last.
    pub words: Vec<Word>,
    pub check_sum: Option<u32>,
    pub design_size: FixWord,
    pub claims_seven_bit_safety: bool,
    pub is_seven_bit_safe: bool,
}

impl Default for Header {
    fn default() -> Self {
        const UNSPECIFIED: &[u8] = b"\x0bUNSPECIFIED";
        let mut words = vec![Word::default(); header::STANDARD_WORDS];
        for field in [header::CODING_SCHEME, header::FAMILY] {
            words.as_flattened_mut()[field][..UNSPECIFIED.len()].copy_from_slice(UNSPECIFIED);
        }
        Self {
            words,
            check_sum: None,
            design_size: FixWord(10 * FixWord::ONE.0),
            claims_seven_bit_safety: false,
            is_seven_bit_safe: true,
        }
    }
}

impl Draft<'_, '_> {
    pub(super) fn read_font(&mut self) {
        while let Some(keyword) = self.scanner.next_outer_property() {
            match keyword {
                Keyword::CheckSum => self.header.check_sum = Some(self.scanner.word()),
                Keyword::DesignSize => self.read_design_size(),
                Keyword::DesignUnits => self.read_design_units(),
                Keyword::CodingScheme => self.read_header_string(header::CODING_SCHEME),
                Keyword::Family => self.read_header_string(header::FAMILY),
                Keyword::Face => {
                    self.header.words.as_flattened_mut()[header::FACE] = self.scanner.byte()
                }
                Keyword::SevenBitSafeFlag => {
                    let claim = &mut self.header.claims_seven_bit_safety;
                    *claim = self.scanner.flag().unwrap_or(*claim);
                }
                Keyword::Header => self.read_header_word(),
                Keyword::FontDimen => self.read_parameters(),
                Keyword::BoundaryChar => self.lig_table.boundary = Some(self.scanner.byte()),
                Keyword::LigTable => {
                    self.expect_tfm();
                    self.read_steps(keyword);
                }
                Keyword::Character => {
                    self.expect_tfm();
                    self.read_character(keyword);
                }
                Keyword::Direction | Keyword::Type | Keyword::CharsInType | Keyword::GlueKern
                    if self.is_japanese() =>
                {
                    self.read_japanese_property(keyword)
                }
                Keyword::Title => self.read_title(),
                Keyword::MapFont => self.read_mapped_font(),
                _ => {
                    self.scanner
                        .reject_property(SyntaxError::Misplaced(List::Outer));
                    continue;
                }
            }
            self.scanner.finish_property();
        }
    }

    fn read_design_size(&mut self) {
        match self.scanner.real() {
            size if size < FixWord::ONE => self.scanner.error(SyntaxError::SmallDesignSize),
            size => self.header.design_size = size,
        }
    }

    fn read_design_units(&mut self) {
        match self.scanner.real() {
            units if units <= FixWord::ZERO => self.scanner.error(SyntaxError::BadDesignUnits),
            _ if self.virtual_part.has_used_units => {
                self.scanner.error(SyntaxError::LateDesignUnits)
            }
            units => self.units = DesignUnits(units),
        }
    }

    fn read_header_string(&mut self, field: Range<usize>) {
        self.scanner
            .counted_string(&mut self.header.words.as_flattened_mut()[field]);
    }

    fn read_header_word(&mut self) {
        match usize::from(self.scanner.byte()) {
            ..header::STANDARD_WORDS => self.scanner.reject_value(SyntaxError::SmallHeaderIndex),
            MOST_HEADER_WORDS.. => self.scanner.reject_value(SyntaxError::LargeHeaderIndex),
            index => *entry(&mut self.header.words, index) = self.scanner.word().to_be_bytes(),
        }
    }

    fn read_parameters(&mut self) {
        while let Some(keyword) = self.scanner.next_property() {
            let number = match keyword {
                Keyword::Parameter => self.scanner.byte(),
                Keyword::TextParameter(number)
                | Keyword::JapaneseParameter(number)
                | Keyword::SymbolParameter(number)
                | Keyword::ExtensionParameter(number) => number,
                _ => {
                    self.scanner.reject_in("FONTDIMEN");
                    continue;
                }
            };
            match number {
                0 => self
                    .scanner
                    .reject_property(SyntaxError::ZeroParameterIndex),
                1..=MOST_PARAMETERS => {
                    *entry(&mut self.parameters, usize::from(number) - 1) = self.scanner.real();
                    self.scanner.finish_property();
                }
                _ => self
                    .scanner
                    .reject_property(SyntaxError::LargeParameterIndex),
            }
        }
        self.scanner.reopen();
    }
}

/// The entry at `index` of a table that grows with zeros.
fn entry<T: Default + Clone>(table: &mut Vec<T>, index: usize) -> &mut T {
    table.resize(table.len().max(index + 1), T::default());
    &mut table[index]
}
