//! Our libkpathsea.so.6 beside the original, which `install-original` builds.

pub mod documents;
mod interface;
mod jobs;
mod sequences;

use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use tempfile::TempDir;

use crate::suite::REFERENCE;
use crate::support::programs;

const LIBRARY_NAME: &str = "libkpathsea.so.6";

/// The library that `FONTWARE_LIBRARY` names, or else one built like the programs under test.
static OUR_LIBRARY: LazyLock<PathBuf> =
    LazyLock::new(|| std::env::var_os("FONTWARE_LIBRARY").map_or_else(build_ours, PathBuf::from));

fn build_ours() -> PathBuf {
    let folder = Path::new(env!("CARGO_BIN_EXE_fontware")).parent().unwrap();
    let profile = folder
        .file_name()
        .unwrap()
        .to_str()
        .unwrap()
        .replace("debug", "dev");
    output_of(Command::new(env!("CARGO")).args([
        "build",
        "-p",
        "kpse-capi",
        "--profile",
        &profile,
    ]));
    folder.join("libkpathsea.so")
}

/// A directory beside the reference's programs, which one of the scripts here has made.
fn installed_folder(name: &str) -> PathBuf {
    let folder = REFERENCE.folder.with_file_name(name);
    assert!(
        folder.exists(),
        "contributing/testing.md tells how to make {folder:?}"
    );
    folder
}

/// Unlike most temporary directories it is not hidden, which ls-R and `openout_any` would take
/// amiss.
fn scratch_folder() -> TempDir {
    let hidden = programs::scratch_folder();
    TempDir::with_prefix_in("library-", hidden.path().parent().unwrap()).unwrap()
}

fn original_library() -> PathBuf {
    installed_folder("library").join(LIBRARY_NAME)
}

/// Makes `library` the one in `folder`. Both sides use one directory, as children can see its name.
fn provide(library: &Path, folder: &Path) {
    fs::create_dir_all(folder).unwrap();
    let _ = fs::remove_file(folder.join(LIBRARY_NAME));
    symlink(library, folder.join(LIBRARY_NAME)).unwrap();
}

fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(
        output.status.success(),
        "{command:?}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

/// Compiles C files from this directory with the original's headers. Any warning is an error.
fn compile(sources: &[&str], program: &str) -> PathBuf {
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join(program);
    output_of(
        Command::new(std::env::var_os("FONTWARE_CC").unwrap_or("cc".into()))
            .current_dir(concat!(
                env!("CARGO_MANIFEST_DIR"),
                "/tests/conformance/library"
            ))
            .args([
                "-g",
                "-D_GNU_SOURCE",
                "-Wall",
                "-Wextra",
                "-Werror",
                "-isystem",
            ])
            .arg(installed_folder("library").join("include"))
            .args(sources)
            .arg("-Wl,--as-needed")
            .arg(original_library())
            .arg("-o")
            .arg(&program),
    );
    program
}
