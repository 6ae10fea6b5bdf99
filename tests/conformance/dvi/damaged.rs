//! Made-up documents and their fonts, sound and damaged, under all options.

use fastrand::Rng;

use super::random::{World, world};
use crate::damage::{blindly, number_at_a_limit, pick, put};
use crate::suite::count;
use crate::support::case::Case;
use crate::support::dvi::*;
use crate::support::outcome::Outcome;
use crate::verdict::{Judge, Leftovers};

const JUDGE: Judge = Judge {
    leftovers: Leftovers::EmptyOrCutOff,
    excuse,
    ..Judge::STRICT
};

fn excuse(_: &Case, reference: &Outcome) -> Option<&'static str> {
    if reference.stdout.len() > 64 << 20 {
        return Some("a special claims over 64 MiB that are not there");
    }
    // A packet that has lost its place can select any number. Font 400 is "no font", which we
    // match.
    let messages = [&*reference.stdout, &reference.stderr].concat();
    let messages = String::from_utf8_lossy(&messages);
    let mut used = (messages.split("OUT: font ").skip(1)).filter_map(|rest| rest.split(' ').next());
    used.any(|font| font != "400" && !messages.contains(&format!("TFM: font {font} ")))
        .then_some("the reference takes a character from a font that it never loaded")
}

#[test]
#[ignore = "needs a reference installation"]
fn through_dvitype() {
    JUDGE.check(
        "damaged files through dvitype",
        count(300, 10_000),
        |index, rng| damaged(listing(index, rng), &["tfm"], rng),
    );
}

#[test]
#[ignore = "needs a reference installation"]
fn through_dvicopy() {
    JUDGE.check(
        "damaged files through dvicopy",
        count(300, 10_000),
        |index, rng| damaged(copying(index, rng), &["tfm", "vf", "vf"], rng),
    );
}

#[test]
#[ignore = "needs a reference installation"]
fn undamaged_documents() {
    let makers = [
        ("dvitype", listing as fn(_, &mut _) -> _),
        ("dvicopy", copying),
    ];
    for (program, make) in makers {
        let what = format!("random documents through {program}");
        JUDGE.check(&what, count(200, 3000), |index, rng| {
            let World { dvi, fonts } = world(rng);
            with_files(make(index, rng), dvi.bytes(), fonts)
        });
    }
}

fn listing(index: usize, rng: &mut Rng) -> Case {
    let level = format!("-output-level={}", pick(rng, &[0, 1, 2, 3, 3, 4, 4]));
    let mut case = with_selection(Case::new(index.to_string(), "dvitype").arg(level), rng);
    if rng.bool() {
        case = case.arg("-show-opcodes");
    }
    if rng.u8(..4) == 0 {
        let resolutions = ["72.27", "8000", "1e9", "0", "-300", "1e300", "inf"];
        case = case.arg("-dpi").arg(pick(rng, &resolutions));
    }
    case.arg("in")
}

fn copying(index: usize, rng: &mut Rng) -> Case {
    let case = with_selection(
        with_selection(Case::new(index.to_string(), "dvicopy"), rng),
        rng,
    );
    // Standard output can be merged only without the banner, whose tag moves the ends of its
    // buffers.
    match rng.u8(..6) {
        0 => case.arg("in").arg("out"),
        1 => case.arg("in"),
        2 => case.arg("in").merging_streams(),
        3 => case.merging_streams(),
        _ => case,
    }
}

fn with_selection(mut case: Case, rng: &mut Rng) -> Case {
    for (option, values) in [
        ("-page-start", ["2", "3", "*.0", "*.*.0.0"]),
        ("-max-pages", ["0", "1", "1", "2"]),
        ("-magnification", ["0", "500", "1440", "2000000000"]),
    ] {
        if rng.u8(..7) == 0 {
            case = case.arg(option).arg(pick(rng, &values));
        }
    }
    case
}

