//! Valid Japanese fonts survive the way to text and back, in every encoding.

use std::collections::BTreeMap;
use std::fmt::Write;

use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::format::jfm::{Direction, Jfm};
use crate::format::kanji::{Encoding, Internal};
use crate::testing::{Coding, compile_japanese, list_japanese};

/// Each type's glues, in thousandths, before the types from 0 on.
type Glues = Vec<Vec<[i16; 3]>>;

fn glues() -> impl Strategy<Value = Glues> {
    vec(vec([-999..999i16, 0..3, 0..3], 0..20), 20)
}

/// The types of some kanji, by their places in JIS X 0208.
fn types() -> impl Strategy<Value = BTreeMap<[u8; 2], u8>> {
    btree_map([0x31..0x4fu8, 0x21..0x7f], 1..20u8, 0..60)
}

fn coding() -> impl Strategy<Value = Coding> {
    let encodings = vec![
        Encoding::Jis,
        Encoding::Euc,
        Encoding::ShiftJis,
        Encoding::Utf8,
    ];
    let internals = vec![Internal::Euc, Internal::ShiftJis, Internal::Unicode];
    (select(encodings), select(internals))
}

fn text(glues: &Glues, types: &BTreeMap<[u8; 2], u8>) -> String {
    let mut text = String::from("(DIRECTION TATE)(DESIGNUNITS R 1000)(CHECKSUM O 7)\n");
    for (kind, glues) in glues.iter().enumerate() {
        writeln!(text, "(TYPE D {kind} (CHARWD R {kind}))").unwrap();
        if kind > 0 {
            writeln!(text, "(CHARSINTYPE D {kind} J 30{:X})", 0x20 + kind).unwrap();
        }
        let step =
            |(next, [a, b, c]): (usize, &[i16; 3])| format!("(GLUE D {next} R {a} R {b} R {c})");
        let steps = String::from_iter(glues.iter().enumerate().map(step));
        if !steps.is_empty() {
            writeln!(text, "(GLUEKERN (LABEL D {kind}){steps}(STOP))").unwrap();
        }
    }
    for ([row, cell], kind) in types {
        writeln!(text, "(CHARSINTYPE D {kind} J {row:X}{cell:X})").unwrap();
    }
    text
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn every_code_keeps_its_type(glues in glues(), types in types()) {
        let coding = (Encoding::Utf8, Internal::Euc);
        let (compiled, messages) = compile_japanese(text(&glues, &types).as_bytes(), coding);
        prop_assert_eq!(messages, [""; 0]);
        let font = Jfm::parse(&compiled.unwrap().tfm).unwrap();
        prop_assert_eq!((font.direction, font.types.len()), (Direction::Vertical, 20 + types.len()));
        for (&place, &kind) in &types {
            let code = u16::from_be_bytes(place).into();
            prop_assert!(font.types.iter().any(|entry| (entry.code, entry.kind) == (code, kind)));
        }
    }

    #[test]
    fn fonts_survive_text_and_back(glues in glues(), types in types(), coding in coding()) {
        let first = compile_japanese(text(&glues, &types).as_bytes(), coding).0.unwrap();
        let listed = list_japanese(&first.tfm, coding);
        prop_assert_eq!(listed.messages, [""; 0]);
        prop_assert_eq!(compile_japanese(&listed.writer.text, coding), (Some(first), Vec::new()));
    }
}
