//! Where `afm2tfm` differs from TeX Live on purpose.

use super::{ONE_GLYPH, QUILL, case, encoded, encoding, glyphs, measured};
use crate::differences::{assert_refused, run};
use crate::support::case::Case;
use crate::surroundings::shell::{OLD, assert_failed, script};

#[test]
fn help_and_version_keep_their_shapes() {
    let text = |command| String::from_utf8(run(Case::new("", command)).stdout).unwrap();
    assert!(
        text("afm2tfm --version").starts_with("afm2tfm(k) (TAG) 8.4\nkpathsea version 6.4.2\n")
    );
    let help = text("afm2tfm --help");
    assert!(help.starts_with("Usage: afm2tfm ") && help.contains("\n-T ENCFILE "));
    assert_refused(case("", "-v", ONE_GLYPH), &help);
}

#[test]
fn files_as_editors_save_them_read_like_clean_ones() {
    // With a glyph on the first line, an unread mark would lose that.
    let clean = [[ONE_GLYPH, QUILL].concat(), encoding("A V", "")];
    let convert = |[afm, codes]: [Vec<u8>; 2]| case("", "-T e -v a", afm).file("e.enc", codes);
    let expected = run(convert(clean.clone().map(Vec::from)));
    assert!(expected.status.success() && expected.files.len() == 2);
    let utf16 = |unit: fn(u16) -> [u8; 2]| {
        let save = |text| {
            format!("\u{feff}{text}")
                .encode_utf16()
                .flat_map(unit)
                .collect()
        };
        clean.each_ref().map(save)
    };
    for files in [
        clean
            .each_ref()
            .map(|text| format!("\u{feff}{text}").into()),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ] {
        assert_eq!(run(convert(files.clone())), expected);
        assert_ne!(run(convert(files).env("FONTWARE_STRICT", "1")), expected);
    }
}

#[test]
fn where_the_original_breaks_there_is_an_error() {
    let with = |afm: &str, file: String| encoded("", "-t e -v a", afm, file);
    let kerned = [ONE_GLYPH, "KPX A || 1"].concat();
    let extreme = measured(17, |code| [1, 0, 0, i32::MAX - code]);
    for (case, message) in [
        (
            case("", "-x", ONE_GLYPH),
            "unknown option cannot be the last",
        ),
        (case("", &"n".repeat(252), ONE_GLYPH), "too long output TFM"),
        (case("", "", extreme), "too extreme"),
        (
            case("", "-V a", glyphs(&format!("1:{}", "N".repeat(57)))),
            "too long to make small",
        ),
        (
            with(ONE_GLYPH, encoding("a+b", "")),
            "character + cannot be used",
        ),
        (with(ONE_GLYPH, encoding(&"n".repeat(99), "")), "at most 99"),
        (
            with(&kerned, encoding("A", "LIGKERN || = 1")),
            "code 1 is used",
        ),
    ] {
        assert_refused(case, message);
    }
}

#[test]
fn a_small_file_cannot_fill_the_memory() {
    let name = "n".repeat(98);
    let afm = glyphs(&format!("65:A 1:{name}")) + &format!("KPX A {name} 1\n").repeat(9000);
    let names = ["A"].into_iter().chain([&*name; 255]).collect::<Vec<_>>();
    assert_refused(
        encoded("", "-t e -O -v a", &afm, encoding(&names.join(" "), "")),
        "256 MiB",
    );
}

#[test]
fn a_failed_run_harms_no_file() {
    let both = |afm: &str| case("", "-v out/font.x out/font.tfm", afm);
    let faulty = script(&both("C x"), &[], r#"cp old out/font.x; "$@""#);
    assert_failed(&faulty, "integer expected", Some(OLD));
    let full = r#"cp old out/font.x; ln -s /dev/full out/font.tfm; "$@""#;
    assert_failed(
        &script(&both(QUILL), &[], full),
        "No space left on device",
        Some(OLD),
    );
    assert_refused(case("", "-v font.afm", QUILL), "would overwrite an input");
    assert_refused(case("", "-v ./font.tfm", QUILL), "would be the same file");
}
