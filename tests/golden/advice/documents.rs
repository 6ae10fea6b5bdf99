//! `fontware font` on a document's files, and on names as logs have them.

use super::chains::{LETTERS, PK, mapping_to, with_lines};
use super::truetype;
use super::workshop::Workshop;
use crate::support::dvi::{self, Dvi, FONT0};

const BANNER: &str = "This is pdfTeX, Version 3.141592653 (preloaded format=pdflatex 2026.3.1)\n**paper\n(./paper.tex\n";
const NO_LOG: &str =
    "Not examined: TeX's errors and lost characters, because no log of this run was found.\n";
pub const FATAL: &str = " ==> Fatal error occurred, no output PDF file produced!\n";

/// `heron` has outlines, `reed` only a bitmap, and `top` rests on `egret`, whose map file is not
/// enabled.
pub fn shop() -> Workshop {
    with_lines(Workshop::new(), "")
        .font("reed", "(CHECKSUM O 1) (CHARACTER C A (CHARWD R 0.5))")
        .file("work/reed.600pk", PK)
        .font("top", &mapping_to("egret"))
        .font("egret", LETTERS)
        .file("dist/fonts/map/egret.map", "egret Heron <heron.pfb\n")
        .file("work/paper.tex", "")
}

pub fn with_log(shop: Workshop, text: &str) -> Workshop {
    shop.file("work/paper.log", format!("{BANNER}{text}"))
}

pub fn recording(fonts: &[&str]) -> String {
    let inputs: String = fonts
        .iter()
        .map(|font| format!("INPUT ./{font}.tfm\n"))
        .collect();
    format!("PWD /gone\n{inputs}")
}

/// A bitmap font on both pages, one with outlines, and on the second page a figure with a Type 3
/// font.
pub const PDF: &str = "%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Count 2/Kids[3 0 R 4 0 R]/MediaBox[0 0 9 9]>> endobj
3 0 obj <</Type/Page/Contents 5 0 R/Resources<</Font<</F1 6 0 R/F2 8 0 R>>>>>> endobj
4 0 obj <</Type/Page/Resources<</Font<</F1 6 0 R>>/XObject<</Im1 9 0 R>>>>>> endobj
5 0 obj <</Length 17>> stream
/F1 9 Tf (AAA) Tj
endstream endobj
6 0 obj <</Subtype/Type3/CharProcs<</a65 7 0 R>>/Encoding<</Differences[65/a65]>>>> endobj
7 0 obj <</Length 7>> stream
/Bit Do
endstream endobj
8 0 obj <</Subtype/Type1/BaseFont/ABCDEF+Heron/FontDescriptor<</FontFile 7 0 R>>>> endobj
9 0 obj <</Length 1/PTEX.FileName(./plot.pdf)/PTEX.InfoDict<</Creator(Matplotlib)>>
/Resources<</Font<</F1<</Subtype/Type3/BaseFont/Stilt>>>>>>>> stream
q
endstream endobj
trailer <</Root 1 0 R>>
%%EOF
";

/// The last words of the run that has made it.
pub fn ending() -> String {
    format!(
        "{{./pdftex.map}} <./reed.600pk><./heron.pfb>\nOutput written on paper.pdf (2 pages, {} bytes).\n",
        PDF.len()
    )
}

pub fn with_pdf(shop: Workshop) -> Workshop {
    with_log(shop, &ending()).file("work/paper.pdf", PDF)
}

/// The standard output and error, and then the status.
pub fn answer(shop: &Workshop, arguments: &str) -> String {
    shop.text(&format!("fontware font {arguments} 2>&1; echo $?"))
}

#[track_caller]
pub fn assert_says(shop: &Workshop, arguments: &str, words: &str, status: i32) {
    let answer = answer(shop, arguments);
    assert!(
        answer.contains(words) && answer.ends_with(&format!("\n{status}\n")),
        "{answer}"
    );
}

