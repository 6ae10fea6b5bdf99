//! `fontware check` on AFM files.

use serde_json::Value;

use super::{ONE_GLYPH, QUILL, glyphs, measured};
use crate::differences::run;
use crate::support::case::Case;

#[test]
fn each_fault_has_its_code_and_its_line() {
    let after_a_glyph = |line| [ONE_GLYPH, line].concat();
    for (afm, status, expected) in [
        (QUILL.into(), 0, ""),
        (format!("\u{feff}{ONE_GLYPH}"), 0, ""),
        (
            after_a_glyph("KPX B A 1"),
            0,
            "afm-kern line 2: kern char not found",
        ),
        (
            after_a_glyph("\nXHeight x"),
            1,
            "afm-unusable line 3: integer expected",
        ),
        (
            "FontName Empty".into(),
            1,
            "afm-unusable no Adobe characters",
        ),
        (glyphs("-1:A"), 0, "afm-encoding no Adobe characters"),
        (
            measured(1, |_| [16_000, 0, 0, 0]),
            1,
            "tfm-dimension Width 1 is too big",
        ),
    ] {
        let outcome = run(Case::new("", "fontware check --json .").file("a.AFM", afm));
        let report: Value = serde_json::from_slice(&outcome.stdout).unwrap();
        let findings = report["findings"].as_array().unwrap().iter();
        let found: String = findings
            .map(|it| format!("{} {}", it["code"], it["detail"]))
            .collect();
        assert_eq!(
            (outcome.status.code(), &*found.replace('"', "")),
            (Some(status), expected)
        );
    }
}
