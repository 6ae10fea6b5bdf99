//! The common troubles of authors, each brought about with the real programs and then mended.

use serde_json::Value;

use super::fonts;
use crate::advice::drivers::workshop;
use crate::advice::workshop::Workshop;

const START: &str = "\\catcode`{=1 \\catcode`}=2 \\tracinglostchars=1 \\nonstopmode ";
const PDFTEX: &str = "\\pdfoutput=1 \\pdfpkresolution=600 \\pdfpagewidth=9cm \\pdfpageheight=9cm ";
const LUATEX: &str = "\\directlua{tex.enableprimitives('', {'outputmode', 'pdfvariable'})} \\outputmode=1 \\pdfvariable pkresolution=600 ";

/// With the bitmap fonts `reed` and `rush`, which have the letters from a to z.
fn with_bitmap_fonts() -> Workshop {
    let source = "mode_setup; font_size 10pt#; for code = 97 upto 122: \
                  beginchar(code, 5pt#, 5pt#, 0); fill unitsquare scaled 4pt; endchar; endfor end\n";
    workshop()
        .file("work/reed.mf", source)
        .file("work/rush.mf", source)
        .after("mktextfm reed && mktextfm rush")
}

fn with_paper(shop: Workshop, text: &str) -> Workshop {
    shop.file("work/paper.tex", format!("{START}{text}\\end\n"))
}

/// The name, state and pages of each font that is not sound.
fn remarks(report: &Value) -> Vec<String> {
    let remarked = fonts(report).iter().filter(|font| font["state"] != "sound");
    let line = |font: &Value| {
        format!("{} {} {}", font["name"], font["state"], font["pages"]).replace('"', "")
    };
    let mut lines: Vec<_> = remarked.map(line).collect();
    lines.sort();
    lines
}

#[test]
#[ignore = "needs TeX"]
fn each_bitmap_font_of_a_pdf_file_gets_its_name() {
    let pages = "\\font\\a=rush \\font\\b=reed \\font\\c=cmr10 \\font\\d=rush at 12pt \
                 \\shipout\\hbox{\\c Hello \\b water}\\shipout\\hbox{\\a light}\\shipout\\hbox{\\d light}";
    let mut shop = with_bitmap_fonts();
    for (start, commands, driver) in [
        (PDFTEX, "pdftex -ini paper", "pdftex"),
        (LUATEX, "luatex -ini paper", "luatex"),
        (
            "",
            "tex -ini paper && dvips paper && ps2pdf paper.ps",
            "dvips",
        ),
        ("", "tex -ini paper && dvipdfmx paper", "dvipdfmx"),
        ("", "xetex -ini -no-pdf paper && xdvipdfmx paper", "xetex"),
    ] {
        shop = with_paper(shop.after("rm -f paper.*"), &format!("{start}{pages}")).after(commands);
        for given in ["paper.pdf", "paper.tex"] {
            let (status, report) = shop.json(&format!("font --outlines-only {given}"));
            assert_eq!(
                remarks(&report),
                ["reed bitmap [1]", "rush bitmap [2,3]"],
                "{commands}: {report:#}"
            );
            assert_eq!((status, report["driver"].as_str()), (1, Some(driver)));
            let reed = fonts(&report).iter().find(|font| font["name"] == "reed");
            assert_eq!(reed.unwrap()["words"], "water", "{commands}");
            assert_eq!(shop.json(&format!("font {given}")).0, 0);
        }
    }
}

#[test]
#[ignore = "needs TeX"]
fn the_recorder_finds_the_font_that_cannot_be_expanded() {
    let paragraph = "\\font\\a=cmbx10 \\font\\b=reed \\pdffontexpand\\a 20 20 20 autoexpand \\pdffontexpand\\b 20 20 20 autoexpand \
                     \\pdfadjustspacing=2 \\hsize=90pt \\shipout\\vbox{\\noindent\\a ab\\b cd\\par}";
    let shop = with_paper(with_bitmap_fonts(), &format!("{PDFTEX}{paragraph}"));
    let shop = shop.after("! pdftex -ini paper && grep -q 'auto expansion' paper.log");
    let (status, report) = shop.json("font paper.log");
    assert_eq!(
        (status, &report["fonts"][0]["causes"][0]["code"]),
        (1, &"needs-recorder".into())
    );
    let (_, report) = shop
        .after("! pdftex -ini -recorder paper")
        .json("font paper.log");
    assert_eq!(remarks(&report), ["reed fails []"]);
}

