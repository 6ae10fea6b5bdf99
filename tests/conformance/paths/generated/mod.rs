//! Seeded cases of trees, configuration files, an environment and a query.
//!
//! Both programs run in the very same trees, because the order of a directory's entries matters.

mod dice;
mod lazy;
mod query;
mod settings;
mod trees;
mod windows;

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use dice::Dice;
use tempfile::TempDir;
use trees::{Pool, TREES};

use super::{link, write};
use crate::suite::{OURS, REFERENCE, bound_by_permissions, check_all, count, rng};
use crate::support::outcome::Outcome;
use crate::support::programs::{Programs, files_in, scratch_folder};

/// Stands in for mktexpk and its kin, and shows what it was given.
const SCRIPT: &str = r#"#!/bin/sh
echo "${0##*/} with $# arguments; $progname $engine $SELFAUTOLOC $MAKETEX_MODE $MAKETEX_BASE_DPI" >&2
echo "$KPATHSEA_NAME $KPATHSEA_DPI $KPATHSEA_FORMAT $MAKETEX_MAG" >&2
for name; do :; done
case $SCRIPT_DOES in
  make) : >"$SCRIPT_FOLDER/${name##*/}"; echo "$SCRIPT_FOLDER/${name##*/}";;
  babble) echo no such file;;
esac
"#;

/// TeX Live's built-in path. Some packagers build in another, so the reference gets it as
/// `TEXMFCNF`, while our program has to know it.
fn tex_live_cnf_path() -> String {
    let trees = "{texmf-local,texmf-dist,texmf}/web2c";
    let around = |folder| format!("${folder}:${folder}/share/{trees}:${folder}/{trees}");
    let [own, above, top] = ["SELFAUTOLOC", "SELFAUTODIR", "SELFAUTOPARENT"].map(around);
    format!("{own}:{above}:$SELFAUTOGRANDPARENT/texmf-local/web2c:{top}")
}

struct Scene {
    root: TempDir,
    called_as: PathBuf,
    has_tex_live_layout: bool,
    environment: Vec<(String, String)>,
    /// What the reference gets in the place of a list in `TEX_HUSH`, if it needs a substitute.
    hush_in_one_word: Option<&'static str>,
    arguments: Vec<OsString>,
    stdin: Vec<u8>,
}

fn set_mode(path: &Path, mode: u32) {
    fs::set_permissions(path, Permissions::from_mode(mode)).unwrap();
}

impl Scene {
    fn new(dice: &mut Dice) -> Self {
        let folder = scratch_folder();
        let (root, text) = (folder.path(), folder.path().to_str().unwrap());
        let pool = Pool::new(dice);
        trees::plant(dice, root, &pool);
        let mut environment = settings::environment(dice, text, &pool);
        let hush_in_one_word = settings::add_hush_list(dice, &mut environment)
            .filter(|_| dice.has("an unreadable file or folder"));
        let has_tex_live_layout = dice.feature("TeX Live's layout", 50);
        let distributed = root.join("texmf-dist/web2c/texmf.cnf");
        if has_tex_live_layout {
            settings::write_cnf_files(
                dice,
                [&root.join("texmf.cnf"), &distributed],
                "$SELFAUTOPARENT",
                &pool,
            );
        } else {
            settings::write_cnf_files(
                dice,
                [&root.join("etc/texmf/web2c/texmf.cnf"), &distributed],
                text,
                &pool,
            );
            link(&distributed, root.join("texmf/web2c/texmf.cnf"));
            let path = format!("{text}/{{etc/texmf,texmf,texmf-dist}}/web2c");
            environment.push(("TEXMFCNF".into(), path));
        }
        // Only the name that a program is called by tells it where it is.
        write(root.join("bin/arch/kpsewhich"), "");
        set_mode(&root.join("bin/arch/kpsewhich"), 0o755);
        link("../bin/arch/kpsewhich", root.join("links/latex"));
        link(root.join("links/latex"), root.join("links/kpsewhich"));
        let called_as = match dice.feature("a call through links", 50) {
            true => dice
                .pick(&["kpsewhich", "latex", "../links/kpsewhich"])
                .into(),
            false => root.join("bin/arch/kpsewhich"),
        };
        let (arguments, stdin) = query::command_line(dice, &pool);
        Self {
            root: folder,
            called_as,
            has_tex_live_layout,
            environment,
            hush_in_one_word,
            arguments,
            stdin,
        }
    }

