//! `kpsewhich` and its three helpers.

mod file_tools;
mod generated;
mod installed;
mod scripts;
mod upstream;

use std::fs;
use std::path::{Path, PathBuf};

use crate::gf_corpus::tool;
use crate::self_test::catches_stand_ins;

#[test]
#[ignore = "needs TeX"]
fn stand_ins_are_caught() {
    let lookups = [
        "paths::generated::generated_cases",
        "paths::installed::names_in_ls_r_a_few_at_a_time",
    ];
    catches_stand_ins("kpsewhich", "kpsewhich: The path is too long", &lookups);
    for program in ["kpsestat", "kpseaccess", "kpsereadlink"] {
        let test = format!("paths::file_tools::{program}");
        catches_stand_ins(program, "Permission denied", &[&test]);
    }
}

/// The name by which both sides are called where their own location shows in the answers.
fn beside_tex(program: &str) -> PathBuf {
    tool("tex").with_file_name(program)
}

fn write(path: impl AsRef<Path>, content: impl AsRef<[u8]>) {
    fs::create_dir_all(path.as_ref().parent().unwrap()).unwrap();
    fs::write(path, content).unwrap();
}

/// Makes a symbolic link, unless something has its name already.
fn link(target: impl AsRef<Path>, name: impl AsRef<Path>) {
    fs::create_dir_all(name.as_ref().parent().unwrap()).unwrap();
    if name.as_ref().symlink_metadata().is_err() {
        std::os::unix::fs::symlink(target, name).unwrap();
    }
}
