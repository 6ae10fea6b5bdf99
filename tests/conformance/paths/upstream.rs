//! kpathsea's own test scripts, run as its Makefile would.

use std::path::{Path, PathBuf};

use super::{link, write};
use crate::suite::{OURS, REFERENCE, check_all, texlive_source};
use crate::support::outcome::Outcome;
use crate::support::programs::{Programs, scratch_folder};

fn run(programs: &Programs, source: &Path, script: &Path) -> Outcome {
    let folder = scratch_folder();
    let (build, srcdir) = (folder.path().join("build"), folder.path().join("kpathsea"));
    for entry in source.read_dir().unwrap().map(Result::unwrap) {
        link(entry.path(), srcdir.join(entry.file_name()));
    }
    for program in ["kpsewhich", "kpsestat", "kpseaccess", "kpsereadlink"] {
        // A copy, since one script skips itself unless the binary is writable.
        write(build.join(program), "");
        std::fs::copy(programs.folder.join(program), build.join(program)).unwrap();
    }
    // The scripts only ask whether these exist: two object files and three of TeX Live's test
    // inputs.
    for file in [
        "build/access.o",
        "build/kpsestat.o",
        "tests/texmf/plain.tex",
        "tests/texmf/afmtest.afm",
        "tests/texmf/plain.bst",
    ] {
        write(folder.path().join(file), "");
    }
    let mut command = std::process::Command::new("/bin/sh");
    command
        .arg(script)
        .current_dir(build)
        .env_clear()
        .env("PATH", "/usr/bin:/bin")
        .env("HOME", "/nonexistent");
    command
        .env("srcdir", srcdir)
        .env("BinDir", ".")
        .env("LN_S", "ln -s");
    programs.capture(command, b"", true)
}

#[test]
#[ignore = "needs TeX"]
fn tests_of_kpathsea_pass() {
    let source = texlive_source().join("kpathsea");
    let files = source
        .join("tests")
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let scripts: Vec<PathBuf> = files
        .filter(|file| {
            file.extension()
                .is_some_and(|extension| extension == "test")
        })
        .collect();
    check_all("kpathsea's own tests", scripts, |script| {
        let [ours, reference] = [&OURS, &REFERENCE].map(|programs| run(programs, &source, &script));
        let failed = [ours, reference]
            .into_iter()
            .find(|it| !it.status.success());
        failed.map_or(Ok(()), |outcome| {
            Err(format!("{}\n{}", script.display(), outcome.transcript()))
        })
    });
}
