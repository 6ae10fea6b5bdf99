//! Where TeX Live hangs, crashes or leaves its arrays, and files that claim to be huge.

use super::proof;
use crate::support::case::Case;
use crate::support::outcome::Outcome;
use crate::support::programs::Programs;
use crate::support::proofs::annotated::{Annotated, NEW_ROW_0, SKIP0};
use crate::support::proofs::metrics::{Metrics, STOP};
use crate::transcript::without_tex;

fn run(case: Case) -> Outcome {
    Programs::ours().run(&without_tex(case).file("font.dvi", "earlier proof"))
}

#[track_caller]
fn assert_refused(case: Case, message: &str) {
    let outcome = run(case);
    assert_eq!(
        String::from_utf8_lossy(&outcome.stderr),
        format!("{message}\n")
    );
    assert_eq!(outcome.status.code(), Some(1));
    assert!(outcome.files.is_empty(), "the earlier proof has changed");
}

#[test]
fn a_file_that_ends_inside_a_character() {
    let begun = Annotated::new().begin(1, [0; 4]);
    let whole = begun.clone().paint(300).says("note").bytes;
    for length in begun.bytes.len() - 5..=whole.len() {
        let message = "Bad GF file: The file ends inside a character!";
        assert_refused(proof("", &whole[..length]), message);
    }
}

#[test]
fn a_row_wider_than_the_widest_character() {
    let gf = Annotated::new().begin(1, [0; 4]).paint(8192).paint(1).end();
    assert_refused(
        proof("", gf),
        "Bad GF file: A row goes past column 8192! (at byte 47)",
    );
}

#[test]
fn a_label_six_metres_down() {
    let gf = Annotated::new().label('0', "a", (0.0, -20_000.0)).blob();
    assert_refused(proof("", gf), "A label lies too far off the sheet!");
}

#[test]
fn a_font_at_2048_points() {
    let gf = Annotated::new().special("labelfontat", &[2048.0]).blob();
    assert_refused(proof("", gf), "The font for labels is at 2048pt or more!");
}

#[test]
fn ligatures_that_loop_or_pile_up() {
    for (operation, code) in [(1, b'P'), (2, b'a'), (3, b'a'), (7, b'P')] {
        let font = Metrics::text(8.0).program(b'P', &[[STOP, b'a', operation, code]]);
        let case = proof("", Annotated::new().blob()).file("cmr8.tfm", font);
        assert_refused(case, "The ligatures of the font for titles never end!");
    }
}

#[test]
fn a_slant_font_with_no_height() {
    let gf = Annotated::new()
        .says("slantfont slant")
        .rule((0.0, 0.0), (1.0, 4.0));
    let flat = Metrics::slant(0.25).with(|font| font.dimensions[1][1] = 0.0);
    let message = "A diagonal rule needs too many characters of the slant font!";
    assert_refused(proof("", gf.blob()).file("slant.tfm", flat), message);
}

#[test]
fn a_gray_font_whose_pixel_is_not_its_own() {
    let gray = Metrics::gray([2]).without(0);
    let tiny = 0.000002;
    let labels = Metrics::text(10.0).with(|font| font.parameters.extend([tiny, 0.00625 + tiny]));
    let case = proof("", Annotated::new().blob()).file("gray.tfm", gray);
    assert_refused(case.file("cmtt10.tfm", labels), "Missing pixel char!");
}

#[test]
fn a_proof_of_more_than_256_mib() {
    // Each of these rules takes 26 bytes to ask for, and about 200,000 to draw.
    let rules = |gf: Annotated| {
        gf.times(700, |gf, _| gf.rule((0.0, 0.0), (250.0, 1000.0)))
            .blob()
    };
    let fine = Metrics::slant(0.25).with(|font| font.dimensions[1][1] = 0.0016);
    let gf = rules(rules(Annotated::new().says("slantfont slant")));
    let case = proof("", gf).file("slant.tfm", fine);
    assert_refused(case, "The DVI file would be larger than 256 MiB!");
}

/// The harness caps time and memory far below what a bitmap of this size would take.
#[test]
fn a_tiny_file_with_a_huge_character_makes_a_tiny_proof() {
    let gf = Annotated::new().begin(1, [0, 8192, -i32::MAX, i32::MAX]);
    let gf = gf.times(200, |gf, _| {
        gf.raw(&[SKIP0 + 3, 255, 255, 255, NEW_ROW_0])
            .paint(1)
            .paint(8190)
            .paint(1)
    });
    let outcome = run(proof("", gf.end()));
    assert!(outcome.status.success());
    assert!(outcome.file("font.dvi").unwrap().len() < 10_000);
}
