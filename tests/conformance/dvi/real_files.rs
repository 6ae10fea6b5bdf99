//! The corpus through both programs.

use std::sync::LazyLock;

use super::corpus::{Sample, corpus, flat_fonts};
use crate::damage::print_tally;
use crate::suite::{check_all, compare};
use crate::support::case::Case;

static CORPUS: LazyLock<Vec<Sample>> = LazyLock::new(corpus);
static FLAT_FONTS: LazyLock<String> = LazyLock::new(|| format!(".;{}", flat_fonts().display()));

/// For how many files the fonts are looked up in the distribution, which takes the reference far
/// longer than the rest of its work.
const WITH_REAL_SEARCH: usize = 200;

#[test]
#[ignore = "needs a reference installation"]
fn through_dvitype() {
    check(|index| {
        format!(
            "dvitype -output-level={} in",
            [4, 4, 4, 4, 3, 2, 1, 0][index % 8]
        )
    });
}

#[test]
#[ignore = "needs a reference installation"]
fn through_dvicopy() {
    check(|index| ["dvicopy in", "dvicopy", "dvicopy -magnification=1200 in"][index % 3].into());
}

fn check(command: fn(usize) -> String) {
    let program = Case::new("", &command(0)).program;
    let results = check_all(
        &format!("DVI files through {program}"),
        0..CORPUS.len(),
        |index| {
            let Sample { name, dvi, fonts } = &CORPUS[index];
            let mut case = Case::new(name, &command(index))
                .file("in.dvi", &**dvi)
                .stdin(&**dvi);
            case.files.extend(fonts.clone());
            if index >= WITH_REAL_SEARCH {
                case = case
                    .env("TEXMFDBS", "/nonexistent")
                    .env("texmf_casefold_search", "0");
                case = case
                    .env("TFMFONTS", &*FLAT_FONTS)
                    .env("VFFONTS", &*FLAT_FONTS)
                    .env("TEXFONTMAPS", ".");
            }
            let kind = name.split('-').next().unwrap();
            Ok((kind, compare(&case)?.status))
        },
    );
    // dvicopy cannot read Japanese metrics, and a few virtual fonts map to fonts that are missing.
    let successes = results
        .iter()
        .filter(|(_, status)| status.success())
        .count();
    assert!(2 * successes >= results.len());
    print_tally(
        results
            .iter()
            .map(|(kind, status)| format!("{kind}: {status}"))
            .collect(),
    );
}
