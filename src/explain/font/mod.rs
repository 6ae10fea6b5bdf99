//! Why a font's chain is broken, and what would mend it.
//!
//! A fault is first held against what updmap would write, since a wrong line shows as any fault at
//! all. A line or a file is offered only after the font has been followed again with it.

mod case;
mod delivery;
mod files;
mod lines;
mod offers;
mod unmapped;

use std::ffi::OsStr;
use std::sync::OnceLock;

use super::advice::Advice;
use super::updmap::Keeper;
use crate::texmf::chain::{Link, LinkKind, Means, Problem, Setup, Site, Use, follow_use};
use crate::texmf::updmap::Source;
use crate::texmf::{Installation, trees};
use case::{Case, Fault};

/// Looking for a remedy takes time, and the first few are what a person acts on.
const MOST_REMEDIES: usize = 5;

pub struct Diagnosis {
    pub chain: Link,
    /// Empty if the font works.
    pub causes: Vec<Advice>,
    /// For each font in a working chain that is drawn from a bitmap, what would give it outlines.
    pub bitmaps: Vec<Advice>,
}

/// Diagnoses any number of fonts for one driver. It reads the installation once, and only as far
/// as a fault calls for.
pub struct Adviser<'a> {
    setup: &'a Setup,
    installation: Installation,
    installed_maps: OnceLock<Vec<Source>>,
}

impl<'a> Adviser<'a> {
    pub fn new(setup: &'a Setup, is_strict: bool) -> Self {
        Self {
            setup,
            installation: Installation::new(is_strict),
            installed_maps: OnceLock::new(),
        }
    }

    pub fn diagnose(&self, usage: &Use) -> Diagnosis {
        let chain = follow_use(&Site::of(self.setup), usage);
        let case = Case::new(self, *usage);
        let (mut faults, mut seen) = (Fault::all_in(&chain), Vec::new());
        faults.retain(|fault| {
            let key = (fault.link.name.clone(), fault.link.problem.clone());
            let is_new = !seen.contains(&key);
            seen.push(key);
            is_new
        });
        let (broken, bitmaps): (Vec<_>, Vec<_>) = faults
            .iter()
            .partition(|fault| fault.link.problem.is_some());
        let mut causes: Vec<Advice> = Vec::new();
        for fault in broken.iter().take(MOST_REMEDIES) {
            let advice = Keeper::keep_running(&self.installation, case.advise(fault));
            let is_mended =
                |other: &Advice| other.command.is_some() && other.command == advice.command;
            if !causes.iter().any(is_mended) {
                causes.push(advice);
            }
        }
        let bitmaps = bitmaps.iter().filter(|_| broken.is_empty());
        let bitmaps = bitmaps.map(|fault| case.about_bitmap(fault)).collect();
        Diagnosis {
            chain,
            causes,
            bitmaps,
        }
    }

    /// Completes `advice` with what would give a font the map line that it lacks, if anything
    /// would.
    pub fn map_line_for(&self, font: &OsStr, advice: &Advice) -> Option<Advice> {
        let usage = Use {
            name: font,
            codes: None,
            size: None,
        };
        let link = Link::new(LinkKind::Map, font, None).with(Problem::Unmapped);
        Case::new(self, usage).better_line(&Fault::of(&link, font), advice)
    }

    /// The map files in the driver's path, whether or not they are enabled.
    fn installed_maps(&self) -> &[Source] {
        self.installed_maps.get_or_init(|| {
            let files = trees::map_files(&self.setup.kpse).into_iter();
            files.filter_map(Source::read).collect()
        })
    }
}

fn is_bitmap(link: &Link) -> bool {
    (link.drawing.as_ref()).is_some_and(|drawing| matches!(drawing.means, Means::Bitmap { .. }))
}
