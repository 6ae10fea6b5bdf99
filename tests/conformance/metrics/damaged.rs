//! The metric programs on damaged copies of real fonts.

use std::fs;
use std::path::{Path, PathBuf};

use fastrand::Rng;
use memchr::memmem;

use super::damaged_text::aim_at_text;
use super::real_fonts::{
    ALL_METRICS, TFM_FILES, VF_FILES, mapped_fonts, metrics_of, stem, without_ls_r,
};
use crate::damage::{blindly, number_at_a_limit, pick, put};
use crate::suite::{OURS, count};
use crate::support::case::Case;
use crate::support::outcome::Outcome;
use crate::verdict::Judge;

#[test]
#[ignore = "needs TeX"]
fn damaged_tfm_files() {
    check_damaged("tftopl", |case, rng| {
        let font = fs::read(small_font(&TFM_FILES, rng)).unwrap();
        case.arg("font")
            .file("font.tfm", damaged(font, rng, aim_at_tfm))
    });
}

#[test]
#[ignore = "needs TeX"]
fn damaged_vf_files() {
    check_damaged("vftovp", |case, rng| {
        let path = small_font(&VF_FILES, rng);
        let mut vf = fs::read(path).unwrap();
        let mut tfm = metrics_of(&stem(path)).unwrap_or_default();
        let mut case = case.arg("font");
        match (rng.u8(..8), mapped_fonts(&vf).into_iter().next()) {
            (0, _) => tfm = damaged(tfm, rng, aim_at_tfm),
            (1, Some((name, base))) => {
                case = case.file(name + ".tfm", damaged(base, rng, aim_at_tfm))
            }
            _ => vf = damaged(vf, rng, aim_at_vf),
        }
        case.file("font.vf", vf).file("font.tfm", tfm)
    });
}

#[test]
#[ignore = "needs TeX"]
fn damaged_pl_files() {
    check_damaged("pltotf", |case, rng| {
        with_damaged_text(case, "tftopl", &TFM_FILES, rng)
    });
}

#[test]
#[ignore = "needs TeX"]
fn damaged_vpl_files() {
    check_damaged("vptovf", |case, rng| {
        with_damaged_text(case, "vftovp", &VF_FILES, rng)
    });
}

/// As a person might type them: with other blanks, line breaks and letter case.
#[test]
#[ignore = "needs TeX"]
fn retyped_texts() {
    check_damaged("vptovf", |case, rng| {
        let mut text = Vec::new();
        for byte in text_of("vftovp", &VF_FILES, rng) {
            match (byte, rng.u8(..40)) {
                (b' ' | b'(' | b')', 0..=3) => text.extend([byte, pick(rng, b"   \n")]),
                (b')', 4) => text.extend(b" )"),
                (_, 5) => text.push(byte.to_ascii_lowercase()),
                _ => text.push(byte),
            }
        }
        case.arg("font.text").file("font.text", text)
    });
}

/// Shortening a table overflows if its values are negative or huge, as few real fonts' are.
#[test]
#[ignore = "needs TeX"]
fn extreme_dimensions() {
    check_damaged("pltotf", |case, rng| {
        let (property, room) = pick(rng, &[("HT", 15), ("DP", 15), ("IC", 63), ("WD", 255)]);
        let spread = pick(rng, &[0.001, 0.3, 3.0, 100.0, 2000.0, 4000.0]);
        let least = spread * pick(rng, &[-3.0, -1.2, -1.0, -0.9, -0.5, 0.0, 1.0]);
        let mut text = String::new();
        for index in 0..rng.usize(room + 1..2 * room) {
            let value: f64 = match rng.usize(..2 * room) {
                0 => 4094.0 * rng.f64() - 2047.0,
                _ => least + spread * rng.f64(),
            };
            let (code, value) = (index % 256, value.clamp(-2047.0, 2047.0));
            text += &format!("(CHARACTER D {code} (CHAR{property} R {value:.7}))\n");
        }
        case.arg("font").file("font.pl", text)
    });
}

