//! TeX Live's own test scripts for the four programs.

use std::process::Command;

use crate::suite::{OURS, REFERENCE, check_all, texlive_source};
use crate::support::programs::{files_in, scratch_folder};

#[test]
#[ignore = "needs a reference installation"]
fn texlive_scripts_pass_with_the_same_results() {
    let Some(source) = texlive_source() else {
        return;
    };
    let source = std::path::absolute(source.join("web2c")).unwrap();
    let names = ["gftopk", "gftype", "pktogf", "pktype"];
    check_all("TeX Live's tests of the bitmap programs", names, |name| {
        let [ours, reference] = [&*OURS, &*REFERENCE].map(|programs| {
            let folder = scratch_folder();
            let mut script = Command::new("/bin/sh");
            script.arg(source.join(format!("{name}.test"))).current_dir(folder.path());
            script.env("srcdir", &source).env("BinDir", &programs.folder);
            let mut outcome = programs.capture(script, b"", false);
            outcome.files = files_in(folder.path());
            outcome.files.values_mut().for_each(|file| programs.remove_tag(file));
            outcome
        });
        match ours.difference_from(&reference) {
            None if ours.status.success() && !ours.files.is_empty() => Ok(()),
            difference => Err(format!("{name}.test: {}", difference.unwrap_or(ours.transcript()))),
        }
    });
}