#[test]
fn a_pdf_file_gets_a_block_for_each_font_that_is_no_outline() {
    let shop = with_pdf(shop());
    let expected = "\
✗ reed is drawn from a bitmap (pages 1, 2: \"AAA\")
  no installed map file gives it outlines

✗ Stilt is a Type 3 font in plot.pdf, made by Matplotlib (page 2)
  remedy: redraw the figure; in matplotlib, set pdf.fonttype to 42

1 other font is embedded as outlines
";
    for given in ["paper.pdf", "paper.log", "paper.pdf paper.log"] {
        assert_eq!(
            answer(&shop, &format!("--outlines-only {given}")),
            format!("{expected}1\n")
        );
    }
    assert_eq!(
        answer(&shop, "paper.pdf"),
        format!("{}0\n", expected.replace('✗', "!"))
    );
    let (_, report) = shop.json("font paper.pdf");
    let states = [0, 1, 2].map(|font| report["fonts"][font]["state"].as_str().unwrap().to_owned());
    assert_eq!(states, ["bitmap", "type3", "sound"]);
}

#[test]
fn the_log_of_another_run_names_no_font() {
    let shop = with_pdf(shop()).after("echo >>paper.pdf");
    assert_says(&shop, "paper.pdf", "! a font without a name is a bitmap", 0);
    assert_says(&shop, "paper.pdf", "note: paper.log is from another run", 0);
}

#[test]
fn a_source_brings_in_the_files_beside_it() {
    assert_says(
        &shop(),
        "paper.tex",
        "paper.tex: it has no log or output beside it",
        2,
    );
    let shop = with_pdf(shop());
    assert!(!answer(&shop, "paper.tex").contains("older"));
    let shop = shop.after("touch -t 200001010000 paper.log paper.pdf");
    assert_says(
        &shop,
        "paper.tex",
        "paper.log and paper.pdf are older than paper.tex\n  remedy: run TeX again",
        2,
    );
}

#[test]
fn an_error_is_followed_to_its_cause_from_any_directory() {
    let shop = with_log(
        shop(),
        &format!(
            "{{./pdftex.map}}\n!pdfTeX error: pdflatex (file egret): Font egret at 600 not found\n{FATAL}"
        ),
    );
    assert_says(
        &shop,
        "paper.log",
        "✗ egret has no map line, virtual font, bitmap or METAFONT source\n",
        1,
    );
    assert_says(&shop, "paper.log", "--enable Map=egret.map\n", 1);
    let from_outside = shop.text("cd .. && fontware font work/paper.log");
    assert!(
        from_outside.contains("--enable Map=egret.map\n")
            && from_outside.contains("note: work is where TeX ran"),
        "{from_outside}"
    );
    let shop = shop.file("work/paper.fls", recording(&["heron", "top", "egret"]));
    let (_, report) = shop.json("font paper.log");
    assert_eq!(
        (
            &report["fonts"][0]["others"][0],
            &report["fonts"][1]["name"]
        ),
        (&"top".into(), &"heron".into())
    );
}

#[test]
fn a_font_without_a_file_has_no_glyph_names() {
    let error = "{./pdftex.map}\n!pdfTeX error: pdflatex: builtin glyph names is empty\n";
    let shop = with_log(
        with_lines(shop(), "egret Egret 34"),
        &format!("{error}{FATAL}"),
    )
    .file("work/paper.fls", recording(&["heron", "egret"]));
    let text = answer(&shop, "paper.log");
    assert!(
        text.starts_with("✗ for egret, ./pdftex.map has a line that embeds no font file\n")
            && !text.contains("run TeX again"),
        "{text}"
    );
}

#[test]
fn the_recorder_tells_what_the_log_does_not() {
    let error = "{./pdftex.map}\n! pdfTeX error (font expansion): auto expansion is only possible with scalable fonts.\n";
    let shop = with_log(shop(), &format!("{error}{FATAL}"));
    assert_says(
        &shop,
        "paper.log",
        "run: pdflatex -recorder -interaction=batchmode ./paper.tex",
        1,
    );
    let shop = shop.file("work/paper.fls", recording(&["heron", "reed"]));
    assert_says(
        &shop,
        "paper.log",
        "✗ reed is drawn from a bitmap\n  no installed map file gives it outlines; only outlines can be expanded\n",
        1,
    );
    let shop = shop.after("rm paper.log").file(
        "work/paper.fls",
        recording(&["top"]) + "INPUT ./pdftex.map\n",
    );
    assert_says(&shop, "paper.fls", "✗ top", 1);
    let shop = shop.after("echo INPUT $ROOT/dist/fonts/map/egret.map >>paper.fls");
    assert_says(
        &shop,
        "paper.fls",
        &format!("1 font works with pdftex\n{NO_LOG}"),
        2,
    );
}

