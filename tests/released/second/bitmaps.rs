//! `BitmapFont` and `Bitmap`.

use std::ops::Range;

use fontware::{Bitmap, BitmapFont, FixWord};

/// Both forms of one font.
fn pebbles() -> [BitmapFont; 2] {
    assert!(BitmapFont::parse(b"no font").is_err());
    [
        BitmapFont::parse(include_bytes!("../../../examples/pebble.300gf")).unwrap(),
        BitmapFont::parse(include_bytes!("../../../examples/pebble.300pk")).unwrap(),
    ]
}

#[test]
fn a_font_as_a_whole() {
    for font in pebbles() {
        let (check_sum, design_size): (u32, FixWord) = (font.check_sum(), font.design_size());
        assert_ne!(check_sum, 0);
        assert_eq!(design_size.to_f64(), 10.0);
        let (across, down): (f64, f64) = font.dots_per_inch();
        assert_eq!([across, down].map(f64::round), [300.0; 2]);
        let codes: Vec<u32> = font.codes().collect();
        assert_eq!(codes, b"bgo".map(u32::from));
        assert!(font.glyph(0u32).is_none());
    }
}

#[test]
fn pixels() {
    for font in pebbles() {
        let o: &Bitmap = font.glyph(b'o'.into()).unwrap();
        let size: (u32, u32) = (o.width(), o.height());
        let reference_point: (i32, i32) = o.reference_point();
        let advance: (f64, f64) = o.advance();
        assert_eq!(
            (size, reference_point, advance),
            ((21, 22), (-2, 21), (25.0, 0.0))
        );
        let width: FixWord = o.metric_width();
        assert_eq!((1000.0 * width.to_f64()).round(), 605.0);
        let runs: Vec<Range<u32>> = o.black_runs(10u32).collect();
        assert_eq!(runs, [0..4, 17..21]);
        assert!(o.is_black(0u32, 10u32) && !o.is_black(10, 10));
    }
}
