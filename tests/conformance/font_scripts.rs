//! TeX Live's font scripts, unchanged, on our programs.
//!
//! A job runs twice with a bin directory of links to the scripts. Next on `PATH` comes a directory
//! of stand-ins, which note their name and run the reference's program. First the bin directory has
//! no programs, and the notes show which ones the job needs. Then it has ours, and there must be
//! none.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Path, PathBuf};
use std::process::Command;

use walkdir::WalkDir;

use crate::gf_corpus::tool;
use crate::suite::{OURS, REFERENCE};
use crate::support::outcome::Outcome;
use crate::support::programs::files_in;

const SCRIPTS: [&str; 4] = ["mktexpk", "mktextfm", "mktexmf", "mktexlsr"];
const PROGRAMS: [&str; 7] = [
    "gftopk",
    "kpseaccess",
    "kpsereadlink",
    "kpsestat",
    "kpsewhich",
    "pltotf",
    "tftopl",
];
const FOR_A_FONT: [&str; 4] = ["gftopk", "kpseaccess", "kpsestat", "kpsewhich"];

#[test]
#[ignore = "needs a reference installation"]
fn mktexpk() {
    let job = "mktexpk --mfmode ljfour --bdpi 600 --mag 1+57/600 --dpi 657 cmr12";
    check(job, &FOR_A_FONT, &["cmr12.657pk"]);
}

#[test]
#[ignore = "needs a reference installation"]
fn mktextfm() {
    check("mktextfm gray", &FOR_A_FONT, &["gray.tfm", "gray.600pk"]);
}

#[test]
#[ignore = "needs a reference installation"]
fn mktexlsr() {
    // Its own texmf.cnf keeps the installation's ls-R files out of reach.
    let job = "mkdir -p tree/a/b; touch tree/a/b/c.tfm; ln -s ../index tree/ls-R
               echo \"TEXMFDBS = $PWD/tree\" > texmf.cnf; unset TEXMFDBS
               TEXMFCNF=$PWD mktexlsr; grep c.tfm index";
    check(
        job,
        &["kpseaccess", "kpsereadlink", "kpsestat", "kpsewhich"],
        &[],
    );
}

#[test]
#[ignore = "needs a reference installation"]
fn dvips_makes_a_missing_font() {
    let job = r"tex '\time=0 \font\odd=cmr10 at 11.3pt \odd \nopagenumbers Text\bye'
                rm texput.log; touch empty.map
                dvips -u ./empty.map -D 600 -mode ljfour -o page.ps texput";
    check(job, &FOR_A_FONT, &["cmr10.678pk"]);
}

#[test]
#[ignore = "needs a reference installation"]
fn kpsewhich_makes_a_missing_font() {
    // The second call finds it through the updated ls-R.
    let job = "kpsewhich -mktex=pk cmr12.657pk; kpsewhich cmr12.657pk";
    check(job, &FOR_A_FONT, &["cmr12.657pk"]);
}

#[test]
#[ignore = "needs a reference installation"]
fn tftopl_makes_missing_metrics() {
    check(
        "MKTEXTFM=1 tftopl ecrm1234 out.pl",
        &["gftopk", "tftopl"],
        &["ecrm1234.tfm"],
    );
}

/// `job` must call `programs`, make `fonts` and enter them in ls-R, just as the reference does.
fn check(job: &str, programs: &[&str], fonts: &[&str]) {
    // Not in memory, where programs may not be allowed to run.
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let [reference, ours] =
        [false, true].map(|with_ours| run(job, &folder.path().join("site"), with_ours));
    assert!(
        reference.outcome.status.success(),
        "{}",
        reference.outcome.transcript()
    );
    for &program in programs {
        assert!(
            reference.stand_ins.contains(program),
            "the job does not use {program}"
        );
    }
    assert_eq!(ours.stand_ins, BTreeSet::new(), "not ours");
    assert_eq!(ours.outcome.difference_from(&reference.outcome), None);
    assert_eq!(ours.modes, reference.modes);
    let index = String::from_utf8_lossy(ours.outcome.file("fonts/ls-R").unwrap());
    for font in fonts {
        assert!(
            ours.outcome.files.keys().any(|path| path.ends_with(font)),
            "no {font}"
        );
        assert!(
            index.lines().any(|line| line == *font),
            "{font} is not in ls-R"
        );
    }
}