fn text_of(lister: &str, fonts: &[PathBuf], rng: &mut Rng) -> Vec<u8> {
    let listing = Case::new("", lister).arg(small_font(fonts, rng));
    OURS.run(&without_ls_r(listing)).stdout
}

fn with_damaged_text(case: Case, lister: &str, fonts: &[PathBuf], rng: &mut Rng) -> Case {
    let text = text_of(lister, fonts, rng);
    case.arg("font.text")
        .file("font.text", damaged(text, rng, aim_at_text))
}

fn check_damaged(program: &str, make: impl Fn(Case, &mut Rng) -> Case + Sync) {
    let judge = Judge {
        excuse,
        ..Judge::STRICT
    };
    let what = format!("damaged files through {program}");
    judge.check(&what, count(300, 15_000), |index, rng| {
        let mut case = without_ls_r(Case::new(format!("damaged-{index}"), program));
        case.merge_streams = rng.u8(..4) == 0;
        if rng.u8(..4) == 0 {
            case = case.arg("-verbose");
        }
        let case = make(case, rng);
        match case.files.get(Path::new("font.text")) {
            Some(text) if is_read_leniently(text) => case.env("FONTWARE_STRICT", "1"),
            _ => case,
        }
    });
}

/// Whether a text has tabs, or could be taken for one with a byte-order mark or in UTF-16.
fn is_read_leniently(text: &[u8]) -> bool {
    text.contains(&b'\t') || matches!(text, [0 | 0xef | 0xfe | 0xff, ..] | [_, 0, ..])
}

fn excuse(case: &Case, _reference: &Outcome) -> Option<&'static str> {
    if misleads_the_reference(case) {
        Some("the reference reads outside the font")
    } else {
        has_huge_packet(case).then_some("the reference's address overflows")
    }
}

/// Whether the TFM file claims to end inside its list of sizes, or to start at code 256.
fn misleads_the_reference(case: &Case) -> bool {
    let file = case.files.get(Path::new("font.tfm"));
    matches!(
        file.map(Vec::as_slice),
        Some([0, 1..6, ..] | [_, _, _, _, 1, 0, 0, 255, ..])
    )
}

/// Whether the VF file has a long packet whose length is within 65,536 of 2³¹.
fn has_huge_packet(case: &Case) -> bool {
    let file = case.files.get(Path::new("font.vf"));
    file.is_some_and(|file| memmem::find(file, &[242, 127, 255]).is_some())
}

/// Small fonts make as good cases as large ones, in less time.
pub fn small_font<'a>(fonts: &'a [PathBuf], rng: &mut Rng) -> &'a Path {
    let size = |path: &Path| fs::metadata(path).map_or(0, |file| file.len());
    let is_small =
        |path: &&PathBuf| size(&ALL_METRICS.join(stem(path) + ".tfm")) + size(path) < 9000;
    std::iter::repeat_with(|| &fonts[rng.usize(..fonts.len())])
        .find(is_small)
        .unwrap()
}

pub fn damaged(mut bytes: Vec<u8>, rng: &mut Rng, aim: fn(&mut Vec<u8>, &mut Rng)) -> Vec<u8> {
    let harm = if rng.u8(..4) == 0 { blindly } else { aim };
    for _ in 0..pick(rng, &[1, 1, 2, 3, 8, 30]) {
        if bytes.len() >= 32 {
            harm(&mut bytes, rng);
        }
    }
    bytes
}