    fn run(&self, programs: &Programs, tools: &Path) -> Outcome {
        let root = self.root.path();
        let mut command = Command::new(programs.folder.join("kpsewhich"));
        command
            .arg0(&self.called_as)
            .args(&self.arguments)
            .current_dir(root.join("work"));
        command.env_clear().envs(self.environment.iter().cloned());
        command.env(
            "PATH",
            std::env::join_paths([&root.join("links"), tools]).unwrap(),
        );
        if programs.folder == REFERENCE.folder {
            let cnf_path = self.has_tex_live_layout.then(tex_live_cnf_path);
            command.envs(cnf_path.map(|path| ("TEXMFCNF", path)));
            command.envs(self.hush_in_one_word.map(|word| ("TEX_HUSH", word)));
        }
        let outcome = bound_by_permissions(|| programs.capture(command, &self.stdin, false));
        Outcome {
            files: self.take_written_files(),
            ..outcome
        }
    }

    /// Removes what a run has written, so that the next finds the trees as they were.
    fn take_written_files(&self) -> BTreeMap<PathBuf, Vec<u8>> {
        let folders = TREES.map(|tree| self.root.path().join(tree).join("made"));
        let made = folders
            .iter()
            .flat_map(|folder| files_in(folder).into_keys().map(|name| folder.join(name)));
        let paths = made.chain([self.root.path().join("work/missfont.log")]);
        let taken = paths.filter_map(|path| {
            let content = fs::read(&path).ok()?;
            fs::remove_file(&path).unwrap();
            // Each line of TEXMFLOG starts with the time.
            let lines = content.split_inclusive(|&byte| byte == b'\n');
            Some((
                path,
                lines
                    .flat_map(|line| line.iter().copied().skip_while(u8::is_ascii_digit))
                    .collect(),
            ))
        });
        taken.collect()
    }
}

/// Returns the features of the case, and of its outcome.
fn compare(index: usize, tools: &Path) -> Result<BTreeMap<&'static str, bool>, String> {
    let mut dice = Dice::new(rng(index));
    let scene = Scene::new(&mut dice);
    let mut ours = scene.run(&OURS, tools);
    let mut reference = scene.run(&REFERENCE, tools);
    let has_warned = lazy::take_warnings(&mut ours, &mut reference, dice.has("an explicit name"));
    let difference = match reference.ended_normally() {
        true => ours.difference_from(&reference),
        false => (!ours.ended_normally()).then(|| format!("ours ended with {}", ours.status)),
    };
    if let Some(difference) = difference {
        let Scene {
            root,
            environment,
            called_as,
            arguments,
            ..
        } = scene;
        return Err(format!(
            "case {index} in {:?}\n{environment:?}\n{called_as:?} {arguments:?}\n{difference}",
            root.keep()
        ));
    }
    let says = |text: &str| String::from_utf8_lossy(&ours.stderr).contains(text);
    dice.features.extend([
        (
            "outcome: the reference crashed",
            !reference.ended_normally(),
        ),
        ("outcome: a lazy warning", has_warned),
        ("outcome: an answer", ours.stdout.contains(&b'/')),
        ("outcome: a script ran", says("arguments;")),
        ("outcome: missfont.log", says("Appending")),
        ("outcome: permission denied", says("Permission denied")),
        ("outcome: a warning", says("warning: ")),
    ]);
    Ok(dice.features)
}

#[test]
#[ignore = "needs TeX"]
fn generated_cases() {
    let tools = scratch_folder();
    // mkocp is left out, as a script that is not installed.
    for script in [
        "mktexpk", "mktextfm", "mktexmf", "mktextex", "mktexfmt", "mkofm",
    ] {
        write(tools.path().join(script), SCRIPT);
        set_mode(&tools.path().join(script), 0o755);
    }
    let cases = check_all("generated lookups", 0..count(2000, 20_000), |index| {
        compare(index, tools.path())
    });
    assert_all_features_used(&cases);
}

/// Also bounds the share of cases in which the reference crashed.
fn assert_all_features_used(cases: &[BTreeMap<&'static str, bool>]) {
    let mut uses = BTreeMap::<_, usize>::new();
    for (feature, is_used) in cases.iter().flatten() {
        *uses.entry(*feature).or_default() += usize::from(*is_used);
    }
    println!("cases for each feature: {uses:?}");
    assert!(uses.remove("outcome: the reference crashed") < Some(cases.len() / 20));
    assert!(
        uses.values().all(|&cases| cases > 0),
        "a feature was never used"
    );
}
