//! `fontware proof`. TeX Live has nothing like it, so these tests read the PDF file.

use crate::support::case::Case;
use crate::support::outcome::Outcome;
use crate::support::programs::Programs;
use crate::support::proofs::annotated::{Annotated, NEW_ROW_0, SKIP0};
use crate::support::table::streams as pages;
use crate::transcript::without_tex;

fn run(arguments: &str, font: impl Into<Vec<u8>>) -> Outcome {
    let case = Case::new("", &format!("fontware proof {arguments}"));
    Programs::ours().run(
        &case
            .file("in/font.2602gf", font)
            .file("old.pdf", "earlier proof"),
    )
}

#[track_caller]
fn pdf_of(options: &str, font: impl Into<Vec<u8>>) -> Vec<u8> {
    let outcome = run(&format!("in/font.2602gf {options}"), font);
    assert!(outcome.status.success(), "{}", outcome.transcript());
    assert!(outcome.stdout.is_empty() && outcome.stderr.is_empty());
    outcome.file("font.pdf").unwrap().to_vec()
}

/// What stands before `operator` in each line that ends with it.
fn operands<'a>(page: &'a str, operator: &str) -> Vec<&'a str> {
    let ending = format!(" {operator}");
    page.lines()
        .filter_map(|line| line.strip_suffix(&ending))
        .collect()
}

fn numbers(text: &str) -> Vec<f32> {
    text.split(' ')
        .map(|number| number.parse().unwrap())
        .collect()
}

/// The values of a key throughout the file.
fn entries(pdf: &[u8], key: &str) -> Vec<String> {
    let text = String::from_utf8_lossy(pdf);
    let values = text
        .lines()
        .filter_map(|line| line.trim().strip_prefix(key));
    values.map(|value| value.trim().to_owned()).collect()
}

fn as_pk(gf: Annotated) -> Vec<u8> {
    let case = Case::new("", "gftopk ./font.gf font.pk").file("font.gf", gf);
    Programs::ours()
        .run(&without_tex(case))
        .file("font.pk")
        .unwrap()
        .to_vec()
}

#[track_caller]
fn assert_near(found: &[f32], expected: &[f32]) {
    let is_near = found
        .iter()
        .zip(expected)
        .all(|(a, b)| (a - b).abs() < 0.002);
    assert!(
        is_near && found.len() == expected.len(),
        "{found:?} is not {expected:?}"
    );
}

#[track_caller]
fn assert_fails(arguments: &str, font: impl Into<Vec<u8>>, message: &str) {
    let outcome = run(arguments, font);
    let said = String::from_utf8_lossy(&outcome.stderr);
    assert!(
        said.starts_with("fontware proof: ") && said.contains(message),
        "{said}"
    );
    assert_eq!(outcome.status.code(), Some(1));
    assert!(outcome.files.is_empty());
}

fn annotated() -> Annotated {
    let gf = Annotated::new()
        .says("title The hook")
        .rule((0.0, 0.0), (10.0, 3.0));
    gf.label('3', "tip", (3.0, 2.0))
        .picture(i32::from(b'f'), &[".##", "#..", "#.."])
}

#[test]
fn pixels_rules_and_labels_share_one_grid() {
    let page = pages(&pdf_of("", annotated())).remove(0);
    assert_eq!(operands(&page, "re"), ["1 0 2 1", "0 1 1 2"]);
    // The rule is eleven pixels wide with its ends, and the figure has 460 points.
    const PIXEL: f32 = 460.0 / 11.0;
    // The rule ends one row above the bounds, which moves the figure down by that row.
    let (top, baseline) = (50.0 + PIXEL, 50.0 + 4.0 * PIXEL);
    assert_near(
        &numbers(operands(&page, "cm")[1]),
        &[PIXEL, 0.0, 0.0, PIXEL, 0.0, top],
    );
    let ends = operands(&page, "l");
    assert_near(
        &numbers(operands(&page, "m")[ends.len() - 2]),
        &[0.0, baseline],
    );
    assert_near(&numbers(ends[ends.len() - 2]), &[10.0 * PIXEL, top]);
    assert_near(
        &numbers(ends[ends.len() - 1]),
        &[3.0 * PIXEL, baseline - 2.0 * PIXEL],
    );
    assert_near(
        &numbers(operands(&page, "Tm")[2])[4..5],
        &[3.0 * PIXEL + 2.891],
    );
}

