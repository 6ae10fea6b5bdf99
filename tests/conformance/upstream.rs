//! TeX Live's own test scripts for the nine converters.

use std::process::Command;

use crate::suite::{OURS, REFERENCE, check_all, texlive_source};
use crate::support::programs::{files_in, scratch_folder};

const CONVERTERS: [&str; 9] = [
    "tftopl", "pltotf", "vftovp", "vptovf", "gftodvi", "gftopk", "gftype", "pktogf", "pktype",
];

#[test]
#[ignore = "needs TeX Live's sources"]
fn pass_and_write_the_same_files() {
    let source = texlive_source().join("web2c");
    check_all("web2c's own tests", CONVERTERS, |converter| {
        let [ours, reference] = [&OURS, &REFERENCE].map(|programs| {
            let folder = scratch_folder();
            let mut script = Command::new("/bin/sh");
            script
                .arg(source.join(format!("{converter}.test")))
                .current_dir(folder.path());
            script
                .env("srcdir", &source)
                .env("BinDir", &programs.folder);
            let outcome = programs.capture(script, b"", true);
            let mut files = files_in(folder.path());
            files
                .values_mut()
                .for_each(|file| programs.remove_tag(file));
            (outcome, files)
        });
        match (
            ours.0.status.success() && reference.0.status.success(),
            ours.1 == reference.1,
        ) {
            (true, true) => Ok(()),
            (true, false) => Err(format!("{converter}.test wrote other files")),
            (false, _) => Err(format!(
                "{converter}.test\n{}{}",
                ours.0.transcript(),
                reference.0.transcript()
            )),
        }
    });
}
