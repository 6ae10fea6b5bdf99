//! The four programs on damaged files: real fonts harmed blindly or at a field, and made-up ones.

use fastrand::Rng;

use super::{case, gf_damage, pk_damage};
use crate::damage::{blindly, pick, print_tally};
use crate::gf_corpus::{Setting, corpus};
use crate::suite::{OURS, REFERENCE, check_all, count, report, rng};
use crate::support::case::Case;

/// Our errors where the reference leaves its arrays, or is past our limits. It may survive.
const SURVIVABLE: [&str; 5] = [
    "is negative",
    "black runs are empty",
    "no width",
    "limit on its size",
    "far more than it holds",
];

#[test]
#[ignore = "needs a reference installation"]
fn gf_files() {
    let fonts = real_gf_files();
    let harmed = |rng: &mut Rng| harm(&fonts, gf_damage::made_up, gf_damage::aim, rng);
    check_damaged(&["gftopk -verbose"], "font.gf", harmed);
    check_damaged(
        &[
            "gftype -m -i",
            "gftype -m -i",
            "gftype -m",
            "gftype -i",
            "gftype",
        ],
        "font.gf",
        harmed,
    );
}

#[test]
#[ignore = "needs a reference installation"]
fn pk_files() {
    let pack = |gf: &Vec<u8>| {
        REFERENCE
            .run(&case("", "gftopk", "font.gf", gf))
            .file("font.pk")
            .unwrap()
            .to_vec()
    };
    let fonts: Vec<_> = real_gf_files().iter().map(pack).collect();
    let harmed = |rng: &mut Rng| harm(&fonts, pk_damage::made_up, pk_damage::aim, rng);
    check_damaged(&["pktogf -verbose"], "font.pk", harmed);
    check_damaged(&["pktype"], "font.pk", harmed);
}

/// The smaller files of the corpus, in which a blind change has more chance to hit a field.
fn real_gf_files() -> Vec<Vec<u8>> {
    let is_small = |path| std::fs::metadata(path).unwrap().len() < 40_000;
    let files = corpus()
        .iter()
        .filter(|file| file.setting == Setting::SmallPrint || is_small(&file.path));
    files.map(|file| file.read()).collect()
}

fn harm(
    real: &[Vec<u8>],
    made_up: fn(&mut Rng) -> Vec<u8>,
    aim: fn(&mut Vec<u8>, &mut Rng),
    rng: &mut Rng,
) -> Vec<u8> {
    // A made-up font is odd already.
    let (mut file, changes) = match rng.bool() {
        true => (rng.choice(real).unwrap().clone(), rng.u8(1..=3)),
        false => (made_up(rng), rng.u8(..=2)),
    };
    for _ in 0..changes {
        pick(rng, &[blindly, aim, aim])(&mut file, rng);
    }
    file
}

fn check_damaged(commands: &[&str], file: &str, harmed: impl Fn(&mut Rng) -> Vec<u8> + Sync) {
    let program = commands[0].split(' ').next().unwrap();
    let verdicts = check_all(
        &format!("damaged files through {program}"),
        0..count(150, 12_000),
        |index| {
            let rng = &mut rng(index);
            // Each program gets files of its own.
            rng.seed(rng.get_seed() ^ program.bytes().map(u64::from).sum::<u64>());
            let case = case(
                &format!("damaged-{index}"),
                pick(rng, commands),
                file,
                &harmed(rng),
            );
            let case = case.env("FONTWARE_STRICT", "1");
            verdict(&case).map_err(|problem| report(&case, &problem))
        },
    );
    print_tally(verdicts);
}

fn verdict(case: &Case) -> Result<String, String> {
    let ours = OURS.run(case);
    let has_given_up = ours.status.code() == Some(1) && ours.files.is_empty();
    if !ours.status.success() && !has_given_up {
        return Err(format!(
            "ours has {}\n{}",
            ours.status,
            ours.stderr.escape_ascii()
        ));
    }
    let message = String::from_utf8_lossy(&ours.stderr);
    let mut reference = REFERENCE.run(case);
    if !reference.ended_normally() {
        let verdict =
            has_given_up.then(|| format!("an error; the reference has {}", reference.status));
        return verdict.ok_or(format!(
            "ours succeeds, the reference has {}",
            reference.status
        ));
    }
    if !reference.status.success() {
        reference.files.clear();
    }
    let Some(difference) = ours.difference_from(&reference) else {
        return Ok(format!("the same, with {}", ours.status));
    };
    if let Some(reason) = SURVIVABLE.iter().find(|&reason| message.contains(reason)) {
        Ok(format!(
            "refused ({reason}); the reference has {}",
            reference.status
        ))
    } else if has_given_up && memchr::memmem::find(&reference.stdout, b"characters mod -").is_some()
    {
        Ok("an error; the reference reports what lies before an array".into())
    } else {
        Err(difference)
    }
}
