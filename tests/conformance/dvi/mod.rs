//! `dvitype` and `dvicopy`.

mod corpus;
mod damaged;
mod random;
mod real_files;

use crate::self_test::catches_stand_ins;

#[test]
#[ignore = "needs TeX"]
fn stand_ins_are_caught() {
    for (program, refusal) in [
        ("dvitype", "Bad DVI file: the file ended prematurely!"),
        ("dvicopy", " to diagnose the problem."),
    ] {
        let real = format!("dvi::real_files::through_{program}");
        let damaged = format!("dvi::damaged::through_{program}");
        catches_stand_ins(program, refusal, &[&real, &damaged]);
    }
}
