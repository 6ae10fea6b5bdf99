//! The header, the parameters, and the tables of dimensions.

use std::ops::Range;

use super::{CodeFormat, Diagnostic, Sink, Table, Walk};
use crate::format::pl::{Item, Keyword};
use crate::format::tfm::{Dimension, FixWord, header};

/// What the coding scheme says about the parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FontKind {
    Text,
    Japanese,
    MathSymbols,
    MathExtension,
}

impl FontKind {
    pub fn of(coding_scheme: &[u8]) -> Self {
        match coding_scheme.get(..11) {
            Some(b"TEX MATH SY") => Self::MathSymbols,
            Some(b"TEX MATH EX") => Self::MathExtension,
            _ => Self::Text,
        }
    }

    pub fn parameter(self, number: usize) -> Option<Keyword> {
        let keyword = match (u8::try_from(number).ok()?, self) {
            (number @ 8.., Self::MathSymbols) => Keyword::SymbolParameter(number),
            (number @ 8.., Self::MathExtension) => Keyword::ExtensionParameter(number),
            (number @ 8.., Self::Japanese) => Keyword::JapaneseParameter(number),
            (number, _) => Keyword::TextParameter(number),
        };
        keyword.name().and(Some(keyword))
    }
}

impl<S: Sink> Walk<'_, S> {
    pub(super) fn header(&mut self) -> FontKind {
        let coding_scheme = self.header_string(header::CODING_SCHEME);
        if self.header_bytes().len() >= header::FAMILY.end {
            self.emit(Item::Open(Keyword::Family));
            let family = self.header_string(header::FAMILY).unwrap_or_default();
            self.emit(Item::Text(&family));
            self.emit(Item::Close);
        }
        if let Some(&face) = self.header_bytes().get(header::FACE) {
            self.property(Keyword::Face, &[Item::Face(face)]);
        }
        for index in header::STANDARD_WORDS..self.font.header.len() {
            let word = u32::from_be_bytes(self.font.header[index]);
            self.property(Keyword::Header, &[Item::Decimal(index), Item::Octal(word)]);
        }
        if let Some(coding_scheme) = &coding_scheme {
            self.property(Keyword::CodingScheme, &[Item::Text(coding_scheme)]);
        }
        self.design_size();
        self.property(Keyword::CheckSum, &[Item::Octal(self.font.check_sum())]);
        if let Some(128..) = self.header_bytes().get(header::SEVEN_BIT_FLAG)
            && !self.is_japanese()
        {
            self.property(Keyword::SevenBitSafeFlag, &[Item::Text(b"TRUE")]);
        }
        match FontKind::of(&coding_scheme.unwrap_or_default()) {
            FontKind::Text if self.is_japanese() => FontKind::Japanese,
            FontKind::Text => FontKind::Text,
            math => {
                self.format = CodeFormat::Octal;
                math
            }
        }
    }

    pub(super) fn parameters(&mut self, kind: FontKind) {
        const SLANT: usize = 1;
        let mut parameters = std::mem::take(&mut self.font.parameters);
        if !parameters.is_empty() {
            self.open_list(Keyword::FontDimen);
            for (number, entry) in (1..).zip(&mut parameters) {
                if number != SLANT {
                    *entry = self.dimension(*entry, Table::Parameters, number);
                }
                let value = *entry;
                match kind.parameter(number) {
                    Some(keyword) => self.real_property(keyword, value),
                    None => self.property(
                        Keyword::Parameter,
                        &[Item::Decimal(number), Item::Real(value)],
                    ),
                }
            }
            self.emit(Item::Close);
        }
        self.font.parameters = parameters;
        match (kind, self.font.parameters.len()) {
            (FontKind::Text | FontKind::Japanese, _)
            | (FontKind::MathSymbols, 22)
            | (FontKind::MathExtension, 13) => {}
            (FontKind::MathSymbols, count) => self.report(Diagnostic::SymbolParameterCount(count)),
            (FontKind::MathExtension, count) => {
                self.report(Diagnostic::ExtensionParameterCount(count))
            }
        }
    }

    pub(super) fn check_tables(&mut self) {
        let scaled_size = i64::from(self.font.design_size().0 >> 4);
        for table in Dimension::ALL {
            let first = self.font.dimensions[table].first();
            if let Some(&FixWord(entry)) = first.filter(|&&entry| entry != FixWord::ZERO) {
                let is_negligible = (i64::from(entry) * scaled_size) >> 20 == 0;
                self.report(Diagnostic::NonzeroFirstEntry {
                    table,
                    is_negligible,
                });
            }
        }
        for dimension in Dimension::ALL {
            let entries = std::mem::take(&mut self.font.dimensions[dimension]);
            self.font.dimensions[dimension] = self.checked(entries, Table::Of(dimension));
        }
        let kerns = std::mem::take(&mut self.font.kerns);
        self.font.kerns = self.checked(kerns, Table::Kerns);
    }

    pub(super) fn checked(&mut self, entries: Vec<FixWord>, table: Table) -> Vec<FixWord> {
        let entries = entries.into_iter().enumerate();
        entries
            .map(|(index, value)| self.dimension(value, table, index))
            .collect()
    }

    fn dimension(&mut self, value: FixWord, table: Table, index: usize) -> FixWord {
        if value.is_dimension() {
            return value;
        }
        self.report(Diagnostic::EntryTooBig(table, index));
        FixWord::ZERO
    }

    fn design_size(&mut self) {
        let size = self.font.design_size();
        self.emit(Item::Open(Keyword::DesignSize));
        if size < FixWord::ONE {
            self.report(Diagnostic::DesignSize {
                is_negative: size < FixWord::ZERO,
            });
            self.emit(Item::Decimal(10));
        } else {
            self.emit(Item::Real(size));
        }
        self.emit(Item::Close);
        self.comment("DESIGNSIZE IS IN POINTS");
        self.comment("OTHER SIZES ARE MULTIPLES OF DESIGNSIZE");
    }

    fn header_bytes(&self) -> &[u8] {
        self.font.header.as_flattened()
    }

    /// The string in `field`, made fit for a property list, if the header reaches that far.
    fn header_string(&mut self, field: Range<usize>) -> Option<Vec<u8>> {
        let (&length, room) = self.header_bytes().get(field)?.split_first()?;
        let mut text = room.to_vec();
        if usize::from(length) > text.len() {
            self.report(Diagnostic::LongString);
            text.truncate(1);
        }
        text.truncate(length.into());
        for byte in &mut text {
            let (replacement, fault) = match *byte {
                b'(' | b')' => (b'/', Some(Diagnostic::ParenthesisInString)),
                b' '..=b'~' => (byte.to_ascii_uppercase(), None),
                _ => (b'?', Some(Diagnostic::UnprintableInString)),
            };
            *byte = replacement;
            fault.into_iter().for_each(|fault| self.report(fault));
        }
        Some(text)
    }
}
