//! `gftodvi`.

mod damaged;
mod random;
mod real_fonts;

use crate::suite::{OURS, REFERENCE, check_all, compare, count, report, rng, texlive_source};
use crate::support::case::Case;
use crate::support::outcome::Outcome;
use crate::support::programs::{files_in, scratch_folder};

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
fn tex_lives_own_test() {
    let Some(source) = texlive_source() else {
        return;
    };
    let source = std::path::absolute(source.join("web2c")).unwrap();
    let [ours, reference] = [&*OURS, &*REFERENCE].map(|programs| {
        let folder = scratch_folder();
        let mut script = std::process::Command::new("/bin/sh");
        script
            .arg(source.join("gftodvi.test"))
            .current_dir(folder.path());
        script
            .env("srcdir", &source)
            .env("BinDir", &programs.folder);
        let mut outcome = programs.capture(script, b"", false);
        outcome.files = files_in(folder.path());
        outcome
    });
    assert!(ours.status.success(), "{}", ours.stderr.escape_ascii());
    assert!(ours.file("tests/xcmr10.dvi").is_some());
    assert_eq!(ours.difference_from(&reference), None);
}
