//! Holds a virtual font against its own metrics, and against those of the fonts under it.

use std::borrow::Cow;

use fonts::format::jfm::{Direction, Jfm};
use fonts::format::tfm::{Dimension, FixWord, Tfm};
use fonts::format::vf::{Action, Actions, Contents};

use super::base::check_sums_differ;

pub enum Widths<'a> {
    Plain(Cow<'a, Tfm>),
    Japanese(Jfm),
}

impl Widths<'_> {
    pub fn parse(file: &[u8]) -> Option<Self> {
        match Direction::of(file) {
            Some(_) => Jfm::parse(file).ok().map(Self::Japanese),
            None => Tfm::parse(file).ok().map(Cow::Owned).map(Self::Plain),
        }
    }

    fn tables(&self) -> &Tfm {
        match self {
            Self::Plain(font) => font,
            Self::Japanese(font) => &font.metrics,
        }
    }

    /// `None` for a character that the font lacks.
    pub fn of(&self, code: u32) -> Option<FixWord> {
        let entry = match self {
            Self::Plain(_) => code.try_into().ok()?,
            Self::Japanese(font) => font.type_of(code),
        };
        let info = Some(self.tables().info(entry)).filter(|info| info.exists())?;
        self.tables().dimensions[Dimension::Width]
            .get(usize::from(info.indices[Dimension::Width]))
            .copied()
    }

    /// Holds what a VF file says of these metrics against them.
    pub fn header_mismatch(&self, check_sum: u32, design_size: FixWord) -> Option<Header> {
        let own = self.tables().design_size();
        match () {
            () if check_sums_differ(check_sum, self.tables().check_sum()) => Some(Header::CheckSum),
            () => (design_size != own).then_some(Header::DesignSize([design_size, own])),
        }
    }
}

pub enum Header {
    CheckSum,
    DesignSize([FixWord; 2]),
}

/// What is seen of the characters. A base is the index of a font that is mapped to.
pub enum Observation {
    /// The metrics lack a character that has a packet.
    Stray(u32),
    /// The packet's width, and the other one in the metrics.
    Width(u32, [FixWord; 2]),
    Absent {
        base: usize,
        code: u32,
    },
    /// A packet only sets this character of a base, whose width is the first. Its own is the second.
    PassedOn {
        base: usize,
        code: u32,
        widths: [f64; 2],
    },
    FaultyCommand(u32, String),
    RepeatedPacket(u32),
    NoPacket(u32),
}

/// Goes through the packets in their order. Metrics that are not known are `None`.
pub fn compare(
    font: &Contents,
    own: Option<&Widths>,
    bases: &[Option<Widths>],
    mut see: impl FnMut(Observation),
) {
    let numbers: Vec<_> = font.fonts.iter().map(|font| font.number).collect();
    for (head, commands) in &font.packets {
        let character = head.code.cast_unsigned();
        match own.map(|own| own.of(character)) {
            Some(None) => see(Observation::Stray(character)),
            Some(Some(width)) if width != head.width => {
                see(Observation::Width(character, [head.width, width]))
            }
            _ => {}
        }
        let mut only = None;
        for (step, action) in Actions::new(commands, &numbers).enumerate() {
            only = None;
            match action {
                Ok(Action::Character {
                    font: base,
                    code,
                    advances,
                }) => match bases[base].as_ref().map(|it| it.of(code)) {
                    Some(None) => see(Observation::Absent { base, code }),
                    Some(Some(width)) if step == 0 && advances => {
                        let widths = [
                            width.to_f64() * font.fonts[base].size.to_f64(),
                            head.width.to_f64(),
                        ];
                        only = Some(Observation::PassedOn { base, code, widths });
                    }
                    _ => {}
                },
                Ok(_) => {}
                Err(fault) => see(Observation::FaultyCommand(character, fault.to_string())),
            }
        }
        only.into_iter().for_each(&mut see);
    }
    let mut codes = Vec::from_iter(font.packets.iter().map(|it| it.0.code.cast_unsigned()));
    codes.sort_unstable();
    for pair in codes.windows(2).filter(|pair| pair[0] == pair[1]) {
        see(Observation::RepeatedPacket(pair[0]));
    }
    // A JFM file has every code, and the drivers hand those without a packet to the first font.
    if let Some(Widths::Plain(own)) = own {
        let present = own.codes().filter(|&code| own.has(code)).map(u32::from);
        present
            .filter(|code| codes.binary_search(code).is_err())
            .map(Observation::NoPacket)
            .for_each(see);
    }
}
