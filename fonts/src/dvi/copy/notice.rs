//! All that `dvicopy` says, in its words. Some messages end a line that another has begun.

use std::fmt::{self, Display};

use super::{DEEPEST_NESTING, FontId};
use crate::dvi::selection::dotted;
use crate::format::dvi::{Counts, Unit};

/// A font's name, and its magnification unless that is 1000.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub name: String,
    pub thousandths: i32,
}

/// A character's code. The byte that selects its width comes first, and the rest after a dot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Code(pub i32);

/// Progress, or a fault after which copying goes on.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Notice {
    #[error("DVI file: '{comment}',\n   num={}, den={}, mag={}{}.\n",
        unit.numerator, unit.denominator, unit.magnification,
        new_magnification.map_or(String::new(), |new| format!(" => {new}")))]
    Preamble {
        comment: String,
        unit: Unit,
        new_magnification: Option<i32>,
    },
    #[error("DVI: {}ing page {}.\n", if *is_copied { "process" } else { "skipp" }, page(counts))]
    Page { counts: Counts, is_copied: bool },
    #[error("DVI: font {0}")]
    DviFont(i32),
    #[error("VF: font {0}")]
    LocalFont(i32),
    #[error("{0}")]
    Named(Label),
    #[error("TFM: font {0}{1}")]
    Metrics(FontId, Label),
    #[error(".\n")]
    FullStop,
    #[error("VF file: '{0}',")]
    VirtualFile(String),
    #[error("\n   for font {0}{1}.\n")]
    VirtualFont(FontId, Label),
    #[error("OUT: font {0}{1}.\n")]
    RealFont(FontId, Label),
    #[error("\n---beware: check sums do not agree!   ({new} vs. {old})\n")]
    CheckSum { new: i32, old: i32 },
    #[error("\n---beware: design sizes do not agree!   ({new} vs. {old})\n")]
    DesignSize { new: i32, old: i32 },
    #[error("\n---beware: char widths do not agree!   ({in_vf} vs. {in_tfm})\n")]
    Width { in_vf: i32, in_tfm: i32 },
    #[error("---missing character packet for character {code} font {font}\n")]
    MissingPacket { code: u8, font: FontId },
    #[error("---substituted character packet with extension {used} instead of {} \
        for character {} font {font}\n", code.0 >> 8, code.0 as u8)]
    OtherPacket { used: i32, code: Code, font: FontId },
    #[error("---duplicate packet for character {code} font {font}\n")]
    DuplicatePacket { code: Code, font: FontId },
    #[error("---further messages suppressed.\n")]
    NoMore,
}

/// What has run out, with TeX Live's name and figure for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Capacity(pub &'static str, pub usize);

/// What ends a run. Its [`Fatal::advice`] follows it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fatal {
    #[error("\nBad DVI file: loc={at}!\n Use DVItype with output level{}4",
        if *is_stream { '<' } else { '=' })]
    BadDvi { at: i32, is_stream: bool },
    #[error("\nBad TFM file{0}!\n")]
    BadMetrics(Label),
    #[error("\nBad VF file{font} loc={at}\n")]
    BadVirtualFont { font: Label, at: i32 },
    #[error("\nBad char {code} font {id}{font}")]
    PacketWithoutMetrics { code: Code, id: FontId, font: Label },
    #[error("")]
    NoMetrics,
    #[error("")]
    FontTooLarge,
    #[error(" !This can't happen (packets).\n")]
    LostInPacket,
    #[error("{0}")]
    Full(Capacity),
    /// The characters that were being expanded, innermost first.
    #[error(" !Infinite VF recursion?\n{}{}", levels(.0), Capacity("recursion", DEEPEST_NESTING))]
    Recursion(Vec<(Label, Code)>),
}

impl Fatal {
    /// The part that goes to standard error, wherever the other messages go.
    pub fn advice(&self) -> Option<&'static str> {
        Some(match self {
            Self::BadDvi { .. } => "to diagnose the problem",
            Self::BadMetrics(_) => "Use TFtoPL/PLtoTF to diagnose and correct the problem",
            Self::BadVirtualFont { .. } => "Use VFtoVP/VPtoVF to diagnose and correct the problem",
            Self::PacketWithoutMetrics { .. } => " (compare TFM file)",
            Self::NoMetrics => "---not loaded, TFM file can't be opened!",
            Self::FontTooLarge => "Character size is too large!",
            Self::LostInPacket | Self::Full(_) | Self::Recursion(_) => return None,
        })
    }
}

/// How bad a run was, as its last line says.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
pub enum Verdict {
    #[default]
    #[error("(No errors were found.)")]
    Sound,
    #[error("(Did you see the warning message above?)")]
    Warned,
    #[error("(Pardon me, but I think I spotted something wrong.)")]
    Faulty,
    #[error("(That was a fatal error, my friend.)")]
    Fatal,
}

/// A finished copy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("OUT file: {bytes} bytes, {pages} page{} written.\n{verdict}",
    if *pages == 1 { "" } else { "s" })]
pub struct Summary {
    pub bytes: i32,
    pub pages: u16,
    pub verdict: Verdict,
}

impl Notice {
    pub(super) fn verdict(&self) -> Verdict {
        match self {
            Self::CheckSum { .. } => Verdict::Warned,
            Self::DesignSize { .. } | Self::Width { .. } => Verdict::Faulty,
            _ if self.ration().is_some() => Verdict::Faulty,
            _ => Verdict::Sound,
        }
    }

    /// Which of the messages it is that stop after a while.
    pub(super) fn ration(&self) -> Option<usize> {
        match self {
            Self::MissingPacket { .. } => Some(0),
            Self::OtherPacket { .. } => Some(1),
            Self::DuplicatePacket { .. } => Some(2),
            _ => None,
        }
    }
}

impl Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.thousandths {
            1000 => write!(f, " = {}", self.name),
            other => write!(f, " = {} scaled {other}", self.name),
        }
    }
}

impl Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.0 >> 8 {
            0 => write!(f, "{}", self.0),
            extension => write!(f, "{}.{extension}", self.0 as u8),
        }
    }
}

impl Display for Capacity {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        // TeX Live shows the last 16 bits of the figure.
        writeln!(
            f,
            " !Sorry, DVIcopy capacity exceeded [{}={}].",
            self.0, self.1 as u16
        )
    }
}

/// The counts, up to the last that is not zero.
fn page(counts: &Counts) -> String {
    dotted(&counts[..=counts.iter().rposition(|&count| count != 0).unwrap_or(0)])
}

fn levels(nest: &[(Label, Code)]) -> String {
    let line = |(level, (font, code))| format!("level={level} font{font} char={code}\n");
    (0..nest.len())
        .rev()
        .zip(nest.iter().map(|(font, code)| (font, code)))
        .map(line)
        .collect()
}
