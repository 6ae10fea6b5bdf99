//! Audits many files on all cores, each by itself and with the files that it depends on.

mod drawing;
mod judge;
mod map_files;
mod selection;
mod sound;
mod surroundings;

use std::ffi::OsString;

use rayon::prelude::*;

pub use self::selection::{Selection, Target};
use self::surroundings::{Shared, Surroundings};
use super::findings::Findings;
use crate::diagnostic::{Code, Diagnostic};
use crate::explain::health;
use crate::read::FileKind;
use crate::world::{Overlay, World};

/// The argument that asks for the health of the installation.
const HEALTH: &str = "updmap.cfg";

/// The most files that a thread takes at once, so that none is left working alone for long.
const BATCH: usize = 256;

/// Is told the number of files in all, after each one.
pub type Progress<'a> = &'a (dyn Fn(usize) + Sync);

/// The result of an audit.
pub struct Audit {
    pub checked: usize,
    /// Those of one file stand together.
    pub findings: Vec<Diagnostic>,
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
        || match arguments.is_empty() || !named_health.is_empty() {
            true => health::examine(world),
            false => Vec::new(),
        },
    );
    if arguments.is_empty() {
        world.contents.trust_metrics();
    }
    let audit = audit(selection?, world, on_file);
    let (mut checked, mut findings) = (audit.checked, audit.findings);
    // The installation's own files come first, each with all its findings.
    let mut first = Vec::new();
    for (index, Diagnostic { file, .. }) in health.iter().enumerate() {
        if health[..index].iter().all(|earlier| earlier.file != *file) {
            let others = Vec::from_iter(findings.extract_if(.., |it| it.file == *file));
            checked += usize::from(others.is_empty());
            first.extend(health.iter().filter(|it| it.file == *file).cloned());
            first.extend(others);
        }
    }
    findings.splice(..0, first);
    // A sound updmap.cfg that was named has been checked too.
    Ok(Audit {
        checked: checked.max(named_health.len()),
        findings,
    })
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
        .filter(|it| !it.is_installed)
        .map(|it| it.path.clone());
    let shared = Shared::new(world.with(Overlay::files(chosen.chain(parts))));
    // Virtual fonts come last, when it is known which of the fonts under them are sound.
    let mut audited = vec![None; targets.len()];
    for are_virtual in [false, true] {
        (targets.par_iter().zip(&mut audited).with_max_len(BATCH))
            .filter(|(target, _)| (target.kind == FileKind::Vf) == are_virtual)
            .for_each(|(target, findings)| {
                *findings = Surroundings::new(&shared, target).judge();
                on_file(targets.len());
            });
    }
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
    Audit { checked, findings }
}
