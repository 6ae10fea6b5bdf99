//! `fontware check` against the reference's converters, and against TeX itself.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::damaged::{aim_at_tfm, damaged, small_font};
use super::real_fonts::{TFM_FILES, mapped_fonts, metrics_of, stem, without_ls_r};
use crate::damage::print_tally;
use crate::gf_corpus::tool;
use crate::suite::{OURS, REFERENCE, check_all, count, report, rng};
use crate::support::case::Case;
use crate::support::programs::is_wine;

/// The kinds about which the converters say nothing.
const FURTHER_KINDS: [&str; 5] = [
    "tfm-unlisted-part",
    "vf-font-check-sum",
    "vf-ring",
    "font-unmapped",
    "font-undrawable",
];

/// Whether a file starts as an OFM or a JFM file does, of which TeX and these converters know
/// nothing.
fn is_foreign(tfm: &[u8]) -> bool {
    matches!(tfm, [0, 0 | 9 | 11, ..])
}

fn needs_foreign_metrics(font: &Path) -> bool {
    let bytes = fs::read(font).unwrap();
    if font.extension().is_some_and(|it| it == "tfm") {
        return is_foreign(&bytes);
    }
    let bases = mapped_fonts(&bytes).into_iter().map(|(_, tfm)| tfm);
    bases
        .chain(metrics_of(&stem(font)))
        .any(|tfm| is_foreign(&tfm))
}

/// Whether a TFM file claims more steps or recipes than the converters hold, or starts at code 256.
fn is_past_capacity(tfm: &[u8]) -> bool {
    let size = |index: usize| {
        tfm.as_chunks()
            .0
            .get(index)
            .map_or(0, |&it| u16::from_be_bytes(it))
    };
    size(8) > 32_510 || size(10) > 256 || [size(2), size(3)] == [256, 255]
}

/// The code and severity of each finding, by file.
fn findings(case: Case) -> BTreeMap<PathBuf, Vec<[String; 2]>> {
    let report: Value = serde_json::from_slice(&OURS.run(&case).stdout).unwrap();
    let mut by_file = BTreeMap::<_, Vec<_>>::new();
    for finding in report["findings"].as_array().unwrap() {
        let text = |key: &str| finding[key].as_str().unwrap().to_owned();
        by_file
            .entry(text("file").into())
            .or_default()
            .push([text("code"), text("severity")]);
    }
    by_file
}

/// Asserts that the audit flags just the fonts that the reference complained about.
pub fn assert_same_fonts_flagged(complaints: &[(PathBuf, bool)]) {
    // A command line of Windows has at most 32,767 characters.
    let batches = Vec::from_iter(complaints.chunks(if is_wine() { 200 } else { 2000 }));
    let verdicts = check_all("batches through fontware check", batches, |batch| {
        let call = without_ls_r(Case::new("", "fontware check --json"));
        let found = findings(batch.iter().fold(call, |call, (font, _)| call.arg(font)));
        let verdict = |(font, has_complaint): &(PathBuf, bool)| {
            let codes: Vec<_> = found
                .get(font)
                .into_iter()
                .flatten()
                .map(|[code, _]| code.as_str())
                .collect();
            let is_flagged = codes.iter().any(|code| !FURTHER_KINDS.contains(code));
            match (is_flagged, has_complaint) {
                _ if needs_foreign_metrics(font) => Ok("in another format"),
                (true, true) => Ok("flagged by both"),
                (false, false) if codes.is_empty() => Ok("clean for both"),
                (false, false) => Ok("with further findings only"),
                _ => Err(format!("{}: {codes:?}", font.display())),
            }
        };
        batch.iter().map(verdict).collect::<Result<Vec<_>, _>>()
    });
    print_tally(verdicts.concat());
}

#[test]
#[ignore = "needs TeX"]
fn refused_fonts_are_those_that_tex_refuses() {
    // TeX gives up after 100 errors.
    const FONTS_PER_RUN: usize = 50;
    let verdicts = check_all("batches through TeX", 0..count(10, 200), |batch| {
        let rng = &mut rng(batch);
        let mut source = String::from("\\catcode`{=1 \\catcode`}=2 \\nonstopmode\n");
        let mut tex = without_ls_r(Case::new(format!("refusals-{batch}"), "tex -ini ./load"));
        for index in 0..FONTS_PER_RUN {
            let font = fs::read(small_font(&TFM_FILES, rng)).unwrap();
            tex = tex.file(format!("f{index}.tfm"), damaged(font, rng, aim_at_tfm));
            source +=
                &format!("\\font\\f=f{index} \\immediate\\write16{{f{index} is \\fontname\\f}}\n");
        }
        let tex = tex.file("load.tex", source + "\\end\n");
        let folder = crate::support::programs::scratch_folder();
        let command = REFERENCE.prepare(
            &Case {
                program: tool("tex").to_string_lossy().into_owned(),
                ..tex.clone()
            },
            folder.path(),
        );
        let log =
            String::from_utf8_lossy(&REFERENCE.capture(command, b"", true).stdout).into_owned();
        let found = findings(Case {
            files: tex.files.clone(),
            ..Case::new("", "fontware check --json .")
        });
        let verdict = |index| {
            let own = found
                .get(Path::new(&format!("./f{index}.tfm")))
                .cloned()
                .unwrap_or_default();
            let font = &tex.files[Path::new(&format!("f{index}.tfm"))];
            let says = |word: &str| own.iter().flatten().any(|it| it == word);
            let tex_says = |name: &str| log.contains(&format!("\nf{index} is {name}"));
            match (says("refused"), tex_says("nullfont"), tex_says("f")) {
                _ if is_foreign(font) || is_past_capacity(font) => Ok("not judged"),
                (true, true, _) => Ok("refused by both"),
                (false, _, true) => Ok("accepted by both"),
                _ => Err(report(&tex, &format!("f{index}.tfm: {own:?}"))),
            }
        };
        (0..FONTS_PER_RUN)
            .map(verdict)
            .collect::<Result<Vec<_>, _>>()
    });
    print_tally(verdicts.concat());
}
