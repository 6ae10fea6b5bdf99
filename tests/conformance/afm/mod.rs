//! `afm2tfm`.

mod audit;
mod damaged;
mod made_up;
mod real_fonts;

use std::path::PathBuf;
use std::sync::LazyLock;

use fastrand::Rng;

use crate::damage::pick;
use crate::self_test::catches_stand_ins;
use crate::suite::installed;
use crate::support::case::Case;

static AFM_FILES: LazyLock<Vec<PathBuf>> = LazyLock::new(|| installed("afm"));
static ENCODINGS: LazyLock<Vec<PathBuf>> = LazyLock::new(|| installed("enc"));

fn real_encoding(rng: &mut Rng) -> Vec<u8> {
    std::fs::read(rng.choice(&*ENCODINGS).unwrap()).unwrap()
}

/// Converts `font.afm` with random options, which may name `a.enc` and `b.enc`. It reads no ls-R.
fn case(name: String, rng: &mut Rng) -> Case {
    let slant = format!("-s {:.3}", rng.f64() - 0.5);
    let extension = format!("-e {:.3}", 0.5 + rng.f64());
    let size = format!("-c {:.2}", 0.5 + rng.f64() / 2.0);
    let encodings = [
        "",
        "-T a.enc",
        "-T a.enc",
        "-p a.enc",
        "-t a.enc",
        "-p a.enc -t b.enc",
    ];
    let mut options = vec![pick(rng, &encodings)];
    options.push(pick(
        rng,
        &["", "-v out", "-v out", "-v out", "-V out", "-V out"],
    ));
    let others = [&*slant, &extension, &size, "-O", "-u", "-a"];
    options.extend(others.into_iter().filter(|_| rng.u8(..4) == 0));
    rng.shuffle(&mut options);
    let mut case = Case::new(name, &format!("afm2tfm font {}", options.join(" ")));
    case.merge_streams = rng.u8(..4) == 0;
    case.without_tex()
}

#[test]
#[ignore = "needs TeX"]
fn stand_ins_are_caught() {
    let refusal = "! the dimensions are too extreme to be fitted into a TFM file";
    let tests = [
        "afm::real_fonts::to_virtual_fonts",
        "afm::damaged::damaged_files",
    ];
    catches_stand_ins("afm2tfm", refusal, &tests);
}
