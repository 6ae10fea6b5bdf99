//! What the manuals of macOS and FreeBSD say of files, as `bsd.c` imitates it.

use std::process::Command;
use std::sync::LazyLock;

use super::shell::{assert_all_write, assert_failed, font_of, script, writers};
use crate::support::case::Case;

/// A shell function that runs its arguments under the imitation.
static BSD: LazyLock<String> = LazyLock::new(|| {
    let library = concat!(env!("CARGO_TARGET_TMPDIR"), "/bsd.so");
    let source = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/golden/surroundings/bsd.c"
    );
    let compiled = Command::new("cc")
        .args("-shared -fPIC -D_GNU_SOURCE -Wall -Wextra -Werror -o".split(' '))
        .args([library, source])
        .status();
    assert!(compiled.unwrap().success());
    format!(r#"bsd() {{ LD_PRELOAD='{library}' "$@"; }};"#)
});

#[test]
#[ignore = "needs a C compiler"]
fn an_existing_file_stays_the_same_file_and_so_keeps_its_attributes() {
    assert_all_write(&[], &format!(r#"{} bsd "$@""#, *BSD));
    let replace =
        r#"seq 9999 >out/font.x; before=$(ls -i out); bsd "$@" && test "$(ls -i out)" = "$before""#;
    assert_all_write(&[], &format!("{} {replace}", *BSD));
}

#[test]
#[ignore = "needs a C compiler"]
fn two_outputs_that_differ_in_case_are_one_only_if_the_disk_says_so() {
    let both = Case::new("", "vptovf in.x out/Font.x out/font.X").file("in.x", "");
    let folding = script(&both, &[], &format!(r#"{} bsd "$@""#, *BSD));
    assert_failed(&folding, "would be the same file", None);
    let exact = script(&both, &[], r#""$@""#);
    assert!(exact.status.success() && exact.files.len() == 2);
}

#[test]
#[ignore = "needs a C compiler"]
fn a_shared_descriptor_is_written_at_its_offset() {
    let pltotf = &writers()[2];
    let font = font_of(pltotf);
    for redirection in [">out/font.x", ">>out/font.x"] {
        let around =
            r#"ln -s /dev/stdout link.x; { echo before; bsd pltotf in.x link.x; echo after; }"#;
        let outcome = script(pltotf, &[], &format!("{} {around} {redirection}", *BSD));
        let whole = [b"before\n", &font[..], b"after\n"].concat();
        assert_eq!(outcome.file("font.x"), Some(&whole[..]), "{redirection}");
    }
}
