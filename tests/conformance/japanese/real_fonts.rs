//! The distribution's own fonts. One without Japanese fonts is tried on made-up ones alone.

use std::fs;
use std::sync::LazyLock;

use super::{ENCODINGS, PAIRS, case, guessing, made_up};
use crate::metrics::real_fonts::{TFM_FILES, stem};
use crate::suite::{check_all, compare, count, rng, sample};
use crate::support::case::Case;

/// A font's name and its file.
type Font = (String, Vec<u8>);

pub static JFM_FILES: LazyLock<Vec<Font>> = LazyLock::new(|| {
    let is_jfm = |file: &Vec<u8>| matches!(file[..], [0, 9 | 11, ..]);
    let jfm = |path: &std::path::PathBuf| Some((stem(path), fs::read(path).ok().filter(is_jfm)?));
    TFM_FILES.iter().filter_map(jfm).collect()
});

/// A sample of the installed fonts, and a few that are made up.
fn fonts(size: usize) -> Vec<Font> {
    let made_up = (0..count(10, 100)).map(|index| {
        let font = made_up::font(PAIRS[index % 2].1, &mut rng(index));
        (format!("made-up-{index}"), font)
    });
    sample(JFM_FILES.clone(), size)
        .into_iter()
        .chain(made_up)
        .collect()
}

/// Compares the way to a text file, and the way back from it.
pub fn there_and_back(
    (name, font): &Font,
    (to_text, back): (&str, &str),
    adjust: impl Fn(Case) -> Case,
) -> Result<(), String> {
    let there = case(name, to_text).arg("font").arg("font");
    let outcome = compare(&adjust(there.file("font.tfm", font.clone())))?;
    let text = outcome.file("font.pl").unwrap_or_default();
    compare(&adjust(case(name, back).arg("font").file("font.pl", text))).map(drop)
}

#[test]
#[ignore = "needs TeX"]
fn jfm_files_to_text_and_back() {
    println!("{} JFM files are installed", JFM_FILES.len());
    check_all("JFM files under both names", fonts(60), |font| {
        let guesses = font.0.len() % 2 == 0;
        (PAIRS.into_iter()).try_for_each(|it| there_and_back(&font, it, |it| guessing(it, guesses)))
    });
}

#[test]
#[ignore = "needs TeX"]
fn each_encoding() {
    let mut fonts = fonts(10);
    rng(1).shuffle(&mut fonts);
    fonts.truncate(count(10, 200));
    check_all(
        "JFM files in each encoding",
        fonts.iter().enumerate().collect::<Vec<_>>(),
        |(index, font)| {
            ENCODINGS.into_iter().try_for_each(|encoding| {
                let adjust = |case: Case| case.arg(format!("-kanji={encoding}")).arg("-verbose");
                there_and_back(font, PAIRS[index % 2], |it| {
                    guessing(adjust(it), index % 4 < 2)
                })
            })
        },
    );
}

#[test]
#[ignore = "needs TeX"]
fn tfm_files_to_text_and_back() {
    let mut paths = sample(TFM_FILES.clone(), 30);
    paths.truncate(1000);
    check_all("TFM files through the Japanese programs", paths, |path| {
        let font = (stem(&path), fs::read(&path).unwrap());
        there_and_back(&font, PAIRS[font.0.len() % 2], |it| guessing(it, true))
    });
}
