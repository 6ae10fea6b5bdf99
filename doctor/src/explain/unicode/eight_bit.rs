//! The fonts and encodings of pdfLaTeX, in a document that XeTeX or LuaTeX sets.

use std::collections::BTreeSet;

use unicode_script::{Script, UnicodeScript};

use super::absent::role_of;
use super::equivalents::{self, Equivalents};
use super::scripts::with_code;
use super::sources::Place;
use super::{Mender, Outcome};
use crate::diagnostic::{Code, Step};
use crate::read::log::Message;
use crate::read::source::Selection;
use crate::words::{first_few, listed};

/// The fonts of formulas, where unicode-math is not loaded.
const MATH_FONTS: [&str; 6] = ["cmmi", "cmsy", "cmr", "lmmi", "lmsy", "rm-lmr"];

/// An 8-bit font is given a character's number in Unicode, and T1 has other letters at these.
fn is_misprinted(character: char) -> bool {
    matches!(character, '¡'..='¿' | '×' | '÷' | 'ß' | 'ÿ')
}

impl<'a> Mender<'a> {
    /// The encoding of the text if it has 8 bits, and the place where the sources choose it.
    fn eight_bit_encoding(&self) -> Option<(&'a str, Option<Place>)> {
        if !self.log.unicode.ends_with_fontenc() {
            return None;
        }
        match self.sources.uses_of("fontenc").pop() {
            Some((place, used)) => {
                Some((*used.options.last().filter(|it| **it != "TU")?, Some(place)))
            }
            None => self
                .log
                .unicode
                .families
                .iter()
                .any(|it| it.starts_with("T1+"))
                .then_some(("T1", None)),
        }
    }

    /// The characters beyond a TFM font's range, in those fonts that are or are not for math.
    fn lost_in_tfm_fonts(&self, is_math: bool) -> (BTreeSet<char>, Vec<&'a Message>) {
        let losses = self.open_messages().filter_map(|message| match message {
            Message::MissingCharacter {
                font,
                code: code @ 0x80..,
            } if font != "nullfont"
                && !font.contains([':', '[', '/', ' '])
                && MATH_FONTS.iter().any(|it| font.starts_with(it)) == is_math =>
            {
                Some((char::from_u32(*code)?, message))
            }
            _ => None,
        });
        losses.unzip()
    }

    pub(super) fn eight_bit_text(&mut self) {
        let Some((encoding, place)) = self.eight_bit_encoding() else {
            return;
        };
        let (lost, messages) = self.lost_in_tfm_fonts(false);
        let misprinted = Vec::from_iter(
            self.sources
                .characters()
                .into_iter()
                .filter(|&it| is_misprinted(it)),
        );
        let harms = [
            (!misprinted.is_empty())
                .then(|| format!("print other letters for {}", first_few(&misprinted, 6))),
            (!lost.is_empty()).then(|| format!("lose {}", first_few(&lost, 6))),
        ];
        let harms = Vec::from_iter(harms.into_iter().flatten());
        if harms.is_empty() {
            return;
        }
        let engine = self.engine.name();
        let cause = format!(
            "fontenc's {encoding} selects 8-bit fonts, which under {engine} {}",
            listed(&harms)
        );
        let new = r"\usepackage{fontspec}";
        let edits = place
            .clone()
            .and_then(|it| self.sources.replace(&[(it, new.into())]));
        let edits = edits.unwrap_or_else(|| self.sources.add_to_preamble(new));
        let cause = Code::EightBitFont
            .because(cause)
            .remedy("load fontspec in the place of fontenc");
        self.explained.extend(messages);
        self.report(
            "",
            Outcome::LosesCharacters,
            cause.then_all(edits),
            place.as_ref(),
        );
    }

    pub(super) fn eight_bit_math(&mut self) {
        let (lost, messages) = self.lost_in_tfm_fonts(true);
        let is_math = |it: &char| matches!(it.script(), Script::Greek | Script::Common);
        let is_latex = self
            .log
            .format
            .as_deref()
            .is_some_and(|it| it.contains("latex"));
        let is_for_text = self.eight_bit_encoding().is_some_and(|it| it.0 == "OT1");
        if lost.is_empty()
            || !lost.iter().all(is_math)
            || !is_latex
            || is_for_text
            || self.log.unicode.has_loaded("unicode-math")
        {
            return;
        }
        let characters = first_few(lost.iter().copied().map(with_code), 4);
        let cause = format!("formulas are set in 8-bit fonts, which lose {characters}");
        let cause = Code::EightBitFont
            .because(cause)
            .remedy("load unicode-math");
        let cause = cause.then_all(self.sources.add_to_preamble(r"\usepackage{unicode-math}"));
        self.explained.extend(messages);
        let places = self.sources.runs_of(|it| lost.contains(&it));
        self.report("", Outcome::LosesCharacters, cause, places.first());
    }

