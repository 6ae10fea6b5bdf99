//! The settings of a conformance run, and the loop that compares cases.

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;
use std::sync::LazyLock;

use fastrand::Rng;
use rayon::prelude::*;
#[cfg(target_os = "linux")]
use rustix::thread::CapabilitySet;
use walkdir::WalkDir;

use crate::support::case::Case;
use crate::support::outcome::Outcome;
use crate::support::programs::{Programs, is_wine};

pub static OURS: LazyLock<Programs> = LazyLock::new(Programs::ours);
pub static REFERENCE: LazyLock<Programs> = LazyLock::new(|| {
    let folder = std::env::var_os("FONTWARE_REFERENCE");
    Programs::reference(folder.expect("FONTWARE_REFERENCE must name a TeX bin folder"))
});

/// Whether `FONTWARE_FULL=1` asks for everything, not a sample.
pub fn is_full() -> bool {
    std::env::var_os("FONTWARE_FULL").is_some_and(|value| value == "1")
}

/// The variable that caps the number of cases in each comparison.
pub const MOST_CASES: &str = "FONTWARE_CASES";

fn most_cases() -> usize {
    std::env::var(MOST_CASES).map_or(usize::MAX, |most| most.parse().unwrap())
}

/// How many cases to generate.
pub fn count(sample: usize, full: usize) -> usize {
    most_cases().min(if is_full() { full } else { sample })
}

/// The random numbers of case number `index`, which depend only on it and `FONTWARE_SEED`.
pub fn rng(index: usize) -> Rng {
    let seed = std::env::var("FONTWARE_SEED").map_or(1, |seed| seed.parse::<u64>().unwrap());
    Rng::with_seed(seed << 32 | index as u64).fork()
}

/// A seeded choice of `size` items, or all of them in a full run.
pub fn sample<T>(mut items: Vec<T>, size: usize) -> Vec<T> {
    rng(0).shuffle(&mut items);
    items.truncate(count(size, usize::MAX));
    items
}

/// The `texk` directory of TeX Live's sources, for its own tests. Those belong in modules named
/// `upstream`, which `run` leaves out if there are no sources.
pub fn texlive_source() -> PathBuf {
    let folder = std::env::var_os("FONTWARE_TEXLIVE_SOURCE");
    std::path::absolute(folder.expect("FONTWARE_TEXLIVE_SOURCE must be set")).unwrap()
}

/// Every file with this extension in the reference's trees, sorted.
pub fn installed(extension: &str) -> Vec<PathBuf> {
    // The reference for Windows has the system's fonts, under names that Linux cannot use.
    let mut kpsewhich = match is_wine() {
        true => std::process::Command::new("kpsewhich"),
        false => REFERENCE.command("kpsewhich"),
    };
    let trees = kpsewhich.arg("-expand-path=$TEXMF").output().unwrap();
    let trees = std::env::split_paths(OsStr::from_bytes(trees.stdout.trim_ascii_end()));
    let mut files: Vec<_> = trees
        .flat_map(|tree| WalkDir::new(tree.join("fonts")).follow_links(true))
        .filter_map(|entry| Some(entry.ok()?.into_path()))
        .filter(|path| path.extension().is_some_and(|found| found == extension))
        .collect();
    assert!(!files.is_empty(), "the reference has no {extension} files");
    files.sort();
    files.dedup();
    files
}

/// Runs `case` on both sides, and returns the common outcome or the difference.
pub fn compare(case: &Case) -> Result<Outcome, String> {
    compare_with(case, REFERENCE.expected_to_finish().run(case))
}

/// Like [`compare`], for a program that leaves a cut-off binary file if the reference gives up.
pub fn compare_but_for_leftovers(case: &Case) -> Result<Outcome, String> {
    let mut reference = REFERENCE.expected_to_finish().run(case);
    if !reference.status.success() {
        reference.files.clear();
    }
    compare_with(case, reference)
}

fn compare_with(case: &Case, reference: Outcome) -> Result<Outcome, String> {
    match OURS.run(case).difference_from(&reference) {
        Some(difference) => Err(report(case, &difference)),
        None if reference.ended_normally() => Ok(reference),
        None => Err(report(case, "both sides crashed or were stopped")),
    }
}

/// Runs programs that, even under root, cannot read or write what a file's mode forbids.
pub fn bound_by_permissions<T: Send>(run: impl FnOnce() -> T + Send) -> T {
    // Capabilities belong to a thread, and cannot be taken back.
    std::thread::scope(|scope| {
        let thread = scope.spawn(|| {
            #[cfg(target_os = "linux")]
            for capability in [CapabilitySet::DAC_OVERRIDE, CapabilitySet::DAC_READ_SEARCH] {
                // Other users may not do this, and need not.
                let _ = rustix::thread::remove_capability_from_bounding_set(capability);
            }
            run()
        });
        thread.join().unwrap()
    })
}

/// Where the files of failed cases are kept.
pub fn differences_folder() -> PathBuf {
    let usual = || PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("differences");
    std::env::var_os("FONTWARE_DIFFERENCES").map_or_else(usual, PathBuf::from)
}

/// Describes a failed case, and keeps its files for a closer look.
pub fn report(case: &Case, problem: &str) -> String {
    let name = format!("{}-{}", case.program, case.name).replace(['/', ' '], "_");
    let folder = differences_folder().join(name);
    case.write_files(&folder);
    let text = format!("{}\n$ {}\n{problem}", folder.display(), case.command_line());
    let written =
        fs::create_dir_all(&folder).and_then(|()| fs::write(folder.join("report"), &text));
    written.unwrap();
    text
}

/// Checks every item on all cores, prints the tally, and fails if any check did.
/// Returns what the checks returned.
pub fn check_all<T: Send, R: Send>(
    what: &str,
    items: impl IntoParallelIterator<Item = T>,
    check: impl Fn(T) -> Result<R, String> + Send + Sync,
) -> Vec<R> {
    let mut items: Vec<T> = items.into_par_iter().collect();
    items.truncate(most_cases());
    let results = items.into_par_iter().map(check);
    let (passed, failed): (Vec<R>, Vec<String>) = results.partition_map(|result| match result {
        Ok(value) => rayon::iter::Either::Left(value),
        Err(problem) => rayon::iter::Either::Right(problem),
    });
    println!(
        "{what}: {} compared, {} differ",
        passed.len() + failed.len(),
        failed.len()
    );
    assert!(
        failed.is_empty(),
        "{what}:\n{}",
        failed[..failed.len().min(12)].join("\n\n")
    );
    assert!(!passed.is_empty(), "{what}: nothing was compared");
    passed
}
