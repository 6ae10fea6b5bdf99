//! What TeX itself sees of a font: its characters, what stands between them, and its parameters.

use std::collections::HashSet;
use std::fmt;

use fonts::font::{Between, Glyph, Join, Loaded};
use fonts::format::jfm::Direction;
use fonts::format::pl::Keyword;
use fonts::format::tfm::{FixWord, Piece};

use super::change::{Changes, Kind};
use crate::words::{Character, decimal, told_apart};

/// TeX gives every font so many parameters.
const LEAST_PARAMETERS: usize = 7;
/// Every pair of classes is compared. Real Japanese fonts have a dozen or two.
const MOST_CLASSES: usize = 1024;

/// Characters that share a slot in the old font and a slot in the new one. Going by these makes
/// the numbering of a Japanese font's types no difference.
#[derive(Clone, Copy)]
struct Class {
    /// The first of them, or `None` for the Japanese characters that neither font lists.
    code: Option<u32>,
    slots: [u8; 2],
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.code {
            Some(code) => Character(code).fmt(f),
            None => f.write_str("others"),
        }
    }
}

/// Two neighbours, of which one may be the boundary of a word.
#[derive(Clone, Copy)]
struct Pair(Option<Class>, Option<Class>);

impl fmt::Display for Pair {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let side = |class: Option<Class>| class.map_or("boundary".into(), |it| it.to_string());
        write!(f, "{} {}", side(self.0), side(self.1))
    }
}

pub fn compare(fonts: [&Loaded; 2], changes: &mut Changes) {
    let formats = fonts.map(|font| Some(format_of(font).into()));
    changes.texts(Kind::Format, "", formats);
    let sizes = fonts.map(|it| Some(it.font.design_size()));
    changes.numbers(Kind::DesignSize, "", sizes);
    parameters(fonts, changes);
    if fonts[0].japanese.is_some() != fonts[1].japanese.is_some() {
        return;
    }
    let mut classes = classes(fonts);
    if classes.len() > MOST_CLASSES {
        return changes.mention(Kind::Format, "the types have little in common");
    }
    classes.retain(|&class| character(fonts, class, changes));
    for left in [None].into_iter().chain(classes.iter().copied().map(Some)) {
        let rows = [0, 1].map(|side| fonts[side].after(left.map(|class| class.slots[side])));
        for right in classes.iter().copied().map(Some).chain([None]) {
            let between = [0, 1].map(|side| {
                let slot = right.map(|class| class.slots[side]);
                rows[side][usize::from(slot.or_else(|| fonts[side].font.boundary())?)]
            });
            if between[0] == between[1] {
            } else if fonts[0].japanese.is_some() {
                glue(Pair(left, right), between, changes);
            } else {
                join(Pair(left, right), between, changes);
            }
        }
    }
}

fn format_of(font: &Loaded) -> &'static str {
    match font.japanese.as_ref().map(|font| font.direction) {
        None => "TFM",
        Some(Direction::Horizontal) => "horizontal JFM",
        Some(Direction::Vertical) => "vertical JFM",
    }
}

fn parameters(fonts: [&Loaded; 2], changes: &mut Changes) {
    let lists = fonts.map(|it| it.font.parameters());
    let longer = usize::from(lists[1].len() > lists[0].len());
    for index in 0..lists[longer].len() {
        let implied = (index < LEAST_PARAMETERS).then_some(FixWord::ZERO);
        let values = lists.map(|list| list.get(index).copied().or(implied));
        let name = fonts[longer].parameter_name(index + 1);
        changes.numbers(Kind::Parameter, name, values);
    }
}

fn classes(fonts: [&Loaded; 2]) -> Vec<Class> {
    let mut codes = fonts.map(Loaded::codes).concat();
    codes.sort_unstable();
    let listed = codes.into_iter().map(|code| Class {
        code: Some(code),
        slots: fonts.map(|font| font.slot(code).unwrap_or(0)),
    });
    let others = fonts[0].japanese.is_some().then_some(Class {
        code: None,
        slots: fonts.map(|font| font.slot(u32::MAX).unwrap_or(0)),
    });
    let mut seen = HashSet::new();
    let all = others.into_iter().chain(listed);
    all.filter(|class| seen.insert(class.slots)).collect()
}

