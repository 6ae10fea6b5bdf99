//! `gftodvi` on damaged GF and TFM files.

use std::path::Path;

use fastrand::Rng;

use super::{limits, random};
use crate::damage::{blindly, number_at_a_limit, pick, put};
use crate::suite::count;
use crate::support::case::Case;
use crate::support::proofs::annotated::{BOC, XXX1, YYY};

#[test]
#[ignore = "needs a reference installation"]
fn damaged_gf_files() {
    check_damaged("GF", count(150, 7000), |case, rng| {
        damage(case, "font.2602gf", rng, aim_at_gf);
    });
}

#[test]
#[ignore = "needs a reference installation"]
fn damaged_tfm_files() {
    check_damaged("TFM", count(150, 5000), |case, rng| {
        let fonts = [
            "cmr8.tfm",
            "cmtt10.tfm",
            "gray.tfm",
            "gray.tfm",
            "slant.tfm",
            "logo8.tfm",
        ];
        damage(case, pick(rng, &fonts), rng, aim_at_tfm);
    });
}

fn check_damaged(format: &str, cases: usize, harm: impl Fn(&mut Case, &mut Rng) + Sync) {
    let what = format!("damaged {format} files through gftodvi");
    limits::JUDGE.check(&what, cases, |index, rng| {
        let mut case = random::case(format!("damaged-{format}-{index}"), rng);
        harm(&mut case, rng);
        case
    });
}

fn damage(case: &mut Case, file: &str, rng: &mut Rng, aim: fn(&mut [u8], &mut Rng)) {
    let bytes = case.files.get_mut(Path::new(file)).unwrap();
    for _ in 0..rng.usize(1..=2) {
        if bytes.len() < 32 || rng.u8(..5) < 2 {
            blindly(bytes, rng);
        } else {
            aim(bytes, rng);
        }
    }
}

/// Changes a number, a length, a keyword, a label's type, a bound or an opcode.
fn aim_at_gf(bytes: &mut [u8], rng: &mut Rng) {
    let opcode = pick(rng, &[YYY, XXX1, XXX1, BOC]);
    let Some(at) = rng.choice(memchr::memchr_iter(opcode, bytes).collect::<Vec<_>>()) else {
        return;
    };
    let opcodes = [
        0, 64, 65, 66, 67, 68, 69, 70, 71, 73, 238, 239, 240, 242, 243, 244, 245, 248,
    ];
    let keywords = [
        "rule ",
        "title ",
        "offset ",
        "grayfont ",
        "slantfontat",
        "xoffset ",
        "  ",
    ];
    match (opcode, rng.u8(..5)) {
        (BOC, 0) => put(bytes, at + rng.usize(25..60), &[pick(rng, &opcodes)]),
        (_, 0) => bytes[at] = pick(rng, &opcodes),
        (YYY, _) => put(bytes, at + 1, &number_at_a_limit(rng)),
        (BOC, _) => put(bytes, at + 1 + 4 * rng.usize(..6), &number_at_a_limit(rng)),
        (_, 1) => put(bytes, at + 1, &[rng.u8(..20)]),
        (_, 2) => put(bytes, at + 3, &[rng.u8(b'-'..=b':')]),
        _ => put(bytes, at + 2, pick(rng, &keywords).as_bytes()),
    }
}

/// Changes the sizes while keeping their sum, or a field in one of the tables.
fn aim_at_tfm(bytes: &mut [u8], rng: &mut Rng) {
    let size = |index: usize| u16::from_be_bytes([bytes[2 * index], bytes[2 * index + 1]]);
    let mut sizes: [u16; 12] = std::array::from_fn(size);
    let chars = sizes[3].wrapping_sub(sizes[2]).wrapping_add(1);
    let lengths = [&[sizes[1], chars], &sizes[4..]].concat();
    let table = rng.usize(..lengths.len());
    let start: usize = lengths[..table].iter().copied().map(usize::from).sum();
    let reach = if rng.bool() { 3 } else { u16::MAX };
    let word = 4 * (6 + start + usize::from(rng.u16(..lengths[table].clamp(1, reach))));
    match rng.u8(..8) {
        kind @ ..2 => {
            let change = rng.i16(-3..=3);
            let (first, second) = match kind {
                0 => ((2, change), (3, change)),
                _ => ((rng.usize(3..12), change), (rng.usize(3..12), -change)),
            };
            for (index, change) in [first, second] {
                sizes[index] = sizes[index].wrapping_add_signed(change);
            }
            put(bytes, 0, sizes.map(u16::to_be_bytes).as_flattened());
        }
        2 => put(bytes, word, &number_at_a_limit(rng)),
        3 => put(bytes, word, &[0; 4]),
        4 => put(bytes, word + 2, &[rng.u8(..4), rng.u8(..)]),
        _ => put(
            bytes,
            word + rng.usize(..4),
            &[pick(rng, &[0, 1, 2, 3, 97, 98, 128, 129, 255])],
        ),
    }
}
