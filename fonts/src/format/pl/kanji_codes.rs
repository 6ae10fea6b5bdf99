//! The characters in a JPL text's `CHARSINTYPE` list: as themselves, or as `J` or `U` and a number.

use super::{Scanner, SyntaxError};
use crate::format::kanji::{LAST_CODE, Text};

impl Scanner<'_> {
    /// The font's code for the next character. Zero ends the list. A code that no font can have is
    /// reported and returned; what is no character is reported and passed.
    pub fn kanji(&mut self) -> u32 {
        loop {
            match self.kanji_or_junk().map(u32::try_from) {
                Some(Ok(code)) => return code,
                _ => self.error(SyntaxError::KanjiExpected),
            }
        }
    }

    fn kanji_or_junk(&mut self) -> Option<i32> {
        let first = self.pass_blanks();
        if first == b')' {
            return Some(0);
        }
        let (code, notation) = match first.to_ascii_uppercase() {
            b'J' => (self.numbered(|text, it| text.code_of_jis(it))?, "jis"),
            b'U' => (self.numbered(|text, it| text.code_of_unicode(it))?, "ucs"),
            _ => (self.literal()?, "jis"),
        };
        if !self.lines.japanese()?.internal().is_valid(code) {
            self.error(SyntaxError::InvalidKanji(notation, code));
        }
        Some(code)
    }

    /// Returns the byte after them, which is not passed.
    fn pass_blanks(&mut self) -> u8 {
        self.start_raw_text();
        self.lines.peek()
    }

    fn literal(&mut self) -> Option<i32> {
        let character = self.lines.japanese()?.internal().first(self.lines.unread());
        (0..character.map_or(1, |it| it.1)).for_each(|_| self.lines.advance());
        character.map(|it| it.0)
    }

    fn numbered(&mut self, code_of: fn(&dyn Text, i32) -> i32) -> Option<i32> {
        self.lines.advance();
        let number = self.hexadecimal();
        Some(code_of(self.lines.japanese()?, number))
    }

    /// Only upper-case digits count, and the number wraps as in uppltotf.ch's `get_kanji`.
    /// Even a parenthesis is taken for the first digit.
    fn hexadecimal(&mut self) -> i32 {
        let digit = |byte: u8| char::from(byte).to_digit(16).filter(|_| byte < b'a');
        let first = digit(self.pass_blanks());
        self.lines.advance();
        if first.is_none() {
            self.reject_value(SyntaxError::KanjiDigit);
        }
        let rest = self.lines.take_while(|byte| digit(byte).is_some());
        let digits = first
            .into_iter()
            .chain(rest.iter().filter_map(|&byte| digit(byte)));
        let number = digits.fold(0, |number, digit| number << 4 | digit.cast_signed());
        if number > LAST_CODE {
            self.reject_value(SyntaxError::KanjiTooLarge);
            return 0;
        }
        number
    }
}