    /// LaTeX has no such family as Times for these engines, and takes Latin Modern with a warning.
    pub(super) fn vanished_families(&mut self) {
        let mut vanished = Vec::<(&str, &Equivalents)>::new();
        for message in self.open_messages() {
            if let Message::Substituted { wanted, .. } = message
                && let Some(family) = wanted
                    .strip_prefix("TU/")
                    .and_then(|it| it.split('/').next())
                && let Some(group) = equivalents::ALL
                    .iter()
                    .find(|it| it.families.contains(&family))
            {
                // It is asked for before fontspec's choice takes over, and nothing is set in it.
                let role = role_of(group.genre);
                let is_overruled = self
                    .sources
                    .declared
                    .iter()
                    .any(|it| it.declaration.role == role)
                    && self.own_use_of(family).is_none();
                self.explained.insert(message);
                if !is_overruled && vanished.iter().all(|it| it.0 != family) {
                    vanished.push((family, group));
                }
            }
        }
        for (family, group) in vanished {
            let (name, engine) = (group.originals[0], self.engine.name());
            let mut uses = group
                .packages
                .iter()
                .flat_map(|it| self.sources.uses_of(it));
            let place = uses
                .find(|it| !self.is_in_class(&it.0))
                .map(|it| it.0)
                .or_else(|| self.own_use_of(family));
            let who = if place.is_some() {
                "the document"
            } else {
                "the class or a package"
            };
            let cause = format!(
                "{who} asks for {name} as an 8-bit font, so {engine} sets Latin Modern without bold or italic"
            );
            let cause = Code::EightBitFont.because(cause);
            // These were made for TeX, and have small capitals.
            let mut gyre = group.free.iter().filter(|it| it.starts_with("TeX Gyre"));
            let (mut cause, offer) = match gyre.find_map(|it| self.engine.offer_named(it)) {
                Some(offer) => (
                    cause.remedy(format!("use {} in its place", offer.family.name())),
                    Some(offer),
                ),
                None => self.engine.with_equivalent(cause, group),
            };
            if let Some(offer) = offer {
                let edits = self.revive(family, group, offer.selection, place.is_some());
                cause.plan.extend(edits);
            }
            let place = place.or_else(|| self.sources.find(r"\documentclass"));
            self.report(name, Outcome::Substituted, cause, place.as_ref());
        }
    }

    /// A class that comes with the document is loaded before the preamble, like any other.
    fn is_in_class(&self, place: &Place) -> bool {
        self.sources
            .line(place)
            .0
            .extension()
            .is_some_and(|it| it == "cls")
    }

    fn own_use_of(&self, family: &str) -> Option<Place> {
        self.sources
            .find(&format!("{{{family}}}"))
            .filter(|it| !self.is_in_class(it))
    }

    /// `is_own` tells whether the sources ask for the family themselves.
    fn revive(
        &self,
        family: &str,
        group: &Equivalents,
        font: Selection,
        is_own: bool,
    ) -> Vec<Step> {
        let sources = self.sources;
        // Under the old name, and ahead of all that selects it, the font serves every use.
        let starts = [
            r"\usepackage",
            r"\renewcommand",
            r"\input",
            r"\begin{document}",
        ];
        let starts = starts
            .into_iter()
            .filter_map(|it| Some((sources.find(it)?, it)));
        let class = sources.find(r"\documentclass");
        let starts = starts.filter(|(it, _)| {
            class
                .as_ref()
                .is_some_and(|class| class.file == it.file && class.span.end <= it.span.start)
        });
        if let Some((_, first)) = starts.min_by_key(|it| it.0.span.start).filter(|_| is_own) {
            let font = font.with("NFSSFamily", family).with("Ligatures", "TeX");
            return sources.add_before(
                first,
                &format!("\\usepackage{{fontspec}}\\newfontfamily\\{family}font{font}"),
            );
        }
        // A class selects it before fontspec can be used, and has to be given something meanwhile.
        let meanwhile = format!("\\DeclareFontFamilySubstitution{{TU}}{{{family}}}{{lmr}}");
        [
            self.write(None, role_of(group.genre), &font),
            sources.add_before(r"\documentclass", &meanwhile),
        ]
        .concat()
    }
}
