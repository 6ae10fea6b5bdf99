//! What `fontware check` finds between files, and how its report can be narrowed.

use super::chains::{LETTERS, PK, mapping_to, with_lines};
use super::workshop::Workshop;
use crate::support::dvi::{Dvi, font, tfm};
use crate::support::programs::Programs;
use crate::support::terminal::shown_on_a_terminal;

/// The exit status, and `FILE CODE` for each finding.
pub fn audit(shop: &Workshop, arguments: &str) -> (i32, String) {
    let (status, report) = shop.json(&format!("check {arguments}"));
    let findings = report["findings"]
        .as_array()
        .unwrap()
        .iter()
        .map(|finding| {
            let file = finding["file"]
                .as_str()
                .unwrap()
                .rsplit('/')
                .next()
                .unwrap();
            format!("{file} {}", finding["code"].as_str().unwrap())
        });
    (status, findings.collect::<Vec<_>>().join(", "))
}

#[test]
fn a_ring_is_broken_even_without_a_distribution_s_maps() {
    let shop = Workshop::new().font("mirror", &mapping_to("mirror"));
    assert_eq!(audit(&shop, "mirror.vf"), (1, "mirror.vf vf-ring".into()));
    let shop = Workshop::new()
        .font("a", &mapping_to("b"))
        .font("b", &mapping_to("a"))
        .file("work/c.vpl", mapping_to("c"));
    assert_eq!(
        audit(&shop, "."),
        (1, "a.vf vf-ring, b.vf vf-ring, c.vpl vf-ring".into())
    );
}

#[test]
fn a_map_file_s_lines_are_followed() {
    let shop = with_lines(Workshop::new(), "").file("work/app.js.map", "{\"a\":\"<b\"}");
    assert_eq!(audit(&shop, "."), (0, "".into()));
    let shop = shop.file("work/new.map", "a A <lost.pfb\nb B \"open <heron.pfb\n");
    assert_eq!(
        audit(&shop, "."),
        (1, "new.map map-file-missing, new.map map-syntax".into())
    );
}

#[test]
fn a_maker_s_font_needs_no_map_line_but_an_installed_one_does() {
    let shop = with_lines(Workshop::new(), "")
        .font("new", LETTERS)
        .font("top", &mapping_to("new"));
    assert_eq!(
        audit(&shop, "."),
        (0, "new.tfm font-unmapped, top.vf font-unmapped".into())
    );
    assert_eq!(audit(&shop, "new"), (1, "new.tfm font-undrawable".into()));
    let shop = shop.file("dist/fonts/map/new.map", "new Heron <heron.pfb\n");
    assert_eq!(audit(&shop, "new"), (0, "new.tfm font-unmapped".into()));
    assert_eq!(
        audit(&with_lines(shop, "new New <lost.pfb"), "top.vf"),
        (1, "top.vf font-undrawable".into())
    );
}

#[test]
fn a_font_made_on_demand_is_not_missing() {
    let shop = with_lines(Workshop::new(), "").font("top", &mapping_to("reed0500"));
    assert_eq!(audit(&shop, "top.vf").0, 1);
    assert_eq!(
        audit(
            &shop.with_metafont().file("dist/fonts/source/reed.mf", ""),
            "top.vf"
        ),
        (0, "".into())
    );
}

#[test]
fn a_bitmap_has_the_check_sum_of_its_metrics() {
    for (check_sum, findings) in [("777", "dot.600pk pk-check-sum"), ("1", ""), ("0", "")] {
        let shop = Workshop::new()
            .font("dot", &format!("(CHECKSUM O {check_sum}) {LETTERS}"))
            .file("work/dot.600pk", PK);
        assert_eq!(audit(&shop, "dot.600pk").1, findings);
    }
}

#[test]
fn a_virtual_list_needs_its_base_fonts_if_only_as_lists() {
    let shop = Workshop::new().file("work/top.vpl", mapping_to("base"));
    assert_eq!(
        audit(&shop, "top.vpl"),
        (1, "top.vpl vf-font-missing".into())
    );
    let shop = shop.file("work/base.pl", LETTERS);
    assert_eq!(audit(&shop, "top.vpl"), (0, "".into()));
    let shop = shop.file("work/base.pl", "(CHARACTER C A (CHARWD R 0.5))");
    assert_eq!(
        audit(&shop, "top.vpl"),
        (1, "top.vpl vf-absent-character".into())
    );
}

