//! Short cuts for names and values in the form that the converters write, as nearly all are.
//!
//! Each takes the rest of a line, and gives a value with the number of bytes that it covers.
//! For anything else, and for every fault, it gives `None` and leaves the work to the scanner.

use super::{Dialect, Keyword};
use crate::format::tfm::FixWord;

/// Like `CHARWD`, before a blank or the closing parenthesis.
#[inline]
pub fn name(text: &[u8], dialect: Dialect) -> Option<(Keyword, usize)> {
    let length = text.iter().position(|&byte| byte <= b')')?;
    Some((Keyword::parse(&text[..length], dialect)?, length))
}

/// Like ` C a` or ` O 141`.
#[inline]
pub fn byte(text: &[u8]) -> Option<(u8, usize)> {
    match text {
        &[b' ', b'C', b' ', letter @ b'*'..=b'~', ..] => Some((letter, 4)),
        [b' ', b'O', b' ', rest @ ..] => {
            let (value, digits) = number::<8>(rest, 3)?;
            let is_whole = digits > 0 && matches!(rest[digits], b' ' | b')');
            Some((value.try_into().ok().filter(|_| is_whole)?, 3 + digits))
        }
        _ => None,
    }
}

/// Like ` R -0.25`, before the closing parenthesis.
#[inline]
pub fn real(text: &[u8]) -> Option<(FixWord, usize)> {
    let (sign, rest) = match text.strip_prefix(b" R ")? {
        [b'-', rest @ ..] => (-1, rest),
        rest => (1, rest),
    };
    let (whole, digits) = number::<10>(rest, 3)?;
    let rest = rest[digits..].strip_prefix(b".")?;
    let (fraction, places) = number::<10>(rest, 7)?;
    let scale = [10_000_000, 1_000_000, 100_000, 10_000, 1000, 100, 10, 1][places];
    let magnitude = whole as i32 * FixWord::ONE.0 + rounded_fraction(fraction * scale);
    let length = text.len() - rest.len() + places;
    (rest[places] == b')').then_some((FixWord(sign * magnitude), length))
}

/// Seven decimal places as twenty binary ones.
#[inline]
pub fn rounded_fraction(places: u32) -> i32 {
    const SEVEN_PLACES: u64 = 10_000_000;
    ((u64::from(places) * FixWord::ONE.0 as u64 + SEVEN_PLACES / 2) / SEVEN_PLACES) as i32
}

/// At most `most` digits, which some other byte must follow.
#[inline(always)]
fn number<const RADIX: u32>(text: &[u8], most: usize) -> Option<(u32, usize)> {
    let mut value = 0;
    for count in 0..=most {
        match u32::from(text.get(count)?.wrapping_sub(b'0')) {
            digit if digit < RADIX => value = value * RADIX + digit,
            _ => return Some((value, count)),
        }
    }
    None
}
