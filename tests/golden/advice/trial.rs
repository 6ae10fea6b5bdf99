//! `fontware font --try`, with scripts in place of TeX. The conformance suite has the real
//! programs.

use super::chains::with_lines;
use super::workshop::Workshop;

/// A PDF file of one page with these fonts.
pub fn page_with(fonts: &str) -> String {
    format!(
        "%PDF-1.5\n1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj\n\
         2 0 obj <</Type/Pages/Kids[3 0 R]>> endobj\n\
         3 0 obj <</Type/Page/Resources<</Font<<{fonts}>>>>>> endobj\n\
         trailer <</Root 1 0 R>>\n%%EOF\n"
    )
}

fn with_pdftex(script: &str) -> Workshop {
    with_lines(Workshop::new(), "")
        .file("sound.pdf", page_with(""))
        .file(
            "unembedded.pdf",
            page_with("/F<</Type/Font/Subtype/Type1/BaseFont/Heron>>"),
        )
        .programs("pdftex", script)
}

#[test]
fn the_real_program_decides() {
    let failing = with_pdftex("echo Hello; echo '! First.'; echo '! Second.'; exit 1");
    let (status, report) = failing.json("font --try heron");
    assert_eq!(
        (status, &report["trial"]["message"]),
        (1, &"! First.".into())
    );
    assert!(report["works"] == false && report["causes"][0].is_null());
    let text = failing.text("fontware font --try heron");
    assert!(
        text.starts_with("heron does not work") && text.contains("it fails in pdftex: ! First.")
    );

    let (status, report) = with_pdftex("cp $ROOT/sound.pdf page.pdf").json("font --try lost");
    assert_eq!(
        (status, &report["causes"][0]["code"]),
        (0, &"missing".into())
    );
}

#[test]
fn a_lost_character_or_font_is_a_failure() {
    for (script, message) in [
        (
            "echo 'Missing character: A'; cp $ROOT/sound.pdf page.pdf",
            "Missing character: A",
        ),
        (
            "cp $ROOT/unembedded.pdf page.pdf",
            "the font Heron is not embedded",
        ),
        ("echo %PDF-1.5 >page.pdf", "the PDF file is cut off"),
        ("", "no page was written"),
    ] {
        let (status, report) = with_pdftex(script).json("font --try heron");
        assert_eq!((status, &report["trial"]["message"]), (1, &message.into()));
    }
}

#[test]
fn it_runs_only_when_asked_and_leaves_nothing() {
    let shop =
        with_pdftex("echo \"$@\" >$ROOT/arguments; cp page.tex $ROOT").env("TMPDIR", "@/work");
    let files = shop.text("ls");
    shop.shell("fontware font heron");
    assert!(!shop.path("arguments").exists());
    shop.shell(r"fontware font --try '\input'");
    assert!(shop.text("cat ../arguments").contains("-no-shell-escape"));
    assert!(shop.text("cat ../page.tex").contains(r"\lccode`!=92 "));
    assert!(!shop.text("cat ../page.tex").contains("input"));
    assert_eq!(shop.text("ls"), files);
}

#[test]
fn a_missing_program_is_an_error() {
    let output =
        with_pdftex("").shell("PATH=$ROOT/bin $(type -P fontware) font --try -d dvips heron");
    let message = "fontware font: the font cannot be tried: tex is not on PATH\n";
    assert_eq!(
        (output.status.code(), &output.stderr[..]),
        (Some(2), message.as_bytes())
    );
}
