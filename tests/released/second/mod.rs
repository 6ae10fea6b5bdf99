//! The second release, commit 0608b4d.

mod bitmaps;
mod conversions;
mod font_command;
mod lookups;
mod virtual_fonts;

const QUILL: &[u8] = include_bytes!("../../../examples/quill.tfm");
const CAPS_VF: &[u8] = include_bytes!("../../../examples/quill-caps.vf");
