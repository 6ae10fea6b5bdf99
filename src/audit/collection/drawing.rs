//! Whether the drivers can draw a font, by the chains that `fontware font` shows.

use std::ffi::OsStr;

use kpse::Format;

use super::machine::{DRIVERS, Machine};
use super::sound::Item;
use super::target::{FileType, Target};
use crate::audit::findings::Findings;
use crate::audit::japanese::is_japanese;
use crate::audit::kind::{Kind, Severity};
use crate::texmf::chain::{self, Drawing, Driver, Link, LinkKind, Means, Problem, file_name};

/// Adds to the `findings` about a font's own file.
/// A virtual font answers for its name, and a TFM file only if there is none.
pub fn after(
    mut findings: Findings,
    metrics: &[u8],
    target: &Target,
    machine: &Machine,
) -> Findings {
    let name = target.font_name();
    let is_unusable = |kind: Kind| {
        kind.severity() == Severity::Refused
            || matches!(
                kind,
                Kind::OtherFormat | Kind::VfFontDamaged | Kind::VfFrame | Kind::VfNoPostamble
            )
    };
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
    let drivers = DRIVERS.into_iter();
    let drivers = drivers.filter(|driver| !is_japanese || driver.takes_japanese_fonts());
    let mut chains = Vec::new();
    for (index, driver) in drivers.enumerate() {
        let site = machine.site(driver, target);
        // A driver without map files is not set up, and can only tell of rings.
        let is_set_up = !site.setup.maps.is_empty();
        if index > 0 && !is_set_up {
            continue;
        }
        let chain = chain::follow(&site, name);
        if let Some(sound) = machine
            .sound_for(target)
            .filter(|_| is_outline_font(&chain))
        {
            sound.add(Item::Font(driver, name));
        }
        let mut broken = chain.broken().into_iter().filter(|_| index == 0);
        if let Some((link, _)) = broken.find(|it| matches!(it.1, Problem::Ring | Problem::TooDeep))
        {
            return findings.add(Kind::VfRing, link.name.display());
        }
        chains.extend(is_set_up.then_some((driver, chain)));
    }
    let faults: Vec<_> = chains.iter().map(|(_, chain)| faults_of(chain)).collect();
    let fails = |faults: &[Fault]| faults.iter().any(|fault| fault.flaw.is_none());
    if let [first, ..] = &faults[..]
        && faults.iter().all(|faults| fails(faults))
    {
        for fault in first.iter().filter(|fault| fault.flaw.is_none()) {
            fault.add_as_undrawable(target, machine, findings);
        }
        return;
    }
    let mut added = Vec::new();
    for ((driver, _), faults) in chains.iter().zip(&faults) {
        for fault in faults {
            let kind = fault.flaw.unwrap_or(match fault.problem {
                Problem::Unsupported(_) | Problem::Unmapped => Kind::FontNeedsDriver,
                _ => Kind::FontFailsDriver,
            });
            // The drivers mostly share a flaw.
            if fault.flaw.is_none() || !added.contains(&(kind, &fault.link.name)) {
                findings.add(kind, format_args!("{}: {}", driver.name(), fault.words()));
                added.push((kind, &fault.link.name));
            }
        }
    }
}

/// Whether a map line draws the font from an outline, with no fault.
fn is_outline_font(chain: &Link) -> bool {
    let drawing = chain.links.last().and_then(|link| link.drawing.as_ref());
    let is_outline = |it: &Drawing| matches!(it.means, Means::Outline { .. });
    drawing.is_some_and(|it| is_outline(it)) && chain.broken().is_empty()
}

struct Fault<'a> {
    link: &'a Link,
    problem: &'a Problem,
    /// The finding for one with which the driver still finishes.
    flaw: Option<Kind>,
}

/// Other findings tell of characters that metrics lack, and of a driver's configuration.
fn faults_of(chain: &Link) -> Vec<Fault<'_>> {
    let fault = |(link, problem): (&'_ Link, &'_ Problem)| {
        Some(match (link.kind, problem) {
            (_, Problem::ScriptOff(_) | Problem::BadConfiguration(_)) => return None,
            (LinkKind::Tfm, Problem::Missing(_) | Problem::Damaged(_)) => None,
            (LinkKind::Tfm, _) | (LinkKind::Vf, Problem::MissingCharacters(_)) => return None,
            (_, Problem::MissingGlyphs(_) | Problem::MissingCharacters(_)) => {
                Some(Kind::FontLacksGlyphs)
            }
            (_, Problem::NotEmbedded) => Some(Kind::FontNotEmbedded),
            _ => None,
        })
    };
    let broken = chain.broken().into_iter();
    broken
        .filter_map(|(link, problem)| {
            let flaw = fault((link, problem))?;
            Some(Fault {
                link,
                problem,
                flaw,
            })
        })
        .collect()
}

impl Fault<'_> {
    fn words(&self) -> String {
        format!("{} {}", self.link.name.display(), self.problem)
    }

    fn add_as_undrawable(&self, target: &Target, machine: &Machine, findings: &mut Findings) {
        let name = &self.link.name;
        match self.problem {
            Problem::Unmapped if !target.is_installed || machine.could_map(name) => {
                findings.add(Kind::FontUnmapped, name.display())
            }
            Problem::Unmapped => findings.add(
                Kind::FontUndrawable,
                format_args!("no map file has {}", name.display()),
            ),
            _ => findings.add(Kind::FontUndrawable, self.words()),
        }
    }
}
