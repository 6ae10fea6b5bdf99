//! `fontware font --try` against the suite's own runs of the drivers.

use super::installation::{Installation, SUBJECTS};
use super::judge::DRIVERS;
use crate::suite::{bound_by_permissions, check_all, count, rng};

#[test]
#[ignore = "needs TeX"]
fn a_trial_gives_the_driver_s_verdict() {
    let verdicts = check_all("font --try", 0..count(10, 100), |case| {
        bound_by_permissions(|| {
            let mut installation = Installation::broken(rng(case));
            let (driver, font) = (DRIVERS[case % DRIVERS.len()], installation.subject.font);
            let theirs = installation.sets(driver, font);
            // Without METAFONT, the engines are not on `PATH` either.
            if installation.shop.path("bin").exists() {
                return Ok(false);
            }
            let trial = installation.ask(&["--try", "--driver", driver, font])["trial"].take();
            match trial["works"] == theirs.is_ok() {
                true => Ok(theirs.is_ok()),
                false => Err(format!(
                    "case {case}: {:?}\n{trial}\n{theirs:?}",
                    installation.story
                )),
            }
        })
    });
    assert!(verdicts.contains(&true) && verdicts.contains(&false));
}

#[test]
#[ignore = "needs TeX"]
fn a_name_stays_text() {
    let installation = Installation::healthy(0, &SUBJECTS[0]);
    let metrics = installation
        .read(&installation.place("heron8r.tfm"))
        .unwrap();
    for name in [r"a\end", "a%b", "a}b#", "a^^41", "a b"] {
        std::fs::write(
            installation.shop.path(&format!("work/{name}.tfm")),
            &metrics,
        )
        .unwrap();
        // TeX has loaded the metrics if the driver asks for the glyphs.
        let trial = installation.ask(&["--try", name])["trial"].take();
        let message = trial["message"].as_str().unwrap().replace('"', "");
        assert!(
            message.contains(&format!("Font {name} at 600 not found")),
            "{message}"
        );
    }
}

#[test]
#[ignore = "needs TeX"]
fn a_sound_font_passes_with_each_driver() {
    let installation = Installation::healthy(0, &SUBJECTS[0]);
    for driver in DRIVERS {
        let trial = installation.ask(&["--try", "--driver", driver, SUBJECTS[0].font]);
        assert_eq!(trial["trial"]["works"], true, "{}", trial["trial"]);
    }
}