fn with_files(mut case: Case, dvi: Vec<u8>, fonts: Vec<(String, Vec<u8>)>) -> Case {
    case.files
        .extend(fonts.into_iter().map(|(name, bytes)| (name.into(), bytes)));
    let fixtures = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures");
    case.env("TEXMFCNF", fixtures)
        .stdin(dvi.clone())
        .file("in.dvi", dvi)
}

/// Damages the DVI file, or else a font's file with one of these extensions.
fn damaged(case: Case, extensions: &[&str], rng: &mut Rng) -> Case {
    let World { dvi, mut fonts } = world(rng);
    let (mut bytes, starts) = dvi.layout();
    for _ in 0..rng.usize(1..3) {
        let extension = pick(rng, extensions);
        match rng.u8(..10) {
            0..3 => harm(&mut bytes, rng),
            3 => put(&mut bytes, field(&starts, rng), &number_at_a_limit(rng)),
            4..6 => bytes = with_odd_command(dvi.clone(), rng).bytes(),
            _ => {
                let files = fonts
                    .iter_mut()
                    .filter(|(name, _)| name.ends_with(extension));
                let mut files: Vec<_> = files.collect();
                let index = rng.usize(..files.len());
                let file = &mut files[index].1;
                match extension {
                    "tfm" => harm_metrics(file, rng),
                    _ => harm(file, rng),
                }
            }
        }
    }
    with_files(case, bytes, fonts)
}

fn harm(bytes: &mut Vec<u8>, rng: &mut Rng) {
    match rng.u8(..6) {
        0 => {
            let at = rng.usize(..=bytes.len());
            put(bytes, at, &number_at_a_limit(rng));
        }
        _ => blindly(bytes, rng),
    }
}

/// Most of a TFM file is never read, so this aims at its lengths, header and widths too.
fn harm_metrics(bytes: &mut Vec<u8>, rng: &mut Rng) {
    let widths = 32 + 4 * 256;
    match rng.u8(..5) {
        0 => put(
            bytes,
            rng.usize(2..10),
            &[pick(rng, &[0, 1, 2, 3, 127, 255])],
        ),
        1 => put(bytes, rng.usize(24..32), &[rng.u8(..)]),
        2 => put(
            bytes,
            32 + 4 * usize::from(rng.u8(b'A'..=b'C')),
            &[rng.u8(..7)],
        ),
        3 => put(bytes, widths + rng.usize(..16), &[pick(rng, &[0, 1, 255])]),
        _ => harm(bytes, rng),
    }
}

/// The position of a number in the preamble, in the head of a page or in the postamble.
fn field(starts: &[usize], rng: &mut Rng) -> usize {
    let (postamble, pages) = starts.split_last().unwrap();
    match rng.u8(..3) {
        0 => 2 + 4 * rng.usize(..3),
        1 => pick(rng, pages) + 41,
        _ => postamble + 1 + 4 * rng.usize(..7),
    }
}

/// Adds a command where the pointers stay right.
fn with_odd_command(mut dvi: Dvi, rng: &mut Rng) -> Dvi {
    let mut number = || i32::from_be_bytes(number_at_a_limit(rng));
    let numbers = [number(), number(), number()];
    let name = pick(rng, &["all", "top", "", "./all", "none"]);
    let odd = match rng.u8(..6) {
        0 => definition(pick(rng, &[0, 1]), numbers, name),
        1 => font(pick(rng, &[0, 1]), name),
        2 => numbers.map(pick(rng, &[right, down])).concat(),
        3 => [i32::MIN, pick(rng, &[i32::MIN, -1, 1]), numbers[0]]
            .map(pick(rng, &[right, down]))
            .concat(),
        4 => vec![pick(rng, &[PUSH, POP, EOP, BOP, PRE, POST, POST_POST, 255])],
        _ => vec![rng.u8(..)],
    };
    let page = rng.usize(..dvi.pages.len());
    let place = match rng.u8(..5) {
        0 => &mut dvi.fonts,
        1 => &mut dvi.pages[page].before,
        _ => &mut dvi.pages[page].commands,
    };
    let at = pick(rng, &[0, place.len()]);
    place.splice(at..at, odd);
    dvi
}
