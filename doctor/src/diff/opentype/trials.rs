//! Short texts set in two OpenType fonts, to show what a change of their rules does.

use std::collections::HashMap;

use read_fonts::types::Tag;

use super::features::name_of;
use super::pair::{Face, is_visible, spelled};
use crate::diff::change::{Changes, Kind, Value};
use crate::read::outline::layout::{GSUB, Glyph, Layout, NO_GLYPH, System};
use crate::read::outline::shaping::{Positioned, Setter, Style};
use crate::words::{decimal, told_apart};

/// How many substitutions in a row may lead to a glyph that has no character.
const DEEPEST_SPELLING: usize = 2;
const MOST_SPELLING_RULES: usize = 2_000_000;
/// These are reached by a glyph's place in a word, or offer all glyphs at once.
const NOT_FOR_SPELLING: [&[u8; 4]; 5] = [b"aalt", b"init", b"medi", b"fina", b"isol"];
/// Less than any font's unit.
const NOISE: f64 = 1e-9;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shown {
    Nothing,
    Rounding,
    Difference,
}

/// How to get a glyph: a text, and the features to turn on.
type Spelling = (String, Vec<Tag>);

pub struct Trials<'a> {
    faces: &'a [Face<'a>; 2],
    setters: [Setter<'a>; 2],
    spellings: HashMap<Glyph, Spelling>,
    /// So that each text is told of once.
    known: HashMap<(String, Style), Shown>,
}

impl<'a> Trials<'a> {
    pub fn new(faces: &'a [Face<'a>; 2]) -> Self {
        Self {
            faces,
            setters: faces.each_ref().map(|face| Setter::new(&face.font)),
            spellings: spellings(&faces[0]),
            known: HashMap::new(),
        }
    }

    /// Tries the plainest settings first, so that a report names no more of them than it takes.
    pub fn set(
        &mut self,
        glyphs: impl Iterator<Item = Glyph>,
        feature: Tag,
        system: System,
        changes: &mut Changes,
    ) -> Shown {
        let (mut text, mut style) = (String::new(), Style::default());
        let turn_on =
            |style: &mut Style, tag| crate::words::push_new(&mut style.features, (tag, 1));
        for glyph in glyphs {
            let Some((letters, features)) = self.spellings.get(&glyph) else {
                return Shown::Nothing;
            };
            text += letters;
            features.iter().for_each(|&tag| turn_on(&mut style, tag));
        }
        let mut styles = vec![style.clone()];
        turn_on(&mut style, feature);
        styles.push(style.clone());
        (style.script, style.language) = (Some(system.0), system.1);
        styles.push(style);
        styles.dedup();
        let mut shown = styles
            .into_iter()
            .map(|style| self.shown(&text, style, changes));
        shown
            .find(|&it| it != Shown::Nothing)
            .unwrap_or(Shown::Nothing)
    }

    fn shown(&mut self, text: &str, style: Style, changes: &mut Changes) -> Shown {
        let key = (text.to_owned(), style);
        if let Some(&shown) = self.known.get(&key) {
            return shown;
        }
        let lines = self.setters.each_mut().map(|it| it.shape(text, &key.1));
        let shown = self.compare(text, &key.1, &lines, changes);
        if shown != Shown::Nothing {
            self.known.insert(key, shown);
        }
        shown
    }

    fn compare(
        &self,
        text: &str,
        style: &Style,
        lines: &[Vec<Positioned>; 2],
        changes: &mut Changes,
    ) -> Shown {
        let glyphs = |side: usize| {
            lines[side]
                .iter()
                .map(move |it| self.faces[side].numbering.any(it.glyph))
        };
        if !glyphs(0).eq(glyphs(1)) {
            self.other_glyphs(text, style, lines, changes);
            return Shown::Difference;
        }
        // A glyph's own width is told of elsewhere, and that of a mark is not used at all.
        let moves = [0, 1].map(|side| {
            let own = |(it, other): (&Positioned, &Positioned)| {
                let width = match [it.advance, other.advance] == [0.0; 2] {
                    true => 0.0,
                    false => self.faces[side].width(it.glyph),
                };
                [it.advance - width, it.offset[0], it.offset[1]]
            };
            Vec::from_iter(lines[side].iter().zip(&lines[1 - side]).map(own))
        });
        let pairs = moves[0].iter().flatten().zip(moves[1].iter().flatten());
        let distance = pairs
            .map(|(old, new)| (old - new).abs())
            .fold(0.0, f64::max);
        if distance < NOISE {
            return Shown::Nothing;
        }
        if changes.overlooks(Kind::Kern, distance) {
            return Shown::Rounding;
        }
        let subject = subject(text, " ", style);
        let rounded = |length: f64| (length / NOISE).round() * NOISE + 0.0;
        let kerns = moves
            .each_ref()
            .map(|line| rounded(line.iter().map(|it| it[0]).sum()));
        if kerns[0] != kerns[1] {
            changes.add(Kind::Kern, subject, kerns.map(Value::Number));
        } else {
            let texts = told_apart(|digits| moves.each_ref().map(|line| places(line, digits)));
            changes.add(Kind::Position, subject, texts.map(Value::Text));
        }
        Shown::Difference
    }

    fn other_glyphs(
        &self,
        text: &str,
        style: &Style,
        lines: &[Vec<Positioned>; 2],
        changes: &mut Changes,
    ) {
        let names = [0, 1].map(|side| {
            let names = lines[side].iter().map(|it| self.faces[side].name(it.glyph));
            Value::Text(Vec::from_iter(names).join(" "))
        });
        let length = text.chars().count();
        let kind = match lines.iter().any(|line| line.len() < length) {
            true => Kind::Ligature,
            false => Kind::Substitution,
        };
        let gist = match lines.each_ref().map(Vec::len) {
            [1, (2..)] if length > 1 => Some("is no longer a ligature"),
            [(2..), 1] if length > 1 => Some("is now a ligature"),
            _ => None,
        };
        changes.add_with_gist(kind, subject(text, "", style), names, gist);
    }
}