/// Tells whether both fonts have it. The kerns of one that only one font has are no news.
fn character(fonts: [&Loaded; 2], class: Class, changes: &mut Changes) -> bool {
    let glyphs = match [0, 1].map(|side| fonts[side].font.glyph(class.slots[side])) {
        [Some(old), Some(new)] => [old, new],
        [None, None] => return false,
        [old, _] => {
            let kind = old.map_or(Kind::CharacterAdded, |_| Kind::CharacterLost);
            changes.mention(kind, class);
            return false;
        }
    };
    let mut measure = |kind, of: fn(Glyph) -> FixWord| {
        changes.numbers(kind, class, glyphs.map(of).map(Some));
    };
    measure(Kind::Width, |glyph| glyph.width);
    measure(Kind::Height, |glyph| glyph.height);
    measure(Kind::Depth, |glyph| glyph.depth);
    measure(Kind::Italic, |glyph| glyph.italic_correction);
    changes.texts(Kind::Larger, class, glyphs.map(larger_size));
    true
}

fn larger_size(glyph: Glyph) -> Option<String> {
    let recipe = glyph.pieces.map(|codes| {
        let pieces = Piece::ALL.into_iter().zip(codes);
        let named = pieces.filter_map(|(piece, code)| {
            Some(format!("{} {}", piece.name(), Character(code?.into())))
        });
        named.collect::<Vec<_>>().join(" ")
    });
    recipe.or(glyph
        .next_larger
        .map(|code| Character(code.into()).to_string()))
}

fn join(pair: Pair, between: [Option<Between>; 2], changes: &mut Changes) {
    // A kern of zero is as good as none, but at the end of a word it makes `\/` add nothing.
    let implied = pair.1.map(|_| FixWord::ZERO);
    let kerns = between.map(|between| match between {
        Some(Between::Join(Join::Kern(kern))) => Some(kern),
        _ => implied,
    });
    changes.numbers(Kind::Kern, pair, kerns);
    changes.texts(Kind::Ligature, pair, between.map(ligature));
}

/// As a property list has it, but a plain ligature is only its character.
fn ligature(between: Option<Between>) -> Option<String> {
    let Between::Join(Join::Ligature {
        code,
        keeps_left,
        keeps_right,
        passes,
    }) = between?
    else {
        return None;
    };
    let code = Character(code.into());
    Some(
        match passes << 2 | u8::from(keeps_left) << 1 | u8::from(keeps_right) {
            0 => code.to_string(),
            operation => format!(
                "{} {code}",
                Keyword::Ligature(operation).name()?.escape_ascii()
            ),
        },
    )
}

/// Where a Japanese font says nothing, pTeX puts `\kanjiskip`, so there zero is not none.
fn glue(pair: Pair, between: [Option<Between>; 2], changes: &mut Changes) {
    let glues = match between {
        [Some(Between::Glue(old)), Some(Between::Glue(new))] => Some(old.into_iter().zip(new)),
        _ => None,
    };
    let apart = |(old, new): (FixWord, FixWord)| (old.to_f64() - new.to_f64()).abs();
    let distance = glues.map(|parts| parts.map(apart).fold(0.0, f64::max));
    let kerns = between.map(|between| match between? {
        Between::Join(Join::Kern(kern)) => Some(kern),
        _ => None,
    });
    changes.numbers(Kind::Kern, pair, kerns);
    let text = |between, digits| match between {
        Some(Between::Glue(parts)) => {
            let [width, stretch, shrink] = parts.map(|part| decimal(part.to_f64(), digits));
            format!("{width} plus {stretch} minus {shrink}")
        }
        _ => String::new(),
    };
    if !distance.is_some_and(|distance| changes.overlooks(Kind::Glue, distance)) {
        let texts = told_apart(|digits| between.map(|it| text(it, digits)));
        let texts = texts.map(|it| Some(it).filter(|it| !it.is_empty()));
        changes.texts(Kind::Glue, pair, texts);
    }
}
