//! `tftopl`, `pltotf`, `vftovp` and `vptovf`.

mod audit;
pub mod damaged;
pub mod damaged_text;
pub mod real_fonts;

use crate::self_test::catches_stand_ins;

#[test]
#[ignore = "needs TeX"]
fn stand_ins_are_caught() {
    let refusal =
        "The dimensions are too extreme.\nSorry, but I can't go on; are you sure this is a TFM?";
    for (program, real, damaged) in [
        ("tftopl", "tfm", "tfm"),
        ("pltotf", "tfm", "pl"),
        ("vftovp", "vf", "vf"),
        ("vptovf", "vf", "vpl"),
    ] {
        let real = format!("metrics::real_fonts::{real}_files_to_text_and_back");
        let damaged = format!("metrics::damaged::damaged_{damaged}_files");
        catches_stand_ins(program, refusal, &[&real, &damaged]);
    }
}
