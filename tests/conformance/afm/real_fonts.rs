//! The distribution's own AFM and encoding files.

use std::fs;
use std::time::Duration;

use super::{AFM_FILES, ENCODINGS, case, real_encoding};
use crate::metrics::real_fonts::stem;
use crate::suite::{check_all, compare_but_for_leftovers, rng, sample};
use crate::support::case::Case;
use crate::verdict::{Judge, Verdict};

/// With some options a font has dimensions on which the reference's `vptovf` hangs.
const COMPILING: Judge = Judge {
    patience: |_| Duration::from_secs(3),
    ..Judge::STRICT
};

/// Each side's `vptovf` compiles the text.
#[test]
#[ignore = "needs TeX"]
fn to_virtual_fonts() {
    let fonts = Vec::from_iter(sample(AFM_FILES.clone(), 100).into_iter().enumerate());
    let verdicts = check_all(
        "AFM files through afm2tfm and vptovf",
        fonts,
        |(index, font)| {
            let rng = &mut rng(index);
            let mut case = case(stem(&font), rng).file("font.afm", fs::read(font).unwrap());
            for name in ["a.enc", "b.enc"] {
                case = case.file(name, real_encoding(rng));
            }
            if !case.arguments.contains(&"out".into()) {
                case = case.arg("-v").arg("out");
            }
            let outcome = compare_but_for_leftovers(&case)?;
            let compiling = |text| Case::new(&case.name, "vptovf out").file("out.vpl", text);
            let verdict = |text| COMPILING.verdict(&compiling(text));
            outcome.file("out.vpl").map(verdict).transpose()
        },
    );
    let texts = verdicts.iter().flatten().count();
    let same = (verdicts.iter().flatten())
        .filter(|it| matches!(it, Verdict::Same(_)))
        .count();
    println!("{texts} of them gave a text, and the reference's vptovf got through {same}");
    assert!(2 * texts >= verdicts.len() && texts - same <= 1 + texts / 100);
}

#[test]
#[ignore = "needs TeX"]
fn encodings() {
    let times = AFM_FILES.iter().find(|path| path.ends_with("ptmr8a.afm"));
    let times = fs::read(times.unwrap()).unwrap();
    let files = sample(ENCODINGS.clone(), 100);
    check_all("encodings through afm2tfm", files, |file| {
        let case = Case::new(stem(&file), "afm2tfm font -v out -T").arg(file);
        compare_but_for_leftovers(&case.file("font.afm", &*times).without_tex()).map(drop)
    });
}

#[test]
#[ignore = "needs TeX"]
fn lookups() {
    let calls = [
        "ptmr8a -T 8r.enc -v out",
        "ptmri8a.afm -p 8r -t ec -V out raw",
        "PTMR8A",
        "missing",
        "ptmr8a -t missing.enc",
    ];
    check_all("lookups of afm2tfm", calls, |arguments| {
        compare_but_for_leftovers(&Case::new(arguments, &format!("afm2tfm {arguments}")))
    });
}
