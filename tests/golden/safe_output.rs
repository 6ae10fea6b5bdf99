//! No failure cuts off a font or harms a file, in any program that writes one.

use std::fs;
use std::os::unix::fs::symlink;
use std::process::Command;

use crate::metric_fonts::{Tfm, Vf};
use crate::pltotf::oversize_font;
use crate::support::case::Case;
use crate::support::outcome::Outcome;
use crate::support::programs::{Programs, files_in, scratch_folder};
use crate::support::proofs;
use crate::transcript::without_tex;

const OLD: &[u8] = b"what was there before";

fn with_input(case: Case, input: &[u8]) -> Case {
    let name = case.arguments[0].clone();
    case.file(name, input)
}

/// A run of each program that reads `in.*` and writes `out/font.x`.
fn writers() -> Vec<Case> {
    let case = |command, input: Vec<u8>| with_input(Case::new("", command), &input);
    // A preamble, and a postamble that says: no characters.
    let gf = [
        &[247, 131, 0, 248, 0, 0, 0, 3][..],
        &[0; 32],
        &[249, 0, 0, 0, 3, 131],
        &[223; 6],
    ]
    .concat();
    let pk = [&[247, 89, 0][..], &[0; 16], &[245]].concat();
    vec![
        case("tftopl in.tfm out/font.x", Tfm::sound().bytes()),
        case("vftovp in.vf base out/font.x", Vf::sound().bytes())
            .file("base.tfm", Tfm::sound().bytes()),
        case("pltotf in.x out/font.x", Vec::new()),
        case("vptovf in.x out/font.x other.tfm", Vec::new()),
        case("gftopk in.gf out/font.x", gf.clone()),
        with_input(proofs::case("", "gftodvi in.gf", []), &gf),
        case("pktogf in.pk out/font.x", pk),
    ]
}

/// Runs a shell script beside the files of `case` and an empty `out/`; `"$@"` is the case's command.
/// The outcome's files are those in `out/`.
fn script(case: &Case, wrapper: &[&str], script: &str) -> Outcome {
    let (folder, ours) = (scratch_folder(), Programs::ours());
    let program = ours.prepare(&without_tex(case.clone()), folder.path());
    fs::create_dir(folder.path().join("out")).unwrap();
    fs::write(folder.path().join("old"), OLD).unwrap();
    // gftodvi cannot be told where to write.
    symlink("out/font.x", folder.path().join("in.dvi")).unwrap();
    let mut shell = Command::new("env");
    shell
        .args(wrapper)
        .args(["sh", "-c", script, "sh", &case.program])
        .args(program.get_args());
    shell.env_clear().envs(
        program
            .get_envs()
            .filter_map(|(name, value)| Some((name, value?))),
    );
    shell.current_dir(folder.path());
    let mut outcome = ours.capture(shell, b"", false);
    outcome.files = files_in(&folder.path().join("out"));
    outcome
}

fn font_of(case: &Case) -> Vec<u8> {
    script(case, &[], r#""$@""#)
        .file("font.x")
        .expect(&case.program)
        .to_vec()
}

/// Even root must heed permissions once it has given up these powers.
fn unprivileged() -> &'static [&'static str] {
    match rustix::process::geteuid().is_root() {
        true => &[
            "setpriv",
            "--inh-caps=-all",
            "--bounding-set=-dac_override,-dac_read_search",
        ],
        false => &[],
    }
}

#[track_caller]
fn assert_failed(outcome: &Outcome, reason: &str, left: Option<&[u8]>) {
    let transcript = outcome.transcript();
    assert!(
        outcome.status.code() == Some(1) && transcript.contains(reason),
        "{transcript}"
    );
    assert_eq!(
        (outcome.file("font.x"), outcome.files.len()),
        (left, left.iter().len()),
        "{transcript}"
    );
}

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
fn a_full_disk_changes_nothing() {
    let wrapper = ["unshare", "--map-root-user", "--mount"];
    if !script(&writers()[0], &wrapper, "mount -t tmpfs none out")
        .status
        .success()
    {
        return eprintln!("SKIPPED: this system does not let a test mount a small disk");
    }
    let on_full_disk = |case: &Case, setup: &str| {
        let fill = format!(
            "mount -t tmpfs -o size=16k none out; {setup}; cat /dev/zero >out/filler 2>/dev/null"
        );
        let keep = r#"rm -f out/filler out/link; cp -r out kept; umount out; cp -r kept/. out"#;
        script(
            case,
            &wrapper,
            &format!(r#"{fill}; "$@"; status=$?; {keep}; exit $status"#),
        )
    };
    for case in writers() {
        assert_failed(&on_full_disk(&case, ":"), "No space left on device", None);
        assert_failed(
            &on_full_disk(&case, "cp old out/font.x"),
            "No space left on device",
            Some(OLD),
        );
    }
    let large = Case::new("", "vptovf in.x other.vf out/font.x").file("in.x", oversize_font());
    let in_place = on_full_disk(&large, "cp old out/font.x; ln out/font.x out/link");
    assert_failed(&in_place, "No space left on device", Some(OLD));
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
