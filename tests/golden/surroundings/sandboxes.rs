//! System calls that are denied or fail late, as strace makes them.

use super::shell::{OLD, assert_all_write, assert_failed, script, writers};

#[test]
#[ignore = "needs strace"]
fn only_the_calls_of_fopen_are_needed() {
    for calls in [
        "linkat",
        "/^rename",
        "linkat,/^rename",
        "faccessat2",
        "/xattr",
        "fchmod,fchown,ioctl",
    ] {
        for before in [":", "cp old out/font.x"] {
            let denying = format!("strace -o trace -e 'inject={calls}:error=EPERM'");
            assert_all_write(&[], &format!(r#"{before}; {denying} "$@""#));
        }
    }
}

/// A script in which every `close` after the first write fails, as on NFS over the quota.
fn with_failing_close(setup: &str, error: &str, redirection: &str) -> String {
    format!(
        r#"{setup}; strace -o trace -e trace=close,write "$@" {redirection}
           before=$(sed '/^write/q' trace | grep -c '^close'); rm -f out/* other.tfm link; {setup}
           strace -o trace -e inject=close:error={error}:when=$((before + 1))+ "$@" {redirection}"#
    )
}

#[test]
#[ignore = "needs strace"]
fn an_error_at_close_changes_nothing() {
    for (error, words) in [("EDQUOT", "quota exceeded"), ("EIO", "Input/output error")] {
        for (setup, left) in [
            (":", None),
            ("cp old out/font.x", Some(OLD)),
            ("cp old out/font.x; ln out/font.x link", Some(OLD)),
        ] {
            for case in writers() {
                let outcome = script(&case, &[], &with_failing_close(setup, error, ""));
                assert_failed(&outcome, words, left);
            }
        }
    }
}

#[test]
#[ignore = "needs strace"]
fn an_error_at_the_close_of_standard_output_counts() {
    let mut listing = writers().remove(0);
    listing.arguments.truncate(1);
    let outcome = script(&listing, &[], &with_failing_close(":", "EDQUOT", ">list"));
    assert_failed(&outcome, "standard output: Disk quota exceeded", None);
}
