//! What the characters of a virtual font draw, however their packets are spelled.

use std::collections::{BTreeSet, HashMap};

use fonts::font::{Loaded, MappedFont, Part, Placed, VirtualFont};
use fonts::format::tfm::FixWord;

use super::change::{Changes, Kind};
use super::version::Version;
use crate::words::{Character, decimal, told_apart};

/// Gives the metrics of a font that is mapped to, for the old side (0) or the new one (1).
pub type Finder<'a> = &'a dyn Fn(usize, &str) -> Option<Loaded>;

/// The widths of the fonts that are mapped to.
struct Widths<'a> {
    find: Finder<'a>,
    fonts: HashMap<String, [Option<Loaded>; 2]>,
    /// The fonts that neither side has.
    unknown: BTreeSet<String>,
}

impl Widths<'_> {
    /// A font that one side lacks is taken from the other, and one that both lack has no widths.
    fn of(&mut self, side: usize, font: &MappedFont, code: u32) -> f64 {
        let find = || [0, 1].map(|side| (self.find)(side, &font.name));
        let both = self.fonts.entry(font.name.clone()).or_insert_with(find);
        let Some(metrics) = both[side].as_ref().or(both[1 - side].as_ref()) else {
            self.unknown.insert(font.name.clone());
            // Far from any real move, so that a character that advances never passes for one that
            // does not.
            return 1.0 + f64::from(code) / 256.0;
        };
        metrics
            .glyph(code)
            .map_or(0.0, |glyph| glyph.width.to_f64())
    }
}

pub fn compare(versions: [&Version; 2], find: Finder, changes: &mut Changes) {
    let fonts = match versions.map(|version| version.virtual_font.as_ref()) {
        [Some(old), Some(new)] => [old, new],
        fonts => {
            let words = fonts.map(|font| Some(font.map_or("real", |_| "virtual").into()));
            return changes.texts(Kind::Virtual, "", words);
        }
    };
    let mut widths = Widths {
        find,
        fonts: HashMap::new(),
        unknown: BTreeSet::new(),
    };
    let is_japanese = versions.map(|version| version.metrics.japanese.is_some());
    let mut codes = BTreeSet::from_iter(fonts.into_iter().flat_map(VirtualFont::codes));
    // One code without a packet stands for all that a Japanese font passes on to its first font.
    let unlisted = (0x3041..).find(|code| !codes.contains(code));
    codes.extend(unlisted.filter(|_| is_japanese[0]));
    codes.retain(|&code| versions.iter().all(|it| it.metrics.glyph(code).is_some()));
    for code in codes {
        let parts = [0, 1].map(|side| {
            let parts = fonts[side].parts(code, |font, code| widths.of(side, font, code));
            let passed_on = || is_japanese[side].then(|| fonts[side].passed_on(code));
            in_any_order(parts.or_else(passed_on).unwrap_or_default())
        });
        character(code, parts, changes);
    }
    if changes.kinds.contains_key(&Kind::Drawing) {
        let note =
            |font| format!("{font}.tfm was not found, so places after its characters are made up");
        changes.notes.extend(widths.unknown.iter().map(note));
    }
}

/// Black on white, the order of drawing does not show. A special may change the colour.
fn in_any_order(mut parts: Vec<Placed>) -> Vec<Placed> {
    if !parts.iter().any(|it| matches!(it.part, Part::Special(_))) {
        parts.sort_by(|a, b| {
            let place = || a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y));
            identity(a).cmp(&identity(b)).then_with(place)
        });
    }
    parts
}

/// What must be equal, whatever the tolerance.
fn identity<'a>(placed: &Placed<'a>) -> (u8, &'a [u8], u32) {
    match placed.part {
        Part::Character(font, code) => (0, font.name.as_bytes(), code),
        Part::Rule { .. } => (1, &[], 0),
        Part::Special(text) => (2, text, 0),
    }
}

fn distance(old: &Placed, new: &Placed) -> f64 {
    let numbers = |&Placed { part, x, y }: &Placed| match part {
        Part::Character(font, _) => [x, y, font.size.to_f64(), 0.0],
        Part::Rule { width, height } => [x, y, width, height],
        Part::Special(_) => [x, y, 0.0, 0.0],
    };
    let pairs = numbers(old).into_iter().zip(numbers(new));
    let distance = pairs.map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
    match distance {
        _ if identity(old) != identity(new) => f64::INFINITY,
        // A scaled width is no whole number of units, as a move that stands for it must be.
        _ if distance < FixWord(1).to_f64() => 0.0,
        _ => distance,
    }
}

fn character(code: u32, [old, new]: [Vec<Placed>; 2], changes: &mut Changes) {
    let distances = || old.iter().zip(&new).map(|(old, new)| distance(old, new));
    if old.len() == new.len() && changes.overlooks(Kind::Drawing, distances().fold(0.0, f64::max)) {
        return;
    }
    let texts = told_apart(|digits| [&old, &new].map(|parts| description(parts, digits)));
    let values = texts.map(|text| Some(text).into());
    changes.add(Kind::Drawing, Character(code), values);
}

fn description(parts: &[Placed], digits: usize) -> String {
    let number = |number| decimal(number, digits);
    let describe = |&Placed { part, x, y }: &Placed| {
        let what = match part {
            Part::Character(font, code) if font.size == FixWord::ONE => {
                format!("{} {}", font.name, Character(code))
            }
            Part::Character(font, code) => {
                let size = number(font.size.to_f64());
                format!("{} {} scaled {size}", font.name, Character(code))
            }
            Part::Rule { width, height } => format!("rule {} by {}", number(width), number(height)),
            Part::Special(text) => format!("special \"{}\"", String::from_utf8_lossy(text)),
        };
        match (x, y) {
            (0.0, 0.0) => what,
            _ => format!("{what} at ({}, {})", number(x), number(y)),
        }
    };
    match parts {
        [] => "nothing".into(),
        _ => parts.iter().map(describe).collect::<Vec<_>>().join(" + "),
    }
}
