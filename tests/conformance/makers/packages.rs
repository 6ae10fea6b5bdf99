//! `fontware check --package` on the installed packages, as they are and with seeded mistakes.

use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, Mutex};

use serde_json::Value;
use walkdir::WalkDir;

use super::mistakes::{Copy, MISTAKES};
use super::witness::is_confirmed;
use crate::advice::drivers::workshop;
use crate::advice::workshop::Workshop;
use crate::suite::{check_all, count, installed, is_full, rng, sample};

/// Each file with its path in the tree.
type Files = Vec<(PathBuf, PathBuf)>;

/// The installed files by the name of their directory, for those names that have a font.
static PACKAGES: LazyLock<BTreeMap<String, Files>> = LazyLock::new(|| {
    let tree_of = |file: &PathBuf| {
        file.ancestors()
            .find(|it| it.ends_with("fonts/tfm"))?
            .parent()?
            .parent()
            .map(Path::to_owned)
    };
    let mut trees = Vec::from_iter(installed("tfm").iter().filter_map(tree_of));
    trees.dedup();
    let mut packages = BTreeMap::<_, Files>::new();
    for tree in &trees {
        for (branch, depth) in [("fonts", 3), ("tex", 2), ("dvips", 1)] {
            let entries = WalkDir::new(tree.join(branch))
                .follow_links(true)
                .sort_by_file_name();
            for entry in entries
                .into_iter()
                .flatten()
                .filter(|it| it.file_type().is_file())
            {
                let path = entry.path().strip_prefix(tree).unwrap().to_owned();
                let name = path
                    .parent()
                    .unwrap()
                    .iter()
                    .take(depth + 1)
                    .last()
                    .unwrap();
                let files = packages
                    .entry(name.to_string_lossy().to_lowercase())
                    .or_default();
                files.push((entry.into_path(), path));
            }
        }
    }
    packages.retain(|_, files| {
        files.iter().any(|(_, it)| {
            it.extension().is_some_and(|it| {
                ["tfm", "pfb", "otf", "ttf"]
                    .iter()
                    .any(|suffix| it == *suffix)
            })
        })
    });
    packages
});

/// A workshop in which `../NAME` is the package, made of symlinks.
fn laid_out(name: &str) -> Workshop {
    let shop = workshop();
    for (file, path) in &PACKAGES[name] {
        let link = shop.path(name).join(path);
        fs::create_dir_all(link.parent().unwrap()).unwrap();
        // Two trees may have the same file.
        let _ = symlink(file, link);
    }
    shop
}

fn findings(shop: &Workshop, name: &str) -> Vec<Value> {
    let (status, mut report) = shop.json(&format!("check --package ../{name}"));
    let findings: Vec<Value> = serde_json::from_value(report["findings"].take()).unwrap();
    assert_eq!(status, i32::from(findings.iter().any(is_error)), "{name}");
    findings
}

fn is_error(finding: &Value) -> bool {
    finding["severity"] != "warning"
}

fn code_of(finding: &Value) -> String {
    finding["code"].as_str().unwrap().into()
}

#[test]
#[ignore = "needs TeX"]
fn the_drivers_confirm_what_is_found_in_real_packages() {
    let names = PACKAGES
        .iter()
        .filter(|(_, files)| is_full() || files.len() < 300);
    let names = sample(names.map(|it| it.0).collect(), 5);
    let results = check_all("real packages", names, |name| {
        let found = findings(&laid_out(name), name).into_iter();
        Ok(Vec::from_iter(found.filter(is_error).map(|it| (name, it))))
    });
    let sound = results.iter().filter(|it| it.is_empty()).count();
    let mut errors = results.concat();
    println!(
        "  {sound} have no error, and the others have {}",
        errors.len()
    );
    // A small installation may have none.
    if errors.is_empty() && !is_full() {
        return;
    }
    rng(1).shuffle(&mut errors);
    // Beyond the sample, every kind is asked about.
    let rest = errors.split_off(errors.len().min(150));
    let size = errors.len();
    for error in rest {
        if errors.iter().all(|it| code_of(&it.1) != code_of(&error.1)) {
            errors.push(error);
        }
    }
    let answers = check_all("errors", errors, |(name, finding)| {
        let is_confirmed = is_confirmed(laid_out(name), name, &finding, true);
        if !is_confirmed {
            println!("  not confirmed in {name}: {}", finding["detail"]);
        }
        Ok((code_of(&finding), is_confirmed))
    });
    let confirmed = answers[..size].iter().filter(|it| it.1).count();
    println!("  {confirmed} of a sample of {size} are confirmed");
    let mut kinds = BTreeMap::<_, Vec<_>>::new();
    for (code, answer) in answers {
        kinds.entry(code).or_default().push(answer);
    }
    for (code, answers) in &kinds {
        let confirmed = answers.iter().filter(|&&it| it).count();
        println!("  {code}: {confirmed} of {}", answers.len());
    }
    assert!(size - confirmed <= size.div_ceil(50));
    assert!(!is_full() || kinds.values().all(|answers| answers.contains(&true)));
}

