//! `fontware font` calls a document sound only on the evidence of a whole run.

use super::chains::LETTERS;
use super::documents::{
    FATAL, PDF, answer, assert_says, ending, recording, shop, with_log, with_pdf,
};
use super::workshop::Workshop;

const FAILURE: &str = "!pdfTeX error: pdflatex (file heron): Font heron at 600 not found\n";

fn finished_after(text: &str) -> Workshop {
    with_log(with_pdf(shop()), &format!("{text}{}", ending()))
}

#[test]
fn an_unknown_error_is_quoted_and_leaves_the_verdict_open() {
    for error in ["! Heron has flown.\n", "./wing.sty:3: Heron has flown.\n"] {
        let shop = finished_after(error);
        for given in ["paper.log", "paper.pdf", "paper.tex"] {
            assert_says(
                &shop,
                given,
                "note: TeX has an error: Heron has flown.\n",
                2,
            );
        }
        let (_, report) = shop.json("font paper.log");
        assert_eq!(
            (&report["verdict"], &report["works"]),
            (&"cannot-tell".into(), &false.into())
        );
        assert_eq!(
            report["unexamined"][0]["what"],
            "the effect of TeX's errors"
        );
    }
    let lost = finished_after("! Missing character: There is no ; in font nullfont.\n");
    assert_says(&lost, "paper.log", "the effect of TeX's errors", 2);
}

#[test]
fn a_run_needs_its_end_and_its_output() {
    let shop = finished_after("").after("rm paper.pdf");
    assert_says(
        &shop,
        "paper.log",
        "the paper.pdf of this run is not here",
        2,
    );
    for (end, words) in [
        ("", "the log is cut off"),
        ("No pages of output.\n", "the run made none"),
        (
            "Error 9 (driver return code) generating output;\n",
            "driver has failed",
        ),
    ] {
        let shop = with_log(with_pdf(super::documents::shop()), end);
        assert_says(&shop, "paper.log", words, 2);
        assert_says(&shop, "paper.pdf", words, 2);
    }
}

#[test]
fn a_missing_package_is_explained() {
    let error = format!("! LaTeX Error: File `wing.sty' not found.\n! Emergency stop.\n{FATAL}");
    let shop = with_log(shop(), &error)
        .file("work/Wimg.sty", "")
        .file("work/wings.sty", "");
    let text = answer(&shop, "paper.log");
    assert!(
        text.starts_with("note: TeX did not find wing.sty\n  no TeX tree has it; ")
            && text.contains("wings.sty"),
        "{text}"
    );
    assert_says(
        &shop.file("work/wing.sty", ""),
        "paper.log",
        "it is found now\n  remedy: run TeX again\n",
        2,
    );
}

#[test]
fn the_files_of_a_run_are_found_in_other_directories() {
    let lost = "Missing character: There is no C in font heron!\n";
    for (moves, pdf) in [
        ("mkdir logs && mv paper.log logs", "paper.pdf"),
        (
            "mkdir -p b/logs out && mv paper.log b/logs && mv paper.pdf out",
            "out/paper.pdf",
        ),
        (
            "mkdir ../logs && mv paper.log ../logs && echo '$aux_dir = \"../logs\";' >latexmkrc",
            "paper.pdf",
        ),
    ] {
        let shop = finished_after(lost).after(moves);
        assert_says(&shop, "paper.tex", "✗ heron has no C", 1);
        assert_says(&shop, pdf, "✗ heron has no C", 1);
    }
    let other = finished_after(lost).after("mkdir old && mv paper.log old && touch old/paper.tex");
    assert_says(&other, "paper.tex", "no log of this run was found", 2);
    assert_says(&other, "paper.pdf", "no log of this run was found", 0);
}

#[test]
fn a_log_from_elsewhere_is_judged_by_its_words() {
    let miktex = "This is pdfTeX, Version 3.14 (MiKTeX 24.4) (preloaded format=pdflatex)\n";
    let stamped = |text: &str| String::from_iter(text.lines().map(|it| format!("12:00:01 {it}\n")));
    let shop = shop()
        .file("work/failed.log", format!("{miktex}{FAILURE}{FATAL}"))
        .file("work/ci.log", stamped(&format!("{miktex}{FAILURE}{FATAL}")))
        .file(
            "work/good.log",
            format!("{miktex}Output written on good.pdf (1 page, 9 bytes).\n"),
        );
    assert_eq!(
        answer(&shop, "failed.log"),
        "✗ heron has no map line there, and no bitmap\n\n\
         note: the run is from another installation (MiKTeX 24.4), so it is judged by its own files alone\n\
         Not examined: the output, because the run made none.\n1\n"
    );
    assert_says(&shop, "ci.log", "from the console of another machine", 1);
    assert_says(&shop, "good.log", "the good.pdf of this run is not here", 0);
}

