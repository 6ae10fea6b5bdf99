//! The faults of luaotfload's cache, each with a cache of its own.

use std::fs;
use std::path::Path;

use super::mending::causes;
use super::{renamed, shell};
use crate::support::programs::scratch_folder;

const TYPESET: &str = "lualatex -interaction=batchmode paper";

fn write(preamble: &str, directory: &Path) {
    let text = format!("\\documentclass{{article}}{preamble}\\begin{{document}}A\\end{{document}}");
    fs::write(directory.join("paper.tex"), text).unwrap();
}

/// After `setting`, the run fails until our command has been given.
fn is_mended_after(setting: &str, directory: &Path) {
    assert!(
        !shell(&format!("{setting}; {TYPESET}"), directory)
            .status
            .success()
    );
    let answer = shell(
        &format!("{setting}; fontware font --json paper.log"),
        directory,
    );
    let causes = causes(&serde_json::from_slice(&answer.stdout).unwrap());
    assert_eq!(
        Vec::from_iter(causes.iter().map(|it| &it["code"])),
        ["font-cache"]
    );
    let command = causes[0]["command"].as_str().unwrap();
    let again = format!("{setting}; {command} && {TYPESET} && fontware font paper.log");
    assert!(shell(&again, directory).status.success(), "{again}");
}

#[test]
#[ignore]
fn a_stale_cache_is_erased() {
    let scratch = scratch_folder();
    let (directory, setting) = (
        scratch.path(),
        "export TEXMFCACHE=$PWD/var TEXMFVAR=$PWD/var",
    );
    shell(
        "mkdir a var && cp -r $TEXMFCACHE/luatex-cache var",
        directory,
    );
    fs::write(
        directory.join("a/Moved.ttf"),
        renamed("Sans-Regular", "Wanderings"),
    )
    .unwrap();
    write(
        r"\usepackage{fontspec}\setmainfont[Path=a/]{Moved.ttf}",
        directory,
    );
    assert!(
        shell(&format!("{setting}; {TYPESET} && mv a b"), directory)
            .status
            .success()
    );
    write(
        r"\usepackage{fontspec}\setmainfont[Path=b/]{Moved.ttf}",
        directory,
    );
    is_mended_after(setting, directory);
}

#[test]
#[ignore]
fn an_unwritable_cache_gets_another_place() {
    let scratch = scratch_folder();
    write("", scratch.path());
    is_mended_after(
        "export TEXMFCACHE=$PWD/paper.tex/var TEXMFVAR=$PWD/paper.tex/var",
        scratch.path(),
    );
}
