//! `fontware font` against the drivers, on map lines and encodings with a typing slip or two.

use fastrand::Rng;

use super::chains::{DRIVERS, LETTERS};
use super::drivers::{Specimen, quick_workshop, set};
use super::type1;
use crate::damage::{pick, print_tally};
use crate::suite::{check_all, count, rng};

const LINES: [&str; 5] = [
    "top Heron <heron.pfb",
    "top Heron \"Enc ReEncodeFont\" <e.enc <heron.pfb",
    "top Heron \" .167 SlantFont Enc ReEncodeFont \" <[e.enc <heron.pfb",
    "top Heron <e.enc <heron.pfb \"0.8 ExtendFont Enc ReEncodeFont\"",
    "top Heron \"Enc ReEncodeFont\" < e.enc <<heron.pfb",
];

/// What fingers and editors put in.
const STRAYS: [&str; 20] = [
    " ", " ", "\t", "\"", "<", "[", "]", "/", "%", "#", ".", ",", "-", "4", "x", "P", "\n", "\r",
    " % mine", " 4 ",
];

#[test]
#[ignore = "needs TeX"]
fn mistyped_lines_and_encodings() {
    let verdicts = check_all("slips", 0..count(20, 500), |case| {
        let rng = &mut rng(case);
        let mut line = pick(rng, &LINES).to_owned();
        let mut earlier = "egret Egret <egret.pfb".to_owned();
        // Most of an encoding is its list, and most that can go wrong is at the two ends.
        let mut ends = ["% E\n/Enc [\n/B /A", "/B /A\n] def\n"].map(String::from);
        for _ in 0..rng.usize(1..=2) {
            let text = match rng.u8(..8) {
                0 => &mut earlier,
                end @ 1..=2 if line.contains(".enc") => &mut ends[usize::from(end) - 1],
                _ => &mut line,
            };
            mistype(text, rng);
        }
        let map = format!("{earlier}\n{line}\n");
        let shop = quick_workshop()
            .font("top", LETTERS)
            .file("work/heron.pfb", type1::font("AB"))
            .file(
                "work/e.enc",
                ends.join(&format!("\n{}", "/A /B\n".repeat(126))),
            )
            .file("work/pdftex.map", &map)
            .file("work/psfonts.map", &map);
        let verdict = |&driver: &&str| {
            let cause = &shop.json(&format!("font top -d {driver}")).1["causes"][0];
            match set(&shop, driver, &[&Specimen::plain("top", &[65, 66])]) {
                outcome if outcome.is_ok() == cause.is_null() => Ok(format!(
                    "agreed: {}",
                    cause["code"].as_str().unwrap_or("works")
                )),
                outcome => Err(format!(
                    "case {case}, {driver}, {map:?}, {ends:?}: {} / {outcome:?}",
                    cause["cause"]
                )),
            }
        };
        DRIVERS[..4]
            .iter()
            .map(verdict)
            .collect::<Result<Vec<_>, _>>()
    });
    print_tally(verdicts.concat());
}

fn mistype(text: &mut String, rng: &mut Rng) {
    let at = rng.usize(..text.len());
    let mut words: Vec<_> = text.split(' ').map(String::from).collect();
    let [one, other] = [(); 2].map(|()| rng.usize(..words.len()));
    match rng.u8(..8) {
        0 => _ = text.remove(at),
        1 => text.insert_str(at, pick(rng, &STRAYS)),
        2 => text.push_str(pick(rng, &STRAYS)),
        3 => text[at..=at].make_ascii_uppercase(),
        kind => {
            match kind {
                4 => _ = words.remove(one),
                5 => words.swap(one, other),
                6 => words[one].insert_str(0, pick(rng, &STRAYS)),
                _ => {
                    return *text = text.replacen(
                        pick(rng, &[" <", " \"", "\" ", "\n"]),
                        pick(rng, &["<", "\"", " "]),
                        1,
                    );
                }
            }
            *text = words.join(" ");
        }
    }
}
