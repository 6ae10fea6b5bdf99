//! The fonts that the engine could not load: a wrong name, `Path` or `Extension`, or no such font.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::engine::{Failure, option_for, path_option};
use super::equivalents::Equivalents;
use super::offer::Offer;
use super::sources::Declared;
use super::{Mender, Outcome};
use crate::chain::obstacle;
use crate::diagnostic::{Code, Diagnostic, Step};
use crate::explain::lookup;
use crate::read::font_name::{FontName, Spelling};
use crate::read::log::{Ending, Message};
use crate::read::source::{FACE_OPTIONS, Role, Selection, Wanted, without_suffix};
use crate::world::Question;
use crate::world::fonts::{Face, Genre, Shape, loosely};

/// Each takes a search among all fonts.
const MOST_FONTS: usize = 40;

/// It is the same for a font however the log or the source spells it.
fn key_of(name: &str) -> String {
    let name = name.trim_matches(['[', ']']);
    loosely(without_suffix(name.rsplit('/').next().unwrap_or(name)).0)
}

/// The font that a message says was not loaded, and whether that is asked for by name.
fn unloaded(message: &Message) -> Option<(&str, bool)> {
    match message {
        Message::NotOnSystem { font } => Some((font, true)),
        Message::NotLoadable { font, .. } => match FontName::parse(font).spelling {
            Spelling::System(name) => Some((name, true)),
            Spelling::NativeFile(name) => Some((name.trim_start_matches('['), false)),
            Spelling::Plain(name) => Some((name.split("/OT").next().unwrap_or(name), false)),
            _ => None,
        },
        _ => None,
    }
}

