//! Why a font's chain is broken, and what would mend it.
//!
//! A fault is first held against what updmap would write, since a wrong line shows as any fault at
//! all. A line or a file is offered only after the font has been followed again with it.

mod case;
mod delivery;
mod files;
mod lines;
mod native;
mod offers;
mod symptom;
mod unmapped;

use std::ffi::OsStr;

use self::case::Case;
use self::symptom::Symptom;
use super::plan::make_safe;
use crate::chain::{self, Link, LinkKind, Problem, Request, Use};
use crate::diagnostic::Diagnostic;
use crate::world::drivers::Driver;
use crate::world::{View, World};

/// Looking for a remedy takes time, and the first few are what a person acts on.
const MOST_REMEDIES: usize = 5;

pub struct Diagnosis {
    pub chain: Link,
    /// Empty if the font works.
    pub causes: Vec<Diagnostic>,
    /// For each font in a working chain that is drawn from a bitmap, what would give it outlines.
    pub bitmaps: Vec<Diagnostic>,
}

/// It reads the installation only as far as a fault calls for.
pub fn diagnose(world: &World, driver: Driver, request: Request) -> Diagnosis {
    let chain = chain::follow(world, driver, request);
    let (causes, bitmaps) = match request {
        Request::Tfm(usage) => of_tfm_font(&Case::new(world.seen_by(driver), usage), &chain),
        Request::File(..) => (native::of_file(&chain, driver, world), Vec::new()),
        Request::Family(name) => (native::of_family(name, &chain, driver, world), Vec::new()),
    };
    Diagnosis {
        chain,
        causes,
        bitmaps,
    }
}

fn of_tfm_font(case: &Case, chain: &Link) -> (Vec<Diagnostic>, Vec<Diagnostic>) {
    let mut symptoms: Vec<Symptom> = Vec::new();
    for symptom in Symptom::all_in(chain) {
        if !symptoms.iter().any(|other| other.is_like(&symptom)) {
            symptoms.push(symptom);
        }
    }
    let (broken, bitmaps): (Vec<_>, Vec<_>) =
        symptoms.iter().partition(|it| it.link.problem.is_some());
    let mut causes: Vec<Diagnostic> = Vec::new();
    for fault in broken.iter().take(MOST_REMEDIES) {
        let advice = make_safe(case.advise(fault), case.world);
        let is_mended = |it: &Diagnostic| it.has_command() && it.commands().eq(advice.commands());
        if !causes.iter().any(is_mended) {
            causes.push(advice);
        }
    }
    let bitmaps = bitmaps.iter().filter(|_| broken.is_empty());
    let bitmaps = bitmaps.map(|it| make_safe(case.about_bitmap(it), case.world));
    (causes, bitmaps.collect())
}

/// Completes `advice` with what would give a font the map line that it lacks, if anything would.
pub(super) fn map_line_for(view: View, font: &OsStr, advice: &Diagnostic) -> Option<Diagnostic> {
    let link = Link::new(LinkKind::Map, font, None).with(Problem::Unmapped);
    Case::new(view, Use::whole(font)).better_line(&Symptom::of(&link, font), advice)
}
