//! The text that suits a font.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use unicode_blocks::find_unicode_block;

use super::face::Face;
use crate::read::outline::characters_of;
use crate::words::Character;

/// It shows the usual ligatures and kerns.
const LATIN: &str = "Five office staff waltz: “AVATAR” – Type, quick jump by 1974.";
const CYRILLIC: &str = "Южный ветер гонит в Афины шум, дождь и цветы.";
const GREEK: &str = "Το γρήγορο πλοίο φεύγει αύριο για τη Ζάκυνθο.";
const JAPANESE: &str = "「永い春」の、（あたらしい）フォント。";
/// Most fonts have the last three beside the script that they were made for.
const SENTENCES: [&str; 10] = [
    "الكتاب الجديد على الطاولة في المكتبة.",
    "שלום, הספר החדש מונח על השולחן.",
    "विद्यार्थी पुस्तकालय में हिन्दी की किताब पढ़ते हैं।",
    "น้ำที่อยู่ในแก้วใบนี้เย็นมาก",
    JAPANESE,
    "永字八法，春风吹过山和水。",
    "봄바람이 산과 강을 지나갑니다.",
    LATIN,
    CYRILLIC,
    GREEK,
];
/// The Cyrillic sentence as it is typed for the encoding OT2, which puts its letters in the places
/// of Latin ones.
const TRANSLITERATED: &str = "^^10^^19ny^^1a veter gonit v Afiny xum, do^^19d~ i cvety.";

/// Each word's codes.
type Paragraph = Vec<Vec<u32>>;

/// A sentence for each script that an OpenType font has. A large block of other letters, or a font
/// that has no sentence, shows its first characters.
pub fn for_characters(characters: &[char]) -> Vec<String> {
    let has = |letter: &char| characters.binary_search(letter).is_ok();
    let fitting = SENTENCES
        .iter()
        .filter(|it| letters_of(it).all(|it| has(&it)));
    let settable = |text: &&str| String::from_iter(text.chars().filter(|it| *it == ' ' || has(it)));
    let mut texts = Vec::from_iter(fitting.map(settable));
    texts.extend(first_of_unseen_block(characters, &texts));
    texts
}

fn first_of_unseen_block(characters: &[char], texts: &[String]) -> Option<String> {
    /// Blocks whose letters only supplement a script.
    const AUXILIARY: [&str; 5] = ["Enclosed", "Forms", "IPA", "Modifier", "Phonetic"];
    /// Five words of six letters.
    const LENGTH: usize = 30;
    let block = |letter: char| find_unicode_block(letter).map_or("", |it| it.name());
    // The blocks of one script share a word, as Basic Latin and Latin Extended-A do.
    let shown = texts.iter().flat_map(|it| letters_of(it)).map(block);
    let scripts = shown.filter_map(|it| it.trim_start_matches("Basic ").split(' ').next());
    let seen = BTreeSet::from_iter(scripts.chain(AUXILIARY));
    let is_wanted = |&letter: &char| match texts {
        [] => !letter.is_whitespace() && !letter.is_control(),
        _ => letter.is_alphabetic() && !seen.iter().any(|it| block(letter).contains(it)),
    };
    let wanted = Vec::from_iter(characters.iter().copied().filter(is_wanted));
    let blocks = wanted.chunk_by(|&a, &b| block(a) == block(b));
    let largest = blocks.max_by_key(|it| it.len())?;
    let words = largest.chunks(6).take(LENGTH / 6).map(String::from_iter);
    (texts.is_empty() || largest.len() >= LENGTH).then(|| Vec::from_iter(words).join(" "))
}

fn letters_of(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|it| it.is_alphabetic())
}

