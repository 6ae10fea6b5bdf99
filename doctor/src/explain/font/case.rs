//! One font's faults, the order in which their causes are looked for, and the trial of a remedy.

use std::ffi::OsStr;

use super::symptom::Symptom;
use crate::chain::{Effect, Link, LinkKind, Problem, Use, follow_use};
use crate::diagnostic::Diagnostic;
use crate::world::drivers::Driver;
use crate::world::updmap::Line;
use crate::world::{Overlay, Searcher, View, World};

pub struct Case<'a> {
    pub usage: Use<'a>,
    pub view: View<'a>,
    pub world: &'a World,
    pub kpse: &'a Searcher,
}

impl<'a> Case<'a> {
    pub fn new(view: View<'a>, usage: Use<'a>) -> Self {
        let View { world, setup } = view;
        Self {
            usage,
            view,
            world,
            kpse: &setup.kpse,
        }
    }

    pub fn advise(&self, fault: &Symptom) -> Diagnostic {
        let advice = fault.statement();
        let depends_on_line = !matches!(
            fault.link.kind,
            LinkKind::Tfm | LinkKind::Vf | LinkKind::Config
        );
        let by_line = depends_on_line.then(|| self.better_line(fault, &advice));
        let is_namesake = fault.link.kind == LinkKind::Outline && fault.map.is_none();
        by_line
            .flatten()
            .or_else(|| is_namesake.then(|| self.namesake(fault, &advice))?)
            .unwrap_or_else(|| self.as_it_stands(fault, advice))
    }

    pub fn about_bitmap(&self, fault: &Symptom) -> Diagnostic {
        let advice = fault.statement();
        self.better_line(fault, &advice)
            .unwrap_or_else(|| match fault.map {
                Some(map) => {
                    let advice = advice.because(format!("its map file {}", map.notes.join(", ")));
                    self.correct_line(fault, advice)
                }
                None => advice.because("no installed map file gives it outlines"),
            })
    }

    /// The advice for a fault that no other line would mend.
    pub fn as_it_stands(&self, fault: &Symptom, advice: Diagnostic) -> Diagnostic {
        let Some(problem) = &fault.link.problem else {
            return advice;
        };
        let otherwise = |advice: Diagnostic, words: &str| {
            (self.other_driver(fault, &advice)).unwrap_or_else(|| advice.remedy(words))
        };
        if let Some(advice) = self.hidden_copy(fault, &advice) {
            return advice;
        }
        match problem {
            Problem::Missing(format) => self.missing(fault, advice, *format),
            Problem::Unmapped => self.unmapped(fault, advice),
            Problem::Damaged(_) => self.damaged(fault, advice),
            Problem::ScriptOff(script) => self.script_off(fault, advice, *script),
            Problem::CannotMake(_, obstacle) => self.cannot_make(fault, advice, obstacle),
            Problem::BadLine(_) | Problem::Mistaken(_) | Problem::MapCutShort(_) => {
                self.correct_line(fault, advice)
            }
            Problem::BadConfiguration(_) if fault.map.is_some() => self.correct_line(fault, advice),
            Problem::BadConfiguration(_) => match fault.link.line {
                Some((number, _)) => advice.remedy(format!("correct or remove line {number}")),
                None => advice.remedy("correct the file"),
            },
            Problem::Japanese => self.japanese(advice),
            Problem::NotEmbedded => otherwise(
                self.with_origin(fault, advice),
                "name the font's outline file in that line, after a <, or rely on the device to have the font",
            ),
            Problem::Unsupported(_) => otherwise(
                self.with_origin(fault, advice),
                "use another font, or this one in another form",
            ),
            Problem::Ring | Problem::TooDeep => otherwise(
                self.with_origin(fault, advice),
                "the font's maker must map its characters to a font that has glyphs",
            ),
            Problem::MissingCharacters(_) | Problem::MissingGlyphs(_) => self
                .with_fellows(fault, self.with_origin(fault, advice))
                .remedy("avoid these characters, or install the font's files from one and the same release"),
        }
    }

    /// The chain as it would be if the driver had this line for the font.
    pub fn chain_with(&self, font: &OsStr, line: &Line) -> Link {
        let (file, number) = (line.source.file.into(), line.source.number);
        self.chain_under(Overlay::Line {
            font: font.into(),
            file,
            number,
            text: line.text.clone(),
        })
    }

