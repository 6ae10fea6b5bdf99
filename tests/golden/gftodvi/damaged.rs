//! Damaged GF and TFM files on which TeX Live ends normally.

use super::proof;
use crate::support::proofs::annotated::{Annotated, BOC, XXX1};
use crate::support::proofs::metrics::{HAS_PROGRAM, KERN, Metrics, STOP};
use crate::transcript::check;

#[test]
fn gf_files() {
    let after_page = |bytes: &[u8]| Annotated::new().blob().raw(bytes).bytes;
    let in_character = |opcode| {
        Annotated::new()
            .rule((0.0, 0.0), (1.0, 1.0))
            .begin(1, [0; 4])
            .raw(&[1, opcode])
    };
    let files = [
        ("empty", vec![]),
        ("no preamble", vec![0, 131]),
        ("one byte", vec![247]),
        ("wrong identification", vec![247, 89, 0]),
        ("cut in the comment", vec![247, 131, 9, b'a']),
        ("no postamble", after_page(&[])),
        ("paint between characters", after_page(&[5])),
        ("cut before a label's type", after_page(&[XXX1, 4, b' '])),
        ("cut in a font's name", after_page(b"\xef\x20grayfont g")),
        ("cut in a keyword", after_page(b"\xef\x20grayfont")),
        (
            "cut in a very long title",
            after_page(b"\xf0\x70\x00title "),
        ),
        ("boc in a character", in_character(BOC).into()),
        ("undefined opcode", in_character(250).into()),
    ];
    let cases = files.map(|(name, gf)| proof(name, gf).giving_up());
    let merged = proof("in order with the progress", in_character(250)).merging_streams();
    let only_post = proof(
        "only the postamble's first byte is read",
        after_page(&[248]),
    );
    check(
        "gftodvi-damaged-gf",
        cases.into_iter().chain([merged.giving_up(), only_post]),
    );
}

fn font_with(change: impl FnOnce(&mut Metrics)) -> Vec<u8> {
    Metrics::text(10.0).with(change).into()
}

fn font_with_byte(position: usize, byte: u8) -> Vec<u8> {
    let mut file = font_with(|_| {});
    file[position] = byte;
    file
}

fn font_without_last(count: usize) -> Vec<u8> {
    let file = font_with(|_| {});
    file[..file.len() - count].to_vec()
}

#[test]
fn tfm_files() {
    let gf = || {
        Annotated::new()
            .says("slantfont slant")
            .label('3', "a b", (0.0, 0.0))
            .blob()
    };
    let info = |info| Metrics::text(10.0).info(b'x', info).into();
    let step = |step| font_with(|font| font.steps.push(step));
    let recipe = |recipe| font_with(|font| font.recipes.push(recipe));
    let refused = [
        ("wrong total", font_with_byte(1, 0)),
        ("codes in the wrong order", font_with_byte(5, 200)),
        ("code 256", font_with_byte(6, 1)),
        (
            "design size below one",
            font_with(|font| font.design_size = 0.99),
        ),
        (
            "negative design size",
            font_with(|font| font.design_size = -10.0),
        ),
        ("width index", info([4, 0, 0, 0])),
        ("height index", info([1, 0x30, 0, 0])),
        ("depth index", info([1, 2, 0, 0])),
        ("italic index", info([1, 0, 4, 0])),
        ("program index", info([1, 0, HAS_PROGRAM, 2])),
        ("recipe index", info([1, 0, 3, 0])),
        ("first depth", font_with(|font| font.dimensions[2][0] = 0.1)),
        (
            "large width",
            font_with(|font| font.dimensions[0][1] = 16.0),
        ),
        ("large kern", font_with(|font| font.kerns[0] = -16.1)),
        (
            "large parameter",
            font_with(|font| font.parameters[1] = 16.0),
        ),
        ("far program", step([129, 0, 0, 3])),
        ("next character", step([STOP, 7, KERN, 0])),
        ("ligature character", step([STOP, b'a', 0, 7])),
        ("kern index", step([STOP, b'a', KERN, 1])),
        ("top piece", recipe([7, 0, 0, b'a'])),
        ("repeated piece", recipe([0; 4])),
        ("cut in the program", font_without_last(32)),
    ];
    let accepted = [
        ("cut in the parameters", font_without_last(18)),
        ("large slant", font_with(|font| font.parameters[0] = 100.0)),
        (
            "first width rounds to zero",
            font_with(|font| font.dimensions[0][0] = 0.000001),
        ),
        (
            "no tables",
            Metrics::default()
                .with(|font| font.design_size = 1.0)
                .into(),
        ),
    ];
    let as_label_font = |(name, tfm): (&str, Vec<u8>)| proof(name, gf()).file("cmtt10.tfm", tfm);
    let empty = ["cmr8", "cmtt10", "gray", "slant", "logo8"]
        .map(|name| proof(format!("empty {name}"), gf()).file(format!("{name}.tfm"), ""));
    let merged = proof("both halves of the message", gf())
        .file("gray.tfm", "")
        .merging_streams();
    let failures = refused
        .map(as_label_font)
        .into_iter()
        .chain(empty)
        .chain([merged]);
    let cases = failures
        .map(|case| case.giving_up())
        .chain(accepted.map(as_label_font));
    check("gftodvi-damaged-tfm", cases);
}
