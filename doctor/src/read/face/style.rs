//! The weight, width and slant of a face.

use read_fonts::tables::head::{Head, MacStyle};
use read_fonts::tables::os2::{Os2, SelectionFlags};
use read_fonts::tables::post::Post;
use read_fonts::{FontData, FontRead};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style {
    /// 400 is regular, and 700 bold.
    pub weight: i32,
    /// From 1 to 9, with 5 for the usual width.
    pub width: i32,
    /// In degrees to the right.
    pub slant: f64,
    pub is_regular: bool,
    pub is_bold: bool,
    pub is_italic: bool,
    pub is_monospaced: bool,
    /// Many fonts without serifs do not say so.
    pub is_sans: bool,
    pub forbids_embedding: bool,
}

impl Default for Style {
    fn default() -> Self {
        Self {
            weight: 400,
            width: 5,
            slant: 0.0,
            is_regular: false,
            is_bold: false,
            is_italic: false,
            is_monospaced: false,
            is_sans: false,
            forbids_embedding: false,
        }
    }
}

impl Style {
    pub(super) fn parse(os2: &[u8], head: &[u8], post: &[u8]) -> Self {
        let mut style = Self::default();
        if let Ok(table) = Os2::read(FontData::new(os2)) {
            let flags = table.fs_selection();
            style = Self {
                weight: table.us_weight_class().into(),
                width: table.us_width_class().into(),
                is_regular: flags.contains(SelectionFlags::REGULAR),
                is_bold: flags.contains(SelectionFlags::BOLD),
                is_italic: flags.contains(SelectionFlags::ITALIC),
                is_sans: table.s_family_class() >> 8 == 8
                    || matches!(table.panose_10(), [2, 11..=15, ..]),
                forbids_embedding: table.fs_type() != 0 && table.fs_type() & 0b1100 == 0,
                ..style
            };
        }
        if let Ok(table) = Head::read(FontData::new(head)) {
            style.is_bold |= table.mac_style().contains(MacStyle::BOLD);
            style.is_italic |= table.mac_style().contains(MacStyle::ITALIC);
        }
        if let Ok(table) = Post::read(FontData::new(post)) {
            style.slant = -table.italic_angle().to_f64();
            style.is_monospaced = table.is_fixed_pitch() != 0;
        }
        style
    }

    pub fn leans(&self) -> bool {
        self.is_italic || self.slant != 0.0
    }
}
