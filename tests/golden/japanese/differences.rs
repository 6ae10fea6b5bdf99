//! Where the Japanese programs differ from TeX Live on purpose.

use super::encodings::SPELLINGS;
use super::to_text::Jfm;
use super::{SUMI, SUMI_TEXT, compiling, listing, with_members};
use crate::differences::at_a_terminal;
use crate::support::case::Case;
use crate::support::outcome::Outcome;
use crate::support::programs::Programs;
use crate::transcript::without_tex;

fn run(case: Case) -> Outcome {
    Programs::ours().run(&without_tex(case))
}

#[test]
fn the_version_names_the_encodings() {
    for (command, start) in [
        (
            "ptftopl -version",
            "upTFtoPL 3.3-p240427 (utf8.euc) (TAG)\n",
        ),
        (
            "uppltotf -version",
            "upPLtoTF 3.6-p240427 (utf8.uptex) (TAG)\n",
        ),
        (
            "uptftopl -kanji=sjis -version",
            "upTFtoPL 3.3-p240427 (sjis) (TAG)\n",
        ),
        ("ppltotf -help", "Usage: uppltotf [OPTION]... "),
    ] {
        let outcome = run(Case::new("", command));
        assert!(outcome.status.success() && outcome.stdout.starts_with(start.as_bytes()));
    }
}

#[test]
fn a_text_from_any_editor_reads_like_a_clean_one() {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| Vec::from_iter(text.encode_utf16().flat_map(bytes));
    let marked = format!("\u{feff}{SUMI_TEXT}");
    let unusual = [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        SUMI_TEXT
            .replace("   ", "\t")
            .replace(" 「 ", "\t「\t")
            .into_bytes(),
    ];
    let case = |text: &[u8]| compiling("", "uppltotf", text);
    let clean = run(case(SUMI_TEXT.as_bytes()));
    assert_eq!(clean.file("font.tfm"), Some(SUMI));
    assert_eq!(run(case(marked.as_bytes())), clean);
    for text in &unusual {
        assert_eq!(run(case(text)), clean);
        assert!(!run(case(text).env("FONTWARE_STRICT", "1")).status.success());
    }
    assert_eq!(run(case(&unusual[0]).env("PTEX_KANJI_ENC", "sjis")), clean);
}

#[test]
fn hints_are_for_terminals_only() {
    let misread = |index: usize, command| compiling("", command, with_members(SPELLINGS[index].1));
    for (case, hint) in [
        (
            misread(0, "uppltotf"),
            "read as utf8, but seems to be in euc",
        ),
        (
            misread(1, "uppltotf"),
            "read as utf8, but seems to be in sjis",
        ),
        (
            misread(3, "ppltotf -kanji=euc"),
            "read as euc, but seems to be in utf8",
        ),
        (listing("", "ptftopl", SUMI).arg("text"), "try uptftopl"),
        (listing("", "tftopl", SUMI), "use ptftopl or uptftopl"),
        (
            compiling("", "pltotf", SUMI),
            "ptftopl or uptftopl turns it",
        ),
        (
            compiling("", "pltotf", SUMI_TEXT),
            "use ppltotf or uppltotf",
        ),
    ] {
        let shown = at_a_terminal(&case);
        let last_line = shown.lines().last().unwrap();
        assert!(
            last_line.starts_with("hint: ") && last_line.contains(hint),
            "{shown}"
        );
        assert!(!run(case).transcript().contains("hint"));
    }
}

#[test]
fn a_variation_selector_is_refused_and_the_old_font_kept() {
    let case = compiling("", "uppltotf", with_members("葛\u{e0100}"));
    let outcome = run(case.file("font.tfm", SUMI));
    assert!(outcome.is_clear_error() && outcome.files.is_empty());
    assert!(outcome.transcript().contains("with a variation selector"));
}

#[test]
fn no_output_replaces_an_input_or_a_whole_file_by_a_fragment() {
    for case in [
        compiling("", "uppltotf", SUMI_TEXT).arg("font.pl"),
        listing("", "uptftopl", SUMI).arg("font.tfm"),
        listing("", "uptftopl", &SUMI[..40])
            .arg("old")
            .file("old.pl", SUMI_TEXT),
    ] {
        let outcome = run(case);
        assert!(outcome.is_clear_error() && outcome.files.is_empty());
    }
}

#[test]
fn a_glue_past_the_end_of_the_font_is_refused() {
    let case = Case::new("", "ptftopl font out").file("font.tfm", Jfm::with_cut_off_glue());
    let outcome = run(case.file("out.pl", "an earlier text"));
    assert!(outcome.is_clear_error() && outcome.files.is_empty());
    assert!(
        outcome
            .transcript()
            .contains("The file ends in the middle of a glue")
    );
}
