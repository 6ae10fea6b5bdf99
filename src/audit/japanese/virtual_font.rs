//! A virtual font that `vftovp` cannot read, since its codes go past 255 or its metrics are JFM.

use std::ffi::OsStr;

use crate::audit::base::{Base, check_sums_differ};
use crate::audit::findings::Findings;
use crate::audit::kind::Kind;
use crate::format::jfm::{Direction, Jfm};
use crate::format::tfm::{Dimension, FixWord, Relative, Tfm};
use crate::format::vf::{Action, Actions, Contents, FontDefinition};
use crate::os::OsBytes;

enum Metrics {
    Plain(Tfm),
    Japanese(Jfm),
}

impl Metrics {
    fn parse(file: &[u8]) -> Option<Self> {
        match Direction::of(file) {
            Some(_) => Jfm::parse(file).ok().map(Self::Japanese),
            None => Tfm::parse(file).ok().map(Self::Plain),
        }
    }

    fn tables(&self) -> &Tfm {
        match self {
            Self::Plain(font) => font,
            Self::Japanese(font) => &font.metrics,
        }
    }

    /// `None` for a character that the font lacks.
    fn width(&self, code: u32) -> Option<FixWord> {
        let entry = match self {
            Self::Plain(_) => code.try_into().ok()?,
            Self::Japanese(font) => font.type_of(code),
        };
        let info = Some(self.tables().info(entry)).filter(|info| info.exists())?;
        self.tables().dimensions[Dimension::Width]
            .get(usize::from(info.indices[Dimension::Width]))
            .copied()
    }
}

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
    let Some(own) = Metrics::parse(metrics) else {
        return findings;
    };
    let font = match Contents::parse(file) {
        Ok(font) => font,
        Err(error) => {
            findings.add(Kind::VfFrame, error);
            return findings;
        }
    };
    if check_sums_differ(font.check_sum, own.tables().check_sum())
        || font.design_size != own.tables().design_size()
    {
        findings.add(Kind::VfHeader, "");
    }
    let bases: Vec<_> = font
        .fonts
        .iter()
        .map(|definition| base(definition, find, &mut findings))
        .collect();
    check_packets(&font, &own, &bases, &mut findings);
    if !font.has_postamble {
        findings.add(Kind::VfNoPostamble, "");
    } else if !font.ends_cleanly {
        findings.add(Kind::VfPadding, "");
    }
    findings
}

fn base(
    definition: &FontDefinition,
    find: &dyn Fn(&OsStr) -> Base,
    findings: &mut Findings,
) -> Option<Metrics> {
    let name = OsStr::from_bytes(definition.name);
    let file = find(name).into_file(name, findings)?;
    if Relative::of(&file.bytes) == Some(Relative::Omega) {
        findings.add(
            Kind::OtherFormat,
            format_args!("{}, {}", name.display(), Relative::Omega),
        );
        return None;
    }
    let metrics = Metrics::parse(&file.bytes);
    match metrics.as_ref().map(Metrics::tables) {
        None => findings.add(Kind::VfFontDamaged, name.display()),
        Some(font) if check_sums_differ(definition.check_sum, font.check_sum()) => {
            findings.add(Kind::VfFontCheckSum, name.display())
        }
        Some(font) if definition.design_size != font.design_size() => {
            findings.add(Kind::VfFontDesignSize, name.display())
        }
        Some(_) => {}
    }
    metrics
}

/// A JFM file has every code, and the drivers hand those without a packet to the first font.
fn check_packets(
    font: &Contents,
    own: &Metrics,
    bases: &[Option<Metrics>],
    findings: &mut Findings,
) {
    let numbers: Vec<_> = font.fonts.iter().map(|font| font.number).collect();
    for (head, commands) in &font.packets {
        match own.width(head.code.cast_unsigned()) {
            None => findings.add(
                Kind::VfFrame,
                format_args!("Character {} does not exist", head.code),
            ),
            Some(width) if width != head.width => {
                findings.add(Kind::VfWidth, format_args!("character {}", head.code))
            }
            Some(_) => {}
        }
        for action in Actions::new(commands, &numbers) {
            match action {
                Ok(Action::Character {
                    font: base, code, ..
                }) if bases[base]
                    .as_ref()
                    .is_some_and(|base| base.width(code).is_none()) =>
                {
                    let name = OsStr::from_bytes(font.fonts[base].name).display();
                    findings.add(
                        Kind::VfAbsentCharacter,
                        format_args!("character {code} of {name}"),
                    );
                }
                Ok(_) => {}
                Err(fault) => findings.add(
                    Kind::VfCommand,
                    format_args!("character {} {fault}", head.code),
                ),
            }
        }
    }
    let mut codes: Vec<_> = font.packets.iter().map(|(head, _)| head.code).collect();
    codes.sort_unstable();
    for pair in codes.windows(2).filter(|pair| pair[0] == pair[1]) {
        findings.add(
            Kind::VfPacketCount,
            format_args!("character {} has more than one", pair[0]),
        );
    }
    if let Metrics::Plain(own) = own {
        for code in own
            .codes()
            .filter(|&code| own.has(code) && codes.binary_search(&code.into()).is_err())
        {
            findings.add(
                Kind::VfPacketCount,
                format_args!("character {code} has none"),
            );
        }
    }
}
