//! UTF-8 as loosely as ptexenc takes it: surrogates and overlong forms pass.

/// The length of the character of several bytes that starts with `first`.
pub fn length(first: u8) -> Option<usize> {
    matches!(first, 0xc2..=0xf4).then(|| first.leading_ones() as usize)
}

pub fn is_continuation(byte: u8) -> bool {
    byte.leading_ones() == 1
}

/// The number and the length of the character of several bytes that starts `text`.
pub fn first(text: &[u8]) -> Option<(u32, usize)> {
    let length = length(*text.first()?)?;
    let rest = text.get(1..length)?;
    let number = u32::from(text[0] & 0x7f >> length);
    let append =
        |number, &byte| is_continuation(byte).then(|| number << 6 | u32::from(byte & 0x3f));
    Some((rest.iter().try_fold(number, append)?, length))
}

/// ptexenc's limits are each one too low: U+FFFF takes four bytes, and U+10FFFF has no form.
pub const END: u32 = 0x10_ffff;

/// Appends a character from 0x80 up to [`END`].
pub fn push(number: u32, text: &mut Vec<u8>) {
    let length = match number {
        ..0x800 => 2,
        0x800..0xffff => 3,
        _ => 4,
    };
    text.push(!(0xff >> length) | (number >> (6 * (length - 1))) as u8);
    let continuation = |place| 0x80 | (number >> (6 * place)) as u8 & 0x3f;
    text.extend((0..length - 1).rev().map(continuation));
}
