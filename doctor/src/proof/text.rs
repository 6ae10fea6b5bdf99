//! Text in two of the fonts that every PDF reader has, so that none is embedded.

use fonts::proof::Scaled;
use fonts::proof::geometry::Extent;
use fonts::proof::layout::Phrase;

/// One of the standard fonts at a size.
#[derive(Clone, Copy, Debug)]
pub struct Face {
    pub name: &'static [u8],
    /// In points.
    pub size: f32,
}

pub const TITLE: Face = Face {
    name: b"Times-Roman",
    size: 9.0,
};
/// As wide as `cmtt10`, so that labels fall where `gftodvi` puts them.
pub const LABEL: Face = Face {
    name: b"Courier-Bold",
    size: 8.75,
};

/// The measures of `cmtt10`.
pub const LABEL_WIDTH: Scaled = Scaled(344_061);
pub const LABEL_X_HEIGHT: Scaled = Scaled(282_168);
const LABEL_HEIGHT: Scaled = Scaled(400_498);
const LABEL_DEPTH: Scaled = Scaled(145_636);

impl Face {
    /// Exact for the label font, and ample for ordinary titles.
    pub fn width_of(self, text: &[u8]) -> f32 {
        0.6 * self.size * text.len() as f32
    }
}

pub fn measure_label(label: &[u8]) -> Extent {
    let text = decode(label);
    let is_short = text
        .chars()
        .all(|letter| "acegmnopqrsuvwxyz.,:;- ".contains(letter));
    let descends = text.contains(|letter| "gjpqyQ,;_".contains(letter));
    Extent {
        width: LABEL_WIDTH * text.chars().count() as i32,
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

/// The codes of `WinAnsiEncoding`, with `?` for a character that it lacks.
pub fn encode(text: &str) -> Vec<u8> {
    const PUNCTUATION: [char; 7] = [
        '\u{2018}', '\u{2019}', '\u{201c}', '\u{201d}', '\u{2022}', '\u{2013}', '\u{2014}',
    ];
    let code = |letter| match (0x91..)
        .zip(PUNCTUATION)
        .find(|&(_, known)| known == letter)
    {
        Some((code, _)) => code,
        None => u8::try_from(letter).unwrap_or(b'?'),
    };
    text.chars().map(code).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn latin_1_and_utf_8_read_alike() {
        for text in [&b"caf\xe9\x1b"[..], "caf\u{e9}\u{3b1}".as_bytes()] {
            assert_eq!(encode(&decode(text)), b"caf\xe9?");
        }
    }
}
