//! Names and callers with which `fopen` works, or fails in its own words.

use super::shell::{assert_all_write, assert_failed, font_of, script, unprivileged, writers};
use crate::support::case::Case;

fn gftopk() -> Case {
    let found = writers().into_iter().find(|case| case.program == "gftopk");
    found.unwrap()
}

/// The words are those of TeX Live's `gftopk`.
#[test]
fn errors_are_those_of_fopen() {
    let long = "x".repeat(300);
    for (name, message) in [
        ("", "gftopk: No such file or directory"),
        ("old/", "gftopk: old/: Is a directory"),
        ("new/", "gftopk: new/: Is a directory"),
        ("new/.", "gftopk: new/.: No such file or directory"),
        ("new/new/", "gftopk: new/new/: No such file or directory"),
        ("old/x", "gftopk: old/x: Not a directory"),
        ("out", "gftopk: out: Is a directory"),
        (
            "circle",
            "gftopk: circle: Too many levels of symbolic links",
        ),
        ("to-folder", "gftopk: to-folder: Is a directory"),
        ("/dev/fd/9", "gftopk: /dev/fd/9: No such file or directory"),
        (&long, &format!("gftopk: {long}: File name too long")),
    ] {
        let text = format!("ln -s circle circle; ln -s new/ to-folder; gftopk in.gf '{name}'");
        let outcome = script(&gftopk(), &[], &text);
        assert_failed(&outcome, &format!("--- stderr\n{message}\n"), None);
    }
}

/// As Python's `NamedTemporaryFile` and Perl's `File::Temp` do.
#[test]
fn a_caller_reads_its_temporary_file_through_its_own_descriptor() {
    assert_all_write(
        &[],
        r#": >out/font.x; { "$@"; cmp - out/font.x; } <out/font.x"#,
    );
}

#[test]
fn a_folder_may_be_unreadable_or_lie_in_a_closed_one() {
    for before in [":", "cp old out/font.x"] {
        for (folder, mode) in [("out", "300"), ("..", "600")] {
            let text = format!(
                r#"top=$PWD; mkdir -p a/b; mv in.* *.tfm old out a/b 2>/dev/null; cd a/b; {before}
                   chmod {mode} {folder}; "$@"; status=$?
                   cd "$top"; chmod 700 a a/b/out; mv a/b/out .; exit $status"#
            );
            assert_all_write(unprivileged(), &text);
        }
    }
}

#[test]
fn two_free_descriptors_are_enough() {
    // vptovf has two outputs, for which the original needs a third.
    for case in writers().iter().filter(|case| case.program != "vptovf") {
        let outcome = script(case, &[], r#"cp old out/font.x; ulimit -n 5; "$@""#);
        let transcript = outcome.transcript();
        assert_eq!(
            outcome.file("font.x").unwrap(),
            font_of(case),
            "{transcript}"
        );
    }
}

/// The original has to seek in its input, and fails.
#[test]
fn gftopk_reads_a_fifo() {
    let text = "mkfifo pipe.gf; cat in.gf >pipe.gf & gftopk ./pipe.gf out/font.x";
    let outcome = script(&gftopk(), &[], text);
    assert_eq!(outcome.file("font.x").unwrap(), font_of(&gftopk()));
}