#[test]
#[ignore = "needs TeX"]
fn a_map_file_without_a_plus_sign_is_the_cause() {
    let paper = |sign| {
        format!("{PDFTEX}\\pdfmapfile{{{sign}own.map}}\\font\\a=ptmr8r \\shipout\\hbox{{\\a A}}")
    };
    let shop = workshop()
        .file("work/own.map", "cmr10 CMR10 <cmr10.pfb\n")
        .env("MKTEXPK", "0");
    let shop = with_paper(shop, &paper("")).after("! pdftex -ini paper");
    let (_, report) = shop.json("font paper.log");
    assert_eq!(
        report["fonts"][0]["causes"][0]["code"], "main-map-replaced",
        "{report:#}"
    );
    with_paper(shop, &paper("+")).after("pdftex -ini paper && fontware font paper.log");
}

#[test]
#[ignore = "needs TeX"]
fn a_figure_is_named_and_ghostscript_embeds_its_font() {
    let figure =
        "%!\n/Helvetica findfont 10 scalefont setfont 9 9 moveto (Voltage) show showpage\n";
    let paper = format!(
        "{PDFTEX}\\pdfximage{{plot.pdf}}\\font\\a=cmr10 \\shipout\\hbox{{\\a A}}\\shipout\\hbox{{\\pdfrefximage\\pdflastximage}}"
    );
    let shop = with_paper(workshop().file("work/plot.ps", figure), &paper)
        .after("ps2pdf plot.ps && pdftex -ini paper");
    let (status, report) = shop.json("font paper.pdf");
    assert_eq!(
        (status, remarks(&report)),
        (1, vec!["Helvetica not-embedded [2]".into()])
    );
    let font = &report["fonts"][0];
    assert_eq!(
        (&font["figures"][0], &font["words"]),
        (&"plot.pdf".into(), &"Voltage".into())
    );
    let command = font["causes"][0]["command"].as_str().unwrap();
    shop.after(&format!(
        "{command} && mv plot-embedded.pdf plot.pdf && pdftex -ini paper"
    ))
    .after("fontware font paper.pdf && ! pdffonts paper.pdf | grep -E ' no +(yes|no) +(yes|no) '");
}

#[test]
#[ignore = "needs TeX"]
fn each_engine_s_missing_characters_are_read() {
    let pages = "\\font\\a=cmr10 \\shipout\\hbox{\\a A\\char200}";
    for (start, engine) in [
        ("", "tex"),
        (PDFTEX, "pdftex"),
        (LUATEX, "luatex"),
        ("", "xetex -no-pdf"),
    ] {
        let shop = with_paper(workshop(), &format!("{start}{pages}"))
            .after(&format!("{engine} -ini paper"));
        let (status, report) = shop.json("font paper.log");
        assert_eq!(
            (status, &report["fonts"][0]["findings"][0]),
            (1, &"lacks character 200".into()),
            "{engine}: {report:#}"
        );
    }
    let native = "\\font\\a=\"[lmroman10-regular]:color=FF0000;slant=0.2\" \\shipout\\hbox{\\a A\\char\"4E2D}";
    let shop = with_paper(workshop(), native).after("xetex -ini -etex -no-pdf paper");
    assert_eq!(
        remarks(&shop.json("font paper.log").1),
        ["Latin Modern Roman lacks-characters []"]
    );
    assert_eq!(
        remarks(&shop.after("rm paper.log").json("font paper.xdv").1),
        ["lmroman10-regular lacks-characters [1]"]
    );
}

#[test]
#[ignore = "needs TeX"]
fn a_shape_leads_to_the_font_that_latex_loads() {
    let shapes = [
        "T1/ptm/m/n/10",
        "T1/pcr/bx/sl/12",
        "OT1/cmr/bx/n/14.4",
        "T1/cmr/m/it/10.95",
        "T1/lmr/m/sc/8",
        "OML/cmm/m/it/7",
    ];
    let show = |shape: &str| {
        let [encoding, family, series, form, size] = shape.split('/').collect::<Vec<_>>()[..]
        else {
            unreachable!()
        };
        format!(
            "\\fontsize{{{size}}}{{0}}\\usefont{{{encoding}}}{{{family}}}{{{series}}}{{{form}}}\\typeout{{font: \\fontname\\font}}\n"
        )
    };
    let source = format!(
        "\\documentclass{{minimal}}\\begin{{document}}{}\\end{{document}}",
        shapes.map(show).concat()
    );
    let shop = workshop().file("work/paper.tex", source);
    let loaded =
        shop.text("latex -interaction=nonstopmode paper | awk '$1 == \"font:\" { print $2 }'");
    let ours = shapes.map(|shape| {
        format!(
            "{}\n",
            shop.json(&format!("font {shape}")).1["chain"]["name"]
                .as_str()
                .unwrap()
        )
    });
    assert_eq!(ours.concat(), loaded);
}
