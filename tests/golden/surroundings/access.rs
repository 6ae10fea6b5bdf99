//! Overwriting a file does not change who may use it.

use super::shell::assert_all_write;

/// Runs `setup`, and then the program, after which `probe` must print what it did before.
#[track_caller]
fn assert_kept(setup: &str, probe: &str) {
    let text = format!(
        r#"set -e; cp old out/font.x; {setup}; {probe} out/font.x >before
           "$@"; {probe} out/font.x | diff before -"#
    );
    assert_all_write(&[], &text);
}

#[test]
#[ignore = "needs acl"]
fn access_lists_stay_as_they_are() {
    let (own, default) = ("setfacl -m u:1:r out/font.x", "setfacl -dm u:2:rw out");
    for setup in [own, default, &format!("{own}; {default}")] {
        assert_kept(&format!("chmod 660 out/font.x; {setup}"), "getfacl -n");
    }
}

#[test]
#[ignore = "needs acl"]
fn a_new_file_takes_its_folders_access_list() {
    let text = r#"set -e; setfacl -dm u:2:rw out; : >out/font.x; getfacl -n out/font.x >expected
                  rm out/font.x; "$@"; getfacl -n out/font.x | diff expected -"#;
    assert_all_write(&[], text);
}

#[test]
#[ignore = "needs attr, and user attributes in the temporary folder"]
fn extended_attributes_stay() {
    let setup = "setfattr -n user.maker -v me out/font.x; setfattr -n user.empty out/font.x";
    assert_kept(setup, "getfattr -d");
}

#[test]
#[ignore = "needs root"]
fn the_owner_and_the_group_stay() {
    let probe = "stat -c %u:%g:%a";
    assert_kept("chown 1:2 out/font.x; chmod 2654 out/font.x", probe);
    assert_kept("chgrp 2 out; chmod g+s out", probe);
}

#[test]
#[ignore = "needs root"]
fn a_strangers_file_in_a_sticky_folder_stays_the_strangers() {
    let text = r#"set -e; cp old out/font.x; chown 1 out out/font.x; chmod 666 out/font.x
                  chmod 1777 out; setpriv --inh-caps=-all --bounding-set=-all "$@"
                  test "$(stat -c %u out/font.x)" = 1"#;
    assert_all_write(&[], text);
}

/// `fs.protected_regular` is for the whole machine, so a test cannot set it. It applies to exactly
/// the calls that have `O_CREAT`.
#[test]
#[ignore = "needs strace"]
fn the_system_gets_its_chance_to_protect_a_file() {
    let text = r#"set -e; cp old out/font.x; strace -o trace -e trace=open,openat "$@"
                  grep -m1 -E '(font.x|in.dvi)", O_WRONLY' trace | grep -q O_CREAT"#;
    assert_all_write(&[], text);
}
