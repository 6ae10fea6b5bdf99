//! The fonts that load, but lack a shape, a feature, a script or math.

use std::collections::BTreeMap;

use unicode_script::{Script, UnicodeScript};

use super::engine::option_for;
use super::lost::choice_in_words;
use super::offer::Need;
use super::sources::Declared;
use super::{Mender, Outcome};
use crate::diagnostic::{Code, Diagnostic, Step};
use crate::read::face::Tag;
use crate::read::log::{Complaint, Message};
use crate::read::source::{Role, Selection, without_suffix};
use crate::words::{any_of, listed, push_new};
use crate::world::fonts::{Face, Shape};

const MOST_FONTS: usize = 20;

/// What LaTeX has asked of one of fontspec's families in vain.
#[derive(Default)]
struct Lack {
    shapes: Vec<Shape>,
    small_caps: bool,
}

/// The font's name without spaces, the number of its declaration among those of that name, its
/// series and its shape, from such as `TU/NotoSans(0)/b/it`.
fn parts(shape: &str) -> Option<((&str, usize), &str, &str)> {
    let (rest, shape) = shape.strip_prefix("TU/")?.rsplit_once('/')?;
    let (family, series) = rest.rsplit_once('/')?;
    let (name, number) = family.strip_suffix(')')?.rsplit_once('(')?;
    Some(((name, number.parse().ok()?), series, shape))
}

impl<'a> Mender<'a> {
    pub(super) fn missing_shapes(&mut self) {
        let mut lacks = BTreeMap::<_, (Lack, Vec<_>)>::new();
        for message in self.open_messages() {
            if let Message::Substituted { wanted, .. } = message
                && let Some((family, series @ ("m" | "b" | "bx"), shape)) = parts(wanted)
            {
                let (lack, messages) = lacks.entry(family).or_default();
                messages.push(message);
                match Shape::new(
                    series != "m",
                    shape.ends_with("it") || shape.ends_with("sl"),
                ) {
                    _ if shape.starts_with("sc") => lack.small_caps = true,
                    Shape::Regular => _ = messages.pop(),
                    shape => push_new(&mut lack.shapes, shape),
                }
            }
        }
        for ((name, number), (lack, messages)) in lacks.into_iter().take(MOST_FONTS) {
            let namesakes = self.declared_as(name);
            let declared = namesakes.get(number).or(namesakes.last()).copied();
            let old = declared.map_or(Selection::named(name), |it| it.selection().clone());
            let face = self
                .engine
                .upright(&old)
                .or_else(|| Some(self.engine.nearest(name)?.1.regular));
            // A font that is not loaded has no shapes either.
            if messages.is_empty() || self.broken.iter().any(|it| it == name) {
                self.explained.extend(messages);
            } else if let Some(face) = face {
                self.explained.extend(messages);
                let cause = self.mend_shapes(declared, &old, &face, &lack);
                self.report(
                    &old.name,
                    Outcome::Substituted,
                    cause,
                    declared.map(|it| &it.place),
                );
            }
        }
    }

