//! Two AFM files, by what `afm2tfm` and the engines can take from them.

use std::collections::{BTreeMap, BTreeSet};

use fonts::format::afm::{Afm, Glyph, Name, Preference};
use fonts::format::editors::to_plain_bytes;

use super::change::{Changes, Kind};
use super::macros;
use super::version::Source;
use crate::world::package::Trouble;

/// The lines that are compared by their meaning, and those that have none.
const KNOWN: &[&str] = &[
    "C",
    "CC",
    "KPX",
    "FontName",
    "ItalicAngle",
    "IsFixedPitch",
    "XHeight",
    "EncodingScheme",
    "Comment",
    "Notice",
    "Version",
    "FontBBox",
    "StartFontMetrics",
    "StartCharMetrics",
    "StartKernData",
    "StartKernPairs",
    "StartComposites",
    "EndCharMetrics",
    "EndKernData",
    "EndKernPairs",
    "EndComposites",
    "EndFontMetrics",
];

pub fn compare(files: &[Source; 2], changes: &mut Changes) -> Result<(), Trouble> {
    let texts = files.each_ref().map(|file| to_plain_bytes(&file.1));
    let [old, new] = [0, 1].map(|side| match Afm::parse(&texts[side], drop) {
        Ok(afm) if afm.has_glyphs() => Ok(afm),
        Ok(_) => Err(Trouble::new(
            &files[side].0,
            "The AFM file has no characters",
        )),
        Err(it) => {
            let fault = it.fault.to_string().replacen("! ", "", 1);
            Err(Trouble::new(
                &files[side].0,
                format!("line {}: {fault}", it.line_number),
            ))
        }
    });
    let fonts = [&old?, &new?];
    header(fonts, changes);
    let glyphs =
        fonts.map(|font| BTreeMap::from_iter(font.glyphs.iter().skip(1).map(|it| (&*it.name, it))));
    let codes =
        fonts.map(|font| BTreeMap::from_iter(font.glyphs.iter().map(|it| (it.code, &*it.name))));
    let is_shared = |name: &[u8]| glyphs.iter().all(|all| all.contains_key(name));
    for name in BTreeSet::from_iter(glyphs.iter().flat_map(BTreeMap::keys)) {
        match glyphs.each_ref().map(|all| all.get(name)) {
            [Some(old), Some(new)] => glyph(fonts, [old, new], is_shared, changes),
            [Some(_), None] => changes.mention(Kind::CharacterLost, text(name)),
            [None, _] => changes.mention(Kind::CharacterAdded, text(name)),
        }
    }
    for code in BTreeSet::from_iter(codes.iter().flat_map(|all| all.range(0..).map(|it| it.0))) {
        let names = codes
            .each_ref()
            .map(|all| all.get(code).filter(|it| is_shared(it)).map(|it| text(it)));
        changes.texts(Kind::Substitution, format!("code {code}"), names);
    }
    let [before, after] = texts.each_ref().map(|it| other_lines(it));
    let repeated = [0, 1].map(|side| fonts[side].glyphs.len() - glyphs[side].len());
    let keys = before
        .symmetric_difference(&after)
        .map(|words| text(words[0]));
    for key in BTreeSet::from_iter(keys) {
        changes.mention(Kind::Unexplained, key);
    }
    if repeated[0] != repeated[1] {
        changes.mention(Kind::Unexplained, "glyphs with one name");
    }
    Ok(())
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into()
}

fn ems(units: i32) -> Option<f64> {
    Some(f64::from(units) / 1000.0)
}

fn header(fonts: [&Afm; 2], changes: &mut Changes) {
    changes.texts(
        Kind::Name,
        "PostScript name",
        fonts.map(|it| Some(text(&it.font_name))),
    );
    changes.lengths(
        Kind::Parameter,
        "x-height",
        fonts.map(|it| ems(it.x_height)),
    );
    let mut parameter = |name, of: fn(&Afm) -> String| {
        changes.texts(Kind::Parameter, name, fonts.map(of).map(Some))
    };
    parameter("italic angle", |it| it.italic_angle.to_string());
    parameter("fixed pitch", |it| it.is_fixed_pitch.to_string());
    parameter("encoding scheme", |it| text(&it.encoding_scheme));
}

fn glyph(
    fonts: [&Afm; 2],
    glyphs: [&Glyph; 2],
    is_shared: impl Fn(&[u8]) -> bool,
    changes: &mut Changes,
) {
    let label = text(&glyphs[0].name);
    let mut measure =
        |kind, of: fn(&Glyph) -> i32| changes.lengths(kind, &label, glyphs.map(of).map(ems));
    measure(Kind::Width, |it| it.width);
    measure(Kind::Height, |it| it.top);
    measure(Kind::Depth, |it| it.bottom.saturating_neg());
    measure(Kind::Italic, |it| it.right.saturating_sub(it.width).max(0));
    let name_of = |side: usize, name: Name| {
        let index = fonts[side].names.glyph(name, Preference::Last)?;
        Some(&*fonts[side].glyphs[index].name)
    };
    // A pair can be listed twice, and programs differ in which one they take.
    let mut pairs = BTreeMap::<_, [(Vec<i32>, Vec<String>); 2]>::new();
    for (side, glyph) in glyphs.into_iter().enumerate() {
        let next = |name| name_of(side, name).filter(|it| is_shared(it));
        for (next, kern) in glyph
            .kerns
            .iter()
            .filter_map(|it| Some((next(it.next)?, it)))
        {
            pairs.entry(next).or_default()[side].0.push(kern.amount);
        }
        for (next, ligature) in glyph
            .ligatures
            .iter()
            .filter_map(|it| Some((next(it.next)?, it)))
        {
            let result = name_of(side, ligature.result).map(text);
            pairs.entry(next).or_default()[side].1.extend(result);
        }
    }
    for (next, [old, new]) in pairs.into_iter().filter(|(_, [old, new])| old != new) {
        let subject = format!("{label} {}", text(next));
        let end = if old.0.first() == new.0.first() {
            <[i32]>::last
        } else {
            <[i32]>::first
        };
        changes.lengths(
            Kind::Kern,
            &subject,
            [&old, &new].map(|it| ems(*end(&it.0).unwrap_or(&0))),
        );
        changes.texts(
            Kind::Ligature,
            subject,
            [old, new].map(|it| (!it.1.is_empty()).then(|| it.1.join(" "))),
        );
    }
    let parts = [0, 1].map(|side| {
        let parts = glyphs[side].parts.iter();
        let parts = parts.map(|it| {
            format!(
                "{} at ({}, {})",
                text(name_of(side, it.name).unwrap_or_default()),
                it.x,
                it.y
            )
        });
        Some(Vec::from_iter(parts).join(" + ")).filter(|it| !it.is_empty())
    });
    changes.texts(Kind::Drawing, label, parts);
}

/// The words of the lines that `afm2tfm` passes over, which other programs may not.
fn other_lines(file: &[u8]) -> BTreeSet<Vec<&[u8]>> {
    let lines = macros::lines(file).filter_map(|line| {
        let mut words = line
            .split(u8::is_ascii_whitespace)
            .filter(|it| !it.is_empty())
            .peekable();
        let key = *words.peek()?;
        (!KNOWN.iter().any(|it| it.as_bytes() == key)).then(|| words.collect())
    });
    lines.collect()
}