/// What came of one seeded mistake.
struct Trial {
    is_caught: bool,
    is_single: bool,
    /// The code, if a driver has confirmed the finding.
    confirmed: Option<&'static str>,
}

#[test]
#[ignore = "needs TeX"]
fn seeded_mistakes_are_caught() {
    let is_fit = |files: &Files| {
        let has = |suffix| {
            files
                .iter()
                .any(|(_, it)| it.extension().is_some_and(|it| it == suffix))
        };
        files.len() < 300
            && ["tfm", "vf", "pfb", "enc", "map", "fd"]
                .into_iter()
                .all(has)
    };
    let mut names = Vec::from_iter(
        PACKAGES
            .iter()
            .filter(|it| is_fit(it.1))
            .map(|it| it.0.as_str()),
    );
    rng(0).shuffle(&mut names);
    let sound = names
        .into_iter()
        .filter(|name| findings(&laid_out(name), name).is_empty());
    // A small installation has no package with all kinds of file.
    let names = if is_full() {
        sound.take(count(0, 8)).collect()
    } else {
        vec!["marvosym"]
    };
    let cases = Vec::from_iter(
        (0..names.len()).flat_map(|at| (0..MISTAKES.len()).map(move |kind| (at, kind))),
    );
    // The drivers are slow, so they are asked about a code until they have confirmed it.
    let confirmed = Mutex::new(HashSet::new());
    let trials = check_all("seeded mistakes", cases, |(at, kind)| {
        let (name, (what, code, make)) = (names[at], MISTAKES[kind]);
        let shop = laid_out(name);
        let Some(file) = make(&mut Copy::new(&shop, name, rng(at * MISTAKES.len() + kind))) else {
            return Ok(None);
        };
        let found = findings(&shop, name);
        let caught = found
            .iter()
            .find(|it| code_of(it) == code && it.to_string().contains(&file));
        if caught.is_none() || found.len() > 1 {
            println!(
                "  {name}, {what} ({file}): {:?}",
                Vec::from_iter(found.iter().map(|it| &it["detail"]))
            );
        }
        let is_asked = match is_full() {
            true => !confirmed.lock().unwrap().contains(code),
            false => kind % 4 == 0,
        };
        let is_confirmed = |finding| {
            is_asked
                && is_confirmed(shop, name, finding, false)
                && !is_confirmed(laid_out(name), name, finding, false)
        };
        let is_confirmed = caught.is_some_and(is_confirmed);
        confirmed
            .lock()
            .unwrap()
            .extend(is_confirmed.then_some(code));
        Ok(Some(Trial {
            is_caught: caught.is_some(),
            is_single: found.len() == 1,
            confirmed: is_confirmed.then_some(code),
        }))
    });
    let trials = Vec::from_iter(trials.into_iter().flatten());
    let tally = |holds: fn(&&Trial) -> bool| trials.iter().filter(holds).count();
    let (caught, single) = (tally(|it| it.is_caught), tally(|it| it.is_single));
    println!(
        "  {} made in {} packages: {caught} caught, {single} as one finding",
        trials.len(),
        names.len()
    );
    assert!(100 * caught >= 98 * trials.len() && 100 * single >= 95 * trials.len());
    let is_unconfirmed = |code: &&str| trials.iter().all(|it| it.confirmed != Some(code));
    let unconfirmed = Vec::from_iter(MISTAKES.iter().map(|it| it.1).filter(is_unconfirmed));
    assert!(
        unconfirmed.is_empty() || !is_full(),
        "no driver confirms {unconfirmed:?}"
    );
}
