//! A virtual font that `vftovp` cannot read, since its codes go past 255 or its metrics are JFM.

use std::ffi::OsStr;

use fonts::format::jfm::Direction;
use fonts::format::tfm::Relative;
use fonts::format::vf::{Contents, FontDefinition};
use os::OsBytes;

use crate::check::base::Base;
use crate::check::findings::Findings;
use crate::check::vf_metrics::{self, Header, Observation, Widths};
use crate::diagnostic::Code;

pub fn is_japanese(metrics: &[u8]) -> bool {
    Direction::of(metrics).is_some()
}

/// Adds to the `findings` about its own `metrics`.
pub fn vf(
    file: &[u8],
    metrics: &[u8],
    find: &dyn Fn(&OsStr) -> Base,
    mut findings: Findings,
) -> Findings {
    let Some(own) = Widths::parse(metrics) else {
        return findings;
    };
    let Ok(font) = Contents::parse(file).map_err(|error| findings.add(Code::VfFrame, error)) else {
        return findings;
    };
    let header = own.header_mismatch(font.check_sum, font.design_size);
    if header.is_some() {
        findings.add(Code::VfHeader, "");
    }
    let bases = Vec::from_iter(font.fonts.iter().map(|it| base(it, find, &mut findings)));
    vf_metrics::compare(&font, Some(&own), &bases, |seen| {
        let (code, detail) = match seen {
            Observation::Stray(code) => (Code::VfFrame, format!("Character {code} does not exist")),
            Observation::Width(code, _) => (Code::VfWidth, format!("character {code}")),
            Observation::Absent { base, code } => {
                let name = String::from_utf8_lossy(font.fonts[base].name);
                let detail = format!("character {code} of {name}");
                (Code::VfAbsentCharacter, detail)
            }
            Observation::PassedOn { .. } => return,
            Observation::FaultyCommand(code, fault) => {
                (Code::VfCommand, format!("character {code} {fault}"))
            }
            Observation::RepeatedPacket(code) => (
                Code::VfPacketCount,
                format!("character {code} has more than one"),
            ),
            Observation::NoPacket(code) => {
                (Code::VfPacketCount, format!("character {code} has none"))
            }
        };
        findings.add(code, detail);
    });
    if !font.has_postamble {
        findings.add(Code::VfNoPostamble, "");
    } else if !font.ends_cleanly {
        findings.add(Code::VfPadding, "");
    }
    findings
}

fn base(
    definition: &FontDefinition,
    find: &dyn Fn(&OsStr) -> Base,
    findings: &mut Findings,
) -> Option<Widths<'static>> {
    let name = OsStr::from_bytes(definition.name);
    let (file, name) = (find(name).into_file(name, findings)?, name.display());
    if Relative::of(&file.bytes) == Some(Relative::Omega) {
        findings.add(
            Code::OtherFormat,
            format_args!("{name}, {}", Relative::Omega),
        );
        return None;
    }
    let widths = Widths::parse(&file.bytes);
    match widths
        .as_ref()
        .map(|it| it.header_mismatch(definition.check_sum, definition.design_size))
    {
        None => findings.add(Code::VfFontDamaged, name),
        Some(Some(Header::CheckSum)) => findings.add(Code::VfFontCheckSum, name),
        Some(Some(Header::DesignSize(_))) => findings.add(Code::VfFontDesignSize, name),
        Some(None) => {}
    }
    widths
}
