//! Valid fonts survive the way to text and back.

use std::collections::BTreeMap;
use std::fmt::Write;

use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::format::pl::{Dialect, Item, Writer};
use crate::format::tfm::FixWord;
use crate::testing::{compile, list};
use crate::{Font, Join};

#[derive(Clone, Debug)]
struct Character {
    width: i32,
    height: i32,
    /// The kern before the character with each rank among the font's codes.
    kerns: BTreeMap<usize, i32>,
    moves: Vec<i32>,
}

fn dimension() -> impl Strategy<Value = i32> {
    prop_oneof![-300..300, 1 - (1 << 24)..1 << 24]
}

fn font() -> impl Strategy<Value = BTreeMap<u8, Character>> {
    let parts = (
        dimension(),
        -7..8,
        btree_map(0..40usize, dimension(), 0..20),
        vec(dimension(), 0..70),
    );
    let character = parts.prop_map(|(width, height, kerns, moves)| Character {
        width,
        height,
        kerns,
        moves,
    });
    btree_map(any::<u8>(), character, 1..40)
}

fn real(number: i32) -> String {
    let mut writer = Writer::default();
    writer.write(Item::Real(FixWord(number)));
    String::from_utf8(writer.text).unwrap()
}

fn kerns_of(character: &Character, font: &BTreeMap<u8, Character>) -> Vec<(u8, i32)> {
    character
        .kerns
        .iter()
        .filter_map(|(&rank, &kern)| Some((*font.keys().nth(rank)?, kern)))
        .collect()
}

fn text(font: &BTreeMap<u8, Character>, dialect: Dialect) -> String {
    let mut text = String::new();
    for (code, character) in font {
        let kerns = kerns_of(character, font);
        if !kerns.is_empty() {
            let steps: String = kerns
                .iter()
                .map(|&(next, kern)| format!("(KRN D {next}{})", real(kern)))
                .collect();
            writeln!(text, "(LIGTABLE (LABEL D {code}){steps}(STOP))").unwrap();
        }
        let moves: String = character
            .moves
            .iter()
            .map(|&step| format!("(MOVEUP{})", real(step)))
            .collect();
        let map = if dialect == Dialect::Vpl {
            format!("(MAP {moves})")
        } else {
            String::new()
        };
        let (width, height) = (real(character.width), real(character.height));
        writeln!(
            text,
            "(CHARACTER D {code} (CHARWD{width})(CHARHT{height}){map})"
        )
        .unwrap();
    }
    text
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn metrics_keep_every_value(source in font()) {
        let (compiled, messages) = compile(text(&source, Dialect::Pl).as_bytes(), Dialect::Pl);
        prop_assert_eq!(messages, [""; 0]);
        let font = Font::parse(&compiled.unwrap().tfm).unwrap();
        for (&code, character) in &source {
            let glyph = font.glyph(code).unwrap();
            prop_assert_eq!((glyph.width.0, glyph.height.0), (character.width, character.height));
            for (next, kern) in kerns_of(character, &source) {
                prop_assert_eq!(font.join(code, next), Some(Join::Kern(FixWord(kern))));
            }
        }
    }

    /// The short cuts of the scanner know only single blanks.
    #[test]
    fn more_blanks_change_nothing(source in font(), seed in any::<u64>()) {
        let font = compile(text(&source, Dialect::Vpl).as_bytes(), Dialect::Vpl).0.unwrap();
        let listed = list(&font.tfm, Some((&font.vf, &[]))).writer.text;
        let mut rng = fastrand::Rng::with_seed(seed);
        let words = listed.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
        let spaced: Vec<u8> = words.flat_map(|word| [word, &b"   "[rng.usize(..3)..]].concat()).collect();
        prop_assert_eq!(compile(&spaced, Dialect::Vpl), (Some(font), Vec::new()));
    }

    #[test]
    fn fonts_survive_text_and_back(source in font(), dialect in prop_oneof![Just(Dialect::Pl), Just(Dialect::Vpl)]) {
        let first = compile(text(&source, dialect).as_bytes(), dialect).0.unwrap();
        let listed = list(&first.tfm, (dialect == Dialect::Vpl).then_some((&first.vf, &[])));
        prop_assert_eq!(listed.messages, [""; 0]);
        prop_assert_eq!(compile(&listed.writer.text, dialect), (Some(first), Vec::new()));
    }
}