#[test]
fn labels_with_no_room_are_listed() {
    let gf = Annotated::with_comment("Draft").label('1', "apex", (0.0, 0.0));
    let gf = gf.times(3, |gf, side| {
        gf.label(['6', '7', '8'][side], "wall", (0.0, 0.0))
    });
    let gf = gf.rule((0.0, 0.0), (0.0, -679.0));
    let page = pages(&pdf_of("", gf.label('0', "lost", (0.5, -1.0)).blob())).remove(0);
    let texts = operands(&page, "Tj");
    assert_eq!(
        texts[..2],
        ["(font)", "(Draft  Page 1  Character 65  Pixel 1 pt)"]
    );
    assert_eq!(texts.last(), Some(&"(lost = apex + (0.5,-1))"));
}

#[test]
fn text_from_the_font_stays_text() {
    let gf = Annotated::new()
        .label('1', ") Tj 9 9 9 9 re (\\", (0.0, 0.0))
        .label('2', "\u{e9}\n", (9.0, 9.0));
    let pdf = pdf_of("", gf.says("title )>> /A\n").picture(32, &[]));
    let page = pages(&pdf).remove(0);
    assert_eq!(
        operands(&page, "Tj")[2..],
        [r"() Tj 9 9 9 9 re (\)", "(\u{e9}?)"]
    );
    assert!(operands(&page, "re").is_empty());
    assert_eq!(entries(&pdf, "/Title")[0], r"(32 \)>> /A?)");
}

#[test]
fn chars_picks_pages_and_their_bookmarks() {
    let font = || annotated().times(4, |gf, index| gf.picture([65, 66, 67, 300][index], &["#"]));
    let all = [
        "(102 (f) The hook)",
        "(65 (A))",
        "(66 (B))",
        "(67 (C))",
        "(300)",
        "(font.2602gf)",
    ];
    assert_eq!(entries(&pdf_of("", font()), "/Title"), all);
    let some = pdf_of("--chars B-C,0x12c -c f", font());
    assert_eq!(
        entries(&some, "/Title"),
        [all[0], all[2], all[3], all[4], all[5]]
    );
    assert_eq!(pages(&some).len(), 4);

    let partly = run("in/font -c A,z,0-9", font());
    let notes = "fontware proof: in/font.2602gf: No character has the code 122\n\
                 fontware proof: in/font.2602gf: No character has a code from 0 to 9\n";
    assert_eq!(String::from_utf8_lossy(&partly.stderr), notes);
    assert_eq!(pages(partly.file("font.pdf").unwrap()).len(), 1);
    assert_fails("in/font -c z", font(), "There is no character to draw");
    assert_eq!(run("in/font -c z-a", font()).status.code(), Some(2));
}

#[test]
fn a_pk_file_gives_the_pages_of_its_gf_file() {
    let font = annotated()
        .picture(2, &["#.#", ".#."])
        .picture(3, &["#".repeat(90).as_str(); 70]);
    assert_eq!(
        pages(&pdf_of("", as_pk(font.clone()))),
        pages(&pdf_of("", font))
    );
}

#[test]
fn a_character_fills_its_page_and_gets_guides() {
    let pixel_size = |rows: &[&str], resolution| {
        let font = Annotated::new().picture(1, rows).at_resolution(resolution);
        let page = pages(&pdf_of("", font)).remove(0);
        let guides = page.rsplit_once("Q\n").unwrap().1;
        assert_eq!(operands(guides, "re").len(), 3);
        let matrix = numbers(operands(&page, "cm")[1]);
        [matrix[0], matrix[3]]
    };
    assert_near(&pixel_size(&[&"#".repeat(229)], (36, 36)), &[2.0, 2.0]);
    // The guides span the ten pixels by which the character advances.
    assert_near(&pixel_size(&["#"], (4, 4)), &[460.0 / 11.0; 2]);
    assert_near(&pixel_size(&[&"#".repeat(919)], (80, 80)), &[0.5, 0.5]);
    assert_near(&pixel_size(&["#"; 112], (3, 2)), &[4.012, 6.018]);
}

#[test]
fn a_page_grows_only_for_a_long_column_of_labels() {
    let far = Annotated::new().rule((0.0, 0.0), (1000.0, 0.0)).blob();
    let crowded = (far.label('5', "apex", (0.0, 0.0)))
        .times(99, |gf, _| gf.label('0', "lost", (0.0, 0.0)))
        .blob();
    let edges = entries(&pdf_of("", crowded), "/MediaBox");
    let [plain, long] = [0, 1].map(|page| numbers(edges[page].trim_matches(['[', ']'])));
    assert_eq!(plain, [-48.0, -794.0, 547.0, 48.0]);
    assert!(long[2] - long[0] == 595.0 && long[1] < -1000.0, "{long:?}");
}

