//! Made-up files, and real and made-up ones with damage.

use std::fs;
use std::path::Path;

use fastrand::Rng;

use super::{AFM_FILES, case, made_up, real_encoding};
use crate::damage::{number_at_a_limit, pick};
use crate::metrics::damaged::damaged;
use crate::suite::count;
use crate::support::case::Case;
use crate::support::outcome::Outcome;
use crate::verdict::Judge;

const JUDGE: Judge = Judge {
    excuse,
    ..Judge::STRICT
};

pub fn excuse(case: &Case, _reference: &Outcome) -> Option<&'static str> {
    let has_run = |file: &str, length: usize, belongs: fn(&u8) -> bool| {
        let text = case.files.get(Path::new(file)).map_or(&[][..], |it| it);
        text.split(|it| !belongs(it)).any(|run| run.len() >= length)
    };
    let is_regular = |byte: &u8| byte.is_ascii_alphanumeric() || b"._-".contains(byte);
    if ["a.enc", "b.enc"]
        .iter()
        .any(|it| has_run(it, 99, is_regular))
    {
        Some("a name overruns the reference's buffer")
    } else {
        has_run("font.afm", 9, u8::is_ascii_digit).then_some("a dimension is near 2³¹")
    }
}

fn made_up_case(name: String, rng: &mut Rng) -> Case {
    case(name, rng)
        .file("font.afm", made_up::afm(rng))
        .file("a.enc", made_up::encoding(rng))
        .file("b.enc", made_up::encoding(rng))
}

#[test]
#[ignore = "needs TeX"]
fn made_up_files() {
    JUDGE.check(
        "made-up files through afm2tfm",
        count(200, 5000),
        |index, rng| made_up_case(format!("made-up-{index}"), rng),
    );
}

#[test]
#[ignore = "needs TeX"]
fn damaged_files() {
    JUDGE.check(
        "damaged files through afm2tfm",
        count(300, 6000),
        |index, rng| {
            let mut case = made_up_case(format!("damaged-{index}"), rng);
            if rng.bool() {
                let encoding = real_encoding(rng);
                case = case
                    .file("font.afm", small_font(rng))
                    .file("a.enc", encoding);
            }
            let reads_encoding = case.arguments.contains(&"a.enc".into());
            let name = if reads_encoding && rng.bool() {
                "a.enc"
            } else {
                "font.afm"
            };
            let text = damaged(case.files[Path::new(name)].clone(), rng, aim);
            // Such a start could be taken for a byte-order mark or for UTF-16.
            if matches!(text[..], [0 | 0xef | 0xfe | 0xff, ..] | [_, 0, ..]) {
                case = case.env("FONTWARE_STRICT", "1");
            }
            case.file(name, text)
        },
    );
}

pub fn small_font(rng: &mut Rng) -> Vec<u8> {
    let mut fonts = std::iter::repeat_with(|| rng.choice(&*AFM_FILES).unwrap());
    fs::read(
        fonts
            .find(|it| it.metadata().unwrap().len() < 30_000)
            .unwrap(),
    )
    .unwrap()
}

/// Replaces, removes or repeats a word or a line.
pub fn aim(text: &mut Vec<u8>, rng: &mut Rng) {
    const WORDS: &str = "; C N B L WX WY KPX CC PCC || * {} <> = =: |=:|> [ ] / % %LIGKERN -1 256 \
                         1e 0x1p3 nan 99999999999999999999 ItalicAngle IsFixedPitch FontName";
    let separator = pick(rng, b"   \n");
    let mut pieces: Vec<_> = text.split(|&it| it == separator).map(Vec::from).collect();
    let (at, other) = (rng.usize(..pieces.len()), rng.usize(..pieces.len()));
    let numbers = (0..pieces.len()).filter(|&it| pieces[it].last().is_some_and(u8::is_ascii_digit));
    match (rng.u8(..9), rng.choice(numbers.collect::<Vec<_>>())) {
        (0, _) => drop(pieces.remove(at)),
        (1, _) => pieces.insert(at, pieces[other].clone()),
        (2, _) => pieces.swap(at, other),
        (3, _) => {
            let length = pick(rng, &[50, 92, 980]) + rng.usize(..20);
            pieces[at].extend(b"N".repeat(length));
        }
        (4..7, Some(at)) => {
            pieces[at] = i32::from_be_bytes(number_at_a_limit(rng))
                .to_string()
                .into();
        }
        _ => pieces[at] = pick(rng, &WORDS.split(' ').collect::<Vec<_>>()).into(),
    }
    *text = pieces.join(&separator);
}
