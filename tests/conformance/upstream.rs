//! TeX Live's own test scripts for the converters.

use std::path::Path;
use std::process::Command;

use crate::suite::{OURS, REFERENCE, check_all, texlive_source};
use crate::support::outcome::Outcome;
use crate::support::programs::{Programs, files_in, scratch_folder};

/// Every script below `web2c` that needs only programs of ours.
const SCRIPTS: &str = "tftopl pltotf vftovp vptovf gftodvi gftopk gftype pktogf pktype \
    uptexdir/uptftopl uptexdir/uppltotf uptexdir/newjfm uptexdir/yokotate uptexdir/skipjfmp \
    uptexdir/uparse uptexdir/gk256 uptexdir/gkhuge dvitype dvicopy";

#[test]
#[ignore = "needs TeX Live's sources"]
fn pass_and_write_the_same_files() {
    check("web2c", SCRIPTS);
}

#[test]
#[ignore = "needs TeX Live's sources"]
fn that_of_afm2tfm_passes_too() {
    check("dvipsk", "test-afm2tfm");
}

fn check(package: &str, scripts: &str) {
    let source = texlive_source().join(package);
    let scripts: Vec<_> = scripts.split(' ').collect();
    check_all(&format!("{package}'s own tests"), scripts, |script| {
        let [mut ours, reference] =
            [&OURS, &REFERENCE].map(|programs| run(programs, &source, script));
        // Some scripts draw the help, which is in our own words.
        if memchr::memmem::find(&reference.stdout, b"Usage: ").is_some() {
            ours.stdout.clone_from(&reference.stdout);
        }
        let problem = match reference.status.success() {
            true => ours.difference_from(&reference),
            false => Some(format!("the reference fails:\n{}", reference.transcript())),
        };
        problem.map_or(Ok(()), |problem| Err(format!("{script}.test: {problem}")))
    });
}

fn run(programs: &Programs, source: &Path, script: &str) -> Outcome {
    let folder = scratch_folder();
    let mut shell = Command::new("/bin/sh");
    shell
        .arg(source.join(format!("{script}.test")))
        .current_dir(folder.path())
        .env("srcdir", source)
        .env("BinDir", &programs.folder)
        .env("KPSEWHICH", REFERENCE.folder.join("kpsewhich"));
    let mut outcome = programs.capture(shell, b"", true);
    outcome.files = files_in(folder.path());
    for file in outcome.files.values_mut() {
        programs.remove_tag(file);
    }
    outcome
}