    fn declared_as(&self, name: &str) -> Vec<&'a Declared> {
        let key = |name: &str| without_suffix(name).0.replace(' ', "");
        let is_named = |it: &&Declared| {
            let selection = it.selection();
            key(&selection.name) == key(name)
                || selection
                    .wanted()
                    .iter()
                    .any(|it| key(&it.name) == key(name))
        };
        self.sources.declared.iter().filter(is_named).collect()
    }

    fn mend_shapes(
        &self,
        declared: Option<&Declared>,
        old: &Selection,
        face: &Face,
        lack: &Lack,
    ) -> Diagnostic {
        let role = self.role_for(declared, face);
        let mut what = Vec::from_iter(lack.shapes.iter().map(Shape::to_string));
        what.extend(lack.small_caps.then(|| "small capitals".into()));
        let (name, any, what) = (&old.name, any_of(&what), listed(&what));
        let family = self.engine.fonts().family_of(face);
        let mut new = old.clone();
        for (shape, other) in family
            .others
            .iter()
            .filter(|it| old.value(option_for(it.0)).is_none())
        {
            new = self
                .engine
                .with_face(&new, option_for(*shape), other)
                .unwrap_or(new);
        }
        if lack.small_caps {
            let mut names = ["Caps", "SC"]
                .into_iter()
                .map(|it| format!("{} {it}", face.names.family()));
            let caps = names
                .find_map(|it| self.engine.offer_named(&it))
                .filter(|_| old.value("SmallCapsFont").is_none());
            let with_caps = caps.and_then(|it| {
                self.engine
                    .with_face(&new, "SmallCapsFont", &it.family.regular)
            });
            new = with_caps.unwrap_or(new);
        }
        let is_added = |option| new.value(option) != old.value(option);
        let has_caps =
            is_added("SmallCapsFont") || face.layout().features.contains(&Tag::new(b"smcp"));
        let has_shapes = lack.shapes.iter().all(|&it| is_added(option_for(it)));
        if has_shapes && (has_caps || !lack.small_caps) && new != *old {
            let cause =
                format!("{name} is loaded without its {what}, so the upright face is set instead");
            let cause = Code::MissingShape
                .because(cause)
                .remedy("name the faces that go with it");
            return cause.then_all(self.write(declared, role, &new));
        }
        let cause = Code::MissingShape.because(format!(
            "{name} has no {any}, so another shape is set instead"
        ));
        let mut need = self.need_like(role, face);
        need.shapes.extend(&lack.shapes);
        need.features
            .extend(lack.small_caps.then_some(Tag::new(b"smcp")));
        if let Some(plan) = self.another_font(declared, role, &need, &what) {
            return cause.then_all(plan);
        } else if lack.shapes.is_empty() {
            return cause.remedy("do without them, as no installed font for this text has any");
        }
        for (shape, option) in [
            (Shape::Bold, "AutoFakeBold"),
            (Shape::Italic, "AutoFakeSlant"),
        ] {
            if family.face(shape).is_none() {
                new = new.with(option, "");
            }
        }
        let cause = cause.remedy("have them imitated, as no installed font for this text has them");
        cause.then_all(self.write(declared, role, &new))
    }

    fn another_font(
        &self,
        declared: Option<&Declared>,
        role: Role,
        need: &Need,
        what: &str,
    ) -> Option<Vec<Step>> {
        let offers = self.engine.suitable(need);
        let edits = self.select(declared, role, &offers.first()?.selection);
        Some([vec![Step::Words(choice_in_words(&offers, what))], edits].concat())
    }

    pub(super) fn missing_features(&mut self) {
        let mut seen = Vec::new();
        for complaint in self.complaints() {
            let (Complaint::NoFeature { font, .. } | Complaint::NoScript { font, .. }) = complaint
            else {
                continue;
            };
            let Some(&declared) = self.declared_as(font).first() else {
                continue;
            };
            let role = declared.declaration.role;
            let is_new = seen.len() < MOST_FONTS && !seen.contains(&font) && role != Role::Math;
            let Some((code, what, face, need)) =
                is_new.then(|| self.lack_in(declared, complaint)).flatten()
            else {
                continue;
            };
            seen.push(font);
            let name = &declared.selection().name;
            let cause = code.because(format!("{name} has no {what}, which its options ask for"));
            let plan = match self.sources.is_taken(&declared.place) {
                true => None,
                false => self.another_font(
                    Some(declared),
                    self.role_for(Some(declared), &face),
                    &need,
                    "it",
                ),
            };
            let cause =
                cause.then_all(plan.unwrap_or(vec![Step::Words("leave that option out".into())]));
            self.report(name, Outcome::Substituted, cause, Some(&declared.place));
        }
    }

    /// Only what the author has asked for counts, as packages try scripts and features on every font.
    fn lack_in(
        &self,
        declared: &Declared,
        complaint: &Complaint,
    ) -> Option<(Code, String, Face, Need)> {
        let selection = declared.selection();
        let asked = |key| {
            selection
                .value(key)
                .and_then(|_| self.engine.upright(selection))
        };
        match complaint {
            Complaint::NoFeature { option, tag, .. } => {
                // The warning has fontspec's own word for the value.
                let key = option.split('=').next()?;
                let (face, option) = (asked(key)?, format!("{key}={}", selection.value(key)?));
                let tag = Tag::new_checked(tag.trim_start_matches(['+', '-']).as_bytes()).ok()?;
                let mut need = self.need_like(declared.declaration.role, &face);
                need.features.push(tag);
                (!face.layout().features.contains(&tag)).then(|| {
                    (
                        Code::MissingFeature,
                        format!("{option} ({tag})"),
                        face,
                        need,
                    )
                })
            }
            Complaint::NoScript { script: name, .. } if selection.value("Script") == Some(name) => {
                let (face, script) = (asked("Script")?, Script::from_full_name(name)?);
                let letters =
                    ('A'..'\u{2000}').filter(|it| it.script() == script && it.is_alphabetic());
                let letters = Vec::from_iter(letters.take(64));
                // Many fonts have a simple script without saying so.
                if letters.is_empty() || face.having(&letters).len() > letters.len() / 8 {
                    return None;
                }
                let mut need = self.need_like(declared.declaration.role, &face);
                let used = self
                    .sources
                    .characters()
                    .into_iter()
                    .filter(|it| it.script() == script);
                need.characters
                    .extend(used.chain([letters[letters.len() / 3]]));
                need.shapes.clear();
                (!self.sources.is_taken(&declared.place))
                    .then(|| (Code::MissingFeature, format!("{name} script"), face, need))
            }
            _ => None,
        }
    }

    pub(super) fn text_font_for_math(&mut self) {
        if !self.log.unicode.has(&Complaint::NoMathFont) {
            return;
        }
        let mut declared = self.sources.declared.iter();
        let Some(declared) = declared.find(|it| it.declaration.role == Role::Math) else {
            return;
        };
        let old = declared.selection();
        let Some(face) = self.engine.upright(old).filter(|it| !it.is_math()) else {
            return;
        };
        let cause = format!(
            "{} is a text font, and formulas need one that is made for math",
            old.name
        );
        let need = Need {
            like: face.names.family().into(),
            ..self.need(Role::Math, face.genre())
        };
        let plan = match (old.value("range"), self.engine.suitable(&need).first()) {
            (Some(_), Some(first)) => {
                let text = format!(
                    "\\setmathfont{}{}",
                    first.selection,
                    self.sources.text(&declared.place)
                );
                let words = Step::Words(format!("load {} before it", first.family.name()));
                self.sources
                    .replace(&[(declared.place.clone(), text)])
                    .map(|it| [vec![words], it].concat())
            }
            _ => self.another_font(Some(declared), Role::Math, &need, "math"),
        };
        let cause = Code::NoMathFont
            .because(cause)
            .then_all(plan.unwrap_or_default());
        self.report(
            &old.name,
            Outcome::Substituted,
            cause,
            Some(&declared.place),
        );
    }
}
