//! What pdfLaTeX cannot set as it is: fontspec, most of Unicode, and the letters of other encodings.

use std::collections::BTreeSet;

use unicode_script::{Script, UnicodeScript};

use super::lost::choice_in_words;
use super::scripts::{Group, loss_in_words, with_code};
use super::symbols::definition;
use super::{Mender, Outcome};
use crate::diagnostic::{Code, Diagnostic, Step};
use crate::read::log::Complaint;
use crate::read::source::Role;
use crate::words::first_few;
use crate::world::drivers::Driver;
use crate::world::fonts::Genre;

/// The commands that T1 has beyond LaTeX's first encoding, and the characters that stand for them.
const OF_T1: [(&str, &str); 17] = [
    ("k", "ąęįųǫĄĘĮŲǪ"),
    ("dh", "ð"),
    ("DH", "Ð"),
    ("dj", "đ"),
    ("DJ", "Đ"),
    ("ng", "ŋ"),
    ("NG", "Ŋ"),
    ("th", "þ"),
    ("TH", "Þ"),
    ("guillemetleft", "«"),
    ("guillemetright", "»"),
    ("guillemotleft", "«"),
    ("guillemotright", "»"),
    ("guilsinglleft", "‹"),
    ("guilsinglright", "›"),
    ("quotedblbase", "„"),
    ("quotesinglbase", "‚"),
];

