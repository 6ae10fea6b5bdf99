//! The parts that fonts play on a sheet.

/// What a font is used for on the sheet. The value is its number in a DVI file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FontRole {
    Title = 1,
    Label,
    Gray,
    Slant,
    Logo,
}

impl FontRole {
    /// What the font is for, as messages put it.
    pub fn purpose(self) -> &'static str {
        match self {
            Self::Title => "titles",
            Self::Label => "labels",
            Self::Gray => "pixels",
            Self::Slant => "slants",
            Self::Logo => "METAFONT logo",
        }
    }
}