struct Run {
    outcome: Outcome,
    modes: BTreeMap<PathBuf, u32>,
    /// The stand-ins that were called.
    stand_ins: BTreeSet<String>,
}

/// Both runs use the same `site`, since its name shows in their output.
fn run(job: &str, site: &Path, with_ours: bool) -> Run {
    let home = site.join("home");
    fs::create_dir_all(home.join("fonts")).unwrap();
    install(site, with_ours);
    let mut shell = Command::new("/bin/sh");
    shell
        .arg("-ec")
        .arg(format!("mktexlsr \"$VARTEXFONTS\"\n{job}"))
        .current_dir(&home);
    set_environment(&mut shell, site);
    let outcome = OURS.capture(shell, b"", false);
    let entries = WalkDir::new(&home).into_iter().map(Result::unwrap);
    let run = Run {
        outcome: Outcome {
            files: files_in(&home),
            ..outcome
        },
        modes: entries
            .map(|entry| {
                (
                    entry.path().into(),
                    entry.metadata().unwrap().permissions().mode(),
                )
            })
            .collect(),
        stand_ins: fs::read_to_string(site.join("notes"))
            .unwrap()
            .lines()
            .map(String::from)
            .collect(),
    };
    fs::remove_dir_all(site).unwrap();
    run
}

fn install(site: &Path, with_ours: bool) {
    let [bin, stand_ins, notes] = ["bin", "stand-ins", "notes"].map(|name| site.join(name));
    fs::create_dir(&bin)
        .and_then(|()| fs::create_dir(&stand_ins))
        .unwrap();
    fs::write(&notes, "").unwrap();
    for script in SCRIPTS {
        symlink(tool(script), bin.join(script)).unwrap();
    }
    for program in PROGRAMS {
        let (stand_in, original) = (stand_ins.join(program), REFERENCE.folder.join(program));
        let text = format!("#!/bin/sh\necho {program} >> {notes:?}\nexec {original:?} \"$@\"\n");
        fs::write(&stand_in, text).unwrap();
        fs::set_permissions(&stand_in, fs::Permissions::from_mode(0o755)).unwrap();
        if with_ours {
            fs::copy(OURS.folder.join(program), bin.join(program)).unwrap();
        }
    }
}

/// The reference's trees, and a font cache of the job's own.
fn set_environment(shell: &mut Command, site: &Path) {
    let ask = |question: &str| {
        let answer = REFERENCE
            .command("kpsewhich")
            .arg(question)
            .output()
            .unwrap();
        String::from_utf8(answer.stdout)
            .unwrap()
            .trim_end()
            .to_owned()
    };
    let (home, fonts) = (site.join("home"), site.join("home/fonts"));
    let tex_folder = tool("mf-nowin").with_file_name("");
    let path = [
        site.join("bin"),
        site.join("stand-ins"),
        tex_folder,
        "/usr/bin".into(),
        "/bin".into(),
    ];
    shell
        .env_clear()
        .env("PATH", std::env::join_paths(path).unwrap());
    shell
        .env("HOME", &home)
        .env("VARTEXFONTS", &fonts)
        .env("MT_FEATURES", "appendonlydir:varfonts");
    shell
        .env("TEXMFCNF", ask("-show-path=cnf"))
        .env("TEXMFROOT", ask("-var-value=TEXMFROOT"));
    shell.env(
        "TEXMFDBS",
        format!("{}:{}", fonts.display(), ask("-show-path=ls-R")),
    );
    shell
        .env("SOURCE_DATE_EPOCH", "0")
        .env("FORCE_SOURCE_DATE", "1");
}
