//! Explanations of well-known cryptic messages.

use fonts::format::pl::{Place, SyntaxError};
use fonts::format::tfm::{Relative, Tfm};

/// For a file that is no TFM file.
pub fn for_metrics(file: &[u8]) -> Option<&'static str> {
    Some(match Relative::of(file)? {
        Relative::Japanese => "this is a Japanese font metric (JFM) file; use ptftopl or uptftopl",
        Relative::Omega => "this is an Omega font metric (OFM) file; use ofm2opl",
    })
}

/// For a text that had errors.
pub fn for_text(file: &[u8]) -> Option<&'static str> {
    if fonts::format::vf::Reader::new(file).is_ok() {
        Some("the input is a binary VF file, not a property list; vftovp turns it into one")
    } else if Relative::of(file) == Some(Relative::Japanese) {
        Some(
            "the input is a binary JFM file, not a property list; ptftopl or uptftopl turns it into one",
        )
    } else if Tfm::parse(file).is_ok() || Relative::of(file).is_some() {
        Some(
            "the input is a binary metric file, not a property list; tftopl turns a TFM file into one",
        )
    } else if let [b'(', 0, ..] | [0, b'(', ..] = file {
        Some("the input looks like UTF-16 without a byte-order mark; save it as UTF-8")
    } else {
        None
    }
}

pub fn for_syntax_error(error: SyntaxError, place: &Place) -> Option<&'static str> {
    if error == SyntaxError::UnknownName && place.read.ends_with(b"(CHARSINTYPE") {
        return Some("this is a Japanese property list (JPL); use ppltotf or uppltotf");
    }
    (error == SyntaxError::JunkAfterValue && place.is_after_decimal_comma()).then_some(
        "numbers take a decimal point, not a comma; the digits after this comma are lost",
    )
}