    pub fn chain_under(&self, overlay: Overlay) -> Link {
        follow_use(
            self.world.with(overlay).seen_by(self.view.driver),
            self.usage,
        )
    }

    /// Whether a problem that a remedy would leave may be put up with. Where no file tells which
    /// characters are set, a font that lacks some is better than one that fails.
    pub fn is_harmless(&self, fault: &Symptom, left: &Problem) -> bool {
        let is_gap = |problem: &Problem| problem.effect() == Effect::Gaps;
        self.usage.codes.is_none() && is_gap(left) && !fault.link.problem.iter().any(is_gap)
    }

    /// `None` unless the font would be drawn from outlines with this line. The clauses tell of the
    /// gaps that it would have.
    pub fn outcome_with(&self, fault: &Symptom, line: &Line) -> Option<Vec<String>> {
        let chain = self.chain_with(fault.font, line);
        let mut left = Symptom::all_in(&chain);
        left.retain(|it| it.font == fault.font && it.link.kind != LinkKind::Tfm);
        let drawings = chain.drawings().into_iter();
        let drawn = drawings
            .filter(|it| it.font == fault.font)
            .map(|it| it.codes.len());
        let drawn = drawn.max().unwrap_or(0);
        // Any glyph is better than a failure, but a few outlines are no better than a whole bitmap.
        let most_lost = match fault.link.problem {
            Some(_) => drawn.saturating_sub(1),
            None => drawn / 2,
        };
        let clause = |Symptom { link, .. }: &Symptom| {
            let problem = link.problem.as_ref()?;
            let is_minor =
                matches!(problem, Problem::MissingGlyphs(names) if names.len() <= most_lost);
            (is_minor && self.is_harmless(fault, problem)).then(|| {
                let name = link.name.display();
                format!("{name} {problem}, which matters only if the document uses them")
            })
        };
        left.iter().map(clause).collect()
    }

    pub fn works_with(&self, fault: &Symptom, line: &Line) -> bool {
        self.outcome_with(fault, line).is_some()
    }

    /// Whether this fault would be gone. Another, which it has been hiding, may take its place.
    pub fn is_cured_by(&self, fault: &Symptom, line: &Line) -> bool {
        if fault.link.problem.is_none() {
            return self.works_with(fault, line);
        }
        let chain = self.chain_with(fault.font, line);
        let is_same = |other: &Symptom| other.font == fault.font && other.is_like(fault);
        !Symptom::all_in(&chain).iter().any(is_same)
    }

    /// The first problem that would stop a driver, in words.
    pub fn failure_of(&self, chain: &Link) -> Option<String> {
        let mut broken = chain.broken().into_iter();
        let (link, problem) = broken.find(|(_, problem)| problem.effect() != Effect::Gaps)?;
        Some(format!("{} {problem}", link.name.display()))
    }

    fn japanese(&self, advice: Diagnostic) -> Diagnostic {
        let world = self.world.bare();
        let chain = follow_use(world.seen_by(Driver::Dvipdfmx), self.usage);
        let advice = advice.because(match self.failure_of(&chain) {
            Some(failure) => format!("dvipdfmx would then fail, as {failure}"),
            None => "it then works with dvipdfmx".into(),
        });
        advice.remedy("set it with pTeX or upTeX")
    }

    fn other_driver(&self, fault: &Symptom, advice: &Diagnostic) -> Option<Diagnostic> {
        // The map lines and files that were laid over this world are for its own driver.
        let world = self.world.bare();
        let chain = |driver| follow_use(world.seen_by(driver), self.usage);
        let works = |&driver: &Driver| {
            let chain = chain(driver);
            let mut broken = chain.broken().into_iter();
            broken.all(|(_, problem)| self.is_harmless(fault, problem))
        };
        use Driver::{Dvipdfmx, Dvips, Luatex, Pdftex};
        let others = [Dvipdfmx, Dvips, Pdftex, Luatex];
        let driver = others
            .into_iter()
            .filter(|&it| it != self.view.driver)
            .find(works)?;
        let words = format!("use {driver}, with which the font works");
        Some(advice.clone().remedy(words))
    }
}
