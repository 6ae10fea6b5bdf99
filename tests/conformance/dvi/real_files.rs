//! The corpus through both programs, with the fonts looked up in the distribution.

use std::sync::LazyLock;

use super::corpus::{Sample, corpus};
use crate::damage::print_tally;
use crate::suite::{check_all, compare};
use crate::support::case::Case;

static CORPUS: LazyLock<Vec<Sample>> = LazyLock::new(corpus);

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
