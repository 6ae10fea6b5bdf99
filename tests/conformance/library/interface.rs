//! The library's symbols and the layout of its structures.

use std::path::Path;
use std::process::Command;

use super::{OUR_LIBRARY, compile, installed_folder, output_of};

/// Each function's name, and each variable's name, kind and size.
fn exports(library: &Path) -> Vec<String> {
    let table = output_of(
        Command::new("nm")
            .args(["-D", "-P", "--defined-only"])
            .arg(library),
    );
    let entry = |line: &str| match line.split(' ').collect::<Vec<_>>()[..] {
        [name, "T", ..] => name.to_owned(),
        [name, kind, _, size] => format!("{name} {kind} {size}"),
        _ => panic!("{line}"),
    };
    table.lines().map(entry).collect()
}

#[test]
#[ignore = "needs TeX"]
fn the_exports_are_those_of_debians_build() {
    let pattern = installed_folder("files").join("usr/lib/*/libkpathsea.so.6");
    let original = glob::glob(pattern.to_str().unwrap())
        .unwrap()
        .next()
        .unwrap()
        .unwrap();
    assert_eq!(exports(&OUR_LIBRARY), exports(&original));
    assert_eq!(exports(&original).len(), 150);
}

/// A unit test of the library holds its own structures to the same file.
#[test]
#[ignore = "needs TeX"]
fn the_recorded_layout_is_that_of_the_headers() {
    let mut program = Command::new(compile(&["layout.c"], "layout"));
    let layout = output_of(program.env("LD_LIBRARY_PATH", installed_folder("library")));
    // The second field follows one pointer.
    let recorded = match layout.contains("record_output 4\n") {
        true => include_str!("../../../kpse/capi/src/layout-32.txt"),
        false => include_str!("../../../kpse/capi/src/layout-64.txt"),
    };
    assert_eq!(layout, recorded);
}
