//! Proofs of what METAFONT writes, with the real gray and slant fonts.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use super::compare_proof;
use crate::damage::print_tally;
use crate::gf_corpus::{corpus, tool};
use crate::suite::{OURS, check_all, compare_but_for_leftovers, report};
use crate::support::case::Case;
use crate::support::programs::{files_in, scratch_folder};

/// Distributions have only the sources of these.
static PROOF_FONTS: LazyLock<BTreeMap<PathBuf, Vec<u8>>> = LazyLock::new(|| {
    let fonts = ["gray", "black", "slantlj4"];
    let make = |font| metafont(&format!("mode:=ljfour; input {font}"), "tfm");
    fonts.into_iter().map(make).collect()
});

/// The name and content of the file that METAFONT writes with this ending.
fn metafont(commands: &str, ending: &str) -> (PathBuf, Vec<u8>) {
    let folder = scratch_folder();
    let sources = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/conformance/proofs:");
    let mut command = Command::new(tool("mf"));
    command
        .arg(format!("\\batchmode; {commands}"))
        .env("MFINPUTS", sources)
        .env("MKTEXFMT", "0");
    let status = command.current_dir(folder.path()).output().unwrap().status;
    let files = files_in(folder.path());
    let with_ending = |ending| {
        let mut files = files.iter();
        files.find(|(name, _)| name.to_string_lossy().ends_with(ending))
    };
    let log = with_ending("log").map(|(_, log)| String::from_utf8_lossy(log));
    assert!(status.success(), "{commands}:\n{}", log.unwrap_or_default());
    let (name, content) = with_ending(ending).unwrap();
    (name.clone(), content.clone())
}

/// The other fonts are looked up in the distribution.
fn case(name: &str, file: &Path, gf: Vec<u8>) -> Case {
    let mut case = Case::new(name, "gftodvi -verbose").arg(file).file(file, gf);
    case.files.extend(PROOF_FONTS.clone());
    case
}

#[test]
#[ignore = "needs a reference installation"]
fn metafont_output() {
    // A few real fonts ask for a gray or slant font that is missing or too large.
    let statuses = check_all("GF files through gftodvi", corpus(), |file| {
        let case = case(&file.name, file.file_name().as_ref(), file.read());
        compare_but_for_leftovers(&case).map(|outcome| outcome.status)
    });
    assert!(statuses.iter().filter(|it| it.success()).count() > statuses.len() / 2);
    print_tally(statuses.iter().map(ToString::to_string).collect());
}

#[test]
#[ignore = "needs a reference installation"]
fn every_annotation() {
    let quoted = |text: &str| format!(r#"special " & ditto & "{text}" & ditto & ";"#);
    let sized = |role| quoted(&format!("{role}fontat")) + "numspecial 12.5;";
    let areas = |role| quoted(&format!("{role}fontarea ./"));
    let roles = ["title", "label", "gray", "slant"];
    let preludes = [
        String::new(),
        "titlefont cmti10; labelfont cmr7; grayfont black;".to_owned(),
        roles.map(sized).concat(),
        roles.map(areas).concat(),
    ];
    let modes = [
        "proof",
        "smoke",
        "ljfour; mag:=4; extra_setup:=\"proofing:=2\"",
    ];
    let settings: Vec<_> = (modes.iter())
        .flat_map(|mode| preludes.iter().map(move |prelude| (mode, prelude)))
        .enumerate()
        .collect();
    check_all(
        "our METAFONT source through gftodvi",
        settings,
        |(index, (mode, prelude))| {
            let commands =
                format!(r#"mode:={mode}; string prelude; prelude:="{prelude}"; input annotations"#);
            let (file, gf) = metafont(&commands, "gf");
            compare_proof(&case(&format!("annotations-{index}"), &file, gf)).map(drop)
        },
    );
}

#[test]
#[ignore = "needs METAFONT and qpdf"]
fn pdf_files_are_well_formed() {
    let own =
        ["cmr10", "annotations"].map(|font| metafont(&format!("mode:=proof; input {font}"), "gf"));
    let real = corpus()
        .iter()
        .step_by(7)
        .map(|file| (file.file_name().into(), file.read()));
    let fonts: Vec<_> = own.into_iter().chain(real).collect();
    check_all(
        "fontware proof through qpdf --check",
        fonts,
        |(name, gf)| {
            let case = Case::new(name.to_string_lossy(), "fontware proof font -o font.pdf")
                .file("font", gf);
            let outcome = OURS.run(&case);
            let pdf = outcome
                .file("font.pdf")
                .ok_or_else(|| report(&case, &outcome.transcript()))?;
            let folder = scratch_folder();
            let path = folder.path().join("font.pdf");
            std::fs::write(&path, pdf).unwrap();
            let verdict = Command::new("qpdf")
                .arg("--check")
                .arg(path)
                .output()
                .expect("qpdf");
            let complaint = || report(&case, &String::from_utf8_lossy(&verdict.stderr));
            verdict.status.success().then_some(()).ok_or_else(complaint)
        },
    );
}
