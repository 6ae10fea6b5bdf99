//! Every character, in every encoding.

use super::made_up::{character_at, encoded};
use super::{ENCODINGS, PAIRS, case, guessing};
use crate::suite::{OURS, check_all, compare};

/// A text that gives type 1 to all `members`.
fn text_of(members: impl Iterator<Item = String>) -> String {
    let members = String::from_iter(members.map(|member| member + " \n"));
    format!("(TYPE O 0)(TYPE O 1)\n(CHARSINTYPE O 1 \n{members})\n")
}

fn grid() -> impl Iterator<Item = (u8, u8)> {
    (0x21..=0x7e).flat_map(|row| (0x21..=0x7e).map(move |cell| (row, cell)))
}

fn font_of(compiler: &str, text: String) -> Vec<u8> {
    let outcome = OURS.run(&case("", compiler).arg("font").file("font.pl", text));
    outcome.file("font.tfm").unwrap_or_default().to_vec()
}

fn is_standard(&(row, cell): &(u8, u8)) -> bool {
    matches!(row - 0x20, 1..=8 | 16..=84) && !character_at(row, cell).contains('\u{fffd}')
}

fn settings() -> Vec<((&'static str, &'static str), &'static str)> {
    Vec::from_iter(
        PAIRS
            .into_iter()
            .flat_map(|pair| ENCODINGS.map(|it| (pair, it))),
    )
}

/// All 8,836 places, empty ones too, from a font to a text and back.
#[test]
#[ignore = "needs TeX"]
fn every_place_of_jis_x_0208() {
    let numbered = |(row, cell)| format!("J {row:02X}{cell:02X}");
    let font = font_of("ppltotf", text_of(grid().map(numbered)));
    check_all(
        "JIS X 0208 to text and back",
        settings(),
        |(pair, encoding)| {
            let font = (format!("grid-{encoding}"), font.clone());
            let adjust = |case| guessing(case, false).arg(format!("-kanji={encoding}"));
            super::real_fonts::there_and_back(&font, pair, adjust)
        },
    );
}

/// Its 6,879 characters, with upTeX's codes but in each encoding of files, and as numbers.
#[test]
#[ignore = "needs TeX"]
fn every_character_of_jis_x_0208() {
    let characters = Vec::from_iter(
        grid()
            .filter(is_standard)
            .map(|it| character_at(it.0, it.1)),
    );
    assert_eq!(characters.len(), 6879);
    let text = text_of(characters.iter().cloned());
    let font = font_of("uppltotf", text.clone());
    let as_ucs = |it: &String| format!("U {:X}", u32::from(it.chars().next().unwrap()));
    let as_jis = |(row, cell)| format!("J {row:02X}{cell:02X}");
    let numbers = [
        text_of(characters.iter().map(as_ucs)),
        text_of(grid().filter(is_standard).map(as_jis)),
    ];
    check_all(
        "JIS X 0208 by the variable",
        settings(),
        |((to_text, back), encoding)| {
            let case = |command| {
                let case = case(format!("characters-{encoding}"), command).arg("font");
                guessing(case, false).env("PTEX_KANJI_ENC", encoding)
            };
            compare(&case(to_text).file("font.tfm", font.clone()))?;
            compare(&case(back).file("font.pl", encoded(&text, encoding)))?;
            let numbers = numbers[usize::from(encoding.len() == 3)].clone();
            compare(&case(back).file("font.pl", numbers)).map(drop)
        },
    );
}
