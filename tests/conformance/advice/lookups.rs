//! `fontware why` on installed files: it finds each, or gives a call with which `kpsewhich` does.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde_json::Value;
use walkdir::WalkDir;

use super::drivers::{run, workshop};
use crate::damage::print_tally;
use crate::suite::{OURS, REFERENCE, check_all, count, rng};

#[test]
#[ignore = "needs TeX"]
fn every_installed_file_is_found_or_a_call_finds_it() {
    let trees = run(&workshop(), "kpsewhich -expand-path=$TEXMF").unwrap();
    let entries = std::env::split_paths(trees.trim())
        .flat_map(|tree| WalkDir::new(tree).follow_links(true).sort_by_file_name());
    let mut files: Vec<PathBuf> = entries
        .flatten()
        .filter(|entry| entry.file_type().is_file())
        .map(|entry| entry.into_path())
        .collect();
    rng(0).shuffle(&mut files);
    let by_suffix: BTreeMap<_, _> = files.iter().map(|file| (file.extension(), file)).collect();
    let mut chosen: Vec<_> = by_suffix.into_values().collect();
    rng(1).shuffle(&mut chosen);
    chosen.truncate(count(20, usize::MAX));
    println!("{} suffixes", chosen.len());
    chosen.extend(&files[..count(20, 2000)]);
    let verdicts = check_all("installed names", chosen, |file| {
        let (shop, name) = (workshop(), file.file_name().unwrap());
        let output = shop
            .command("fontware", &OURS)
            .args(["why", "--json", "--"])
            .arg(name)
            .output()
            .unwrap();
        let report: Value = serde_json::from_slice(&output.stdout).unwrap();
        let causes = report["causes"].as_array().unwrap();
        let fail = || format!("{}: {:#}", file.display(), report["causes"]);
        if causes
            .iter()
            .any(|cause| cause["remedy"].as_str().unwrap().contains("move"))
        {
            return Err(fail());
        }
        let mut kpsewhich = shop.command("kpsewhich", &REFERENCE);
        let verdict = match causes.iter().find(|cause| cause["arguments"].is_array()) {
            Some(cause) => {
                kpsewhich.args(
                    cause["arguments"]
                        .as_array()
                        .unwrap()
                        .iter()
                        .map(|word| word.as_str().unwrap()),
                );
                cause["code"].as_str().unwrap()
            }
            None if output.status.success() => {
                kpsewhich.arg("--").arg(name);
                "found"
            }
            None => {
                let command = causes[0]["command"]
                    .as_str()
                    .filter(|command| command.starts_with("export "))
                    .ok_or_else(fail)?;
                let (variable, value) = command["export ".len()..].split_once('=').unwrap();
                kpsewhich.env(variable, value).arg("--").arg(name);
                "with a folder added to the path"
            }
        };
        let found =
            PathBuf::from(String::from_utf8_lossy(&kpsewhich.output().unwrap().stdout).trim_end());
        let is_it = found.file_name().is_some_and(|found| {
            found
                .as_encoded_bytes()
                .starts_with(name.as_encoded_bytes())
        });
        is_it.then(|| verdict.to_owned()).ok_or_else(fail)
    });
    print_tally(verdicts);
}
