//! A font's codes to the characters of a text.

use super::encoding::Encoding;
use super::internal::Internal;
use super::jis::Jis;
use super::{sequences, unicode, utf8};

/// Appends what a valid `code` stands for, between ASCII characters. As with ptexenc, a character
/// that `encoding` lacks becomes a zero byte.
pub fn encode(code: u32, internal: Internal, encoding: Encoding, text: &mut Vec<u8>) {
    let mut encoder = Encoder {
        encoding,
        text,
        is_shifted: false,
    };
    if internal == Internal::Unicode {
        for number in sequences::split(code) {
            encoder.unicode(number);
        }
    } else {
        encoder.jis(Jis::new(code.cast_signed()));
    }
    encoder.shift(false);
}

struct Encoder<'a> {
    encoding: Encoding,
    text: &'a mut Vec<u8>,
    /// Whether ISO-2022-JP is in its mode for kanji.
    is_shifted: bool,
}

impl Encoder<'_> {
    fn unicode(&mut self, number: u32) {
        match number {
            0 => {}
            1..0x20 | utf8::END => self.ascii(b'?'),
            0x20..0x80 => self.ascii(number as u8),
            _ if self.encoding == Encoding::Utf8 => utf8::push(number, self.text),
            _ => self.jis(unicode::to_jis(number)),
        }
    }

    fn ascii(&mut self, byte: u8) {
        self.shift(false);
        self.text.push(byte);
    }

    fn jis(&mut self, jis: Option<Jis>) {
        self.shift(true);
        match (jis, self.encoding) {
            (None, _) => self.text.push(0),
            (Some(jis), Encoding::Jis) => self.text.extend(jis.0),
            (Some(jis), Encoding::Euc) => self.text.extend(jis.to_euc()),
            (Some(jis), Encoding::ShiftJis) => self.text.extend(jis.to_shift_jis()),
            (Some(jis), Encoding::Utf8) => match unicode::in_table(jis) {
                Some(number) => utf8::push(number, self.text),
                None => self.text.push(0),
            },
        }
    }

    fn shift(&mut self, to_kanji: bool) {
        if self.encoding == Encoding::Jis && self.is_shifted != to_kanji {
            self.is_shifted = to_kanji;
            self.text
                .extend(if to_kanji { b"\x1b$B" } else { b"\x1b(B" });
        }
    }
}
