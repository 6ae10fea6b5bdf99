//! How XeTeX finds a font by its name among fontconfig's, as `XeTeXFontMgr.cpp` has it.

use std::collections::BTreeMap;

use super::face::Face;
use super::family::{Shape, USUAL_SIZE};
use crate::read::face::NameKind;

/// A family's faces by the names of their styles. The first face to have a name keeps it.
type Styles<'a> = BTreeMap<&'a str, &'a Face>;

pub fn by_name(faces: &[Face], name: &str, shape: Shape) -> Option<Face> {
    let named = |kind| {
        faces
            .iter()
            .find(|it| it.names.all(kind).any(|it| it == name))
    };
    let with_style = || {
        let (family, style) = name.split_once('-')?;
        styles_of(faces, family).get(style).copied()
    };
    let mut face = (named(NameKind::Full).or_else(with_style))
        .or_else(|| named(NameKind::PostScript))
        .or_else(|| regular_of(&styles_of(faces, name)))?;
    let family = styles_of(faces, face.names.family());
    if shape.is_italic() {
        face = other_slant(face, &family).unwrap_or(face);
    }
    if shape.is_bold() {
        face = bolder(face, &family).unwrap_or(face);
    }
    Some(at_usual_size(face, &family).unwrap_or(face).clone())
}

fn styles_of<'a>(faces: &'a [Face], family: &str) -> Styles<'a> {
    let members = faces.iter().rev();
    let members = members.filter(|it| it.names.families().any(|it| it == family));
    let styles = members.flat_map(|face| face.names.styles().map(move |it| (it, face)));
    let mut all = Styles::new();
    all.extend(styles);
    all
}

fn regular_of<'a>(family: &Styles<'a>) -> Option<&'a Face> {
    let flagged = Vec::from_iter(family.values().copied().filter(|it| it.style().is_regular));
    let mut names = ["Regular", "Plain", "Normal", "Roman"].into_iter();
    let named = names.find_map(|it| family.get(it).copied());
    // Without either sign, XeTeX aims at a weight and width that are on another scale than the
    // fonts', and so takes a light and wide face.
    let unmarked = || {
        family.values().copied().min_by_key(|face| {
            let style = face.style();
            (style.slant != 0.0, style.weight - style.width)
        })
    };
    match flagged[..] {
        [only] => Some(only),
        _ => named.or(flagged.first().copied()).or_else(unmarked),
    }
}

/// One step of width counts as much as two of weight.
fn nearest<'a>(
    faces: impl Iterator<Item = &'a Face>,
    weight: i32,
    like: &Face,
) -> Option<&'a Face> {
    faces.min_by_key(|face| {
        let style = face.style();
        (style.weight - weight).abs() + 200 * (style.width - like.style().width).abs()
    })
}

fn other_slant<'a>(face: &Face, family: &Styles<'a>) -> Option<&'a Face> {
    let others = family.values().copied();
    let others = others.filter(|it| it.style().leans() != face.style().leans());
    nearest(others, face.style().weight, face)
}

/// It is heavier by half the family's range of weights.
fn bolder<'a>(face: &Face, family: &Styles<'a>) -> Option<&'a Face> {
    let (own, weights) = (face.style(), family.values().map(|it| it.style().weight));
    let range = weights.clone().max()? - weights.min()?;
    let alike = family.values().copied();
    let mut alike = alike.filter(|it| it.style().leans() == own.leans());
    let heavier = nearest(alike.clone(), own.weight + range / 2 + 1, face);
    (heavier.filter(|it| it.style().weight > own.weight))
        .or_else(|| alike.find(|it| it.style().is_bold && !own.is_bold))
}

fn at_usual_size<'a>(face: &'a Face, family: &Styles<'a>) -> Option<&'a Face> {
    let series = face
        .layout()
        .optical_size
        .filter(|it| it.series != 0)?
        .series;
    let misfit = |face: &'a Face| {
        let size = face
            .layout()
            .optical_size
            .filter(|it| it.series == series)?;
        // TeX's point is a little less than PostScript's.
        let beyond = size.above.saturating_add(1).saturating_sub(USUAL_SIZE);
        Some((beyond.max(USUAL_SIZE.saturating_sub(size.up_to)), face))
    };
    let faces = [face].into_iter().chain(family.values().copied());
    Some(faces.filter_map(misfit).min_by_key(|it| it.0)?.1)
}
