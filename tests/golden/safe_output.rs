//! No failure cuts off a font or harms a file, in any program that writes one.

use crate::pltotf::oversize_font;
use crate::support::case::Case;
use crate::surroundings::shell::{
    OLD, assert_failed, font_of, script, unprivileged, with_input, writers,
};

#[test]
fn a_full_device_is_an_error() {
    for case in writers() {
        assert_failed(
            &script(&case, &[], r#"ln -s /dev/full out/font.x; "$@""#),
            "No space left on device",
            None,
        );
    }
    let listing = script(&writers()[0], &[], "tftopl in.tfm >/dev/full");
    assert_failed(
        &listing,
        "tftopl: standard output: No space left on device",
        None,
    );
}

#[test]
fn a_size_limit_changes_nothing() {
    let limited = r#"message=$(ulimit -f 0; "$@" 2>&1); status=$?; echo "$message"; exit $status"#;
    for case in writers() {
        assert_failed(&script(&case, &[], limited), "File too large", None);
        assert_failed(
            &script(&case, &[], &format!("cp old out/font.x; {limited}")),
            "File too large",
            Some(OLD),
        );
    }
}

#[test]
fn read_only_places() {
    let locked = |setup: &str| {
        format!(r#"{setup}; chmod 555 out; "$@"; status=$?; chmod 755 out; exit $status"#)
    };
    for case in writers() {
        assert_failed(
            &script(&case, unprivileged(), &locked(":")),
            "Permission denied",
            None,
        );
        let protected = script(
            &case,
            unprivileged(),
            r#"cp old out/font.x; chmod 444 out/font.x; "$@""#,
        );
        assert_failed(&protected, "Permission denied", Some(OLD));
        let writable_file = script(&case, unprivileged(), &locked("seq 9999 >out/font.x"));
        assert_eq!(writable_file.file("font.x").unwrap(), font_of(&case));
    }
}

#[test]
fn an_input_is_never_overwritten() {
    for case in writers() {
        let outcome = script(&case, &[], r#"ln "$2" out/font.x; "$@""#);
        let input = &case.files[std::path::Path::new(&case.arguments[0])];
        assert_failed(&outcome, "would overwrite an input", Some(input));
    }
    let both = Case::new("", "vptovf in.x out/font.x ./out/font.x").file("in.x", "");
    assert_failed(
        &script(&both, &[], r#""$@""#),
        "would be the same file",
        None,
    );
}

#[test]
fn giving_up_keeps_the_old_file() {
    for case in writers() {
        let hopeless: &[u8] = if ["pltotf", "vptovf"].contains(&&*case.program) {
            b"(CHARACTER C a (CHARHT R 2047.999999))"
        } else {
            b"\xff\xff"
        };
        let outcome = script(
            &with_input(case, hopeless),
            &[],
            r#"cp old out/font.x; "$@""#,
        );
        assert_failed(&outcome, "--- std", Some(OLD));
    }
}

/// The VF file is on the disk when the program gets stuck writing the TFM file to a pipe.
#[test]
fn a_kill_in_mid_write_leaves_no_trace() {
    let case = Case::new("", "vptovf in.x out/font.x pipe.tfm").file("in.x", oversize_font());
    let kill = r#"cp old out/font.x; mkfifo pipe.tfm; "$@" & exec 3<pipe.tfm
                  head -c 1 <&3 >/dev/null; kill -9 $!; wait $!"#;
    let outcome = script(&case, &[], kill);
    assert_eq!(outcome.status.code(), Some(128 + 9));
    assert_eq!(
        (outcome.file("font.x"), outcome.files.len()),
        (Some(OLD), 1)
    );
}

#[test]
fn replacing_keeps_modes_and_links() {
    let scripts = [
        r#"umask 027; "$@"; test "$(stat -c %a out/font.x)" = 640 && cat out/font.x"#,
        r#"cp old out/font.x; chmod 604 out/font.x; "$@"; test "$(stat -c %a out/font.x)" = 604 && cat out/font.x"#,
        r#"ln -s ../old out/font.x; "$@"; test -L out/font.x && cat old"#,
        r#"ln -s ../new out/font.x; "$@"; test -L out/font.x && cat new"#,
        r#"ln old out/font.x; "$@"; cat old"#,
        r#"ln -s /dev/stdout out/font.x; "$@""#,
        r#"ln -s /dev/stdout out/font.x; "$@" | cat"#,
        r#"mkfifo out/font.x; "$@" & cat out/font.x; wait $!"#,
    ];
    for case in writers() {
        let font = font_of(&case);
        for text in scripts {
            let outcome = script(&case, &[], text);
            assert!(
                outcome.status.success() && outcome.stdout == font,
                "{text}\n{}",
                outcome.transcript()
            );
        }
    }
}
