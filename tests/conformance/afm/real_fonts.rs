//! The distribution's own AFM and encoding files.

use std::fs;

use super::{AFM_FILES, ENCODINGS, case, real_encoding};
use crate::metrics::real_fonts::stem;
use crate::suite::{OURS, REFERENCE, check_all, compare_but_for_leftovers, report, rng, sample};
use crate::support::case::Case;

/// Each side's `vptovf` compiles the text.
#[test]
#[ignore = "needs TeX"]
fn to_virtual_fonts() {
    let fonts = Vec::from_iter(sample(AFM_FILES.clone(), 100).into_iter().enumerate());
    let made = check_all(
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
            let Some(text) = outcome.file("out.vpl") else {
                return Ok(false);
            };
            let compiling = Case::new(case.name, "vptovf out").file("out.vpl", text);
            let mut reference = REFERENCE.expected_to_finish().run(&compiling);
            reference.files.retain(|_, content| !content.is_empty());
            match OURS.run(&compiling).difference_from(&reference) {
                Some(difference) => Err(report(&compiling, &difference)),
                None => Ok(reference.file("out.vf").is_some()),
            }
        },
    );
    let count = made.iter().filter(|&&has_vf| has_vf).count();
    println!("{count} of them gave a VF file");
    assert!(2 * count >= made.len());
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