/// How far each glyph is from where the widths alone would put it.
fn places(moves: &[[f64; 3]], digits: usize) -> String {
    let places = moves.iter().scan(0.0, |pen, &[kern, x, y]| {
        let place = format!("({}, {})", decimal(*pen + x, digits), decimal(y, digits));
        *pen += kern;
        Some(place)
    });
    Vec::from_iter(places).join(" ")
}

fn subject(text: &str, separator: &str, style: &Style) -> String {
    let separator = if text.chars().all(is_visible) {
        separator
    } else {
        " "
    };
    let mut subject = Vec::from_iter(text.chars().map(spelled)).join(separator);
    if !style.features.is_empty() {
        let features = style.features.iter().map(|it| it.0.to_string());
        subject += &format!(" with {}", Vec::from_iter(features).join("+"));
    }
    if let Some(script) = style.script {
        subject += &format!(" for {}", name_of((script, style.language)));
    }
    subject
}

fn spellings(face: &Face) -> HashMap<Glyph, Spelling> {
    let encoded = face.glyphs().filter_map(|id| {
        let text = face.character_of(id)?.into();
        Some((face.numbering.shared(id)?, (text, Vec::new())))
    });
    let mut spellings = HashMap::<_, Spelling>::from_iter(encoded);
    let layout = Layout::read(&face.tables, GSUB, &face.numbering).unwrap_or_default();
    let features = layout.systems.values().flat_map(|it| &it.by_tag);
    let features = features.filter(|(tag, _)| !NOT_FOR_SPELLING.contains(&&tag.to_be_bytes()));
    let mut seen = std::collections::HashSet::new();
    let lookups =
        features.flat_map(|(&tag, feature)| feature.lookups.iter().map(move |it| (tag, it)));
    let lookups = Vec::from_iter(lookups.filter(|(_, lookup)| seen.insert(lookup.digest)));
    for _ in 0..DEEPEST_SPELLING {
        let rules = lookups.iter().flat_map(|&(tag, lookup)| {
            let rules = move |&first| {
                lookup
                    .rules(first)
                    .into_iter()
                    .map(move |rule| (tag, first, rule))
            };
            lookup.parts.keys().flat_map(rules)
        });
        let mut found = HashMap::new();
        for (tag, first, rule) in rules.take(MOST_SPELLING_RULES) {
            if rule.result == NO_GLYPH || spellings.contains_key(&rule.result) {
                continue;
            }
            let parts: Option<Vec<_>> = rule.sample(first).map(|it| spellings.get(&it)).collect();
            if let Some(parts) = parts {
                let text = parts.iter().map(|it| it.0.as_str()).collect();
                let features = parts
                    .iter()
                    .flat_map(|it| it.1.iter().copied())
                    .chain([tag]);
                found
                    .entry(rule.result)
                    .or_insert((text, features.collect()));
            }
        }
        spellings.extend(found);
    }
    spellings
}
