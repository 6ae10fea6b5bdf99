//! Searches within a line. Lines are too short for `memchr` to pay for its call, so eight bytes
//! are tested as one number.

const ONES: u64 = u64::MAX / 255;

/// The number of bytes before the first CR or LF.
#[inline]
pub fn line_length(text: &[u8]) -> usize {
    let length = before_mark(text, |word| below(word, b'\r' + 1));
    let in_line = |byte: &&u8| !matches!(byte, b'\n' | b'\r');
    length + text[length..].iter().take_while(in_line).count()
}

#[inline]
pub fn before_parenthesis(text: &[u8]) -> usize {
    before_mark(text, |word| below(word ^ (u64::from(b'(') * ONES), 2))
}

#[inline]
pub fn leading_blanks(text: &[u8]) -> usize {
    before_mark(text, |word| word ^ (u64::from(b' ') * ONES))
}

/// Marks the first byte that is below `limit`. Later marks may be false.
fn below(word: u64, limit: u8) -> u64 {
    word.wrapping_sub(u64::from(limit) * ONES) & !word & (128 * ONES)
}

/// The number of bytes before the first in which `mark` sets a bit.
#[inline(always)]
fn before_mark(text: &[u8], mark: impl Fn(u64) -> u64) -> usize {
    let (words, rest) = text.as_chunks();
    for (index, &word) in words.iter().enumerate() {
        let marks = mark(u64::from_le_bytes(word));
        if marks != 0 {
            return 8 * index + marks.trailing_zeros() as usize / 8;
        }
    }
    let is_unmarked = |&&byte: &&u8| mark(byte.into()) as u8 == 0;
    8 * words.len() + rest.iter().take_while(is_unmarked).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn searches_agree_with_plain_loops() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let mut text = vec![b' '; random.usize(..30)];
            for byte in &mut text {
                *byte = [b' ', *random.choice(b"()*'\r\n\t\xa8").unwrap()][random.usize(..8) / 7];
            }
            let before =
                |ends: &dyn Fn(u8) -> bool| text.iter().take_while(|it| !ends(**it)).count();
            assert_eq!(line_length(&text), before(&|it| b"\r\n".contains(&it)));
            assert_eq!(before_parenthesis(&text), before(&|it| b"()".contains(&it)));
            assert_eq!(leading_blanks(&text), before(&|it| it != b' '));
        }
    }
}