#[test]
fn the_fonts_of_a_proof_are_embedded() {
    let case = Case::new("", "fontware font --outlines-only font.pdf");
    let case = case.file("font.pdf", pdf_of("", annotated()));
    let outcome = Programs::ours().run(&without_tex(case));
    let said = String::from_utf8_lossy(&outcome.stdout);
    assert!(
        outcome.status.success() && said.contains("2 fonts"),
        "{said}"
    );
}

#[test]
fn a_proof_of_an_earlier_version_is_replaced() {
    for earlier in [
        &include_bytes!("../fixtures/proof-1-sheets.pdf")[..],
        include_bytes!("../fixtures/proof-1-table.pdf"),
    ] {
        let case = Case::new("", "fontware proof font.gf").file("font.gf", annotated());
        let outcome = Programs::ours().run(&case.file("font.pdf", earlier));
        assert!(pages(outcome.file("font.pdf").unwrap())[0].contains("The hook"));
    }
}

#[test]
fn a_tiny_file_with_a_huge_character_makes_a_tiny_pdf() {
    let gf = Annotated::new().begin(1, [0, 1 << 24, -(1 << 24), 0]);
    let gf = gf
        .raw(&[SKIP0 + 3, 255, 255, 0, NEW_ROW_0, 66, 255, 255, 255])
        .end();
    let pdf = pdf_of("", gf);
    assert_eq!(operands(&pages(&pdf)[0], "re")[0], "0 16776962 16777215 1");
    assert!(pdf.len() < 10_000, "most of it is the letters of the title");
}

#[test]
fn a_damaged_font_leaves_the_output_alone() {
    let (gf, pk) = (Vec::from(annotated()), as_pk(annotated()));
    for (font, message) in [(&gf, "GF font is damaged"), (&pk, "PK font is damaged")] {
        for length in [5, 40, 70, 90] {
            assert_fails("in/font -o old.pdf", &font[..length], message);
        }
    }
    let stray_opcode = Annotated::new().begin(1, [0; 4]).raw(&[250]).end();
    assert_fails("in/font -o old.pdf", stray_opcode, "Improper opcode");
    assert_fails("in/font", "%PDF", "neither a GF nor a PK font");
}

#[test]
fn limits_are_stated() {
    let labels = Annotated::new().times(2001, |gf, _| gf.label('5', "", (0.0, 0.0)));
    assert_fails(
        "in/font",
        labels.blob(),
        "limit of 2000 labels on a character",
    );
    let long = Annotated::new().label('0', &"x".repeat(256), (0.0, 0.0));
    assert_fails("in/font", long.blob(), "limit of 255 bytes in a label");
    let many = Annotated::new().times(100_001, |gf, _| gf.raw(&[68, 0, 0, 0, 0, 0]).end());
    assert_fails("in/font", many, "limit of 100000 characters");
}

#[test]
fn a_dash_is_standard_output_and_a_picture_is_refused() {
    let piped = run("in/font -o -", annotated());
    assert_eq!(pages(&piped.stdout), pages(&pdf_of("", annotated())));
    assert!(piped.status.success() && piped.files.is_empty());
    for name in ["a.png", "a.SVG"] {
        let refused = run(&format!("in/font -o {name}"), annotated());
        assert!(String::from_utf8_lossy(&refused.stderr).contains("proofs are PDF files"));
        assert!(refused.status.code() == Some(2) && refused.files.is_empty());
    }
}

#[test]
fn files_are_named_safely() {
    assert!(
        run("in/font -o old.pdf", annotated())
            .file("old.pdf")
            .unwrap()
            .starts_with(b"%PDF-")
    );
    assert_fails(
        "in/font -o in/font.2602gf",
        annotated(),
        "would overwrite the font",
    );
    assert_fails(
        "in/font -o no/a.pdf",
        annotated(),
        "no/a.pdf: No such file or directory",
    );
    assert_fails(
        "in/font -o /dev/full",
        annotated(),
        "No space left on device",
    );
    assert_fails("\u{1b}[2J", annotated(), r"\u{1b}[2J: No such file");
}
