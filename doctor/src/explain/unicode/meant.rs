//! The font that was meant by a name which the engine does not find.

use strsim::damerau_levenshtein;

use super::engine::Engine;
use super::equivalents::{self, Equivalents};
use super::offer::Offer;
use crate::diagnostic::{Code, Diagnostic, Step};
use crate::read::face::NameKind;
use crate::world::drivers::Driver;
use crate::world::fonts::{Face, Family, Shape, loosely};
use crate::world::trees::packages::Manager;

/// No font's name is longer, and longer ones are costly to compare.
const LONGEST: usize = 100;

/// How many slips of the pen lie between two names that are taken loosely, if they are few.
fn slips(given: &str, key: &str, other: &str) -> Option<usize> {
    // A short last word tells fonts apart, as in Noto Sans SC.
    let last = given.rsplit_once(' ').map(|it| loosely(it.1));
    let keeps_last = last.is_none_or(|it| it.len() > 2 || other.ends_with(&it));
    let most = match key.len() {
        0..4 | LONGEST.. => 0,
        4..9 => 1,
        _ => 2,
    };
    let is_near = keeps_last && key.len().abs_diff(other.len()) <= most;
    is_near
        .then(|| damerau_levenshtein(key, other))
        .filter(|&it| it <= most)
}

/// Each is taken loosely. A file's name may stand for its family without the last word.
fn names_of(face: &Face) -> [String; 5] {
    let stem = loosely(face.file_stem());
    [
        stem.strip_suffix("regular").unwrap_or(&stem).into(),
        stem.clone(),
        face.keys.full.clone(),
        face.keys.postscript.clone(),
        match face.names.first(NameKind::Style) == Some("Regular") {
            true => loosely(face.names.first(NameKind::Family).unwrap_or_default()),
            false => String::new(),
        },
    ]
}

impl Engine<'_> {
    /// The family with the fewest slips from `name`, and their number. Its regular face is the one
    /// that the name stands for.
    pub fn nearest(self, name: &str) -> Option<(usize, Family)> {
        let (key, fonts) = (loosely(name), self.fonts());
        let distance = |other: &str| slips(name, &key, other).filter(|_| !other.is_empty());
        let families = fonts.families().iter();
        let families = families.filter_map(|it| Some((distance(&it.regular.keys.family)?, it)));
        let faces = fonts.all().filter_map(|face| {
            let names = names_of(face);
            Some((names.iter().filter_map(|it| distance(it)).min()?, face))
        });
        let face = faces.min_by_key(|(slips, face)| (*slips, loosely(face.file_stem()) != key));
        match (families.min_by_key(|it| it.0), face) {
            (Some((slips, family)), face) if face.is_none_or(|it| slips <= it.0) => {
                Some((slips, family.clone()))
            }
            (_, face) => face.map(|(slips, face)| (slips, fonts.family_of(face))),
        }
    }

    /// Why `name` is not found, and the font to write in its place. A cause without a font has the
    /// words for what to install.
    pub fn meant_by(self, name: &str) -> (Diagnostic, Option<Offer>) {
        let nearest = self.nearest(name);
        let nearest = nearest.and_then(|(slips, family)| Some((slips, self.offer(&family)?)));
        let absent = Code::NotInstalled.because(format!("{name} is not installed"));
        let misspelt = || {
            let (key, all) = (loosely(name), equivalents::ALL.iter());
            let is_near = |it: &str| slips(name, &key, &loosely(it)).is_some();
            all.into_iter()
                .find(|it| it.originals.iter().any(|it| is_near(it)))
        };
        match (nearest, Equivalents::of(name)) {
            (Some((0, offer)), _) => (self.unseen(name, &offer), Some(offer)),
            (_, Some(group)) => self.with_equivalent(absent, group),
            (Some((_, offer)), None) => {
                let cause = Code::MisspeltFont.because(format!("no font is named {name}"));
                let near = match offer.family.regular.file.is_absolute() {
                    true => offer.family.name(),
                    false => offer.family.regular.file_name(),
                };
                (
                    cause.remedy(format!("write {near}, which is the nearest name")),
                    Some(offer),
                )
            }
            (None, None) if let Some(group) = misspelt() => self.with_equivalent(absent, group),
            (None, None) => (
                absent.remedy("install it, or put its files beside the document"),
                None,
            ),
        }
    }

    /// For a font that is there, but does not answer to this name.
    fn unseen(self, name: &str, offer: &Offer) -> Diagnostic {
        let (face, engine) = (&offer.family.regular, self.name());
        let is_by_name = offer.selection.wanted().iter().all(|it| it.file.is_none());
        let file = face.file.display();
        let (cause, remedy) = if is_by_name {
            let right = &offer.selection.name;
            (
                format!("{engine} knows {name} only as {right}"),
                "write the name exactly so",
            )
        } else if face.file.is_relative() {
            let cause = format!("{name} is not installed, but the document has it as {file}");
            (cause, "name its files")
        } else if self
            .fonts()
            .by_name(Driver::Luatex, name, Shape::Regular)
            .is_some()
        {
            let cause = format!(
                "{name} is known by that name only to LuaTeX, and XeTeX needs the name of its file"
            );
            (cause, "name its files")
        } else {
            (
                format!("{engine} does not know {file} by the name {name}"),
                "name its files",
            )
        };
        Code::UnseenFont.because(cause).remedy(remedy)
    }

    pub fn with_equivalent(
        self,
        cause: Diagnostic,
        group: &Equivalents,
    ) -> (Diagnostic, Option<Offer>) {
        let words =
            |name| format!("{name}, which has the same widths, so that the lines break alike");
        if let Some(offer) = group.names().find_map(|it| self.offer_named(it)) {
            let remedy = format!("use {}", words(offer.family.name()));
            return (cause.remedy(remedy), Some(offer));
        }
        let [font, of_tex_live, of_debian] = group.source;
        let package = match self.world.packages().manager {
            Some(Manager::Apt) => format!("the package {of_debian} for "),
            _ if of_tex_live.is_empty() => String::new(),
            _ => format!("TeX Live's package {of_tex_live} for "),
        };
        (
            cause.then(Step::Words(format!("install {package}{}", words(font)))),
            None,
        )
    }
}
