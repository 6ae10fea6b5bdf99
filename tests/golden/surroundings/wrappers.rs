//! Tools that stand between a program and the C library, as when packages are built.

use super::shell::{assert_all_write, script};
use crate::metric_fonts::Tfm;
use crate::support::case::Case;

#[track_caller]
fn assert_prints(wrapper: &[&str], text: &str, expected: &str) {
    let case = Case::new("", "kpsewhich").file("tree/font.tfm", Tfm::sound().bytes());
    let outcome = script(&case, wrapper, &format!("set -e; {text}"));
    let printed = String::from_utf8_lossy(&outcome.stdout);
    assert!(
        outcome.status.success() && printed == expected,
        "{}",
        outcome.transcript()
    );
}

#[test]
#[ignore = "needs fakeroot"]
fn fakeroots_owners_and_modes_are_seen_and_kept() {
    let text = r#"set -e; cp old out/font.x; chown 12:34 out/font.x; chmod 40 out/font.x; "$@"
                  test "$(stat -c %u:%g:%a out/font.x)" = 12:34:40"#;
    assert_all_write(&["fakeroot"], text);
    assert_prints(&["fakeroot"], "chmod 40 old; kpsestat = old", "40\n");
}

#[test]
#[ignore = "needs fakechroot"]
fn fakechroots_root_is_ours() {
    // Programs and libraries stay where they are; every other name is below the current directory.
    let text = r#"cp tree/font.tfm out/old.pl; ln -s /tree/font.tfm link; umask 022
        export FAKECHROOT_EXCLUDE_PATH=/bin:/usr:/lib:/proc:/dev:$TEXMFCNF:${PATH%%:*}
        TFMFONTS=/tree// fakechroot /usr/sbin/chroot . /bin/sh -ec '
            kpsewhich font.tfm; kpseaccess -r /tree/font.tfm; kpsereadlink /link
            tftopl font /out/new.pl; tftopl font /out/old.pl; kpsestat = /out/new.pl'
        tftopl tree/font.tfm | cmp - out/new.pl; cmp out/new.pl out/old.pl"#;
    assert_prints(&[], text, "/tree/font.tfm\n/tree/font.tfm\n644\n");
}

#[test]
#[ignore = "needs libnss-wrapper and strace"]
fn a_users_home_comes_from_the_name_service() {
    let text = r#"echo "knuth:x:4321:4321::$PWD/tree:/bin/sh" >users; echo "knuth:x:4321:" >groups
        export NSS_WRAPPER_PASSWD=users NSS_WRAPPER_GROUP=groups
        found=$(strace -f -o trace -e trace=execve -E LD_PRELOAD=libnss_wrapper.so kpsewhich '~knuth/font.tfm')
        echo "${found#"$PWD"}"; grep -c execve trace"#;
    // No helper program is started.
    assert_prints(&[], text, "/tree/font.tfm\n1\n");
}
