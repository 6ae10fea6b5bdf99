//! The four programs on damaged files: real fonts harmed blindly or at a field, and made-up ones.

use std::sync::LazyLock;

use fastrand::Rng;

use super::{case, gf_damage, limits, pk_damage};
use crate::damage::{blindly, pick};
use crate::gf_corpus::{GfFile, Setting, files_of};
use crate::suite::{REFERENCE, count};

/// The smaller files of some real fonts, in which a blind change has more chance to hit a field.
static GF_FILES: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let is_small = |file: &&GfFile| {
        file.setting == Setting::SmallPrint || file.path.metadata().unwrap().len() < 40_000
    };
    let files = files_of(count(12, 40));
    files.iter().filter(is_small).map(GfFile::read).collect()
});

static PK_FILES: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let pack = |gf: &Vec<u8>| {
        let outcome = REFERENCE.run(&case("", "gftopk", "font.gf", gf));
        outcome.file("font.pk").unwrap().to_vec()
    };
    GF_FILES.iter().map(pack).collect()
});

#[test]
#[ignore = "needs a reference installation"]
fn gftopk() {
    check_damaged("gftopk", &["-verbose"], "font.gf", harmed_gf);
}

#[test]
#[ignore = "needs a reference installation"]
fn gftype() {
    let options = ["-m -i", "-m -i", "-m", "-i", ""];
    check_damaged("gftype", &options, "font.gf", harmed_gf);
}

#[test]
#[ignore = "needs a reference installation"]
fn pktogf() {
    check_damaged("pktogf", &["-verbose"], "font.pk", harmed_pk);
}

#[test]
#[ignore = "needs a reference installation"]
fn pktype() {
    check_damaged("pktype", &[""], "font.pk", harmed_pk);
}

fn harmed_gf(rng: &mut Rng) -> Vec<u8> {
    harm(&GF_FILES, gf_damage::made_up, gf_damage::aim, rng)
}

fn harmed_pk(rng: &mut Rng) -> Vec<u8> {
    harm(&PK_FILES, pk_damage::made_up, pk_damage::aim, rng)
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

fn check_damaged(program: &str, options: &[&str], file: &str, harmed: fn(&mut Rng) -> Vec<u8>) {
    // METAFONT runs on the same pool of threads, so it must be done before the cases wait for it.
    LazyLock::force(&GF_FILES);
    let what = format!("damaged files through {program}");
    limits::JUDGE.check(&what, count(150, 12_000), |index, rng| {
        // Each program gets files of its own.
        rng.seed(rng.get_seed() ^ program.bytes().map(u64::from).sum::<u64>());
        let command = format!("{program} {}", pick(rng, options));
        case(&format!("damaged-{index}"), &command, file, &harmed(rng))
    });
}
