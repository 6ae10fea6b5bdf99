//! Seeded sequences of calls from C, on both libraries.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use memchr::memmem;

use super::{OUR_LIBRARY, compile, original_library, provide, scratch_folder};
use crate::suite::{OURS, check_all, count, rng};
use crate::support::outcome::difference;

const SEQUENCES_PER_RUN: usize = 50;

/// Stands in for the mktex scripts, of which `mktexmf` stays missing.
const SCRIPT: &str = r#"#!/bin/sh
for name; do :; done
echo "${0##*/} $* $progname $MINE $KPATHSEA_NAME $KPATHSEA_DPI $KPATHSEA_FORMAT $MAKETEX_MAG" >&2
case $name in
  a*) : >"$HOME/cx/${name##*/}"; echo "$HOME/cx/${name##*/}" ;;
  nick*) echo nonsense ;;
esac
"#;

/// What the original must have printed somewhere, lest the sequences miss it.
const LANDMARKS: [&str; 18] = [
    "kpathsea: Running mktexpk",
    "mktexmf: No such file",
    "instead of a filename",
    "Appending font creation commands",
    "Not writing to",
    "No usable entries",
    "texmf.cnf not found",
    "references itself",
    " recorded /",
    "./log: ",
    ": fatal: ",
    " covered [/",
    "missed: No such file",
    "missed: Numerical argument",
    "missed: Too many open files",
    "crowd of 400",
    "reuse descriptors",
    "results 0 [usr]",
];

static DRIVER: LazyLock<PathBuf> = LazyLock::new(|| {
    let sources = [
        "main",
        "world",
        "show",
        "surroundings",
        "calls",
        "results",
        "helpers",
    ]
    .map(|name| format!("driver/{name}.c"));
    compile(&sources.each_ref().map(String::as_str), "driver")
});

static SCRIPTS: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("driver-scripts");
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir(&folder).unwrap();
    fs::write(folder.join("mktextfm"), SCRIPT).unwrap();
    fs::set_permissions(folder.join("mktextfm"), fs::Permissions::from_mode(0o755)).unwrap();
    for script in ["mktexpk", "mktextex", "mktexfmt"] {
        symlink("mktextfm", folder.join(script)).unwrap();
    }
    symlink("/bin/sh", folder.join("sh")).unwrap();
    folder
});

/// Both streams of the driver, which `command` starts.
fn run(mut command: Command, library: &Path, root: &Path, first: u32, count: usize) -> Vec<u8> {
    provide(library, &root.join("lib"));
    fs::create_dir_all(root.join("world")).unwrap();
    command
        .args([first.to_string(), count.to_string()])
        .current_dir(root.join("world"));
    command
        .env_clear()
        .env("PATH", &*SCRIPTS)
        .env("FONTWARE_STRICT", "1");
    command.env("LD_LIBRARY_PATH", root.join("lib"));
    OURS.capture(command, b"", true).stdout
}

fn has(output: &[u8], text: &str) -> bool {
    memmem::find(output, text.as_bytes()).is_some()
}

#[test]
#[ignore = "needs TeX"]
fn both_libraries_answer_alike() {
    let _ = (&*DRIVER, &*SCRIPTS, &*OUR_LIBRARY);
    let runs = count(1000, 20_000).div_ceil(SEQUENCES_PER_RUN);
    let seen = check_all(
        &format!("runs of {SEQUENCES_PER_RUN} sequences"),
        0..runs,
        |index| {
            let (root, first) = (scratch_folder(), rng(index).u32(..1 << 31));
            let [ours, original] = [&*OUR_LIBRARY, &original_library()].map(|library| {
                run(
                    Command::new(&*DRIVER),
                    library,
                    root.path(),
                    first,
                    SEQUENCES_PER_RUN,
                )
            });
            let last = format!("== sequence {}\n", first as usize + SEQUENCES_PER_RUN - 1);
            match difference("the output", &ours, &original) {
                Some(difference) => {
                    Err(format!("driver {first} {SEQUENCES_PER_RUN}: {difference}"))
                }
                None if has(&original, "KILLED") || !has(&original, &last) => {
                    Err(format!("driver {first}: both crashed"))
                }
                None => Ok(LANDMARKS.map(|landmark| has(&original, landmark))),
            }
        },
    );
    for (number, landmark) in LANDMARKS.iter().enumerate() {
        assert!(
            seen.iter().any(|run| run[number]),
            "no sequence led to {landmark}"
        );
    }
}

#[test]
#[ignore = "needs TeX"]
fn valgrind_finds_no_fault() {
    check_all(
        "runs of 10 sequences under valgrind",
        0..count(2, 20),
        |index| {
            let mut valgrind = Command::new("/usr/bin/valgrind");
            valgrind
                .args(["--quiet", "--error-exitcode=99"])
                .arg(&*DRIVER);
            let output = run(
                valgrind,
                &OUR_LIBRARY,
                scratch_folder().path(),
                rng(index).u32(..1 << 31),
                10,
            );
            let output = String::from_utf8_lossy(&output);
            let faults: Vec<_> = output
                .lines()
                .filter(|line| line.contains("== ") && !line.starts_with("== sequence"))
                .collect();
            match output.matches("== sequence").count() {
                10 if faults.is_empty() && !output.contains("KILLED") => Ok(()),
                _ => Err(format!(
                    "{}\n{}",
                    faults.join("\n"),
                    &output[..output.floor_char_boundary(500)]
                )),
            }
        },
    );
}
