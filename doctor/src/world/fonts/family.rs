//! Which faces of a family are its regular, bold and italic ones.

use std::collections::BTreeMap;

use super::face::{Face, loosely};
use crate::read::face::NameKind;

/// LaTeX's 10 points, in tenths of PostScript's.
pub(super) const USUAL_SIZE: u16 = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub enum Shape {
    Regular,
    Bold,
    Italic,
    #[strum(to_string = "bold italic")]
    BoldItalic,
}

impl Shape {
    pub const ALL: [Self; 4] = [Self::Regular, Self::Bold, Self::Italic, Self::BoldItalic];

    pub fn new(is_bold: bool, is_italic: bool) -> Self {
        Self::ALL[usize::from(is_bold) + 2 * usize::from(is_italic)]
    }

    /// Takes the `/B`, `/I` or `/BI` from a name as both engines read it, and whatever else follows.
    pub fn split(name: &str) -> (&str, Self) {
        let mut parts = name.split('/');
        let name = parts.next().unwrap_or(name);
        let is_shape = |it: &&str| it.chars().all(|it| matches!(it, 'B' | 'I'));
        let letters = String::from_iter(parts.filter(is_shape));
        (
            name,
            Self::new(letters.contains('B'), letters.contains('I')),
        )
    }

    pub fn is_bold(self) -> bool {
        matches!(self, Self::Bold | Self::BoldItalic)
    }

    pub fn is_italic(self) -> bool {
        matches!(self, Self::Italic | Self::BoldItalic)
    }

    /// The shape that a face has among the four that old programs group it with.
    fn named_in(face: &Face) -> Option<Self> {
        Some(match &*loosely(face.names.first(NameKind::Style)?) {
            "regular" | "roman" | "book" | "normal" | "plain" | "medium" => Self::Regular,
            "bold" => Self::Bold,
            "italic" | "oblique" | "slanted" => Self::Italic,
            "bolditalic" | "boldoblique" | "boldslanted" => Self::BoldItalic,
            _ => return None,
        })
    }
}

#[derive(Clone)]
pub struct Family {
    pub regular: Face,
    /// Those of the other three shapes that it has.
    pub others: Vec<(Shape, Face)>,
}

impl Family {
    pub(super) fn all_among<'a>(faces: impl Iterator<Item = &'a Face>) -> Vec<Self> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for face in faces.filter(|it| !it.keys.family.is_empty()) {
            let members = groups.entry(&face.keys.family).or_default();
            if !members.contains(&face) {
                members.push(face);
            }
        }
        groups.values().filter_map(|it| Self::of(it)).collect()
    }

    /// This is luaotfload's choice, and the one that fonts are offered by.
    pub(super) fn of(members: &[&Face]) -> Option<Self> {
        let regular = best(members.iter().copied(), |face| {
            let style = face.style();
            let is_named = Shape::named_in(face) == Some(Shape::Regular);
            (
                u8::from(style.slant != 0.0) + u8::from(!is_named),
                (style.weight - 400).abs(),
                (style.width - 5).abs(),
            )
        })?;
        Some(Self::around(regular, members))
    }

    pub(super) fn around(regular: &Face, members: &[&Face]) -> Self {
        let base = regular.style();
        let companion = |shape: Shape| {
            let is_fit = |face: &&Face| {
                let style = face.style();
                let is_bolder = style.weight >= base.weight + 100 && style.weight > 500
                    || style.is_bold && !base.is_bold;
                let leans = style.leans() || Shape::named_in(face).is_some_and(Shape::is_italic);
                *face != regular && is_bolder == shape.is_bold() && leans == shape.is_italic()
            };
            let weight = base.weight + if shape.is_bold() { 250 } else { 0 };
            let face = best(members.iter().copied().filter(is_fit), |face| {
                let style = face.style();
                (
                    Shape::named_in(face) != Some(shape),
                    (style.weight - weight).abs(),
                    (style.width - base.width).abs(),
                    face.file.parent() != regular.file.parent(),
                )
            });
            Some((shape, face?.clone()))
        };
        Self {
            regular: regular.clone(),
            others: Shape::ALL[1..]
                .iter()
                .copied()
                .filter_map(companion)
                .collect(),
        }
    }

    pub fn name(&self) -> &str {
        self.regular.names.family()
    }

    pub fn face(&self, shape: Shape) -> Option<&Face> {
        Some(self.faces().find(|it| it.0 == shape)?.1)
    }

    pub fn faces(&self) -> impl Iterator<Item = (Shape, &Face)> {
        let others = self.others.iter().map(|(shape, face)| (*shape, face));
        [(Shape::Regular, &self.regular)].into_iter().chain(others)
    }

    pub fn is_complete(&self) -> bool {
        self.faces().count() == Shape::ALL.len()
    }
}

/// The face with the least `flaw`. Of several, it is the one that was drawn for the usual size.
fn best<'a, K: Ord>(
    faces: impl Iterator<Item = &'a Face> + Clone,
    flaw: impl Fn(&Face) -> K,
) -> Option<&'a Face> {
    let least = faces.clone().map(&flaw).min()?;
    let misfit = |face: &&Face| match face.layout().optical_size {
        Some(size) => {
            let is_outside = !(size.above..=size.up_to).contains(&USUAL_SIZE);
            (false, is_outside, size.design.abs_diff(USUAL_SIZE))
        }
        None => (true, false, 0),
    };
    match Vec::from_iter(faces.filter(|it| flaw(it) == least))[..] {
        [only] => Some(only),
        ref equals => equals.iter().copied().min_by_key(misfit),
    }
}
