//! `gftodvi`.

mod damaged;
mod limits;
mod random;
mod real_fonts;

use crate::self_test::catches_stand_ins;
use crate::suite::{check_all, compare, count, report, rng};
use crate::support::case::Case;
use crate::support::outcome::Outcome;

/// Both sides must make the same proof, and not merely fail alike.
fn compare_proof(case: &Case) -> Result<Outcome, String> {
    let outcome = compare(case)?;
    if outcome.status.success() && outcome.files.len() == 1 {
        Ok(outcome)
    } else {
        Err(report(
            case,
            &format!("both sides failed:\n{}", outcome.stderr.escape_ascii()),
        ))
    }
}

#[test]
#[ignore = "needs a reference installation"]
fn random_sheets() {
    check_all(
        "random sheets and fonts through gftodvi",
        0..count(200, 5000),
        |index| compare_proof(&random::case(format!("random-{index}"), &mut rng(index))).map(drop),
    );
}

#[test]
#[ignore = "needs a reference installation"]
fn stand_ins_are_caught() {
    let tests = [
        "proofs::real_fonts::metafont_output",
        "proofs::damaged::damaged_gf_files",
    ];
    catches_stand_ins("gftodvi", "A label lies too far off the sheet!", &tests);
}
