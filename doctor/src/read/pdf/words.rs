//! The first words that a page sets in a font, by which an author can find the place.

use std::collections::BTreeMap;

use hayro_syntax::content::UntypedIter;
use hayro_syntax::object::{Dict, Name, Object, Stream};
use read_fonts::ps::agl;
use rustc_hash::FxHashMap;

use super::{font, streams};

/// How many characters are enough.
const LENGTH: usize = 32;

/// A gap of so many thousandths of an em is a space.
const SPACE: f64 = 150.0;

/// A character map is read up to so many codes.
const MOST_CODES: usize = 1 << 16;

/// For each font, which `content` knows by the name beside it, its first words. There are none unless
/// its text has a word.
pub(super) fn set_in(content: &[u8], fonts: &[(&Name, &Dict)]) -> Vec<Option<String>> {
    let indices: FxHashMap<&[u8], usize> = (fonts.iter().map(|(key, _)| key.as_ref()))
        .zip(0..)
        .collect();
    let mut samples: Vec<Sample> = fonts.iter().map(|_| Sample::default()).collect();
    let mut instructions = UntypedIter::new(content);
    let (mut selected, mut saved) = (None, Vec::new());
    let (mut moves, mut unfinished) = (0, fonts.len());
    while unfinished > 0
        && let Some(instruction) = instructions.next()
    {
        match (&**instruction.operator, selected) {
            (b"q", _) => saved.push(selected),
            (b"Q", _) => selected = saved.pop().unwrap_or(selected),
            (b"Tf", _) => {
                selected = match instruction.operands().next() {
                    Some(Object::Name(key)) => indices.get(key.as_ref()).copied(),
                    _ => None,
                }
            }
            (b"Td" | b"TD" | b"Tm" | b"T*" | b"ET", _) => moves += 1,
            (b"Tj" | b"TJ" | b"'" | b"\"", Some(index)) if !samples[index].is_full() => {
                samples[index].add(fonts[index].1, instruction.operands().last(), moves);
                unfinished -= usize::from(samples[index].is_full());
            }
            _ => {}
        }
    }
    samples.iter().map(|it| first_words(&it.text)).collect()
}

/// The text that has been set in one font so far.
#[derive(Default)]
struct Sample {
    text: String,
    letters: Option<Letters>,
    /// How often the page had moved to a new place when the text ended.
    moves: usize,
}

impl Sample {
    fn is_full(&self) -> bool {
        self.text.len() >= 4 * LENGTH
    }

    fn add(&mut self, font: &Dict, shown: Option<&Object>, moves: usize) {
        if std::mem::replace(&mut self.moves, moves) != moves {
            self.text.push(' ');
        }
        let letters = self.letters.get_or_insert_with(|| Letters::of(font));
        match shown {
            Some(Object::Array(parts)) => {
                (parts.iter::<Object>()).for_each(|part| letters.add(&part, &mut self.text))
            }
            Some(string) => letters.add(string, &mut self.text),
            None => {}
        }
    }
}

/// The codes of a symbol font spell nothing, so a text must have a word to be shown.
fn first_words(text: &str) -> Option<String> {
    let mut shown = String::new();
    for word in text.split_whitespace() {
        if shown.chars().count() + word.chars().count() > LENGTH && !shown.is_empty() {
            break;
        }
        shown.extend(
            (!shown.is_empty())
                .then_some(' ')
                .into_iter()
                .chain(word.chars().take(LENGTH)),
        );
    }
    let mut runs = shown.split(|letter: char| !letter.is_alphabetic());
    runs.any(|run| run.chars().count() >= 3).then_some(shown)
}

/// What the codes of a font stand for.
struct Letters {
    code_length: usize,
    known: BTreeMap<u32, String>,
}

impl Letters {
    fn of(font: &Dict) -> Self {
        let is_composite = font.get::<Name>("Subtype").as_deref() == Some(b"Type0");
        let is_symbolic = matches!(
            font.get::<Name>("BaseFont").as_deref(),
            Some(b"Symbol" | b"ZapfDingbats")
        );
        let mut known = BTreeMap::new();
        if !is_composite && !is_symbolic {
            known.extend((b' '..=b'~').map(|code| (code.into(), char::from(code).into())));
        }
        for (code, name) in font::glyph_names(font) {
            // Drivers make up names for bitmaps, such as `a65` and `CN`. A text font has ASCII at
            // those codes.
            let name = String::from_utf8_lossy(&name);
            let letters: String = agl::name_to_chars(&name).collect();
            let is_made_up = letters.is_empty() || name == format!("a{code}");
            if !is_made_up {
                known.insert(code.into(), letters);
            }
        }
        if let Some(map) = font
            .get::<Stream>("ToUnicode")
            .as_ref()
            .and_then(streams::content)
        {
            known.extend(unicode_map(&map));
        }
        Self {
            code_length: if is_composite { 2 } else { 1 },
            known,
        }
    }

    fn add(&self, part: &Object, text: &mut String) {
        match part {
            Object::Number(shift) if -shift.as_f64() >= SPACE => text.push(' '),
            Object::String(codes) if text.len() < 4 * LENGTH => {
                for code in codes.chunks_exact(self.code_length).take(4 * LENGTH) {
                    let letters = self.known.get(&number(code)).filter(|it| !it.is_empty());
                    text.push_str(letters.map_or("?", String::as_str));
                }
            }
            _ => {}
        }
    }
}

fn number(bytes: &[u8]) -> u32 {
    bytes
        .iter()
        .fold(0, |sum, &byte| sum << 8 | u32::from(byte))
}

/// The single codes and the plain ranges of a `ToUnicode` map.
fn unicode_map(map: &[u8]) -> Vec<(u32, String)> {
    let map = String::from_utf8_lossy(map);
    let mut pairs = Vec::new();
    for section in map.split("beginbf").skip(1) {
        let section = section.split("endbf").next().unwrap_or_default();
        // A range with a list of texts ends the plain part.
        let plain = section.split('[').next().unwrap_or_default();
        let strings: Vec<_> = plain
            .split('<')
            .skip(1)
            .filter_map(|it| Some(it.split_once('>')?.0.trim()))
            .collect();
        let width = if section.starts_with("range") { 3 } else { 2 };
        for entry in strings.chunks_exact(width) {
            let code = |index: usize| u32::from_str_radix(entry[index], 16).ok();
            let Some((first, last)) = code(0).zip(code(width - 2)) else {
                continue;
            };
            let room = MOST_CODES - pairs.len();
            pairs.extend(
                (first..=last)
                    .take(room)
                    .map(|code| (code, utf16(entry[width - 1], code - first))),
            );
        }
    }
    pairs
}

/// The text that some hexadecimal digits spell, with `offset` added to its last unit.
fn utf16(digits: &str, offset: u32) -> String {
    let unit = |digits| u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok();
    let mut units: Vec<_> = digits
        .as_bytes()
        .chunks(4)
        .take(8)
        .filter_map(unit)
        .collect();
    if let Some(last) = units.last_mut() {
        *last = last.wrapping_add(offset as u16);
    }
    String::from_utf16_lossy(&units)
}