impl Mender<'_> {
    pub(super) fn absent_fonts(&mut self) {
        let mut failed = BTreeMap::<_, Vec<_>>::new();
        for (font, message) in self
            .open_messages()
            .filter_map(|it| Some((unloaded(it)?, it)))
        {
            failed
                .entry(key_of(font.0))
                .or_default()
                .push((font, message));
        }
        let sources = self.sources;
        let mut explained = Vec::new();
        let has_failed = |it: &Wanted| failed.contains_key(&key_of(&it.name));
        let suspects = sources
            .declared
            .iter()
            .filter(|it| it.selection().wanted().iter().any(has_failed));
        for declared in suspects.take(MOST_FONTS) {
            let all = declared.selection().wanted();
            let mut failures = all
                .iter()
                .filter_map(|it| Some((it, self.engine.load(it).err()?)));
            if let Some((wanted, failure)) = failures.next() {
                if let Failure::NoFont(..) = failure {
                    self.explain_errors(&["bad argument #1 to 'for iterator'"]);
                }
                let cause = self.mend_declaration(declared, wanted, &failure);
                self.report(&wanted.name, Outcome::Fails, cause, Some(&declared.place));
                explained.extend(all.iter().map(|it| key_of(&it.name)));
                self.broken.push(declared.selection().name.replace(' ', ""));
            }
        }
        // fontspec goes on to ask a font that it has not loaded for its features.
        let is_echo =
            |it: &Message| matches!(it, Message::Error { text } if text.contains("with nullfont"));
        if !self.broken.is_empty() && self.log.messages.iter().any(is_echo) {
            self.explain_errors(&["with nullfont", "Missing number", "Missing = inserted"]);
        }
        for (key, messages) in failed.into_iter().take(MOST_FONTS) {
            // fontspec names a file as it does a family, but the engine's own error tells them apart.
            let is_file = |it: &Message| matches!(it, Message::NotLoadable { font, .. } if font.contains('['));
            let by_name = messages.iter().find(|it| it.0.1).map(|it| it.0.0);
            let by_name = by_name.filter(|_| !messages.iter().any(|it| is_file(it.1)));
            if explained.contains(&key) || by_name.is_some_and(|it| self.undeclared(it)) {
                self.explained.extend(messages.iter().map(|it| it.1));
            }
        }
    }

    /// XeTeX loads fonts on which its driver then fails, and the log has no word of that.
    pub(super) fn beyond_the_driver(&mut self) {
        if self.log.ending != Ending::DriverFailed {
            return;
        }
        for declared in self.sources.declared.iter().take(MOST_FONTS) {
            let face = self.engine.upright(declared.selection());
            if let Some(kind) = face.and_then(|it| obstacle(&it, self.engine.driver)) {
                let name = &declared.selection().name;
                let cause = format!("{name} is {kind}, which XeTeX's driver cannot embed");
                let source = self.log.source.iter().map(PathBuf::from);
                let steps = source.map(|source| Step::Typeset {
                    format: "lualatex",
                    source,
                });
                let cause = Code::Unsupported.because(cause).remedy("change the engine");
                self.report(
                    name,
                    Outcome::Fails,
                    cause.then_all(steps),
                    Some(&declared.place),
                );
            }
        }
    }

    /// For a name that comes from a macro, a package or `\font`. It is false if the font is there now.
    fn undeclared(&mut self, name: &str) -> bool {
        if self.engine.loads(&Selection::named(name)) {
            return false;
        }
        let (mut cause, offer) = self.engine.meant_by(name);
        let marks = [
            ["{", "}"],
            ["\"", "\""],
            ["\"", ":"],
            ["\"", "/"],
            ["{", ":"],
            ["=", " "],
        ];
        let mut places = marks.into_iter().filter_map(|[before, after]| {
            Some((
                self.sources.find(&format!("{before}{name}{after}"))?,
                before,
                after,
            ))
        });
        let place = places.next();
        if let Some(offer) = offer {
            let new = &offer.selection;
            let is_only_a_name = new.wanted().iter().all(|it| it.file.is_none());
            let edits = place.clone().filter(|it| is_only_a_name && it.1 != "=");
            let edits = edits.and_then(|(place, before, after)| {
                self.sources
                    .replace(&[(place, format!("{before}{}{after}", new.name))])
            });
            let line = format!("{}{new}", role_of(offer.family.regular.genre()).command());
            cause.plan.extend(edits.unwrap_or(vec![Step::Write(line)]));
        }
        self.report(name, Outcome::Fails, cause, place.map(|it| it.0).as_ref());
        self.broken.push(name.replace(' ', ""));
        true
    }

    fn mend_declaration(
        &self,
        declared: &Declared,
        wanted: &Wanted,
        failure: &Failure,
    ) -> Diagnostic {
        let old = declared.selection();
        let rewrite = |cause: Diagnostic, new| cause.then_all(self.sources.rewrite(declared, new));
        let corrected = self.corrected(old, wanted, failure);
        let damaged = match (failure, &corrected) {
            (Failure::NoFont(file, reason), _) => {
                let cause = format!("{} cannot be read as a font: {reason}", file.display());
                Some(
                    Code::Damaged
                        .because(cause)
                        .remedy("replace it with the real font"),
                )
            }
            (_, Some((cause, new))) => return rewrite(cause.clone(), new),
            (_, None) if let Some(cause) = self.fault_of_installation(old, wanted) => return cause,
            _ => None,
        };
        if wanted.option != FACE_OPTIONS[0] {
            let (cause, new) = self.mend_option(old, wanted, damaged);
            return rewrite(cause, &new);
        }
        // The family's name may say more than that of its upright face.
        let (mut cause, offer) = match self.engine.meant_by(&wanted.name) {
            (_, None) if old.value(wanted.option).is_some() => {
                self.engine.meant_by(without_suffix(&old.name).0)
            }
            found => found,
        };

        let offer = offer
            .filter(|it| declared.declaration.role != Role::Math || it.family.regular.is_math());
        let is_meant = damaged.is_none() && offer.is_some();
        if declared.declaration.role == Role::Math && !is_meant {
            cause = Code::NotInstalled
                .because(format!("{} is not installed", old.name))
                .remedy("install it");
        }
        let Some(offer) = offer.or_else(|| self.stand_in(declared)) else {
            return damaged.unwrap_or(cause);
        };
        if !is_meant {
            cause = damaged.unwrap_or(cause);
            cause.plan.push(Step::Otherwise(format!(
                "use {} until then",
                offer.family.name()
            )));
        }
        rewrite(cause, &old.changed_to(&offer.selection))
    }

    /// The least change to the options that loads the very files which they name.
    fn corrected(
        &self,
        old: &Selection,
        wanted: &Wanted,
        failure: &Failure,
    ) -> Option<(Diagnostic, Selection)> {
        let cause = |words: String| Code::WrongFontOption.because(words);
        let works = |new: &Selection| self.engine.loads(new);
        if let Failure::NoSuchIndex(file, count) = failure {
            let words = format!(
                "{} has no font with the index {}",
                file.display(),
                wanted.index
            );
            let remedy = match count {
                1 => "leave FontIndex out, as the file has only one font".into(),
                _ => format!(
                    "give an index from 0 to {}, or none for the first",
                    count - 1
                ),
            };
            let new = old
                .clone()
                .without("FontIndex")
                .without(&wanted.option.replace("Font", "Features"));
            return works(&new).then(|| (cause(words).remedy(remedy), new));
        }
        if let Some(name) = old
            .name
            .strip_prefix('[')
            .and_then(|it| it.strip_suffix(']'))
        {
            let new = Selection {
                name: name.into(),
                ..old.clone()
            };
            let words = format!("{name} is in brackets, which are for \\font and not for fontspec");
            return works(&new).then(|| (cause(words).remedy("leave them out"), new));
        }
        let (asked, key) = (wanted.file.as_deref()?, key_of(&wanted.name));
        let namesakes = self
            .engine
            .fonts()
            .all()
            .filter(|it| loosely(it.file_stem()) == key);
        namesakes.into_iter().find_map(|face| {
            let new = self.ways_to(face, old).into_iter().find(works)?;
            let words = format!("there is no {asked}, but there is {}", face.file.display());
            let changed = ["Path", "Extension"]
                .into_iter()
                .filter(|it| old.value(it) != new.value(it));
            let changed = Some(Vec::from_iter(changed).join(" and ")).filter(|it| !it.is_empty());
            let remedy = format!("correct {}", changed.as_deref().unwrap_or("the name"));
            Some((cause(words).remedy(remedy), new))
        })
    }

    /// The selection with the directory of a face, with its suffix, and with both.
    fn ways_to(&self, face: &Face, old: &Selection) -> Vec<Selection> {
        let suffix = without_suffix(face.file_name()).1.unwrap_or_default();
        let with_suffix = |name: &str| match without_suffix(name) {
            (stem, Some(_)) => Some(format!("{stem}{suffix}")),
            _ => None,
        };
        let mut suffixed = old.clone();
        suffixed.name = with_suffix(&old.name).unwrap_or(suffixed.name);
        for option in FACE_OPTIONS {
            if let Some(name) = old.value(option).and_then(with_suffix) {
                suffixed = suffixed.with(option, &name);
            }
        }
        if old.value("Extension").is_some() || suffixed == *old && with_suffix(&old.name).is_none()
        {
            suffixed = suffixed.with("Extension", suffix);
        }
        let mut ways = Vec::new();
        for selection in [old.clone(), suffixed] {
            ways.push(selection.clone());
            // An installed font needs no directory, and the document stays portable without one.
            ways.extend(
                face.file
                    .is_absolute()
                    .then(|| selection.clone().without("Path")),
            );
            let path = path_option(&face.file).filter(|_| face.file.is_relative());
            ways.extend(path.map(|it| selection.with("Path", &it)));
        }
        ways
    }

    /// For a file that the document is right to ask for.
    fn fault_of_installation(&self, old: &Selection, wanted: &Wanted) -> Option<Diagnostic> {
        let file = wanted
            .file
            .as_ref()
            .filter(|_| old.value("Path").is_none())?;
        let is_own = |it: &Face| loosely(it.file_stem()) == key_of(file);
        if Path::new(file).extension().is_none()
            || self.engine.fonts().of_project().iter().any(is_own)
        {
            return None;
        }
        let (_, reasons) = lookup::explain(&Question::new(file), self.engine.world).ok()?;
        let mends = |step: &Step| {
            matches!(
                step,
                Step::Refresh(_) | Step::Install(_) | Step::MakeReadable(_)
            )
        };
        let reason = reasons.into_iter().next()?;
        let is_hidden = matches!(reason.code, Code::HiddenByVariable | Code::StaleVariable);
        (is_hidden || reason.plan.iter().any(mends)).then(|| {
            Code::Missing
                .because(format!("{file} is not found"))
                .explained_by(reason)
        })
    }

    /// For options such as `BoldFont` that name no font, where the upright face is sound.
    fn mend_option(
        &self,
        old: &Selection,
        first: &Wanted,
        damaged: Option<Diagnostic>,
    ) -> (Diagnostic, Selection) {
        let family = self
            .engine
            .upright(old)
            .map(|it| self.engine.fonts().family_of(&it));
        let mut new = old.clone();
        for wanted in old
            .wanted()
            .iter()
            .filter(|it| self.engine.load(it).is_err())
        {
            let shape = Shape::ALL
                .into_iter()
                .find(|&it| option_for(it) == wanted.option);
            let beside = shape.and_then(|it| family.as_ref()?.face(it).cloned());
            let face = beside.or_else(|| Some(self.engine.nearest(&wanted.name)?.1.regular));
            let named = face.and_then(|it| self.engine.with_face(&new, wanted.option, &it));
            new = named.unwrap_or_else(|| new.without(wanted.option));
        }
        let (option, name) = (first.option, first.file.as_ref().unwrap_or(&first.name));
        let words = match new.value(option) {
            Some(face) => format!("write {face}"),
            None => "leave that option out".into(),
        };
        let cause = match damaged {
            Some(cause) => cause.then(Step::Otherwise(words)),
            None => {
                let cause = format!("{option} asks for {name}, and there is no such font");
                Code::WrongFontOption.because(cause).remedy(words)
            }
        };
        (cause, new)
    }

    /// A font that can set the document while the wanted one is not to be had.
    fn stand_in(&self, declared: &Declared) -> Option<Offer> {
        let name = &declared.selection().name;
        let genre = Equivalents::of(name)
            .map(|it| it.genre)
            .or(Genre::of_name(name));
        let mut need = self.need(declared.declaration.role, genre.unwrap_or(Genre::Serif));
        let latin = need.characters.clone();
        if !need.is_math {
            need.characters.extend(
                self.sources
                    .characters()
                    .into_iter()
                    .filter(|it| it.is_alphabetic()),
            );
        }
        let offers = self.engine.suitable(&need).into_iter().next();
        need.characters = latin;
        offers.or_else(|| self.engine.suitable(&need).into_iter().next())
    }
}

pub fn role_of(genre: Genre) -> Role {
    match genre {
        Genre::Serif => Role::Main,
        Genre::Sans => Role::Sans,
        Genre::Mono => Role::Mono,
    }
}
