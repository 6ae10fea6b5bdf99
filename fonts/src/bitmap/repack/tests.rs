//! GF to PK and back keeps every pixel, and makes files that pass the checks.

use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::{gf_to_pk::Source, pk_to_gf};
use crate::format::bitmap::{Advance, FontInfo, Raster};
use crate::format::gf::check::Event;
use crate::format::gf::{self, Boc, Bounds, Locator, Postamble};
use crate::format::pk;

/// Rows that are alike, below some blank ones.
#[derive(Clone, Debug)]
struct Stripe {
    gap: u64,
    height: u64,
    /// White and black lengths.
    runs: Vec<(u32, u32)>,
}

#[derive(Clone, Debug)]
struct Glyph {
    corner: (i32, i32),
    advance: Advance,
    stripes: Vec<Stripe>,
}

/// A glyph's code and advance, and `(y, start x, end x)` of each of its black runs.
type Seen = (i32, Advance, BTreeSet<(i32, i32, i32)>);

/// Fine glyphs become bitmaps; coarse ones need long counts and the larger packets.
fn glyph() -> impl Strategy<Value = Glyph> {
    let stripes =
        prop_oneof![Just(2_u32), Just(12), Just(300), Just(3000)].prop_flat_map(|scale| {
            let gap = prop_oneof![4 => Just(0), 1 => 0..u64::from(scale)];
            let stripe = (gap, 1..4_u64, vec((0..scale, 1..=scale), 1..8));
            vec(
                stripe.prop_map(|(gap, height, runs)| Stripe { gap, height, runs }),
                0..12,
            )
        });
    let offset = || prop_oneof![-5..130, -40_000..40_000];
    let advance = prop_oneof![
        (0..300, 0..1 << 24).prop_map(|(dx, tfm_width)| Advance {
            dx: dx << 16,
            dy: 0,
            tfm_width
        }),
        any::<[i32; 3]>().prop_map(|[dx, dy, tfm_width]| Advance { dx, dy, tfm_width }),
    ];
    ((offset(), offset()), advance, stripes).prop_map(|(corner, advance, stripes)| Glyph {
        corner,
        advance,
        stripes,
    })
}

impl Glyph {
    fn raster(&self) -> Raster {
        let (mut raster, mut row) = (Raster::default(), 0);
        for Stripe { gap, height, runs } in &self.stripes {
            for (index, &(white, black)) in runs.iter().enumerate() {
                raster.push_run(white + u32::from(index > 0)).unwrap();
                raster.push_run(black).unwrap();
            }
            raster.end_row(row + gap..row + gap + height);
            row += gap + height;
        }
        raster
    }

    fn seen(&self, code: i32) -> Seen {
        let ((left, top), mut runs) = (self.corner, BTreeSet::new());
        for band in self.raster().bands() {
            for y in band.rows.clone().map(|row| top - row as i32) {
                runs.extend(
                    band.black_runs()
                        .map(|x| (y, left + x.start as i32, left + x.end as i32)),
                );
            }
        }
        (code, self.advance, runs)
    }
}

/// Every other glyph has a code past 255.
fn code(index: usize) -> i32 {
    index as i32 * 257 % 512
}

fn gf_file(glyphs: &[Glyph]) -> Vec<u8> {
    let (mut writer, mut locators) = (gf::Writer::new(b"test"), Vec::new());
    for (index, glyph) in glyphs.iter().enumerate() {
        let (min_m, max_n) = glyph.corner;
        let bounds = Bounds {
            min_m,
            max_m: min_m + 50_000,
            min_n: max_n - 50_000,
            max_n,
        };
        let boc = Boc {
            code: code(index),
            previous: -1,
            bounds,
        };
        locators.push(Locator {
            residue: boc.residue(),
            advance: glyph.advance,
            start: writer.position(),
        });
        writer.character(&boc, &glyph.raster()).unwrap();
    }
    let postamble = Postamble {
        characters_end: writer.position(),
        font: FontInfo::default(),
        bounds: Bounds::default(),
    };
    writer.finish(&postamble, locators)
}

/// Reads through the check, which shares no painting code with the conversions.
fn glyphs_in(gf: &[u8]) -> Vec<Seen> {
    let (mut glyphs, mut bounds) = (Vec::<Seen>::new(), Bounds::default());
    let checked = gf::check::check(gf, &mut |_, event| match event {
        Event::Boc(boc) => {
            bounds = boc.bounds;
            glyphs.push((boc.code, Advance::default(), BTreeSet::new()));
        }
        Event::Paint {
            black: true,
            row,
            column,
            length,
        } => {
            let x = bounds.min_m + column;
            glyphs
                .last_mut()
                .unwrap()
                .2
                .insert((bounds.max_n - row, x, x + length));
        }
        Event::Locator(locator) => glyphs[usize::from(locator.residue)].1 = locator.advance,
        Event::Problem(problem) => panic!("{problem}"),
        _ => {}
    });
    assert_eq!(checked, Ok(()));
    glyphs
}

fn pack(gf: &[u8]) -> Vec<u8> {
    Source::open(gf, &mut |_| {})
        .unwrap()
        .pack(&mut |_| {})
        .unwrap()
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::with_cases(200)
    })]

    #[test]
    fn every_pixel_survives(glyphs in vec(glyph(), 0..4)) {
        let packed = pack(&gf_file(&glyphs));
        prop_assert_eq!(pk::check::check(&packed, &mut |_, _| {}), Ok(()));
        let unpacked = pk_to_gf::unpack(&packed, &mut |_| {}).unwrap();
        let drawn: Vec<_> = glyphs.iter().enumerate().map(|(i, glyph)| glyph.seen(code(i))).collect();
        prop_assert_eq!(glyphs_in(&unpacked), drawn);
        prop_assert_eq!(pack(&unpacked), packed);
    }
}
