//! The distribution's maintenance scripts, unchanged, on our programs and on the reference's.
//! All that they write goes into scratch trees.

use std::fs;
use std::path::Path;
use std::process::Command;

use super::{beside_tex, link, write};
use crate::gf_corpus::tool;
use crate::suite::{OURS, REFERENCE};
use crate::support::outcome::Outcome;
use crate::support::programs::{Programs, files_in, scratch_folder};

const HELPERS: [&str; 4] = ["kpsewhich", "kpsestat", "kpseaccess", "kpsereadlink"];
const WRITABLE_TREES: [&str; 6] = [
    "TEXMFHOME",
    "TEXMFVAR",
    "TEXMFCONFIG",
    "TEXMFLOCAL",
    "VARTEXFONTS",
    "TMPDIR",
];

/// The scripts put their own directory first on `PATH`, so they are linked into one with the
/// helpers. Each helper is behind a wrapper that proves its use and hides its location.
fn make_bin(programs: &Programs, root: &Path) {
    for script in ["updmap", "fmtutil", "mktexlsr"] {
        link(tool(script), root.join("bin").join(script));
    }
    for helper in HELPERS {
        let (real, called_as) = (programs.folder.join(helper), beside_tex(helper));
        let wrapper = root.join("bin").join(helper);
        write(
            &wrapper,
            format!(
                "#!/bin/bash\necho {helper} >>{:?}\nexec -a {called_as:?} {real:?} \"$@\"\n",
                root.join("trees/calls")
            ),
        );
        fs::set_permissions(wrapper, std::os::unix::fs::PermissionsExt::from_mode(0o755)).unwrap();
    }
}

fn run(programs: &Programs, root: &Path, prepare: &dyn Fn(&Path), command_line: &str) -> Outcome {
    let trees = root.join("trees");
    let _ = fs::remove_dir_all(&trees);
    make_bin(programs, root);
    let mut command = Command::new("/bin/bash");
    command
        .args(["-o", "pipefail", "-c", command_line])
        .current_dir(root)
        .env_clear()
        .env("HOME", &trees);
    command.env(
        "PATH",
        std::env::join_paths([
            &root.join("bin"),
            &REFERENCE.folder,
            Path::new("/usr/bin"),
            Path::new("/bin"),
        ])
        .unwrap(),
    );
    // These make the scripts' order of work and TeX's dates the same in each run.
    command.envs([
        ("PERL_HASH_SEED", "0"),
        ("SOURCE_DATE_EPOCH", "0"),
        ("FORCE_SOURCE_DATE", "1"),
    ]);
    for tree in WRITABLE_TREES {
        fs::create_dir_all(trees.join(tree)).unwrap();
        command.env(tree, trees.join(tree));
    }
    prepare(&trees);
    let output = command.output().unwrap();
    let mut files = files_in(&trees);
    // The logs have the time of day.
    files.retain(|path, _| path.extension().is_none_or(|extension| extension != "log"));
    Outcome {
        status: output.status,
        stdout: output.stdout,
        stderr: output.stderr,
        files,
    }
}

fn compare(prepare: &dyn Fn(&Path), command_line: &str, product: &str) {
    let root = scratch_folder();
    let [ours, reference] =
        [&OURS, &REFERENCE].map(|programs| run(programs, root.path(), prepare, command_line));
    assert_eq!(ours.difference_from(&reference), None);
    assert!(ours.status.success(), "{}", ours.transcript());
    assert!(
        ours.file(product)
            .is_some_and(|content| !content.is_empty()),
        "no {product} in {:?}",
        ours.files.keys()
    );
    let calls = ours
        .file("calls")
        .expect("calls of our programs")
        .split_inclusive(|&byte| byte == b'\n')
        .count();
    println!(
        "{command_line}: {calls} calls of the helpers, {} equal files",
        ours.files.len()
    );
}

#[test]
#[ignore = "needs TeX"]
fn mktexlsr() {
    let prepare = |trees: &Path| {
        write(trees.join("TEXMFLOCAL/tex/latex/local.sty"), "");
        write(trees.join("TEXMFHOME/fonts/tfm/mine.tfm"), "");
        link("../TEXMFVAR/ls-R-HOME", trees.join("TEXMFHOME/ls-R"));
    };
    let command_line =
        "TEXMFDBS='{!!$TEXMFLOCAL,$TEXMFHOME}' mktexlsr --verbose && kpsewhich local.sty";
    compare(&prepare, command_line, "TEXMFVAR/ls-R-HOME");
}

#[test]
#[ignore = "needs TeX"]
fn updmap() {
    let prepare = |trees: &Path| {
        write(trees.join("TEXMFHOME/web2c/updmap.cfg"), "Map mine.map\n");
        write(
            trees.join("TEXMFHOME/fonts/map/dvips/mine.map"),
            "mine Mine <mine.pfb\n",
        );
    };
    compare(
        &prepare,
        "updmap --user --nohash | sed -E 's/[0-9-]{10} [0-9:]{8}/TIME/'",
        "TEXMFVAR/fonts/map/dvips/updmap/psfonts_t1.map",
    );
}

#[test]
#[ignore = "needs TeX"]
fn fmtutil() {
    let command_line = "fmtutil --user --nohash --byfmt tex && fmtutil --user --listcfg && kpsewhich -engine=tex tex.fmt";
    // Knuth's TeX ignores SOURCE_DATE_EPOCH, and would dump the time of day.
    let prepare = |trees: &Path| {
        write(
            trees.join("TEXMFHOME/tex/plain/tex.ini"),
            r"\input plain \time=0 \day=1 \month=1 \year=1970 \dump",
        );
    };
    compare(&prepare, command_line, "TEXMFVAR/web2c/tex/tex.fmt");
}
