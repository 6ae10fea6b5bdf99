//! The codes by which scripts know the causes, notes and findings of `fontware`, where the other
//! tests look only at their words.

use serde_json::Value;

use super::documents::{FATAL, recording, shop, with_log, with_pdf};
use super::workshop::Workshop;
use crate::surroundings::shell::unprivileged;

/// The exit status, and the codes of the causes and then the notes.
fn codes(shop: &Workshop, arguments: &str) -> (i32, String) {
    let (status, report) = shop.json(arguments);
    let items = |list: &Value| list.as_array().cloned().unwrap_or_default();
    let of_fonts = items(&report["fonts"]).into_iter();
    let all = (of_fonts.flat_map(|font| items(&font["causes"])))
        .chain(items(&report["causes"]))
        .chain(items(&report["notes"]));
    let all = all.map(|cause| cause["code"].as_str().unwrap().to_owned());
    (status, Vec::from_iter(all).join(" "))
}

#[test]
fn of_names() {
    let shape = r"\DeclareFontShape{T1}{hn}{m}{n}{<-> heron}{}";
    let shop = shop()
        .file("work/t1hn.fd", shape)
        .file("dist/fonts/source/rush.mf", "");
    for (arguments, code) in [
        ("font -d dvips heron-20", "expanded"),
        ("font reed+20", "not-expandable"),
        ("font 'Heron Sans'", "not-installed"),
        ("font T1/hn/m/it", "undefined-shape"),
        ("font T1/none/m/n", "undefined-shape"),
        ("why rush.tfm", "made-on-demand"),
        ("why TEXMFLOCAL", "variable"),
    ] {
        assert_eq!(codes(&shop, arguments), (1, code.into()), "{arguments}");
    }
}

#[test]
fn of_a_file_that_may_not_be_read() {
    let shop = shop().after("chmod 200 heron.tfm");
    for (arguments, list) in [
        ("why heron.tfm", "causes"),
        ("check ./heron.tfm", "findings"),
    ] {
        let output = shop.shell(&format!(
            "{} fontware {arguments} --json",
            unprivileged().join(" ")
        ));
        let report: Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(
            (output.status.code(), report[list][0]["code"].as_str()),
            (Some(1), Some("unreadable")),
            "{report:#}"
        );
    }
}

#[test]
fn of_logs() {
    let failure = "!pdfTeX error: pdflatex (file heron): Font heron at 600 not found\n";
    let no_pages = "No pages of output.\n";
    let no_map = "pdfTeX warning: pdflatex (file gone.map): cannot open font map file\n";
    let logs = [
        (
            format!("{{./pdftex.map}}\n{failure}{FATAL}"),
            1,
            "not-reproduced",
        ),
        (
            format!("{{./own.map}}\n{failure}{FATAL}"),
            1,
            "main-map-replaced",
        ),
        (
            format!("! pdfTeX error (vf): unexpected EOF or error.\n{FATAL}"),
            1,
            "needs-recorder",
        ),
        (format!("{no_map}{no_pages}"), 2, "map-not-found no-output"),
        (
            format!("! I can't find file `gone'.\n{no_pages}"),
            2,
            "file-not-found no-output",
        ),
        (
            format!("! LaTeX Error: Encoding scheme `T9' unknown.\n{no_pages}"),
            1,
            "font-error",
        ),
        (
            format!("(/gone/article.cls)\n{failure}{FATAL}"),
            1,
            "unmapped other-installation",
        ),
        (
            format!("! Undefined control sequence.\n{no_pages}"),
            2,
            "other-error no-output",
        ),
        (
            "Output written on paper.dvi (1 page, 200 bytes).\n".into(),
            2,
            "no-output",
        ),
    ];
    let mut shop = shop().file("work/own.map", "");
    for (log, status, code) in logs {
        shop = with_log(shop, &log);
        assert_eq!(
            codes(&shop, "font paper.log"),
            (status, code.into()),
            "{log}"
        );
    }
    let shop = with_log(shop, "").file("work/paper.fls", recording(&["heron"]));
    assert_eq!(codes(&shop, "font paper.log").1, "cut-off");
}

#[test]
fn of_a_run_in_another_directory() {
    let error =
        "{./pdftex.map}\n!pdfTeX error: pdflatex (file egret): Font egret at 600 not found\n";
    let shop = with_log(shop(), &format!("{error}{FATAL}"));
    let shop = shop.after("mkdir run && mv *.* run");
    assert_eq!(
        codes(&shop, "font run/paper.log"),
        (1, "unmapped directory".into())
    );
}

#[test]
fn of_pdf_files() {
    let shop = with_pdf(shop());
    assert_eq!(codes(&shop, "font paper.pdf"), (0, "bitmap figure".into()));
    let shop = shop.after("touch -t 200001010000 paper.log paper.pdf");
    assert_eq!(
        codes(&shop, "font paper.tex"),
        (2, "bitmap figure older-than-source".into())
    );
    let shop = shop.after("echo >>paper.pdf");
    assert_eq!(
        codes(&shop, "font paper.pdf"),
        (0, "bitmap figure left-out".into())
    );
    let page =
        "3 0 obj <</Type/Page/Resources<</Font<</F1<</Subtype/Type3/BaseFont/Stilt>>>>>>>> endobj";
    let drawn = format!(
        "%PDF-1.4\n1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj\n\
         2 0 obj <</Type/Pages/Count 1/Kids[3 0 R]/MediaBox[0 0 9 9]>> endobj\n\
         {page}\ntrailer <</Root 1 0 R>>\n%%EOF\n"
    );
    let shop = shop.file("work/drawn.pdf", drawn);
    assert_eq!(codes(&shop, "font drawn.pdf"), (0, "type3".into()));
}

#[test]
fn of_the_states_of_a_document_s_fonts() {
    let shape =
        "LaTeX Font Warning: Font shape `T1/x/m/it' undefined\n(Font)   using `T1/x/m/n' instead\n";
    let mut shop = shop();
    for (message, state) in [
        (
            "! Font \\x=lost not loadable: Metric (TFM) file not found.\n",
            "fails",
        ),
        (
            "Missing character: There is no C in font heron!\n",
            "lacks-characters",
        ),
        (shape, "substituted"),
    ] {
        shop = with_log(shop, &format!("{message}No pages of output.\n"));
        assert_eq!(shop.json("font paper.log").1["fonts"][0]["state"], state);
    }
}
