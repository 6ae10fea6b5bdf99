//! `ptftopl`, `ppltotf`, `uptftopl` and `uppltotf`.

mod damaged;
mod encodings;
mod made_up;
mod real_fonts;

use crate::self_test::catches_stand_ins;
use crate::support::case::Case;

/// Each program that makes text, with the one that turns it back.
const PAIRS: [(&str, &str); 2] = [("ptftopl", "ppltotf"), ("uptftopl", "uppltotf")];
const ENCODINGS: [&str; 5] = ["euc", "jis", "sjis", "utf8", "uptex"];

/// A case that finds its font in its own directory, and spares the reference its ls-R.
fn case(name: impl Into<String>, command: &str) -> Case {
    let case = Case::new(name, command).env("TFMFONTS", ".");
    (case.env("TEXMFDBS", "/nonexistent")).env("TEXFONTMAPS", "/nonexistent")
}

/// Distributions differ in this setting, so every case says which it wants.
fn guessing(case: Case, guesses: bool) -> Case {
    case.env(
        "guess_input_kanji_encoding",
        if guesses { "1" } else { "0" },
    )
}

#[test]
#[ignore = "needs TeX"]
fn stand_ins_are_caught() {
    let refusal = "A character with a variation selector cannot have a type, so I can't go on.";
    for (to_text, back) in PAIRS {
        for program in [to_text, back] {
            let damaged = format!("japanese::damaged::through_{program}");
            let real = "japanese::real_fonts::jfm_files_to_text_and_back";
            catches_stand_ins(program, refusal, &[real, &damaged]);
        }
    }
}
