//! JIS X 0208 to Unicode and back.
//!
//! ptexenc's table is that of the web's EUC-JP, without the rows that vendors added to it.

use encoding_rs::EUC_JP;

use super::internal::Internal;
use super::jis::Jis;

/// Places that the world maps in two ways: the character that upTeX takes, and the other one.
const DISPUTED: [(Jis, char, char); 10] = [
    (Jis([0x21, 0x31]), '\u{ffe3}', '\u{203e}'), // overline
    (Jis([0x21, 0x3d]), '\u{2015}', '\u{2014}'), // dash
    (Jis([0x21, 0x41]), '\u{301c}', '\u{ff5e}'), // wave
    (Jis([0x21, 0x42]), '\u{2016}', '\u{2225}'), // double bar
    (Jis([0x21, 0x44]), '\u{2026}', '\u{22ef}'), // ellipsis
    (Jis([0x21, 0x5d]), '\u{2212}', '\u{ff0d}'), // minus
    (Jis([0x21, 0x6f]), '\u{ffe5}', '\u{a5}'),   // yen
    (Jis([0x21, 0x71]), '\u{ffe0}', '\u{a2}'),   // cent
    (Jis([0x21, 0x72]), '\u{ffe1}', '\u{a3}'),   // pound
    (Jis([0x22, 0x4c]), '\u{ffe2}', '\u{ac}'),   // not
];

/// The character at a place, as this internal encoding sees it.
pub fn from_jis(jis: Jis, internal: Internal) -> Option<u32> {
    let disputed = DISPUTED.iter().find(|it| it.0 == jis);
    match disputed.filter(|_| internal == Internal::Unicode) {
        Some(&(_, character, _)) => Some(character.into()),
        None => in_table(jis),
    }
}

/// The same, with no regard for upTeX's choices.
pub fn in_table(jis: Jis) -> Option<u32> {
    let (jis, mut unit) = (jis.on_grid().filter(is_standard)?, [0; 2]);
    let mut decoder = EUC_JP.new_decoder_without_bom_handling();
    let (_, _, count) = decoder.decode_to_utf16_without_replacement(&jis.to_euc(), &mut unit, true);
    (count == 1).then_some(unit[0].into())
}

/// The place of a character. Both readings of a disputed place lead to it.
pub fn to_jis(number: u32) -> Option<Jis> {
    let character = char::from_u32(number)?;
    match DISPUTED
        .iter()
        .find(|it| character == it.1 || character == it.2)
    {
        Some(&(jis, ..)) => Some(jis),
        None => search(character),
    }
}

/// The code that pTeX's fonts have for a character.
pub fn jis_of(letter: char) -> Option<u32> {
    Some(to_jis(letter.into())?.code().cast_unsigned())
}

/// The character that has a code in pTeX's fonts.
pub fn letter_of_jis(code: u32) -> Option<u32> {
    from_jis(Jis::new(code.cast_signed())?, Internal::Unicode)
}

fn search(character: char) -> Option<Jis> {
    let mut buffer = [0; 4];
    let (bytes, _, _) = EUC_JP.encode(character.encode_utf8(&mut buffer));
    Jis::from_euc((*bytes).try_into().ok()?).filter(is_standard)
}

fn is_standard(&Jis([row, _]): &Jis) -> bool {
    matches!(row - 0x20, 1..=8 | 16..=84)
}