#[test]
fn a_failure_that_is_gone_gets_advice_only_on_evidence() {
    let shop = with_log(shop(), &format!("{{./pdftex.map}}\n{FAILURE}{FATAL}"));
    let text = answer(&shop, "paper.log");
    assert!(
        text.contains("no fault is found in it now") && !text.contains("remedy"),
        "{text}"
    );
    let shop = shop.file("work/paper.tex", "%\\pdfmapline\n\\pdfmapline{-heron}\n");
    assert_says(&shop, "paper.log", "paper.tex changes the map lines", 1);
    let shop = shop.after("touch -t 200001010000 paper.log");
    assert_says(&shop, "paper.log", "\n  remedy: run TeX again\n", 1);
}

#[test]
fn one_cause_is_told_once() {
    let shop = shop()
        .font("ibis", LETTERS)
        .file(
            "dist/fonts/map/egret.map",
            "egret Heron <heron.pfb\nibis Heron <heron.pfb\n",
        )
        .file("work/paper.fls", recording(&["egret", "ibis"]));
    let text = answer(&shop, "paper.fls");
    assert_eq!(text.matches("run: ").count(), 1, "{text}");
    assert!(
        text.contains("✗ ibis") && text.contains("The same goes for egret."),
        "{text}"
    );
}

#[test]
fn a_limit_is_said_and_is_not_sound() {
    let shop = shop().file(
        "work/missfont.log",
        String::from_iter(
            (0..2001).map(|it| format!("mktexpk --bdpi 600 --dpi {} heron\n", it + 100)),
        ),
    );
    assert_says(&shop, "missfont.log", "the fonts after the first 2000", 2);
}

#[test]
fn a_family_of_fontspec_goes_by_the_name_that_was_typed() {
    let shop = finished_after(
        "Package fontspec Info: Font family 'HeronSans(0)' created for font 'Heron\n(fontspec)   Sans' with options [].\n\
         LaTeX Font Warning: Font shape `TU/HeronSans(0)/b/n' undefined\n(Font)   using `TU/HeronSans(0)/m/n' instead\n",
    );
    assert_says(
        &shop,
        "paper.log",
        "! Heron Sans has no bold, so LaTeX has used its regular face\n",
        0,
    );
}

#[test]
fn a_figure_is_named_by_either_key_or_by_the_log() {
    let named = "✗ Stilt is a Type 3 font in plot.pdf";
    let in_pdf_2 = with_pdf(shop()).file("work/paper.pdf", PDF.replace("PTEX.", "PTEX_"));
    assert_says(&in_pdf_2, "--outlines-only paper.pdf", named, 1);
    let unnamed = PDF.replace("PTEX.", "Other");
    let shop = finished_after(
        "File: plot.pdf Graphic file (type pdf)\nFile: plot.eps Graphic file (type eps)\n",
    )
    .file("work/paper.pdf", &unnamed);
    assert_says(
        &shop,
        "paper.pdf",
        "in what looks like an included figure",
        0,
    );
    let shop = shop.file("work/plot.pdf", unnamed);
    assert_says(&shop, "--outlines-only paper.pdf", named, 1);
    let shop = shop
        .file(
            "work/plot.eps",
            "%!PS\n%%Creator: Matplotlib\n/FontType 3 def\n",
        )
        .after("rm plot.pdf");
    assert_says(
        &shop,
        "paper.pdf",
        "in plot.eps, made by Matplotlib (page 2)\n  remedy: redraw the figure; in matplotlib, set ps.fonttype to 42",
        0,
    );
}

#[test]
fn a_font_in_a_soft_mask_counts() {
    let masked = PDF.replace(
        "/XObject<</Im1 9 0 R>>",
        "/ExtGState<</G<</SMask<</G 9 0 R>>>>>>",
    );
    assert_says(
        &shop().file("work/mask.pdf", masked),
        "--outlines-only mask.pdf",
        "✗ Stilt",
        1,
    );
}

#[test]
fn the_space_of_a_tagged_document_needs_no_map_file() {
    let shop = with_log(shop(), &format!("! Heron has flown.\n{FATAL}"))
        .font("pdftexspace", LETTERS)
        .after("cp $(kpsewhich heron.pfb) pdftexspace.pfb")
        .file("work/paper.fls", recording(&["pdftexspace"]));
    assert_says(&shop, "paper.log", "1 font works with pdftex\n", 2);
}

#[test]
fn a_family_that_latex_does_not_know_is_told_once() {
    let warning = |shape| {
        format!(
            "LaTeX Font Warning: Font shape `T1/x/{shape}' undefined\n(Font)   using `T1/cmr/m/n' instead\n"
        )
    };
    let text = answer(
        &finished_after(&["m/n", "b/n"].map(warning).concat()),
        "paper.log",
    );
    assert_eq!(
        text.matches("LaTeX finds no T1x.fd to define the family x\n")
            .count(),
        1,
        "{text}"
    );
}
