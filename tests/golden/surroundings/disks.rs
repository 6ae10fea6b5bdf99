//! Full disks and odd mounts.

use super::shell::{OLD, PRIVATE_MOUNTS, assert_all_write, assert_failed, script, writers};
use crate::pltotf::oversize_font;
use crate::support::case::Case;

/// A script that runs the program when `out/` is a disk that `setup` and a filler have filled.
fn on_full_disk(setup: &str) -> String {
    format!(
        r#"mount -t tmpfs -o size=256k none out || exit; {setup}; cat /dev/zero >out/filler 2>/dev/null
           "$@"; status=$?
           rm -f out/filler out/link; cp -r out kept; umount out; cp -r kept/. out; exit $status"#
    )
}

const NO_SPACE: &str = "No space left on device";

#[test]
#[ignore = "needs leave to mount"]
fn a_full_disk_changes_nothing() {
    for case in writers() {
        let outcome = script(&case, PRIVATE_MOUNTS, &on_full_disk(":"));
        assert_failed(&outcome, NO_SPACE, None);
    }
    let large = Case::new("", "vptovf in.x other.vf out/font.x").file("in.x", oversize_font());
    for setup in [
        "cp old out/font.x",
        "cp old out/font.x; ln out/font.x out/link",
    ] {
        let outcome = script(&large, PRIVATE_MOUNTS, &on_full_disk(setup));
        assert_failed(&outcome, NO_SPACE, Some(OLD));
    }
}

#[test]
#[ignore = "needs leave to mount"]
fn room_for_one_copy_is_enough() {
    assert_all_write(PRIVATE_MOUNTS, &on_full_disk("seq 9999 >out/font.x"));
}

#[test]
#[ignore = "needs leave to mount"]
fn two_outputs_share_the_room_or_both_stay() {
    let case = Case::new("", "vptovf in.x out/f.vf out/f.tfm").file("in.x", oversize_font());
    let expected = script(&case, &[], r#""$@""#).files;
    let run = |setup| script(&case, PRIVATE_MOUNTS, &on_full_disk(setup));
    assert_eq!(run("head -c 240k /dev/zero >out/f.vf").files, expected);
    let outcome = run("cp old out/f.vf; cp old out/f.tfm");
    assert!(outcome.transcript().contains(NO_SPACE));
    assert!(outcome.files.values().eq([OLD; 2]));
}

#[test]
#[ignore = "needs leave to mount"]
fn an_output_may_be_a_mount_point() {
    let text = r#"set -e; : >out/font.x; mount --bind old out/font.x; "$@"
                  umount out/font.x; cp old out/font.x"#;
    assert_all_write(PRIVATE_MOUNTS, text);
}

#[test]
#[ignore = "needs leave to mount"]
fn neither_proc_nor_a_way_from_the_root_is_needed() {
    for before in [":", "cp old out/font.x"] {
        let text = format!(
            r#"top=$PWD; mkdir -p a/b; mv in.* *.tfm old out a/b 2>/dev/null; cd a/b; {before}
               mount -t tmpfs none /proc || exit; chmod 600 ..
               setpriv --inh-caps=-dac_override --bounding-set=-dac_override,-dac_read_search "$@"
               status=$?; mv out "$top"; chmod 700 "$top/a"; exit $status"#
        );
        assert_all_write(PRIVATE_MOUNTS, &text);
    }
}

#[test]
#[ignore = "needs root, and e2fsprogs for chattr"]
fn nothing_is_left_in_an_append_only_folder() {
    for before in [":", "cp old out/font.x"] {
        let text = format!(
            r#"{before}; chattr +a out || exit; "$@"; status=$?; chattr -a out; exit $status"#
        );
        assert_all_write(&[], &text);
    }
}
