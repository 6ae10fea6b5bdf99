//! Undoes the encodings that editors save text in.

use std::borrow::Cow;

/// `file` without a byte-order mark, and in UTF-8 if it was in UTF-16. Without a mark, UTF-16
/// is known by a first character that is a blank, or that the format `may_start` with.
pub fn to_plain_bytes(file: &[u8], may_start: fn(&u8) -> bool) -> Cow<'_, [u8]> {
    let starts_text = |byte: &u8| may_start(byte) || byte.is_ascii_whitespace();
    match file {
        [0xef, 0xbb, 0xbf, text @ ..] => text.into(),
        [0xff, 0xfe, text @ ..] => from_utf16(text, u16::from_le_bytes),
        [0xfe, 0xff, text @ ..] => from_utf16(text, u16::from_be_bytes),
        [first, 0, 1..=255, 0, ..] if starts_text(first) => from_utf16(file, u16::from_le_bytes),
        [0, first, 0, 1..=255, ..]
            if starts_text(first) && memchr::memmem::find(file, b"\0\0").is_none() =>
        {
            from_utf16(file, u16::from_be_bytes)
        }
        _ => file.into(),
    }
}

fn from_utf16(text: &[u8], unit: fn([u8; 2]) -> u16) -> Cow<'static, [u8]> {
    let units = text.as_chunks().0.iter().copied().map(unit);
    let characters = char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER));
    characters.collect::<String>().into_bytes().into()
}
