//! Runs the programs that write files from a shell script, which sets the scene.

use std::fs;
use std::os::unix::fs::symlink;
use std::process::Command;

use crate::metric_fonts::{Tfm, Vf};
use crate::support::case::Case;
use crate::support::outcome::Outcome;
use crate::support::programs::{Programs, files_in, scratch_folder};
use crate::support::proofs;
use crate::transcript::without_tex;

pub const OLD: &[u8] = b"what was there before";

pub fn with_input(case: Case, input: &[u8]) -> Case {
    let name = case.arguments[0].clone();
    case.file(name, input)
}

/// A run of each program that reads `in.*` and writes `out/font.x`.
pub fn writers() -> Vec<Case> {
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

/// Runs a shell script beside the files of `case` and an empty `out/`; `"$@"` is the case's
/// command. The outcome's files are those in `out/`.
pub fn script(case: &Case, wrapper: &[&str], script: &str) -> Outcome {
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

pub fn font_of(case: &Case) -> Vec<u8> {
    script(case, &[], r#""$@""#)
        .file("font.x")
        .expect(&case.program)
        .to_vec()
}

/// Even root must heed permissions once it has given up these powers.
pub fn unprivileged() -> &'static [&'static str] {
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
pub fn assert_failed(outcome: &Outcome, reason: &str, left: Option<&[u8]>) {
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

/// Asserts that each program that writes a file passes `text`, and leaves its whole output alone in
/// `out/`.
#[track_caller]
pub fn assert_all_write(wrapper: &[&str], text: &str) {
    for case in writers() {
        let outcome = script(&case, wrapper, text);
        assert!(
            outcome.status.success()
                && outcome.files.len() == 1
                && outcome.file("font.x") == Some(&font_of(&case)),
            "{}: {text}\n{}",
            case.program,
            outcome.transcript()
        );
    }
}

/// A wrapper under which a script may mount, and no one else sees it.
pub const PRIVATE_MOUNTS: &[&str] = &["unshare", "--map-root-user", "--mount"];
