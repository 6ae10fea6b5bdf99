//! Every message of `gftype`.

use super::{cases, gf_fonts};
use crate::support::bitmaps::gf::{Char, Gf, num_special, special};
use crate::transcript::check;

const EVERYTHING: &str = "gftype -mnemonics -images font.gf";

#[test]
fn sound_fonts() {
    let all = cases(EVERYTHING, gf_fonts::sound())
        .chain(cases("gftype font.gf", gf_fonts::sound()))
        .chain(cases(
            "gftype -i font.gf",
            [("ring", gf_fonts::plain().bytes())],
        ))
        .chain(cases("gftype -m font.gf", gf_fonts::huge()));
    check("gftype-sound", all);
}

#[test]
fn damaged_fonts() {
    let samples = [
        gf_fonts::broken(),
        gf_fonts::unpackable(),
        gf_fonts::careless(),
    ]
    .concat();
    check("gftype-damaged", cases(EVERYTHING, samples));
}

#[test]
fn numbers_at_their_limits() {
    let numbers = [
        1,
        6554,
        32_768,
        65_535,
        -65_536,
        i32::MAX,
        -i32::MAX,
        i32::MIN,
    ];
    let font = Gf::of([Char::drawn(1, "* *").moved(i32::MAX, i32::MAX - 1)]).with(|font| {
        font.last_specials = numbers.map(num_special).concat();
        font.font = [i32::MIN, -1, i32::MAX, i32::MIN];
        font.chars[0].advance = [i32::MIN, i32::MAX, i32::MAX];
    });
    check(
        "gftype-numbers",
        cases(EVERYTHING, [("limits", font.bytes())]),
    );
}

#[test]
fn settings() {
    let font = gf_fonts::plain().with(|font| font.last_specials = special(1, &[b'x'; 43]));
    let settings = [
        [("line_length", "3"), ("max_rows", "2"), ("max_cols", " 4x")],
        [
            ("line_length", "-1"),
            ("max_rows", "none"),
            ("max_cols", "0"),
        ],
        [
            ("line_length_gftype", "30"),
            ("max_rows", "99999"),
            ("max_cols", ""),
        ],
    ];
    let samples = settings.map(|_| ("settings", font.bytes()));
    let all = cases(EVERYTHING, samples)
        .zip(settings)
        .map(|(case, variables)| {
            variables
                .into_iter()
                .fold(case, |case, (name, value)| case.env(name, value))
        });
    check("gftype-settings", all);
}
