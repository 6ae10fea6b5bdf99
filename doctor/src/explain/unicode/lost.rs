//! The characters that a font lacks, and the fonts that have them.

use std::collections::{BTreeMap, BTreeSet};

use super::absent::role_of;
use super::offer::{Need, Offer};
use super::scripts::{Group, loss_in_words};
use super::sources::{Declared, Place};
use super::{Mender, Outcome};
use crate::diagnostic::{Code, Step};
use crate::read::font_name::{FontName, Spelling};
use crate::read::log::{Complaint, Message};
use crate::read::source::{Role, Selection};
use crate::world::drivers::Driver;
use crate::world::fonts::{Face, Shape};

/// Each takes a search among all fonts.
const MOST_FONTS: usize = 20;
const MOST_SCRIPTS: usize = 10;
/// A longer text is better given to a package for its language.
const MOST_EDITED_RUNS: usize = 40;

/// Such as `use A (or B or C), which has Greek, with bold and italic`.
pub fn choice_in_words(offers: &[Offer], what: &str) -> String {
    let names = Vec::from_iter(offers.iter().map(|it| it.family.name().to_owned()));
    let are_named = what.contains("bold") || what.contains("italic");
    let faces = match !are_named && offers.iter().all(|it| it.family.is_complete()) {
        true => ", with bold and italic",
        false => "",
    };
    match &names[..] {
        [] => String::new(),
        [only] => format!("use {only}, which has {what}{faces}"),
        [first, others @ ..] => format!(
            "use {first} (or {}), which has {what}{faces}",
            others.join(" or ")
        ),
    }
}

impl<'a> Mender<'a> {
    pub(super) fn lost_characters(&mut self) {
        let mut by_font = BTreeMap::<_, Vec<_>>::new();
        for message in self.open_messages() {
            // XeTeX asks every font for a space when it loads it, and never sets one.
            if let Message::MissingCharacter {
                font,
                code: code @ 33..,
            } = message
            {
                by_font.entry(&**font).or_default().push((*code, message));
            }
        }
        let mut by_family = BTreeMap::<String, (Face, BTreeSet<char>)>::new();
        for (font, losses) in by_font.into_iter().take(10 * MOST_FONTS) {
            let Some(face) = self.face_in_log(font) else {
                continue;
            };
            self.explained.extend(losses.iter().map(|it| it.1));
            let lost = losses.iter().filter_map(|it| char::from_u32(it.0));
            let entry = by_family.entry(face.keys.family.clone());
            entry.or_insert((face, BTreeSet::new())).1.extend(lost);
        }
        if !by_family.is_empty() {
            self.explain_errors(&["polyglossia Error: The current"]);
        }
        for (face, lost) in by_family.into_values().take(MOST_FONTS) {
            let groups = Group::all_of(&lost, self.sources);
            let kept = Vec::from_iter(
                self.characters_of(&face)
                    .into_iter()
                    .filter(|it| !lost.contains(it)),
            );
            let name = self.name_of(&face);
            let loss = loss_in_words(&groups, &kept, self.sources);
            let mut cause = Code::MissingCharacters.because(format!("{name} has no {loss}"));
            let mut places = groups.iter().flat_map(|it| &it.runs);
            let first = places.next();
            if places.any(|it| first.map(|it| self.sources.line(it)) != Some(self.sources.line(it)))
            {
                cause.cause.extend(
                    groups
                        .iter()
                        .filter_map(|it| it.lines_in_words(&kept, self.sources)),
                );
            }
            let cause = cause.then_all(self.plan_for(&face, &groups, kept));
            self.report(&name, Outcome::LosesCharacters, cause, first);
        }
    }

    fn face_in_log(&self, font: &str) -> Option<Face> {
        match FontName::parse(font).spelling {
            Spelling::NativeFile(file) => self.engine.load_file(file, 0).ok(),
            Spelling::System(name) => self.engine.upright(&Selection::named(name)),
            _ => None,
        }
    }

