//! The readers of AFM and encoding files, with all that follows them.

use crate::format::afm::Afm;
use crate::format::editors::to_plain_bytes;
use crate::format::tfm::Tfm;
use crate::metrics::from_afm::{Font, Shape, VirtualOptions};

/// Converts any bytes as an AFM file. What follows a form feed is its encoding file, and the bits
/// of the last byte choose the options.
pub fn convert(input: &[u8]) {
    let has = |bit: u8| input.last().is_some_and(|last| last >> bit & 1 == 1);
    let input = to_plain_bytes(input);
    let mut files = input.splitn(2, |&byte| byte == b'\x0c');
    let (Some(Ok(afm)), file) = (files.next().map(|it| Afm::parse(it, drop)), files.next()) else {
        return;
    };
    let (extension, slant) = if has(0) { (1e6, -0.3) } else { (1.0, 0.0) };
    let mut font = Font::new(afm, Shape { extension, slant });
    if file.is_some_and(|file| has(1) && font.reencode(file).is_err()) {
        return;
    }
    let Ok(encoding) = font.adopt(file) else {
        return;
    };
    if let Ok(tfm) = font.to_tfm() {
        assert!(Tfm::parse(&tfm).is_ok());
    }
    let options = VirtualOptions {
        has_small_caps: has(2),
        keeps_to_encoding: has(3),
        is_all_octal: has(4),
        ..VirtualOptions::default()
    };
    drop(font.into_vpl(&encoding, &options));
}
