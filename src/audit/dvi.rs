//! DVI files, by the walk of `dvitype`, and the fonts that they use.

use std::ffi::OsStr;
use std::io::Cursor;

use super::base::{Base, check_sums_differ};
use super::findings::Findings;
use super::kind::Kind;
use crate::dvi::Stop;
use crate::dvi::check::{CommandFault, Damage, Fatal, Fault, FontFault, FrameFault};
use crate::dvi::inspection::{self, Inspection, UsedFont};
use crate::format::jfm::Jfm;
use crate::format::tfm::Relative;
use crate::metrics::decompile;

/// The last identification byte of a file with vertical text.
const VERTICAL_ID: u8 = 3;

/// Also gives the names of the fonts in which something is set.
pub fn dvi(file: &[u8], find: &dyn Fn(&OsStr) -> Base) -> (Findings, Vec<String>) {
    if let [247, 5..=7, ..] = file {
        return (Findings::of(Kind::OtherFormat, "XeTeX's XDV"), Vec::new());
    }
    let bytes_of = |name: &str| match find(name.as_ref()) {
        Base::File(metrics) => Some(metrics.bytes),
        _ => None,
    };
    let inspection = inspection::inspect(&mut Cursor::new(file), bytes_of);
    let mut findings = of_walk(&inspection);
    for font in inspection.fonts.values() {
        check_font(font, find(font.name.as_ref()), &mut findings);
    }
    let used = inspection
        .fonts
        .into_values()
        .filter(|font| !font.characters.is_empty());
    (findings, used.map(|font| font.name).collect())
}

fn of_walk(inspection: &Inspection) -> Findings {
    let mut findings = Findings::default();
    for finding in &inspection.findings {
        let font = finding
            .font
            .and_then(|number| inspection.fonts.get(&number));
        let place = match (finding.place, font) {
            (Some((page, byte)), _) => format!("page {page}, byte {byte}: "),
            (None, Some(font)) => format!("{}: ", font.name),
            (None, None) => String::new(),
        };
        if let Some(kind) = kind_of(&finding.fault) {
            findings.add_times(
                kind,
                format_args!("{place}{}", finding.fault),
                finding.times as usize,
            );
        }
    }
    match &inspection.stop {
        Some(Stop::Fatal(fatal)) => match **fatal {
            Fatal::Bad(Damage::FinalId(VERTICAL_ID)) => {
                findings.add(Kind::OtherFormat, "pTeX's vertical text")
            }
            Fatal::TooManyFonts | Fatal::NamesTooLong => findings.add(Kind::DviCapacity, fatal),
            _ => findings.add(Kind::DviDamaged, fatal),
        },
        Some(Stop::Refused(refusal)) => findings.add(Kind::DviCapacity, refusal),
        Some(Stop::Seek(error)) => findings.add(Kind::DviDamaged, error),
        Some(Stop::Halted) | None => {}
    }
    findings
}

/// `None` for what is no fault, and for what [`check_font`] tells better.
fn kind_of(fault: &Fault) -> Option<Kind> {
    Some(match fault {
        Fault::Command(CommandFault::UnprintableSpecial)
        | Fault::Font(FontFault::NoMetrics | FontFault::BadMetrics) => return None,
        Fault::Command(CommandFault::NoSuchCharacter { font: Some(_), .. }) => {
            Kind::DviAbsentCharacter
        }
        Fault::Command(CommandFault::FartherThanClaimed { .. })
        | Fault::Frame(FrameFault::Observed(..)) => Kind::DviExtent,
        Fault::Command(CommandFault::StackFull) | Fault::Font(FontFault::TooManyWidths) => {
            Kind::DviCapacity
        }
        Fault::Font(FontFault::CheckSum { .. } | FontFault::DesignSize { .. }) => {
            Kind::DviFontChanged
        }
        _ => Kind::DviDamaged,
    })
}

fn check_font(font: &UsedFont, base: Base, findings: &mut Findings) {
    let file = match base {
        Base::File(file) => file.bytes,
        Base::OnDemand => return,
        Base::Missing => return findings.add(Kind::DviFontMissing, &font.name),
    };
    if Relative::of(&file) != Some(Relative::Omega) && decompile::refusal(&file).is_some() {
        findings.add(Kind::DviFontDamaged, &font.name);
    } else if !font.is_loaded
        && Jfm::parse(&file).is_ok_and(|jfm| {
            check_sums_differ(
                jfm.metrics.check_sum(),
                font.definition.check_sum.cast_unsigned(),
            )
        })
    {
        findings.add(
            Kind::DviFontChanged,
            format_args!("{}: the checksums differ", font.name),
        );
    }
}
