//! Any of descriptors 0 to 2 may be closed.

use std::fs;

use super::shell::{OLD, assert_all_write, assert_failed, font_of, script, with_input, writers};
use crate::support::case::Case;
use crate::support::dvi::{Dvi, special};
use crate::support::proofs::annotated::Annotated;

const CLOSINGS: [&str; 7] = [
    "<&-",
    ">&-",
    "2>&-",
    "<&- >&-",
    "<&- 2>&-",
    ">&- 2>&-",
    "<&- >&- 2>&-",
];

#[test]
fn a_font_is_written_all_the_same() {
    for closing in CLOSINGS {
        assert_all_write(&[], &format!(r#"cp old out/font.x; "$@" {closing}"#));
    }
}

#[test]
fn no_message_gets_into_an_output() {
    for case in writers() {
        let hopeless: &[u8] = match case.arguments[0].to_str() {
            Some("in.x") => b"(CHARACTER C a (CHARHT R 2047.999999))",
            _ => b"\xff\xff",
        };
        let case = with_input(case, hopeless);
        for closing in CLOSINGS {
            let text = format!(r#"cp old out/font.x; "$@" -verbose {closing}"#);
            assert_failed(&script(&case, &[], &text), "", Some(OLD));
        }
    }
}

#[test]
fn progress_does_not_get_into_a_font() {
    for case in writers() {
        let expected = script(&case, &[], r#""$@" -verbose"#);
        for closing in CLOSINGS {
            let text = format!(r#"cp old out/font.x; ln out/font.x link; "$@" -verbose {closing}"#);
            let outcome = script(&case, &[], &text);
            // Output that is lost is an error, at which a program may stop.
            let is_lost = closing.split(' ').any(|it| it == ">&-") && !expected.stdout.is_empty();
            assert_eq!(outcome.status.success(), !is_lost, "{text}");
            let font = outcome.file("font.x");
            assert!(font == expected.file("font.x") || is_lost && font == Some(OLD));
        }
    }
}

#[test]
fn every_program_reports_a_closed_standard_output() {
    let sources = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src/bin")).unwrap();
    let files = sources.map(|source| source.unwrap().file_name().into_string().unwrap());
    for name in files.map(|file| file.replace(".rs", "")) {
        let case = Case::new("", &format!("{name} --version"));
        let outcome = script(&case, &[], r#""$@" <&- 2>&-"#);
        assert!(outcome.status.success() && !outcome.stdout.is_empty());
        // Rust's start-up code gives `fontware` /dev/null in place of a closed stream.
        if name != "fontware" {
            let outcome = script(&case, &[], r#""$@" >&-"#);
            assert_failed(&outcome, "standard output: Bad file descriptor", None);
        }
    }
}

#[test]
fn a_closed_stream_cannot_be_opened_by_name() {
    let reading = Case::new("", "pltotf in.x out/font.x");
    let text = r#"cp old out/font.x; ln -s /dev/stdin in.x; "$@" <&-"#;
    let outcome = script(&reading, &[], text);
    assert_failed(&outcome, "in.x: No such file or directory", Some(OLD));
    for case in writers() {
        let outcome = script(&case, &[], r#"ln -s /dev/stdout out/font.x; "$@" >&-"#);
        assert_failed(&outcome, "No such file or directory", None);
    }
}

#[test]
fn a_proof_holds_no_warning() {
    let gftopk = writers().into_iter().find(|case| case.program == "gftopk");
    let gf: Vec<u8> = Annotated::new().blob().into();
    let case = with_input(gftopk.unwrap(), &gf);
    let proof = |closing| {
        let command = "fontware proof in.gf -o out/font.x -c 0-255,999";
        let outcome = script(
            &case,
            &[],
            &format!("cp old out/font.x; {command} {closing}"),
        );
        assert!(outcome.status.success(), "{}", outcome.transcript());
        (outcome.files, outcome.stderr)
    };
    let (expected, warning) = proof("");
    assert!(!warning.is_empty());
    for closing in CLOSINGS {
        assert_eq!(proof(closing).0, expected);
    }
}

/// It differs from the other writers: it always reports progress, and writes piece by piece.
#[test]
fn dvicopy_keeps_its_messages_and_its_pages_apart() {
    let dvi = Dvi::new(&[], &[&special(b"one"), &special(b"two")]).bytes();
    let case = Case::new("", "dvicopy in.x out/font.x").file("in.x", dvi);
    let copy = script(&case, &[], "dvicopy in.x").stdout;
    assert_eq!(font_of(&case), copy);
    let piped = r#"mkfifo out/font.x; "$@" >/dev/null & cat out/font.x; wait $!"#;
    assert_eq!(script(&case, &[], piped).stdout, copy);
    for closing in CLOSINGS {
        let outcome = script(&case, &[], &format!(r#"cp old out/font.x; "$@" {closing}"#));
        let is_lost = closing.split(' ').any(|it| it == ">&-");
        assert_eq!(outcome.status.success(), !is_lost, "{closing}");
        let file = outcome.file("font.x").unwrap();
        assert!(file == copy || is_lost && file == OLD);
    }
}