/// Sentences in the scripts that a font of TeX's has, or else its first characters.
pub fn suiting(face: &Face) -> Vec<Paragraph> {
    let spell = |text: &str| spelled(face, text, &mut Vec::new());
    let has = |letter| face.code_of(letter).is_some_and(|code| face.has(code));
    let mut paragraphs = match () {
        () if face.is_japanese() => vec![spell(JAPANESE)],
        () if face.is_extension() => return Vec::new(),
        () if face.is_for_mathematics() => alphabets(face),
        () if face.is_transliterated_cyrillic() => vec![spell(TRANSLITERATED)],
        () => {
            let latin = LATIN
                .replace('“', "``")
                .replace('”', "''")
                .replace('–', "--");
            let latin = match has_latin(face, b'a'..=b'z') {
                true => Some(latin),
                false => has_latin(face, b'A'..=b'Z').then(|| latin.to_uppercase()),
            };
            let others = [CYRILLIC, GREEK]
                .into_iter()
                .filter(|it| letters_of(it).all(has));
            others.chain(latin.as_deref()).map(spell).collect()
        }
    };
    paragraphs.retain(|words| !words.is_empty());
    if paragraphs.is_empty() {
        paragraphs.push(face.codes().chunks(6).take(5).map(Vec::from).collect());
    }
    paragraphs
}

/// Symbol fonts have these codes too, so the names of the glyphs count where there are any.
fn has_latin(face: &Face, alphabet: RangeInclusive<u8>) -> bool {
    let is_letter = |letter: u8| {
        let is_named_so = |name: &[u8]| match name {
            [first, rest @ ..] if first.eq_ignore_ascii_case(&letter) => {
                !rest.first().is_some_and(u8::is_ascii_digit)
            }
            _ => characters_of(name).eq([letter.into()]),
        };
        face.has(letter.into()) && face.glyph_name(letter.into()).is_none_or(is_named_so)
    };
    alphabet.into_iter().all(is_letter)
}

/// A math font has its Greek letters, or its commonest symbols, at the start.
fn alphabets(face: &Face) -> Vec<Paragraph> {
    let word = |codes: RangeInclusive<u8>| {
        let codes = Vec::from_iter(codes.map(u32::from).filter(|&code| face.has(code)));
        (!codes.is_empty()).then_some(codes)
    };
    let paragraphs = [
        vec![b'a'..=b'z', b'0'..=b'9'],
        vec![b'A'..=b'Z'],
        vec![0x00..=0x0a, 0x0b..=0x27],
    ];
    let words = |ranges: Vec<_>| ranges.into_iter().filter_map(word).collect();
    let skipped = usize::from(!has_latin(face, b'a'..=b'z'));
    paragraphs.into_iter().skip(skipped).map(words).collect()
}

/// As in TeX, `^^e9` is a code in hexadecimal.
pub fn spelled(face: &Face, text: &str, lacking: &mut Vec<String>) -> Paragraph {
    let mut spell = |mut word: &str| {
        let mut codes = Vec::new();
        while let Some(letter) = word.chars().next() {
            let digits = word.strip_prefix("^^").and_then(|rest| rest.get(..2));
            let (code, length) = match digits.and_then(|it| u32::from_str_radix(it, 16).ok()) {
                Some(code) => (Some(code), 4),
                None => (face.code_of(letter), letter.len_utf8()),
            };
            match code.filter(|&code| face.has(code)) {
                Some(code) => codes.push(code),
                None if length == 4 && letter == '^' => {
                    lacking.extend(code.map(|it| Character(it).to_string()))
                }
                None => lacking.push(letter.to_string()),
            }
            word = &word[length..];
        }
        codes
    };
    let words = text.split_whitespace().map(&mut spell);
    words.filter(|it| !it.is_empty()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn samples(ranges: &[RangeInclusive<char>]) -> Vec<String> {
        for_characters(&Vec::from_iter(ranges.iter().cloned().flatten()))
    }

    #[test]
    fn each_script_of_a_font_gets_a_line() {
        let latin = "Five office staff waltz: AVATAR  Type, quick jump by 1974.";
        assert_eq!(samples(&['!'..='~', 'À'..='ſ']), [latin]);
        assert_eq!(samples(&['!'..='~', 'А'..='я']), [latin, CYRILLIC]);
        assert_eq!(
            samples(&['!'..='~', 'ა'..='ჰ'])[1],
            "აბგდევ ზთიკლმ ნოპჟრს ტუფქღყ შჩცძწჭ"
        );
        assert_eq!(samples(&['←'..='↗']), ["←↑→↓↔↕ ↖↗"]);
    }
}