#[test]
fn an_error_that_names_nothing_needs_the_recorder() {
    let shop = with_log(shop(), "! pdfTeX error (vf): unexpected EOF or error.\n");
    assert_says(&shop, "paper.log", "pdflatex -recorder", 1);
}

#[test]
fn the_empty_log_of_a_crash_needs_the_recorder() {
    let shop = shop().file("work/paper.log", "");
    assert_says(&shop, "paper.log", "list its fonts with -recorder", 2);
    assert_says(
        &shop.file("work/paper.fls", recording(&["egret"])),
        "paper.log",
        "✗ egret",
        1,
    );
}

#[test]
fn missing_characters_are_a_fault_and_another_shape_is_not() {
    let ending = &ending();
    let shape =
        "LaTeX Font Warning: Font shape `T1/x/m/it' undefined\n(Font)   using `T1/x/m/n' instead\n";
    let harmless = format!("{shape}Missing character: There is no ; in font nullfont!\n{ending}");
    assert_says(
        &with_log(with_pdf(shop()), &harmless),
        "paper.log",
        "! x has no italic in the encoding T1, so LaTeX has used its regular face\n",
        0,
    );
    let lost = format!(
        "Missing character: There is no C in font heron!\nMissing character: There is no ^^ff in font heron!\n{ending}"
    );
    assert_says(
        &with_log(shop(), &lost),
        "paper.log",
        "✗ heron has no C, character 255, and TeX has left a gap\n",
        1,
    );
}

#[test]
fn a_dvi_file_is_judged_by_what_it_sets() {
    let file = |fonts: &[Vec<u8>], page: &[u8]| {
        Dvi::new(fonts, &[b"", &[&[FONT0], page].concat()]).bytes()
    };
    let larger = dvi::definition(0, [0, 12 * dvi::PT, 10 * dvi::PT], "reed");
    let shop = shop()
        .file(
            "work/unused.dvi",
            file(&[dvi::font(0, "heron"), dvi::font(1, "nowhere")], b"AB"),
        )
        .file("work/lacking.dvi", file(&[dvi::font(0, "heron")], b"AC"))
        .file("work/bitmap.dvi", file(&[dvi::font(0, "reed")], b"A"))
        .file("work/larger.dvi", file(&[larger], b"A"))
        .file(
            "work/special.dvi",
            file(
                &[dvi::font(0, "egret")],
                &[b"A".into(), dvi::special(b"pdf:mapfile +egret.map")].concat(),
            ),
        );
    assert_eq!(
        answer(&shop, "unused.dvi"),
        format!("1 font works with dvips\n{NO_LOG}0\n")
    );
    assert_eq!(
        answer(&shop, "special.dvi"),
        format!("1 font works with dvipdfmx\n{NO_LOG}0\n")
    );
    assert_says(&shop, "--driver dvips special.dvi", "✗ egret", 1);
    assert_says(&shop, "lacking.dvi", "lacks characters: 67 (page 2)", 1);
    assert_says(
        &shop,
        "bitmap.dvi",
        "! reed is drawn from a bitmap (page 2)",
        0,
    );
    assert_says(&shop, "larger.dvi", "✗ reed", 1);
}

#[test]
fn an_outline_of_the_same_name_does_not_stand_in_for_lost_metrics() {
    let shop = with_lines(Workshop::new(), "stilt Stilt <<stilt.otf")
        .file("dist/fonts/opentype/stilt.otf", truetype::font());
    assert_says(&shop, "-d xetex stilt", "tfm stilt.tfm  ✗ is not found", 1);
    let error = "This is XeTeX, Version 3\n! Font \\x=stilt not loadable: Metric (TFM) file or installed font not found.\n";
    let shop = shop.after(": >pdftex.map").file("work/paper.log", error);
    assert_says(&shop, "paper.log", "write it as [stilt]", 1);
}

