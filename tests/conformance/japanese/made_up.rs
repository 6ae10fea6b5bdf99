//! Random JPL texts, and the ways to spell their characters.

use encoding_rs::{EUC_JP, ISO_2022_JP, SHIFT_JIS, UTF_8};
use fastrand::Rng;

use super::case;
use crate::damage::pick;
use crate::suite::OURS;

/// Characters that an encoding lacks, that are mapped in two ways, or that combine.
const AWKWARD: &str = "か\u{3099} は\u{309a} う\u{3099} ワ\u{3099} か\u{309a} \u{3099} 🇯🇵 👍🏽 ✊🏿 葛\u{e0100} \
    ㊙\u{fe0f} 〜 ～ − － ‾ ¥ £ — ① ｱ é 𠮷 \u{feff} \u{fffd} \u{ffff} \u{10ffff}";
const NUMBERS: &str = "0 41 7F 2121 2141 2F7E 7E7E 7F21 A1A1 12422 D800 FFFF 10FFFF 110041 21FFFF \
    220041 223042 25E6E6 25EF00 27F44D 2FFFFF 300000 FFFFFFFF 100003042 30a2 G";

pub fn one_of(rng: &mut Rng, words: &'static str) -> &'static str {
    pick(rng, &Vec::from_iter(words.split(' ')))
}

/// The character at a place of JIS X 0208, as the web has it.
pub fn character_at(row: u8, cell: u8) -> String {
    EUC_JP.decode(&[row | 128, cell | 128]).0.into_owned()
}

pub fn encoded(text: &str, encoding: &str) -> Vec<u8> {
    let encoding = match encoding {
        "euc" => EUC_JP,
        "jis" => ISO_2022_JP,
        "sjis" => SHIFT_JIS,
        _ => UTF_8,
    };
    encoding.encode(text).0.into_owned()
}

fn kanji(rng: &mut Rng) -> String {
    let row = [0x21, 0x24, rng.u8(0x30..0x4f), rng.u8(0x50..0x74)][rng.usize(..4)];
    let cell = rng.u8(0x21..0x74);
    match rng.u8(..6) {
        0 => format!("J {row:02X}{cell:02X}"),
        _ => character_at(row, cell),
    }
}

/// Something for a list of characters, which is often no character of the font's.
pub fn awkward_kanji(rng: &mut Rng) -> String {
    match rng.u8(..4) {
        0 => format!(
            "{}{}",
            pick(rng, &["J", "U ", "j ", "u"]),
            one_of(rng, NUMBERS)
        ),
        1 => format!("U {:X}", rng.u32(..0x30_0000) >> rng.u8(..9)),
        2 => kanji(rng),
        _ => one_of(rng, AWKWARD).into(),
    }
}

fn real(rng: &mut Rng) -> String {
    format!("R {:.3}", rng.f64() - 0.2)
}

fn program(kind: u8, last: u8, rng: &mut Rng) -> String {
    let mut text = format!("   (LABEL D {kind})\n");
    for _ in 0..rng.usize(1..=last.min(30).into()) {
        let next = rng.u8(..=last);
        text += &match rng.u8(..8) {
            0 => format!(
                "   (KRN D {next} {})\n   (SKIP D 1)\n   (KRN D 0 R 0)\n",
                real(rng)
            ),
            1 | 2 => format!("   (KRN D {next} {})\n", real(rng)),
            _ => format!("   (GLUE D {next} {} R 0.25 {})\n", real(rng), real(rng)),
        };
    }
    text + "   (GLUE D 0 R 0 R 0 R 0)\n   (STOP)\n"
}

/// A font that is sound, but for a character that may come twice.
pub fn text(rng: &mut Rng) -> String {
    let last = if rng.u8(..40) == 0 { 40 } else { rng.u8(1..6) };
    let mut text = String::from(pick(rng, &["", "(DIRECTION TATE)\n", "(DIRECTION YOKO)\n"]));
    text += "(FONTDIMEN\n   (QUAD R 1)\n   (EXTRASTRETCH R 0.2)\n   (EXTRASHRINK R 0.1)\n   )\n";
    text += "(GLUEKERN\n";
    for kind in 0..=last {
        if rng.bool() {
            text += &program(kind, last, rng);
        }
    }
    text += "   )\n";
    for kind in 1..=last {
        let spaced = |rng: &mut Rng| kanji(rng) + pick(rng, &[" ", " ", " \n   "]);
        let members = String::from_iter((0..rng.usize(1..12)).map(|_| spaced(rng)));
        text += &format!("(CHARSINTYPE D {kind}\n   {members})\n");
    }
    for kind in 0..=last {
        let (width, depth) = (real(rng), rng.u8(..4));
        text += &format!("(TYPE D {kind}\n   (CHARWD {width})\n   (CHARDP R 0.{depth})\n   )\n");
    }
    text
}

/// The JFM file that our `compiler` makes of such a text.
pub fn font(compiler: &str, rng: &mut Rng) -> Vec<u8> {
    let case = case("", compiler).arg("font").file("font.pl", text(rng));
    OURS.run(&case)
        .file("font.tfm")
        .unwrap_or_default()
        .to_vec()
}
