//! Damaged fonts and texts, under every way of choosing an encoding.

use std::path::Path;
use std::time::Duration;

use fastrand::Rng;

use super::made_up::{self, awkward_kanji, encoded, one_of};
use super::real_fonts::JFM_FILES;
use super::{ENCODINGS, case, guessing};
use crate::damage::{number_at_a_limit, pick, put};
use crate::metrics::damaged::{aim_at_tfm, damaged};
use crate::metrics::damaged_text::aim_at_text;
use crate::suite::count;
use crate::support::case::Case;
use crate::support::outcome::Outcome;
use crate::verdict::Judge;

#[test]
#[ignore = "needs TeX"]
fn through_ptftopl() {
    check("ptftopl", |case, rng| with_font(case, "ppltotf", rng));
}

#[test]
#[ignore = "needs TeX"]
fn through_uptftopl() {
    check("uptftopl", |case, rng| with_font(case, "uppltotf", rng));
}

#[test]
#[ignore = "needs TeX"]
fn through_ppltotf() {
    check("ppltotf", with_text);
}

#[test]
#[ignore = "needs TeX"]
fn through_uppltotf() {
    check("uppltotf", with_text);
}

fn check(program: &str, add_input: impl Fn(Case, &mut Rng) -> Case + Sync) {
    let judge = Judge {
        patience,
        excuse,
        ..Judge::STRICT
    };
    let what = format!("damaged files through {program}");
    judge.check(&what, count(100, 10_000), |index, rng| {
        let case = case(format!("damaged-{index}"), program).arg("font");
        add_input(with_settings(case.env("FONTWARE_STRICT", "1"), rng), rng)
    });
}

fn with_settings(mut case: Case, rng: &mut Rng) -> Case {
    case.merge_streams = rng.u8(..4) == 0;
    if rng.u8(..4) == 0 {
        case = case.arg("-verbose");
    }
    if rng.u8(..3) == 0 {
        case = case.arg(format!("-kanji={}", pick(rng, &ENCODINGS)));
    }
    if rng.u8(..4) == 0 {
        case = case.env("PTEX_KANJI_ENC", pick(rng, &ENCODINGS));
    }
    if rng.u8(..3) == 0 {
        case = case.env(
            "LANG",
            one_of(rng, "C.UTF-8 ja_JP.eucJP ja_JP.SJIS ja.jis C"),
        );
    }
    guessing(case, rng.bool())
}

fn with_font(case: Case, compiler: &str, rng: &mut Rng) -> Case {
    let installed = rng.choice(JFM_FILES.iter()).map(|(_, font)| font.clone());
    let font = installed.filter(|font| font.len() < 9000 && rng.bool());
    let font = font.unwrap_or_else(|| made_up::font(compiler, rng));
    let font = damaged(font, rng, aim_at_jfm);
    let case = match rng.u8(..8) {
        0 => case.arg("-charcode-format=octal"),
        // For any other file both sides may leave an empty text, which the judge expects of one.
        1 | 2 if matches!(font[..], [0, 9 | 11, ..]) => case.arg("text"),
        _ => case,
    };
    case.file("font.tfm", font)
}

/// Changes the table of types, or with that taken out, anything that a TFM file has.
fn aim_at_jfm(bytes: &mut Vec<u8>, rng: &mut Rng) {
    let size = |at: usize| usize::from(u16::from_be_bytes([bytes[at], bytes[at + 1]]));
    let start = (28 + 4 * size(6)).min(bytes.len());
    let end = (start + 4 * size(2)).min(bytes.len());
    let mut types = Vec::from_iter(bytes.drain(start..end));
    let mut rest = bytes.split_off(4);
    let (entry, any) = (4 * rng.usize(..=types.len() / 4), rng.u8(..));
    match rng.u8(..12) {
        0 => put(&mut types, entry, &number_at_a_limit(rng)),
        1 => put(&mut types, entry + 2, &[rng.u8(..0x31)]),
        2 => put(
            &mut types,
            entry + rng.usize(..4),
            &[pick(rng, &[0, 1, any])],
        ),
        3 => put(&mut types, entry, &[0xef, any, 0x25]),
        4 => bytes[rng.usize(..4)] = pick(rng, &[0, 9, 11, any]),
        5 => {
            // The table's words go to the header, so that the sizes still add up.
            let header = u16::from_be_bytes([rest[2], rest[3]]) as usize + types.len() / 4;
            put(&mut rest, 2, &(header as u16).to_be_bytes());
            put(bytes, 2, &[0, 0]);
        }
        _ => aim_at_tfm(&mut rest, rng),
    }
    bytes.extend(rest);
    bytes.splice(start..start, types);
}