#[test]
fn missfont_log_tells_which_fonts_are_still_missing() {
    let shop = shop().file(
        "work/missfont.log",
        "mktextfm heron\nmktexpk --bdpi 600 --dpi 600 egret\n",
    );
    assert_says(&shop, "missfont.log", "✗ egret", 1);
    assert_says(&shop, "missfont.log", "1 other font works with pdftex", 1);
}

#[test]
fn missfont_log_is_judged_at_its_own_resolution() {
    for (dpi, words, status) in [
        (600, "! reed", 0),
        (720, "./reed.600pk is for another resolution", 1),
    ] {
        let command = format!("mktexpk --bdpi 600 --dpi {dpi} reed\n");
        let shop = shop().file("work/missfont.log", command);
        assert_says(&shop, "missfont.log", words, status);
    }
}

#[test]
fn what_is_not_understood_gets_no_advice() {
    let shop = shop()
        .file("work/notes.txt", "heron")
        .file("work/cut.pdf", &PDF[..300])
        .file("work/cut.dvi", b"\xf7\x02\x01");
    for (given, reason) in [
        ("gone.log", "No such file or directory"),
        (
            "notes.txt",
            "it is not a log, .fls, DVI, XDV or PDF file from TeX, nor a TFM, VF, PK or OpenType font",
        ),
        ("cut.pdf", "the PDF file is cut off"),
        ("cut.dvi", "the DVI file is cut off"),
        (
            "fonts/gone",
            "there is no such file, and no TFM file of that name",
        ),
    ] {
        assert_eq!(
            answer(&shop, given),
            format!("fontware font: {given}: {reason}\n2\n")
        );
    }
    assert_says(&shop, "heron cut.pdf", "✓ heron works with pdftex\n", 2);
}

#[test]
fn a_name_as_a_log_has_it_leads_to_its_font() {
    let shapes = r"\DeclareFontShape{T1}{hn}{m}{n}{<-11> heron <11-> egret}{} \DeclareFontShape{T1}{hn}{b}{n}{<-> ssub * hn/m/n}{}";
    let shop = shop()
        .file("work/t1hn.fd", shapes)
        .file("dist/fonts/opentype/stilt.otf", truetype::font())
        .after("mkdir old && cp heron.tfm old && cp heron.tfm paper.log.tfm && echo text >heron && echo text >nowhere");
    for given in [
        "T1/hn/m/n/12=heron",
        "'\\x=heron at 9.0pt'",
        "T1/hn/b/n",
        "heron+20",
        "heron.600pk",
        "old/heron.tfm",
        "old/heron",
        "heron",
    ] {
        assert_says(&shop, given, "heron works with pdftex\n", 0);
    }
    // Without brackets or a suffix it is a font's name, and only LuaTeX then tries it as a file's.
    assert_says(&shop, "stilt", "stilt does not work with xetex\n", 1);
    assert_says(&shop, "-d luatex stilt", "stilt works with luatex\n", 0);
    for given in ["stilt.otf", "'[stilt]:+liga'", "file:stilt.otf"] {
        assert_says(&shop, given, "stilt works with xetex\n", 0);
    }
    for (given, words) in [
        ("T1/hn/b/n/12", "egret does not work"),
        (
            "T1/hn/m/it",
            "use a series and shape that the family has: m/n, b/n",
        ),
        ("T1/none/m/n", "LaTeX finds no T1none.fd"),
        ("-d dvips heron-20", "heron-20 is an expansion of heron"),
        ("reed+20", "only outlines can be expanded"),
        ("--outlines-only reed", "reed does not work"),
        ("-d pdftex stilt.otf", "use XeTeX or LuaTeX"),
        ("'Heron Sans:+smcp'", "Heron Sans is not installed"),
        (
            "-d xetex 'Heron Sans'",
            "Heron Sans does not work with xetex\n",
        ),
        ("Plover", "Plover is not installed"),
        ("paper.log", "tfm ./paper.log.tfm"),
        ("nowhere", "nowhere does not work"),
        ("heron egret", "✗ egret"),
    ] {
        assert_says(&shop, given, words, 1);
    }
}
