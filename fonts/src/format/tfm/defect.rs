//! The reasons for which TeX refuses a metric file.

/// What TeX's `read_font_info` stops at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Defect {
    /// The file is cut off, or its table sizes are impossible.
    Frame,
    DesignSize,
    Dimension,
    Index,
    MissingCharacter,
    ListCycle,
    /// One of the others, in a part that `tftopl` does not list.
    UnlistedPart,
}
