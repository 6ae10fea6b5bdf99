//! The encoding and the rules that hold unless a file gives others.

use super::Font;
use crate::format::afm::{Encoding, Operator};

/// The layout of TeX's typewriter fonts, a line for sixteen codes.
const TEX_TEXT: &str = "\
    Gamma Delta Theta Lambda Xi Pi Sigma Upsilon \
        Phi Psi Omega arrowup arrowdown quotesingle exclamdown questiondown \
    dotlessi dotlessj grave acute caron breve macron ring \
        cedilla germandbls ae oe oslash AE OE Oslash \
    space exclam quotedbl numbersign dollar percent ampersand quoteright \
        parenleft parenright asterisk plus comma hyphen period slash \
    zero one two three four five six seven eight nine colon semicolon less equal greater question \
    at A B C D E F G H I J K L M N O \
    P Q R S T U V W X Y Z bracketleft backslash bracketright circumflex underscore \
    quoteleft a b c d e f g h i j k l m n o \
    p q r s t u v w x y z braceleft bar braceright tilde dieresis";

/// Two glyphs and their ligature. The order shows in the output.
const LIGATURES: [[&str; 3]; 13] = [
    ["space", "l", "lslash"],
    ["space", "L", "Lslash"],
    ["question", "quoteleft", "questiondown"],
    ["exclam", "quoteleft", "exclamdown"],
    ["hyphen", "hyphen", "endash"],
    ["endash", "hyphen", "emdash"],
    ["quoteleft", "quoteleft", "quotedblleft"],
    ["quoteright", "quoteright", "quotedblright"],
    ["f", "i", "fi"],
    ["f", "l", "fl"],
    ["f", "f", "ff"],
    ["ff", "i", "ffi"],
    ["ff", "l", "ffl"],
];

/// The glyphs that have no kern on either side.
const UNKERNED: &str = "space zero one two three four five six seven eight nine";

/// The accents with which a letter, in either case, is kerned as without.
const ACCENTS: [(&str, &str); 10] = [
    ("A", "acute circumflex dieresis grave ring tilde"),
    ("C", "cedilla"),
    ("E", "acute circumflex dieresis grave"),
    ("I", "acute circumflex dieresis grave"),
    ("N", "tilde"),
    ("O", "acute circumflex dieresis grave slash tilde"),
    ("S", "caron"),
    ("U", "acute circumflex dieresis grave"),
    ("Y", "acute dieresis"),
    ("Z", "caron"),
];

pub fn encoding() -> Encoding<'static> {
    let names = TEX_TEXT.split(' ').chain(std::iter::repeat(".notdef"));
    Encoding {
        name: b"TeX text",
        glyphs: names.take(256).map(str::as_bytes).collect(),
        has_rules: false,
    }
}

impl Font {
    pub(super) fn obey_built_in_rules(&mut self) {
        for [left, right, result] in LIGATURES.map(|names| names.map(str::as_bytes)) {
            if let Some(glyph) = self.find(left) {
                self.set_ligature(glyph, right, Operator::PLAIN, result);
            }
        }
        for name in UNKERNED.split(' ').map(str::as_bytes) {
            self.remove_kerns([name, b"*"]);
            self.remove_kerns([b"*", name]);
        }
        for (capital, accents) in ACCENTS {
            for letter in [capital.to_owned(), capital.to_ascii_lowercase()] {
                for accent in accents.split(' ') {
                    self.kern_like([&letter, accent].concat().as_bytes(), letter.as_bytes());
                }
            }
        }
    }
}
