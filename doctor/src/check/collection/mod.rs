//! Audits many files on all cores, each by itself and with the files that it depends on.

mod drawing;
mod gaps;
mod installation;
mod judge;
mod map_files;
mod selection;
mod sound;
mod surroundings;

use std::ffi::OsString;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

pub use self::installation::is_about_health;
use self::installation::{Health, is_the_distributions};
pub use self::selection::{Origin, Selection, Target};
use self::surroundings::{Shared, Surroundings};
use super::findings::Findings;
use crate::diagnostic::{Code, Coverage, Diagnostic};
use crate::read::FileKind;
use crate::world::{Overlay, World};

/// The argument that asks for the health of the installation.
const HEALTH: &str = "updmap.cfg";

/// The most files that a thread takes at once, so that none is left working alone for long.
const BATCH: usize = 256;

/// Is told the number of files in all, after each one.
pub type Progress<'a> = &'a (dyn Fn(usize) + Sync);

/// The result of an audit.
#[derive(Default)]
pub struct Audit {
    pub checked: usize,
    /// Those of one file stand together.
    pub findings: Vec<Diagnostic>,
    /// In an audit of everything, the findings in the distribution's own fonts.
    pub of_distribution: Vec<Diagnostic>,
    pub coverage: Coverage,
    /// How much is known of the installation's health, if that was asked for.
    pub health: Option<Coverage>,
}

/// Without arguments, it takes the whole distribution. The error says which argument stands for
/// nothing.
pub fn check(arguments: &[OsString], world: &World, on_file: Progress) -> Result<Audit, String> {
    let (named_health, fonts): (Vec<_>, Vec<_>) =
        arguments.iter().cloned().partition(|it| it == HEALTH);
    let (selection, health) = rayon::join(
        || match arguments {
            [] => Selection::distribution(world),
            _ => Selection::of(&fonts, world),
        },
        || (arguments.is_empty() || !named_health.is_empty()).then(|| Health::of(world)),
    );
    if arguments.is_empty() {
        world.contents.trust_metrics();
    }
    let mut audit = audit(selection?, world, on_file);
    if let Some(health) = health {
        audit.put_first(health, !named_health.is_empty());
    }
    if arguments.is_empty() {
        let shipped = (audit.findings).extract_if(.., |it| is_the_distributions(it, world));
        audit.of_distribution = shipped.collect();
        let what = "the outlines that no map line names";
        (audit.coverage).pass_over(
            what,
            "they are read only if you name them or their directory",
        );
    }
    Ok(audit)
}

impl Audit {
    /// The installation's own files come first, each with all its findings.
    fn put_first(&mut self, Health { faults, coverage }: Health, is_named: bool) {
        let mut first = Vec::new();
        for (index, Diagnostic { file, .. }) in faults.iter().enumerate() {
            if faults[..index].iter().all(|earlier| earlier.file != *file) {
                let others = Vec::from_iter(self.findings.extract_if(.., |it| it.file == *file));
                self.checked += usize::from(others.is_empty());
                first.extend(faults.iter().filter(|it| it.file == *file).cloned());
                first.extend(others);
            }
        }
        self.findings.splice(..0, first);
        if is_named {
            // A sound updmap.cfg has been checked too.
            self.checked = self.checked.max(coverage.examined.min(1));
            self.coverage.examined += coverage.examined;
        }
        self.coverage.gaps.extend(coverage.gaps.iter().cloned());
        self.health = Some(coverage);
    }
}

pub(super) fn audit(
    Selection {
        targets,
        unreadable,
        parts,
    }: Selection,
    world: &World,
    on_file: Progress,
) -> Audit {
    let chosen = targets
        .iter()
        .filter(|it| it.origin == Origin::Path)
        .map(|it| it.path.clone());
    let mut coverage = Coverage::default();
    gaps::of_parts(&parts, &mut coverage);
    let shared = Shared::new(world.with(Overlay::files(chosen.chain(parts))));
    let audited = judge_all(&targets, &shared, on_file);
    let mut findings = Vec::new();
    for (path, reason) in &unreadable {
        findings.extend(Findings::of(Code::Unreadable, reason).at(path));
    }
    for line in world
        .setups()
        .flat_map(|it| &it.settings.fatal_lines)
        .filter(|it| !it.is_in_map)
    {
        let detail = format_args!("line {}: {}", line.number, line.text.display());
        findings.extend(Findings::of(Code::DriverConfiguration, detail).at(&line.file));
    }
    let checked = findings.len() + audited.iter().flatten().count();
    for (target, own) in targets.iter().zip(audited) {
        findings.extend(own.unwrap_or_default().at(&target.path));
    }
    coverage.examined = checked;
    gaps::of_findings(&targets, &findings, &mut coverage);
    gaps::of_drawing(&shared, world, &mut coverage);
    Audit {
        checked,
        findings,
        coverage,
        ..Audit::default()
    }
}

/// Virtual fonts come last, when it is known which of the fonts under them are sound. Each comes just
/// after its own TFM file, so that the two are read and looked up once.
fn judge_all(targets: &[Target], shared: &Shared, on_file: Progress) -> Vec<Option<Findings>> {
    let virtual_fonts = targets.iter().filter(|it| it.kind == FileKind::Vf);
    let virtual_fonts = FxHashSet::from_iter(virtual_fonts.map(Target::font_name));
    let mut audited = vec![None; targets.len()];
    let (mut last, mut first): (Vec<_>, Vec<_>) =
        targets.iter().zip(&mut audited).partition(|(it, _)| {
            matches!(it.kind, FileKind::Tfm | FileKind::Vf)
                && virtual_fonts.contains(it.font_name())
        });
    last.par_sort_by_cached_key(|&(it, _)| (it.font_name(), it.kind == FileKind::Vf));
    for turn in [&mut first, &mut last] {
        (turn.par_iter_mut().with_max_len(BATCH)).for_each(|(target, findings)| {
            **findings = Surroundings::new(shared, target).judge();
            on_file(targets.len());
        });
    }
    audited
}
