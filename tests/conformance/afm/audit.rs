//! `fontware check` must find in an AFM file what the reference's `afm2tfm` does.

use std::fs;

use serde_json::Value;

use super::AFM_FILES;
use super::damaged::{aim, excuse, small_font};
use crate::metrics::damaged::damaged;
use crate::metrics::real_fonts::stem;
use crate::suite::{OURS, REFERENCE, check_all, count, report, rng, sample};
use crate::support::case::Case;

/// Tells whether the reference gave up.
fn compare(name: &str, afm: &[u8]) -> Result<bool, String> {
    let case = |command| {
        let case = Case::new(name, command).file("font.afm", afm);
        case.env("FONTWARE_STRICT", "1").without_tex()
    };
    let reference = REFERENCE.expected_to_finish().run(&case("afm2tfm font"));
    let has_warned = String::from_utf8_lossy(&reference.stderr).contains("kern char not found");
    let checking = case("fontware check --json font.afm");
    let audit: Value = serde_json::from_slice(&OURS.run(&checking).stdout).unwrap();
    let has = |code| (audit["findings"].as_array().unwrap().iter()).any(|it| it["code"] == code);
    let found = [has("afm-unusable") || has("afm-encoding"), has("afm-kern")];
    let has_failed = !reference.status.success();
    match found == [has_failed, has_warned] {
        true => Ok(has_failed),
        // Our own `afm2tfm` refuses such a file.
        false if found == [true, has_warned] && excuse(&checking, &reference).is_some() => Ok(true),
        false => Err(report(
            &checking,
            &format!("{audit:#}\n{}", reference.status),
        )),
    }
}

#[test]
#[ignore = "needs TeX"]
fn installed_files() {
    let failures = check_all(
        "audits of AFM files",
        sample(AFM_FILES.clone(), 30),
        |font| compare(&stem(&font), &fs::read(font).unwrap()),
    );
    println!(
        "afm2tfm gives up on {}",
        failures.iter().filter(|&&it| it).count()
    );
}

#[test]
#[ignore = "needs TeX"]
fn damaged_files() {
    check_all("audits of damaged AFM files", 0..count(50, 1000), |index| {
        let rng = &mut rng(index);
        compare(
            &format!("damaged-{index}"),
            &damaged(small_font(rng), rng, aim),
        )
    });
}
