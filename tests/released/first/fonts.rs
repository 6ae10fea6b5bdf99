//! The crate `fontware`.

use std::error::Error;

use fontware::{FixWord, Font, Glyph, Join};

fn quill() -> Font {
    Font::parse(include_bytes!("../../../examples/quill.tfm")).unwrap()
}

fn thousandths(number: FixWord) -> f64 {
    (1000.0 * number.to_f64()).round()
}

#[test]
fn numbers() {
    let FixWord(one): FixWord = FixWord::ONE;
    assert_eq!(one, 1i32 << 20);
    assert_eq!(
        [FixWord::ZERO, FixWord::ONE].map(FixWord::to_f64),
        [0.0, 1.0]
    );
}

#[test]
fn a_font_as_a_whole() {
    let font = quill();
    let (check_sum, parameters): (u32, &[FixWord]) = (font.check_sum(), font.parameters());
    assert_ne!(check_sum, 0);
    assert_eq!(thousandths(parameters[1]), 300.0);
    assert_eq!(font.design_size().to_f64(), 10.0);
    let error: Box<dyn Error + Send + Sync> = Font::parse(b"no font").unwrap_err().into();
    assert!(!error.to_string().is_empty());
}

#[test]
fn glyphs() {
    let font = quill();
    let bar: Glyph = font.glyph(b'|').unwrap();
    let Glyph {
        width,
        height,
        depth,
        italic_correction,
        next_larger,
        ..
    } = bar;
    let measures = [width, height, depth, italic_correction].map(thousandths);
    assert_eq!(measures, [280.0, 750.0, 250.0, 0.0]);
    let pieces: Option<[Option<u8>; 4]> = font.glyph(next_larger.unwrap()).unwrap().pieces;
    assert_eq!(pieces, Some([None, None, None, Some(b'|')]));
    assert_eq!([font.glyph(b'|'), font.glyph(b'x')], [Some(bar), None]);
}

#[test]
fn joins() {
    let font = quill();
    let ligature = Join::Ligature {
        code: 12u8,
        keeps_left: false,
        keeps_right: false,
        passes: 0u8,
    };
    assert_eq!([font.join(b'f', b'i'); 2], [Some(ligature); 2]);
    match font.join(b'A', b'V') {
        Some(Join::Kern(kern)) => assert_eq!(thousandths(kern), -90.0),
        Some(Join::Ligature { .. }) | None => panic!("no kern"),
    }
}
