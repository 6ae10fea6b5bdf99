//! DVI files, by the walk of `dvitype`, and the fonts that they use.

use std::ffi::OsStr;
use std::io::Cursor;

use fonts::dvi::Stop;
use fonts::dvi::check::{CommandFault, Damage, DviFault, Fatal, FontFault, FrameFault};
use fonts::dvi::inspection::{self, Finding, Inspection, UsedFont};
use fonts::format::jfm::Jfm;
use fonts::format::tfm::Relative;
use fonts::metrics::decompile;

use super::base::{Base, check_sums_differ};
use super::findings::Findings;
use crate::diagnostic::Code;

/// The last identification byte of a file with vertical text.
const VERTICAL_ID: u8 = 3;

/// Also gives the names of the fonts in which something is set.
pub fn dvi(file: &[u8], find: &dyn Fn(&OsStr) -> Base) -> (Findings, Vec<String>) {
    if let [247, 5..=7, ..] = file {
        return (Findings::of(Code::OtherFormat, "XeTeX's XDV"), Vec::new());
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
        if let Some(code) = code_of(&finding.fault) {
            let detail = format_args!("{place}{}", finding.fault);
            findings.add_times(code, detail, finding.times as usize);
        }
    }
    let is_stack_full =
        |it: &Finding| matches!(it.fault, DviFault::Command(CommandFault::StackFull));
    match &inspection.stop {
        Some(Stop::Fatal(fatal)) => match **fatal {
            Fatal::Bad(Damage::FinalId(VERTICAL_ID)) => {
                findings.add(Code::OtherFormat, "pTeX's vertical text")
            }
            Fatal::TooManyFonts | Fatal::NamesTooLong => findings.add(Code::DviCapacity, fatal),
            // dvitype calls the page bad that it has broken off itself.
            _ if inspection.findings.iter().any(is_stack_full) => {}
            _ => findings.add(Code::DviDamaged, fatal),
        },
        Some(Stop::Refused(refusal)) => findings.add(Code::DviCapacity, refusal),
        Some(Stop::Seek(error)) => findings.add(Code::DviDamaged, error),
        Some(Stop::Halted) | None => {}
    }
    findings
}

/// `None` for what is no fault, and for what [`check_font`] tells better.
fn code_of(fault: &DviFault) -> Option<Code> {
    Some(match fault {
        DviFault::Command(CommandFault::UnprintableSpecial)
        | DviFault::Font(FontFault::NoMetrics | FontFault::BadMetrics) => return None,
        DviFault::Command(CommandFault::NoSuchCharacter { font: Some(_), .. }) => {
            Code::DviAbsentCharacter
        }
        DviFault::Command(CommandFault::FartherThanClaimed { .. })
        | DviFault::Frame(FrameFault::Observed(..)) => Code::DviExtent,
        DviFault::Command(CommandFault::StackFull) | DviFault::Font(FontFault::TooManyWidths) => {
            Code::DviCapacity
        }
        DviFault::Font(FontFault::CheckSum { .. } | FontFault::DesignSize { .. }) => {
            Code::DviFontChanged
        }
        _ => Code::DviDamaged,
    })
}

fn check_font(font: &UsedFont, base: Base, findings: &mut Findings) {
    let file = match base {
        Base::File(file) => file.bytes,
        Base::OnDemand => return,
        Base::Missing => return findings.add(Code::DviFontMissing, &font.name),
    };
    if Relative::of(&file) != Some(Relative::Omega) && decompile::refusal(&file).is_some() {
        findings.add(Code::DviFontDamaged, &font.name);
    } else if !font.is_loaded
        && Jfm::parse(&file).is_ok_and(|jfm| {
            let stated = font.definition.check_sum.cast_unsigned();
            check_sums_differ(jfm.metrics.check_sum(), stated)
        })
    {
        let detail = format_args!("{}: the checksums differ", font.name);
        findings.add(Code::DviFontChanged, detail);
    }
}
