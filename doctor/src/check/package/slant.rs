//! Whether an outline leans as its TFM file says.

use super::fonts::Metrics;
use crate::read::map::Encoding;
use crate::read::outline::{Outline, Segment, characters_of};

/// Less than this is not seen as a slant.
const LEAST_SLANT: f64 = 0.05;
/// In any upright design, these have straight and vertical stems.
const STEMMED: &[u8] = b"BDEFHILPRT";
/// A shorter stroke, in ems, is no stem.
const SHORTEST_STEM: f64 = 0.2;

/// The slant that the metrics have and the glyphs lack. The glyphs are measured, since many an
/// italic font states an angle of zero.
pub fn lost(metrics: &Metrics, outline: &Outline, encoding: &Encoding) -> Option<f64> {
    let slant = metrics.font.parameters().first()?.to_f64();
    // In mathematics the slant only places accents, and upright alphabets have one too.
    if slant.abs() < LEAST_SLANT || metrics.is_for_math() {
        return None;
    }
    let names = metrics.visible.iter().map(|&code| encoding.name(code));
    // A font of symbols with one alphabet among them is for mathematics too.
    let is_letter = |name: &&[u8]| {
        characters_of(name)
            .filter_map(char::from_u32)
            .any(char::is_alphabetic)
    };
    if 3 * names.clone().filter(is_letter).count() < metrics.visible.len() {
        return None;
    }
    let letters = names.filter(|name| matches!(name, [letter] if STEMMED.contains(letter)));
    let paths = letters.filter_map(|name| outline.path(outline.glyph(name)?));
    let slopes = Vec::from_iter(paths.flat_map(|path| stem_slopes(&path)));
    let vertical = slopes
        .iter()
        .filter(|it| it.abs() < LEAST_SLANT / 2.0)
        .count();
    (vertical >= 4 && 4 * vertical >= 3 * slopes.len()).then_some(slant)
}

/// How far each long, straight and steep stroke goes right for a unit upwards.
fn stem_slopes(path: &[Segment]) -> Vec<f64> {
    let slope = |pair: &[Segment]| {
        let (from, Segment::Line(to)) = (pair[0].points().last()?, pair[1]) else {
            return None;
        };
        let (run, rise) = (to[0] - from[0], to[1] - from[1]);
        (rise.abs() > SHORTEST_STEM && run.abs() < rise.abs() / 2.0).then(|| run / rise)
    };
    path.windows(2).filter_map(slope).collect()
}
