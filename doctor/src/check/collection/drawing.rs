//! Whether the drivers can draw a font, by the chains that `fontware font` shows.

use std::ffi::OsStr;

use kpse::Format;

use super::selection::Origin;
use super::sound::Item;
use super::surroundings::{DRIVERS, Surroundings};
use crate::chain::{self, Effect, Link, LinkKind, Means, Problem, Use};
use crate::check::findings::Findings;
use crate::check::japanese::is_japanese;
use crate::diagnostic::{Code, Severity};
use crate::read::FileKind;
use crate::world::drivers::Driver;

impl Surroundings<'_> {
    /// Adds to the `findings` about a font's own file. A virtual font answers for its name, and a
    /// TFM file only if there is none.
    pub fn with_drawing(&self, mut findings: Findings, metrics: &[u8]) -> Findings {
        let name = self.target.font_name();
        let is_unusable = |code: Code| {
            use Code::*;
            code.severity() == Severity::Refused
                || matches!(code, OtherFormat | VfFontDamaged | VfFrame | VfNoPostamble)
        };
        let pdftex = || self.world.seen_by(Driver::Pdftex);
        let is_real = || pdftex().find_font(name, Format::Vf).is_none();
        if !findings.has(is_unusable) && (self.target.kind == FileKind::Vf || is_real()) {
            self.judge_drawing(name, is_japanese(metrics), &mut findings);
        }
        findings
    }

    pub fn judge_drawing(&self, name: &OsStr, is_japanese: bool, findings: &mut Findings) {
        let drivers = DRIVERS
            .into_iter()
            .filter(|driver| !is_japanese || driver.takes_japanese_fonts);
        let mut chains = Vec::new();
        for (index, driver) in drivers.enumerate() {
            let view = self.world.seen_by(driver);
            // A driver without map files is not set up, and can only tell of rings.
            let is_set_up = !view.maps.is_empty();
            if index > 0 && !is_set_up {
                continue;
            }
            let is_drawn = |font: &OsStr| {
                self.sound
                    .is_some_and(|it| it.has(Item::Font(driver, font)))
            };
            let chain = chain::follow_beyond(view, Use::whole(name), &is_drawn);
            if let Some(sound) = self.sound.filter(|_| is_outline_font(&chain)) {
                sound.add(Item::Font(driver, name));
            }
            let mut broken = chain.broken().into_iter().filter(|_| index == 0);
            if let Some((link, _)) =
                broken.find(|it| matches!(it.1, Problem::Ring | Problem::TooDeep))
            {
                return findings.add(Code::VfRing, link.name.display());
            }
            chains.extend(is_set_up.then_some((driver, chain)));
        }
        match chains.first() {
            None => self.note_undrawn(),
            Some((_, chain)) => {
                for drawing in chain.drawings() {
                    if let Means::Bitmap { file: None, .. } = drawing.means {
                        self.note_made_on_demand(&drawing.font);
                    }
                }
            }
        }
        let problems: Vec<_> = chains.iter().map(|(_, chain)| problems_of(chain)).collect();
        let fails = |(_, problem): &&(&Link, &Problem)| problem.effect() == Effect::Fails;
        if problems.iter().all(|all| all.iter().any(|it| fails(&it))) {
            for &(link, problem) in problems.iter().take(1).flatten().filter(fails) {
                self.add_undrawable(&link.name, problem, findings);
            }
            return;
        }
        let mut added = Vec::new();
        for ((driver, _), problems) in chains.iter().zip(problems) {
            for (Link { name, .. }, problem) in problems {
                let code = match (problem.effect(), problem) {
                    (Effect::Gaps, _) => Code::FontLacksGlyphs,
                    (Effect::NotEmbedded, _) => Code::FontNotEmbedded,
                    (Effect::Fails, Problem::Unsupported(_) | Problem::Unmapped) => {
                        Code::FontNeedsDriver
                    }
                    (Effect::Fails, _) => Code::FontFailsDriver,
                };
                // The drivers mostly share a lesser flaw.
                if problem.effect() == Effect::Fails || !added.contains(&(code, name)) {
                    findings.add(code, format_args!("{driver}: {} {problem}", name.display()));
                    added.push((code, name));
                }
            }
        }
    }

    fn add_undrawable(&self, name: &OsStr, problem: &Problem, findings: &mut Findings) {
        let (code, detail) = match problem {
            Problem::Unmapped
                if self.target.origin != Origin::Distribution || self.could_map(name) =>
            {
                (Code::FontUnmapped, name.display().to_string())
            }
            Problem::Unmapped => (
                Code::FontUndrawable,
                format!("no map file has {}", name.display()),
            ),
            _ => (
                Code::FontUndrawable,
                format!("{} {problem}", name.display()),
            ),
        };
        findings.add(code, detail);
    }
}

/// Whether a map line draws the font from an outline, with no fault.
fn is_outline_font(chain: &Link) -> bool {
    let drawing = chain.links.last().and_then(|link| link.drawing.as_ref());
    drawing.is_some_and(|it| matches!(it.means, Means::Outline { .. })) && chain.broken().is_empty()
}

/// Other findings tell of characters that metrics lack, and of a driver's configuration.
fn problems_of(chain: &Link) -> Vec<(&Link, &Problem)> {
    let mut problems = chain.broken();
    problems.retain(|&(link, problem)| match (link.kind, problem) {
        (_, Problem::ScriptOff(_) | Problem::BadConfiguration(_)) => false,
        (LinkKind::Tfm, _) => matches!(problem, Problem::Missing(_) | Problem::Damaged(_)),
        (kind, _) => kind != LinkKind::Vf || problem.effect() != Effect::Gaps,
    });
    problems
}