fn with_text(case: Case, rng: &mut Rng) -> Case {
    let mut text = made_up::text(rng);
    for _ in 0..pick(rng, &[0, 0, 1, 3, 10]) {
        let places = text.match_indices("\n   ").map(|(at, _)| at + 4);
        let in_lists = places.filter(|&at| !text[at..].starts_with(['(', ')']));
        let at = rng.choice(Vec::from_iter(in_lists)).unwrap_or(0);
        text.insert_str(at, &(awkward_kanji(rng) + pick(rng, &[" ", " ", ""])));
    }
    let text = text.replace('\n', pick(rng, &["\n", "\n", "\r\n", "\n\n", "\r", ""]));
    let text = encoded(&text, one_of(rng, "utf8 utf8 euc sjis jis"));
    case.file("font.pl", damaged(text, rng, aim_at_jpl))
}

fn aim_at_jpl(text: &mut Vec<u8>, rng: &mut Rng) {
    const PROPERTIES: &str = "(TYPE:D:9) (DIRECTION:T) (DIRECTION) (CHARSINTYPE:D:0) (STOP) \
        (GLUE:D:9:R:1:R:99:R:1) (GLUEKERN(LABEL:D:97)) (GLUEKERN(LABEL:B)) (LIG:D:1:D:2) (LIG/:D:1:R:2) \
        (CHARSINTYPE:D:200:J) (LIGTABLE(KRN:D:1:R:1)(GLUE)(STOP))";
    const BYTES: [&[u8]; 12] = [
        b"\x1b$B",
        b"\x1b(B",
        b"\x1b$",
        b"\x1b",
        b"\x1b(\r",
        b"\xe3\x82\x99",
        b"\xef\xbb\xbf",
        b"\xe0\x81\x81",
        b"\xed\xa0\x80",
        b"\xf4\x90\x80\x80",
        b"\xfa\x40",
        b"\xe9",
    ];
    let at = rng.usize(..text.len());
    let between = at + text[at..].iter().position(|&it| it == b'(').unwrap_or(0);
    let (at, new) = match rng.u8(..8) {
        0 | 1 => (
            between,
            one_of(rng, PROPERTIES).replace(':', " ").into_bytes(),
        ),
        2 => (pick(rng, &[0, at, at, at]), pick(rng, &BYTES).to_vec()),
        3 => (at, awkward_kanji(rng).into_bytes()),
        _ => return aim_at_text(text, rng),
    };
    text.splice(at..at, new);
}

/// For each type, the reference goes silently through a table of three million codes.
fn patience(case: &Case) -> Duration {
    let last_type = case
        .files
        .get(Path::new("font.tfm"))
        .and_then(|font| font.get(11));
    Duration::from_millis(150 + 10 * u64::from(*last_type.unwrap_or(&0)))
}

fn excuse(case: &Case, reference: &Outcome) -> Option<&'static str> {
    let font = case.files.get(Path::new("font.tfm")).map(Vec::as_slice);
    if matches!(font, Some([0, 1..6, ..] | [0, 9 | 11, _, _, 0, 1..7, ..])) {
        return Some("the reference reads its sizes outside the font");
    }
    // The sizes of the glue table and of the parameters, with which the file ends.
    if let Some(&[high, low, 0, parameters]) = font.and_then(|font| font.get(24..28))
        && (1..3 - u16::from(parameters.min(2))).contains(&(u16::from_be_bytes([high, low]) % 3))
    {
        return Some("the reference reads a glue outside the font");
    }
    let said = [&reference.stdout[..], &reference.stderr].concat();
    let said = String::from_utf8_lossy(&said);
    let code = |rest: &str| rest.split_once(" is invalid")?.0.parse::<u32>().ok();
    let mut codes = said.split("jis code ").filter_map(code);
    (codes.any(|code| code > 0x2f_ffff)).then_some("the reference stores a type outside its table")
}
