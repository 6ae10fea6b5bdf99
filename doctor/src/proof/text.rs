//! The words on a proof sheet.

use fonts::proof::Scaled;
use fonts::proof::geometry::Extent;
use fonts::proof::layout::Phrase;

use super::lettering::Face;

pub const NAME: Face = Face::bold(17.0);
pub const TITLE: Face = Face::regular(8.5);
pub const LABEL: Face = Face::regular(9.0);

/// The measures of the labels' type.
pub const LABEL_MARGIN: Scaled = Scaled(172_030);
pub const LABEL_X_HEIGHT: Scaled = Scaled(316_000);
const LABEL_HEIGHT: Scaled = Scaled(430_000);
const LABEL_DEPTH: Scaled = Scaled(141_600);

pub fn measure_label(label: &[u8]) -> Extent {
    let text = decode(label);
    let is_short = text
        .chars()
        .all(|letter| "acegmnopqrsuvwxyz.,:;- ".contains(letter));
    let descends = text.contains(|letter| "gjpqyQ,;_".contains(letter));
    Extent {
        width: Scaled::nearest(f64::from(LABEL.width_of(&text)) * Scaled::ONE.real()),
        height: if is_short {
            LABEL_X_HEIGHT
        } else {
            LABEL_HEIGHT
        },
        depth: if descends { LABEL_DEPTH } else { Scaled::ZERO },
    }
}

/// Reads a font's text as UTF-8 if it is, and as Latin-1 if not. Control codes become `?`.
pub fn decode(text: &[u8]) -> String {
    let visible = |letter: char| if letter.is_control() { '?' } else { letter };
    match str::from_utf8(text) {
        Ok(text) => text.chars().map(visible).collect(),
        Err(_) => text.iter().map(|&byte| visible(byte.into())).collect(),
    }
}

pub fn line(phrases: &[Phrase]) -> String {
    let mut text = String::new();
    for phrase in phrases {
        match *phrase {
            Phrase::Words(words) => text += &decode(words),
            Phrase::Number(number) => number.spell(|byte| text.push(byte.into())),
            Phrase::Sign(sign) => text.push(sign.into()),
            Phrase::OpeningQuotes => text += "  \u{201c}",
            Phrase::ClosingQuotes => text += "\u{201d}",
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn latin_1_and_utf_8_read_alike() {
        for text in [&b"caf\xe9\x1b"[..], "caf\u{e9}\n".as_bytes()] {
            assert_eq!(decode(text), "caf\u{e9}?");
        }
    }
}
