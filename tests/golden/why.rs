//! `fontware why`: each cause of a miss, on a small tree.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::Path;

use assert_cmd::assert::OutputAssertExt;
use serde_json::Value;

use crate::paths::in_distribution;
use crate::paths_differences::lay_out;
use crate::support::case::Case;
use crate::support::programs::Programs;

fn why(arguments: &str) -> Case {
    in_distribution("", &format!("fontware why {arguments}"))
}

/// Asserts that a miss has one cause, with this code and file, and that its remedy has these words.
fn assert_cause_after(case: Case, change: impl Fn(&Path), [code, file, remedy]: [&str; 3]) {
    let (folder, mut command) = lay_out(&case.arg("--json"));
    change(folder.path());
    let report: Value =
        serde_json::from_slice(&command.assert().code(1).get_output().stdout).unwrap();
    let [cause] = &report["causes"].as_array().unwrap()[..] else {
        panic!("not one cause: {report:#}");
    };
    assert_eq!(
        (
            cause["code"].as_str(),
            cause["file"].as_str().unwrap_or_default()
        ),
        (Some(code), file),
        "{report:#}"
    );
    assert!(
        cause["remedy"].as_str().unwrap().contains(remedy),
        "{report:#}"
    );
}

fn assert_cause(case: Case, expected: [&str; 3]) {
    assert_cause_after(case, |_| {}, expected);
}

#[test]
fn a_hit_shows_the_setting_the_winner_and_what_it_shadows() {
    let (_folder, mut command) =
        lay_out(&why("story.sty --progname latex").env("TEXINPUTS", "extra:"));
    command.assert().success().stdout(
        "story.sty is found

format   tex, judging by the name
program  latex
path     TEXINPUTS, set in the environment
         = extra:
and      TEXINPUTS.latex, set in cnf/texmf.cnf:5
         = .:$TEXMF/tex/{latex,}//
names    story.sty
winner   ./dist/tex/latex/base/story.sty (in ls-R)
shadows  mine/tex/deep/story.sty
",
    );
}

#[test]
fn the_winner_is_that_of_kpsewhich() {
    for arguments in [
        "story",
        "own.tex",
        "pen.tfm",
        "nick.tex",
        "--format=tfm quill",
        "--engine=pdftex latex.fmt",
        "--dpi=301 quill.pk",
    ] {
        let report: Value =
            serde_json::from_slice(&Programs::ours().run(&why(arguments).arg("--json")).stdout)
                .unwrap();
        let found = Programs::ours()
            .run(&in_distribution("", &format!("kpsewhich {arguments}")))
            .stdout;
        assert_eq!(
            report["winner"].as_str(),
            str::from_utf8(found.trim_ascii_end()).ok()
        );
    }
}

#[test]
fn on_disk_but_not_in_ls_r() {
    assert_cause(
        why("unlisted"),
        [
            "not-in-ls-r",
            "./dist/tex/plain/unlisted.tex",
            "mktexlsr ./dist",
        ],
    );
    let case = why("quill.720pk").file("dist/fonts/pk/cx/dpi720/quill.pk", "");
    assert_cause(
        case,
        [
            "not-in-ls-r",
            "./dist/fonts/pk/cx/dpi720/quill.pk",
            "mktexlsr ./dist",
        ],
    );
    assert_cause(
        why("real.tex").env("TEXMFDBS", "none"),
        ["no-ls-r", "./dist/tex/plain/real.tex", "TEXMFDBS"],
    );
}

#[test]
fn in_ls_r_but_gone() {
    assert_cause(
        why("gone.tfm"),
        [
            "gone",
            "./dist/fonts/tfm/public/gone.tfm",
            "mktexlsr ./dist",
        ],
    );
}

#[test]
fn outside_the_path_of_the_format() {
    assert_cause(
        why("new.tfm").file("mine/tex/new.tfm", ""),
        ["outside-path", "mine/tex/new.tfm", "into mine/fonts/tfm "],
    );
}

#[test]
fn another_letter_case() {
    assert_cause(
        why("Quill.tfm"),
        [
            "other-case",
            "./dist/fonts/tfm/public/quill.tfm",
            "ask for quill.tfm",
        ],
    );
}

#[test]
fn hidden_by_a_variable_without_an_extra_colon() {
    assert_cause(
        why("story").env("TEXINPUTS", "mine//"),
        [
            "hidden-by-variable",
            "./dist/tex/plain/story.tex",
            "end TEXINPUTS with a colon",
        ],
    );
}

#[test]
fn behind_a_hidden_folder() {
    assert_cause(
        why("secret"),
        [
            "hidden-folder",
            "./dist/tex/.git/secret.tex",
            "rename ./dist/tex/.git ",
        ],
    );
}

#[test]
fn behind_a_broken_link() {
    for (name, link) in [
        ("linked.tex", "mine/tex/linked.tex"),
        ("behind.tex", "mine/tex/project"),
        ("gone.tex", "./dist/tex/plain/gone.tex"),
    ] {
        let change = |root: &Path| symlink("moved", root.join(link)).unwrap();
        assert_cause_after(why(name), change, ["broken-link", link, "repair"]);
    }
    let lose_tree = |root: &Path| {
        fs::remove_dir_all(root.join("mine")).unwrap();
        symlink("unmounted", root.join("mine")).unwrap();
    };
    assert_cause_after(why("Own.tex"), lose_tree, ["broken-link", "mine", "repair"]);
}

#[test]
fn no_texmf_cnf() {
    assert_cause(
        why("story").env("TEXMFCNF", "none"),
        ["no-texmf-cnf", "", "TEXMFCNF"],
    );
}

#[test]
fn a_near_spelling_or_nothing_at_all() {
    assert_cause(
        why("qiull.tfm"),
        [
            "near-spelling",
            "./dist/fonts/tfm/public/quill.tfm",
            "ask for quill.tfm",
        ],
    );
    assert_cause(
        why("./hear.tex").file("heart.tex", ""),
        ["near-spelling", "./heart.tex", "heart.tex"],
    );
    let report = Programs::ours().run(&why("--json nothing-like-it")).stdout;
    let cause = &serde_json::from_slice::<Value>(&report).unwrap()["causes"][0];
    assert_eq!(
        (&cause["code"], &cause["remedy"]),
        (&"absent".into(), &"".into())
    );
}

#[test]
fn no_script_runs_and_odd_names_are_harmless() {
    let case = why("--must-exist --format tfm")
        .arg("new\x1b[2J")
        .env("MKTEXTFM", "1");
    let outcome = Programs::ours().run(&case);
    assert!(
        outcome.stdout.starts_with(br"new\u{1b}[2J is not found")
            && !outcome.stdout.contains(&0x1b)
    );
    let outcome = Programs::ours().run(
        &why("--must-exist new.tfm")
            .env("MKTEXTFM", "1")
            .env("PATH", "/nonexistent"),
    );
    assert!(outcome.files.is_empty() && !outcome.transcript().contains("mktextfm"));
}

#[test]
fn a_wrong_call_has_status_2() {
    lay_out(&why("--format=none x")).1.assert().code(2);
}
