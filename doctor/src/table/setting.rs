//! Sets a word as TeX's main loop does, with the font's ligatures and kerns.

use fonts::font::{Between, Join};

use super::face::Face;
use crate::proof::table::Word;

/// Far more ligatures than a sound font makes for one character.
const MOST_LIGATURES: usize = 64;

/// `None` if its ligatures never end. In a formula, each character gets its italic correction.
pub fn word(face: &Face, codes: &[u32], is_formula: bool) -> Option<Word> {
    let mut word = Word::default();
    // The cursor's character is last. `None` is a boundary of the word.
    let inner = codes.iter().rev().copied().map(Some);
    let mut rest: Vec<_> = [None].into_iter().chain(inner).chain([None]).collect();
    let mut ligatures_left = MOST_LIGATURES * rest.len();
    while !rest.is_empty() {
        let between = match rest[..] {
            [.., right, left] => face.metrics.as_ref().and_then(|it| it.between(left, right)),
            _ => None,
        };
        let (passes, space) = match between {
            Some(Between::Join(Join::Ligature {
                code,
                keeps_left,
                keeps_right,
                passes,
            })) => {
                ligatures_left = ligatures_left.checked_sub(1)?;
                let (left, right) = (rest.pop()?, rest.pop()?);
                let results = [
                    keeps_right.then_some(right),
                    Some(Some(code.into())),
                    keeps_left.then_some(left),
                ];
                rest.extend(results.into_iter().flatten());
                (passes, 0.0)
            }
            Some(Between::Join(Join::Kern(space)) | Between::Glue([space, ..])) => {
                (1, space.to_f64())
            }
            None => (1, 0.0),
        };
        for code in (0..passes).filter_map(|_| rest.pop()?) {
            word.glyphs.push((code, [word.width, 0.0]));
            let [width, .., correction] = face.dimensions(code).unwrap_or_default();
            word.width += width + if is_formula { correction } else { 0.0 };
        }
        word.width += space;
    }
    Some(word)
}