    fn declaration_of(&self, face: &Face) -> Option<&'a Declared> {
        self.sources.declared.iter().find(|declared| {
            let mut faces = declared.selection().wanted().into_iter();
            faces.any(|it| {
                self.engine
                    .load(&it)
                    .is_ok_and(|it| it.keys.family == face.keys.family)
            })
        })
    }

    /// As the author has written it, if that is known.
    fn name_of(&self, face: &Face) -> String {
        let declared = self.declaration_of(face);
        declared
            .map_or(face.names.family(), |it| &it.selection().name)
            .into()
    }

    fn plan_for(&self, face: &Face, groups: &[Group], kept: Vec<char>) -> Vec<Step> {
        let declared = self.declaration_of(face);
        let lost = groups.iter().flat_map(|it| it.characters.iter().copied());
        let role = match declared {
            Some(declared) => declared.declaration.role,
            None if face.is_math() => Role::Math,
            None => role_of(face.genre()),
        };
        let mut need = self.need(role, face.genre());
        need.like = face.names.family().into();
        need.characters = lost
            .chain(kept.into_iter().filter(|_| role != Role::Math))
            .collect();
        let for_script = self.complaints().filter_map(|it| match it {
            Complaint::NoFontForScript(script) => groups.iter().find(|it| it.name() == *script),
            _ => None,
        });
        let for_script =
            Vec::from_iter(for_script.filter_map(|it| self.font_for_polyglossia(it, &need)));
        if !for_script.is_empty() {
            return for_script.concat();
        }
        // Where no declaration shows that the font is one for text, it may be a package's icons.
        let is_text = declared.is_some() || role == Role::Math || face.has_all(&['a', 'z']);
        let offers = match is_text && !groups.iter().any(Group::is_shaped) {
            true => self.engine.suitable(&need),
            false => Vec::new(),
        };
        match offers.first() {
            Some(first) => {
                let words = Step::Words(choice_in_words(&offers, "all the text"));
                [vec![words], self.select(declared, role, &first.selection)].concat()
            }
            None if role == Role::Math => {
                vec![Step::Words("set them as text, in \\text{...}".into())]
            }
            None => self.second_fonts(groups, &need, self.fontspec()),
        }
    }

    fn font_for(&self, group: &Group, like: &Need) -> Option<(Vec<Offer>, Selection)> {
        let offers = self
            .engine
            .suitable(&Need::of(like.genre, group.characters.clone()));
        let Offer { family, selection } = offers.first()?;
        let mut selection = selection.clone();
        if group.is_shaped() {
            selection = selection.with("Script", &group.name());
            if self.engine.driver == Driver::Luatex {
                selection = selection.with("Renderer", "HarfBuzz");
            }
        }
        for (shape, option) in [
            (Shape::Bold, "AutoFakeBold"),
            (Shape::Italic, "AutoFakeSlant"),
        ] {
            if family.face(shape).is_none() && !like.shapes.is_empty() {
                selection = selection.with(option, "");
            }
        }
        Some((offers, selection))
    }

    /// It switches to a font that is named for the script.
    fn font_for_polyglossia(&self, group: &Group, need: &Need) -> Option<Vec<Step>> {
        let (offers, selection) = self.font_for(group, need)?;
        let command = format!("\\{}font", group.name().to_lowercase());
        let selection = selection.with("Script", &group.name());
        let line = format!("\\newfontfamily{command}{selection}");
        let words = Step::Words(choice_in_words(&offers, &group.name()));
        (!self.sources.mention(&[&command]))
            .then(|| [vec![words], self.sources.add_to_preamble(&line)].concat())
    }

    /// A font for each script, and a switch to it around each piece of text. `preamble` goes before
    /// their declarations.
    pub(super) fn second_fonts(&self, groups: &[Group], need: &Need, preamble: &str) -> Vec<Step> {
        let (mut words, mut line) = (Vec::new(), String::from(preamble));
        let (mut switches, mut example) = (Vec::new(), None);
        for group in groups.iter().take(MOST_SCRIPTS) {
            let what = match &*group.name() {
                "Symbol" => "the symbols".into(),
                name => format!("the {name} characters"),
            };
            let Some((offers, selection)) = self.font_for(group, need) else {
                words.push(format!(
                    "install a font for {what}, as none here has them all"
                ));
                continue;
            };
            let names = (0..).map(|count| format!("\\font{}{}", group.name(), "X".repeat(count)));
            let command = names
                .take(9)
                .find(|it| !self.sources.mention(&[it]))
                .unwrap_or_default();
            let direction = match group.runs_leftwards() {
                true => " (for their direction, declare the language to babel or polyglossia)",
                false => "",
            };
            words.push(format!(
                "set {what} in {}{direction}",
                offers[0].family.name()
            ));
            line += &format!("\\newfontfamily{command}{selection}");
            switches.extend(group.runs.iter().map(|it| (it, command.clone())));
            example.get_or_insert(format!("{{{command} ...}}"));
        }
        let mut plan = vec![Step::Words(words.join(", and "))];
        let Some(example) = example else {
            return plan;
        };
        switches.sort_by_key(|it| (it.0.file, it.0.span.start));
        match (switches.len() <= MOST_EDITED_RUNS)
            .then(|| self.switches(&switches))
            .flatten()
        {
            Some(edits) => {
                plan.extend(self.sources.add_to_preamble(&line).into_iter().chain(edits))
            }
            None => plan.extend([line, example].map(Step::Write)),
        }
        plan
    }

    /// One edit for each line.
    fn switches(&self, switches: &[(&Place, String)]) -> Option<Vec<Step>> {
        let sources = self.sources;
        let lines = switches.chunk_by(|a, b| sources.line(a.0) == sources.line(b.0));
        let change = |runs: &[(&Place, String)]| {
            let (mut whole, mut text) = (runs[0].0.clone(), String::new());
            whole.span.end = whole.span.start;
            for (run, command) in runs {
                text += sources.text(&Place {
                    span: whole.span.end..run.span.start,
                    ..whole
                });
                text += &format!("{{{command} {}}}", sources.text(run));
                whole.span.end = run.span.end;
            }
            (whole, text)
        };
        sources.replace(&Vec::from_iter(lines.map(change)))
    }
}