/// Changes a word of one of the tables, each as likely as another, or moves a border between two.
#[allow(clippy::ptr_arg)] // One signature for all kinds of harm.
pub fn aim_at_tfm(bytes: &mut Vec<u8>, rng: &mut Rng) {
    let size =
        |index: usize| usize::from(u16::from_be_bytes([bytes[2 * index], bytes[2 * index + 1]]));
    let mut lengths = vec![6, size(1), (size(3) + 1).saturating_sub(size(2))];
    lengths.extend((4..12).map(size));
    let (header, chars, steps) = (1, 2, 7);
    let table = pick(
        rng,
        &[
            0, header, chars, chars, chars, 3, 4, 5, 6, steps, steps, steps, steps, 8, 9, 10,
        ],
    );
    let last = lengths[table].saturating_sub(1);
    let index = [0, last, rng.usize(..=last), rng.usize(..=last)][rng.usize(..4)];
    let at = 4 * (lengths[..table].iter().sum::<usize>() + index);
    let (code, any) = (rng.u8(size(2).min(255) as u8..), rng.u8(..));
    match (table, rng.u8(..6)) {
        (0, 0..5) => {
            let [from, to] = [(); 2].map(|()| pick(rng, &[1, 4, 5, 6, 7, 8, 9, 10, 11]));
            let moved = rng.usize(..=size(from).min(20));
            let (less, more) = (size(from) - moved, size(to) + moved);
            put(bytes, 2 * from, &(less as u16).to_be_bytes());
            put(bytes, 2 * to, &(more as u16).to_be_bytes());
        }
        (2, 0..4) => put(
            bytes,
            at + 2,
            &[rng.u8(..4), pick(rng, &[0, 1, code, code])],
        ),
        (7, 0) => put(bytes, at, &[pick(rng, &[0, 1, 2, 127, 128, 129, 254, 255])]),
        (7, 1) => put(bytes, at, &[pick(rng, &[129, 255]), code, 0, any]),
        (7, 2..5) => put(
            bytes,
            at + 1,
            &[code, rng.u8(..13), pick(rng, &[code, code, any])],
        ),
        (3..7 | 8 | 10, 0..4) => put(bytes, at, &number_at_a_limit(rng)),
        _ => put(
            bytes,
            at + rng.usize(..4),
            &[pick(rng, &[0, 1, 127, 128, 255, any, any])],
        ),
    }
}

/// Changes a packet's commands, its head, or a field of a font definition.
fn aim_at_vf(bytes: &mut Vec<u8>, rng: &mut Rng) {
    let (mut fonts, mut packets) = (Vec::new(), Vec::new());
    let mut at = 11 + usize::from(bytes[2]);
    while let Some(record) = bytes.get(at..).filter(|record| record.len() > 16) {
        let (list, length) = match record[0] {
            length @ 0..=241 => (&mut packets, 5 + usize::from(length)),
            243 => (
                &mut fonts,
                16 + usize::from(record[14]) + usize::from(record[15]),
            ),
            _ => break,
        };
        list.push(at..bytes.len().min(at + length));
        at += length;
    }
    let any = rng.u8(..);
    match (rng.u8(..10), rng.choice(fonts), rng.choice(packets)) {
        (0, Some(font), _) => bytes[rng.usize(font)] = any,
        (1, _, Some(packet)) => bytes[packet.start + rng.usize(..5)] = any,
        (2, _, Some(packet)) => {
            let head = [
                0,
                0,
                0,
                bytes[packet.start],
                0,
                0,
                0,
                bytes[packet.start + 1],
                0,
            ];
            bytes.splice(
                packet.start..packet.start + 2,
                [242].into_iter().chain(head),
            );
            put(
                bytes,
                packet.start + 1 + 4 * rng.usize(..3),
                &number_at_a_limit(rng),
            );
        }
        (_, _, Some(packet)) => {
            let mut commands = Vec::new();
            for _ in 0..rng.usize(..12) {
                commands.push([rng.u8(..), rng.u8(128..173), rng.u8(234..244)][rng.usize(..3)]);
                commands.extend(&number_at_a_limit(rng)[rng.usize(..=4)..]);
            }
            bytes[packet.start] = commands.len() as u8;
            bytes.splice(packet.start + 5..packet.end, commands);
        }
        _ => blindly(bytes, rng),
    }
}