#[test]
fn a_list_past_a_capacity_has_no_syntax_error() {
    let kerns: String = (1..5200)
        .map(|kern| format!("(KRN C A R 0.{kern:04})\n"))
        .collect();
    let shop = Workshop::new().file(
        "work/many.pl",
        format!("(LIGTABLE (LABEL C A)\n{kerns}(STOP))\n{LETTERS}"),
    );
    assert_eq!(audit(&shop, "many.pl"), (1, "many.pl pl-capacity".into()));
}

#[test]
fn an_empty_file_is_called_empty() {
    for suffix in ["tfm", "vf", "pl", "vpl", "600gf", "600pk", "map", "dvi"] {
        let text = Workshop::new()
            .font("a", LETTERS)
            .text(&format!(": > a.{suffix}; fontware check a.{suffix}"));
        assert!(text.contains("The file is empty"), "{text}");
    }
}

#[test]
fn a_dvi_file_is_checked_with_its_fonts_when_it_is_named() {
    let page = |letter: u8| Dvi::new(&[font(0, "a")], &[&[0xab, letter]]).bytes();
    let shop = Workshop::new().file("work/d.dvi", page(b'A'));
    assert_eq!(
        (audit(&shop, "d.dvi"), audit(&shop, ".").0),
        ((1, "d.dvi dvi-font-missing".into()), 2)
    );
    let shop = shop.file("work/a.tfm", tfm(*b"A"));
    assert_eq!(audit(&shop, "d.dvi"), (0, "".into()));
    let shop = shop
        .file("work/e.dvi", page(b'B'))
        .file("work/f.dvi", &page(b'A')[..70])
        .file("work/g.dvi", [247, 7]);
    assert_eq!(
        audit(&shop, "e.dvi f.dvi g.dvi").1,
        "e.dvi dvi-absent-character, f.dvi dvi-damaged, g.dvi other-format"
    );
    let shop = shop.font("a", &format!("(CHECKSUM O 7) {LETTERS}"));
    assert_eq!(audit(&shop, "d.dvi").1, "d.dvi dvi-font-changed");
    assert_eq!(
        audit(&shop.file("work/a.tfm", "x"), "d.dvi").1,
        "d.dvi dvi-font-damaged"
    );
}

/// One harmless finding and one that is repaired.
fn mixed() -> Workshop {
    Workshop::new()
        .font("padded", LETTERS)
        .after("printf 12345678 >> padded.tfm")
        .file("work/typo.pl", "(CHARACTR)")
}

#[test]
fn severity_and_ignore_narrow_the_report_and_the_status() {
    let shop = mixed();
    assert_eq!(
        audit(&shop, "."),
        (1, "padded.tfm tfm-padding, typo.pl pl-syntax".into())
    );
    assert_eq!(
        audit(&shop, ". --severity repaired"),
        (1, "typo.pl pl-syntax".into())
    );
    assert_eq!(audit(&shop, ". --severity broken"), (0, "".into()));
    assert_eq!(
        audit(&shop, "--ignore pl-syntax,vf-ring ."),
        (0, "padded.tfm tfm-padding".into())
    );
    for wrong in ["--ignore pl-sintax", "--severity grave"] {
        assert_eq!(
            shop.shell(&format!("fontware check . {wrong}"))
                .status
                .code(),
            Some(2)
        );
    }
}

#[test]
fn a_terminal_gets_the_faults_and_a_count_of_the_rest() {
    let shop = mixed().env("NO_COLOR", "1");
    let (text, _) = shown_on_a_terminal(|terminal| {
        let mut command = shop.command("fontware", &Programs::ours());
        command
            .args(["check", "."])
            .stdout(terminal)
            .status()
            .unwrap()
    });
    assert!(
        text.contains("typo.pl")
            && !text.contains("padded.tfm")
            && text.contains("1  harmless  tfm-padding"),
        "{text}"
    );
    assert!(shop.text("fontware check .").contains("padded.tfm"));
}