impl Mender<'_> {
    /// The step that sets the document with the engine that is being planned for.
    fn typeset(&self) -> Option<Step> {
        let format = if self.engine.driver == Driver::Luatex {
            "lualatex"
        } else {
            "xelatex"
        };
        let source = self.log.source.as_ref()?.into();
        Some(Step::Typeset { format, source })
    }

    /// It is true if nothing else that the run says is of use.
    pub(super) fn wrong_engine(&mut self) -> bool {
        let Some(package) = self.complaints().find_map(|it| match it {
            Complaint::NeedsUnicodeEngine { package } => Some(*package),
            _ => None,
        }) else {
            return false;
        };
        let format = self.log.format.as_deref().unwrap_or("pdflatex");
        let cause =
            format!("{package} needs XeTeX or LuaTeX, and the document was given to {format}");
        let cause = Code::WrongEngine.because(cause).remedy("change the engine");
        let mut uses = [package, "polyglossia"]
            .into_iter()
            .flat_map(|it| self.sources.uses_of(it));
        let place = uses.next().map(|it| it.0);
        self.report(
            "",
            Outcome::Fails,
            cause.then_all(self.typeset()),
            place.as_ref(),
        );
        self.explained.extend(&self.log.messages);
        true
    }

    pub(super) fn beyond_encoding(&mut self) {
        let (mut unknown, mut commands) = (BTreeSet::new(), Vec::new());
        for complaint in self.complaints() {
            match complaint {
                Complaint::NotSetUp(character) => _ = unknown.insert(*character),
                Complaint::Unavailable { command, encoding } => {
                    commands.push((&**command, &**encoding))
                }
                _ => {}
            }
        }
        self.explain_errors(&["Error: Unicode character "]);
        let is_cyrillic = |it: &char| it.script() == Script::Cyrillic;
        let has_cyrillic = unknown.iter().any(is_cyrillic)
            || commands
                .iter()
                .any(|it| it.0.to_lowercase().starts_with(r"\cyr"));
        let has_t2a = || {
            self.engine
                .world
                .latex()
                .first("t2aenc.def", kpse::Format::Tex)
                .is_some()
        };
        let takes_t2a = has_cyrillic && has_t2a();
        let is_within_reach = |it: &char| {
            definition(*it).is_some() || takes_t2a && matches!(it, 'Ё'..='џ' | 'Ґ' | 'ґ')
        };
        // A Greek word is text, and is not to be set as a product of variables.
        let greek = self
            .sources
            .runs_of(|it| it.script() == Script::Greek && unknown.contains(&it));
        let mut words = greek.iter().flat_map(|it| self.sources.text(it).split(' '));
        if !unknown.iter().all(is_within_reach) || words.any(|it| it.chars().count() > 2) {
            self.explain_errors(&[" unavailable in encoding OT1"]);
            return self.needs_unicode_engine(&unknown);
        }
        unknown.retain(|it| !is_cyrillic(it));
        self.undefined_symbols(&unknown);
        let of_t1 = |command: &str| {
            OF_T1
                .iter()
                .find(|it| command.strip_prefix('\\') == Some(it.0))
        };
        commands.retain(|it| it.1 == "OT1" && (of_t1(it.0).is_some() || it.0 == r"\textquotedbl"));
        let known = Vec::from_iter(
            commands
                .iter()
                .map(|it| format!("Command {} unavailable", it.0)),
        );
        if takes_t2a {
            self.explain_errors(&[r"Command \cyr", r"Command \CYR"]);
            let place = self
                .sources
                .runs_of(|it| is_cyrillic(&it))
                .into_iter()
                .next();
            let cause = self.with_encoding("the text's encoding has no Cyrillic".into(), "T2A");
            self.report("", Outcome::LosesCharacters, cause, place.as_ref());
        } else if !commands.is_empty() {
            self.explain_errors(&Vec::from_iter(known.iter().map(String::as_str)));
            let letters = String::from_iter(commands.iter().filter_map(|it| Some(of_t1(it.0)?.1)));
            let place = self
                .sources
                .runs_of(|it| letters.contains(it))
                .into_iter()
                .next();
            let place = place.or_else(|| self.sources.find(commands[0].0));
            let shown = |command: &str| {
                let typed = of_t1(command).and_then(|it| {
                    it.1.chars()
                        .find(|it| self.sources.mention(&[&it.to_string()]))
                });
                typed.map_or(command.into(), String::from)
            };
            let what = first_few(commands.iter().map(|it| shown(it.0)), 6);
            let cause =
                self.with_encoding(format!("LaTeX's first encoding, OT1, has no {what}"), "T1");
            self.report("", Outcome::LosesCharacters, cause, place.as_ref());
        }
    }

    fn undefined_symbols(&mut self, characters: &BTreeSet<char>) {
        let (mut line, mut needs_amssymb) = (String::new(), false);
        for (character, (text, is_of_amssymb)) in characters
            .iter()
            .filter_map(|&it| Some((it, definition(it)?)))
        {
            line += &format!(
                "\\DeclareUnicodeCharacter{{{:04X}}}{{{text}}}",
                u32::from(character)
            );
            needs_amssymb |= is_of_amssymb && !self.log.unicode.has_loaded("amssymb");
        }
        if line.is_empty() {
            return;
        } else if needs_amssymb {
            line.insert_str(0, r"\usepackage{amssymb}");
        }
        let what = first_few(characters.iter().copied().map(with_code), 4);
        let cause = Code::NotSetUp.because(format!("pdfLaTeX has no definition for {what}"));
        let cause = cause
            .remedy("say what to print")
            .then_all(self.sources.add_to_preamble(&line));
        let places = self.sources.runs_of(|it| characters.contains(&it));
        self.report("", Outcome::LosesCharacters, cause, places.first());
    }

    /// The last of fontenc's options is the encoding of the text.
    fn with_encoding(&self, cause: String, encoding: &'static str) -> Diagnostic {
        let unicode = &self.log.unicode;
        let has_other_fonts = unicode.families.iter().any(|it| it.starts_with("OT1+"));
        let is_installed = |name, format| self.engine.world.latex().first(name, format).is_some();
        let fonts = match encoding {
            "T2A" if unicode.has_loaded("lmodern") => {
                r"\DeclareFontFamilySubstitution{T2A}{lmr}{cmr}"
            }
            // Without cm-super, the usual fonts of T1 are bitmaps.
            "T1" if !has_other_fonts
                && !is_installed("sfrm1000.pfb", kpse::Format::Type1)
                && is_installed("lmodern.sty", kpse::Format::Tex) =>
            {
                r"\usepackage{lmodern}"
            }
            _ => "",
        };
        let line = |mut options: Vec<&str>| {
            options.retain(|it| *it != encoding && !it.is_empty());
            options.push(encoding);
            format!("\\usepackage[{}]{{fontenc}}{fonts}", options.join(","))
        };
        let used = self.sources.uses_of("fontenc").pop();
        let edits =
            used.and_then(|(place, used)| self.sources.replace(&[(place, line(used.options))]));
        let edits = edits.unwrap_or_else(|| self.sources.add_to_preamble(&line(Vec::new())));
        let cause = Code::WrongEncoding.because(cause);
        cause
            .remedy(format!("use the encoding {encoding}"))
            .then_all(edits)
    }

    fn needs_unicode_engine(&mut self, unknown: &BTreeSet<char>) {
        let groups = Group::all_of(unknown, self.sources);
        let loss = loss_in_words(&groups, &[], self.sources);
        let mut cause = Code::NotSetUp.because(format!("pdfLaTeX is not set up for {loss}"));
        let mut need = self.need(Role::Main, Genre::Serif);
        let latin = need.clone();
        need.characters.extend(
            self.sources
                .characters()
                .into_iter()
                .filter(|it| !it.is_whitespace()),
        );
        need.like = "Latin Modern".into();
        let offers = match groups.iter().any(Group::is_shaped) {
            true => Vec::new(),
            false => self.engine.suitable(&need),
        };
        // fontspec comes last in the preamble, and so overrules fontenc.
        cause.plan = match offers.first() {
            Some(first) => {
                let words = Step::Words(choice_in_words(&offers, "all the text"));
                [vec![words], self.select(None, Role::Main, &first.selection)].concat()
            }
            None => self.second_fonts(&groups, &latin, self.fontspec()),
        };
        if cause.plan.len() > 1 {
            cause.plan.push(Step::Words("change the engine".into()));
            cause.plan.extend(self.typeset());
        }
        let place = groups.iter().find_map(|it| it.runs.first());
        self.report("", Outcome::LosesCharacters, cause, place);
    }
}
