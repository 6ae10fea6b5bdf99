//! Whether any driver can draw a font.

use std::ffi::OsStr;

use kpse::Format;

use super::machine::Machine;
use super::target::{FileType, Target};
use crate::audit::findings::Findings;
use crate::audit::japanese::is_japanese;
use crate::audit::kind::{Kind, Severity};
use crate::texmf::chain::{self, Driver, Link, Problem, file_name};

/// Adds to the `findings` about a font's own file.
/// A virtual font answers for its name, and a TFM file only if there is none.
pub fn after(
    mut findings: Findings,
    metrics: &[u8],
    target: &Target,
    machine: &Machine,
) -> Findings {
    let name = target.font_name();
    let is_unusable =
        |kind: Kind| kind.severity() == Severity::Refused || kind == Kind::OtherFormat;
    let has_virtual_font = || {
        machine
            .site(Driver::Pdftex, target)
            .find(&file_name(name, "vf"), Format::Vf)
            .is_some()
    };
    if !findings.0.iter().any(|finding| is_unusable(finding.kind))
        && (target.file_type == FileType::Vf || !has_virtual_font())
    {
        judge(name, is_japanese(metrics), target, machine, &mut findings);
    }
    findings
}

/// `target` is the font's own file, or one that uses it.
pub fn judge(
    name: &OsStr,
    is_japanese: bool,
    target: &Target,
    machine: &Machine,
    findings: &mut Findings,
) {
    let site = |driver| machine.site(driver, target);
    let (mut first_failure, mut is_first) = (None, true);
    for driver in Driver::ALL
        .into_iter()
        .filter(|&driver| !is_japanese || driver != Driver::Pdftex)
    {
        let chain = chain::follow(&site(driver), name);
        let broken = chain.broken();
        let ring = broken
            .iter()
            .find(|(_, problem)| matches!(problem, Problem::Ring | Problem::TooDeep));
        if let Some((link, _)) = ring.filter(|_| is_first) {
            return findings.add(Kind::VfRing, link.name.display());
        }
        is_first = false;
        // A driver without map files is not set up, and tells nothing about the font.
        if site(driver).setup.maps.is_empty() {
            continue;
        }
        if gaps(&chain).is_empty() {
            return;
        }
        first_failure.get_or_insert(chain);
    }
    for (link, problem) in first_failure.iter().flat_map(gaps) {
        let name = link.name.display();
        match problem {
            Problem::Unmapped if !target.is_installed || machine.could_map(&link.name) => {
                findings.add(Kind::FontUnmapped, name)
            }
            Problem::Unmapped => {
                findings.add(Kind::FontUndrawable, format_args!("no map file has {name}"))
            }
            Problem::BadLine(_) => findings.add(
                Kind::FontUndrawable,
                format_args!("the map line of {name} is faulty"),
            ),
            _ => findings.add(Kind::FontUndrawable, format_args!("{name} is missing")),
        }
    }
}

/// Other findings tell of missing metrics and damaged files. A font that is not embedded is drawn
/// by a device that has it.
fn gaps(chain: &Link) -> Vec<(&Link, &Problem)> {
    let mut gaps = chain.broken();
    gaps.retain(|(_, problem)| {
        matches!(
            problem,
            Problem::Missing(_) | Problem::Unmapped | Problem::BadLine(_)
        )
    });
    gaps
}
