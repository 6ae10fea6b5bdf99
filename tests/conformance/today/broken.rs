//! Holds `fontware font` against each real driver, in installations that are broken on purpose.

use std::collections::BTreeMap;
use std::fs;

use rayon::prelude::*;

use crate::broken::cases;
use crate::broken::distribution::LAYOUTS;
use crate::broken::installation::{Installation, SUBJECTS};
use crate::broken::judge::{DRIVERS, Judgement, judge};
use crate::suite::{bound_by_permissions, count, differences_folder, is_full, rng};

#[test]
#[ignore = "needs today's TeX"]
fn the_healthy_installation_works() {
    for (index, subject) in SUBJECTS.iter().enumerate() {
        let layouts =
            (0..LAYOUTS.len()).filter(|layout| is_full() || *layout == index % LAYOUTS.len());
        for mut installation in layouts.map(|layout| Installation::healthy(layout, subject)) {
            for driver in DRIVERS {
                let verdict = installation.sets(driver, subject.font);
                let place = format!("{:?}, {driver}: {verdict:?}", installation.story);
                assert_eq!(verdict.is_ok(), subject.suits(driver), "{place}");
            }
        }
    }
}

#[test]
#[ignore = "needs today's TeX"]
fn verdicts_and_remedies_are_right() {
    let judged = cases(count(75, 500)).into_par_iter().with_max_len(1);
    let judged: Vec<_> = judged
        .map(|case| bound_by_permissions(|| run(case)))
        .collect();
    let total = |part: fn(&Judgement) -> usize| judged.iter().map(|(_, one)| part(one)).sum();
    let (verdicts, wrong_verdicts): (usize, usize) = (
        total(|one| one.verdicts),
        total(|one| one.wrong_verdicts.len()),
    );
    let (remedies, wrong_remedies) = (
        total(|one| one.remedies),
        total(|one| one.wrong_remedies.len()),
    );
    let harm = total(|one| one.harm.len());
    let mut by_kind: BTreeMap<_, [usize; 3]> = BTreeMap::new();
    for (kinds, one) in &judged {
        for kind in kinds {
            let [made, verdicts, remedies] = by_kind.entry(kind).or_default();
            *made += 1;
            *verdicts += one.wrong_verdicts.len();
            *remedies += one.wrong_remedies.len();
        }
    }
    for (kind, [made, verdicts, remedies]) in by_kind {
        println!("{made:5} {kind}: {verdicts} wrong verdicts, {remedies} wrong remedies");
    }
    println!(
        "{} broken installations: {wrong_verdicts} of {verdicts} verdicts and {wrong_remedies} of \
         {remedies} remedies are wrong, and {harm} do harm",
        judged.len()
    );
    assert!(remedies > 0, "no change made a driver fail");
    assert!(wrong_verdicts * 200 <= verdicts && wrong_remedies * 50 <= remedies && harm == 0);
}

/// Judges one case. If anything is wrong, it tells the story and keeps the files.
fn run(case: usize) -> (Vec<&'static str>, Judgement) {
    let mut installation = Installation::broken(rng(case));
    let judgement = judge(&mut installation);
    let faults = [
        ("verdict", &judgement.wrong_verdicts),
        ("remedy", &judgement.wrong_remedies),
        ("harm", &judgement.harm),
    ];
    let faults = faults.iter().flat_map(|(label, faults)| {
        faults
            .iter()
            .map(move |fault| format!("  wrong {label}: {fault}\n"))
    });
    let faults = faults
        .collect::<String>()
        .replace(installation.shop.root(), "@");
    if !faults.is_empty() {
        println!("case {case}: {}\n{faults}", installation.story.join("; "));
        keep(&installation, case);
    }
    (installation.kinds.clone(), judgement)
}

/// The file `enter` has the commands that make a shell work in the copy.
fn keep(installation: &Installation, case: usize) {
    let folder = differences_folder().join(format!("broken-{case}"));
    fs::create_dir_all(&folder).unwrap();
    installation.state().files.restore(&folder);
    let variables = installation.shop.environment.iter();
    let exports = variables.map(|(name, value)| format!("export {name}='{value}'\n"));
    let script = exports.collect::<String>() + "cd $ROOT/work\n";
    let script = script.replace(installation.shop.root(), folder.to_str().unwrap());
    fs::write(folder.join("enter"), script).unwrap();
}
