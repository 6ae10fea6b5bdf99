//! Every message and every kind of packet of `gftopk`.

use super::cases;
use super::gf_fonts::{self, painting, ring};
use crate::support::bitmaps::gf::{Char, Gf, skip};
use crate::support::bitmaps::{command, patched};
use crate::support::case::Case;
use crate::transcript::check;

const COMMAND: &str = "gftopk -verbose font.gf";
const QUIET: &str = "gftopk font.gf";

#[test]
fn sound_fonts() {
    let samples = [gf_fonts::sound(), gf_fonts::huge(), gf_fonts::careless()].concat();
    check("gftopk-sound", cases(COMMAND, samples));
}

#[test]
fn each_limit_of_a_packet_size() {
    let advances = [
        [255 << 16, 0, (1 << 24) - 1],
        [256 << 16, 0, 0],
        [0, 0, 1 << 24],
        [0, 0, -1],
        [-1 << 16, 0, 0],
        [1, 0, 0],
        [0, 1, 0],
    ];
    let offsets = [-32_769, -32_768, -129, -128, 127, 128, 32_767, 32_768];
    let dot = || Char::drawn(0, "*");
    let chars = (advances
        .into_iter()
        .map(|advance| dot().with(|char| char.advance = advance)))
    .chain(
        offsets
            .into_iter()
            .flat_map(|by| [dot().moved(-by, 0), dot().moved(0, by)]),
    )
    .chain([255, 256, 65_535, 65_536].map(|width| Char::of_runs(0, &[vec![0, width]])))
    .chain(
        [253, 254].map(|rows| Char::of_commands(0, [1, 1], &[vec![0, 1], skip(rows), vec![0, 1]])),
    );
    let shapes = Gf::of(chars.zip(0..).map(|(char, code)| Char { code, ..char }));
    let chequered = |[width, height]: [usize; 2]| {
        let row = |parity| {
            (0..width)
                .map(|x| ['*', '.'][(x + parity) % 2])
                .collect::<String>()
        };
        let picture = [row(0), row(1)].join(" ") + " ";
        Gf::of([Char::drawn(
            1,
            &(picture.repeat(height / 2) + &row(0).repeat(height % 2)),
        )])
        .bytes()
    };
    let samples = [
        ("fields", shapes.bytes()),
        ("1015 bytes", chequered([40, 203])),
        ("1016 bytes", chequered([64, 127])),
        ("196594 bytes", chequered([1350, 1165])),
        ("196595 bytes", chequered([40, 39_319])),
    ];
    check("gftopk-packets", cases(QUIET, samples));
}

#[test]
fn odd_glyphs() {
    let repeated = |rows| Gf::of([Char::of_runs(1, &vec![vec![0, 1, 1, 1]; rows])]).bytes();
    let full_row = [vec![0, 30, 74, 5, 25], command(64, 1, 0), vec![77, 27]];
    let samples = [
        ("empty runs", painting(&[64, 0, 2, 1, 64, 0, 1, 1])),
        (
            "empty run at the right edge",
            Gf::of([Char::of_commands(1, [30, 3], &full_row)]).bytes(),
        ),
        (
            "array just full",
            Gf::of([Char::of_commands(1, [1, 1], &[skip(15_997)])]).bytes(),
        ),
        (
            "array too small",
            Gf::of([Char::of_commands(1, [1, 1], &[skip(15_998)])]).bytes(),
        ),
    ];
    let end_mark = cases(
        QUIET,
        [("repeat count that is the end mark", repeated(99_999))],
    );
    check("gftopk-odd", cases(COMMAND, samples).chain(end_mark));
}

#[test]
fn damaged_fonts() {
    let own = vec![
        (
            "only signature",
            vec![247, 131, 223, 223, 223, 223, 223, 223],
        ),
        (
            "comment past the end",
            patched(Gf::of([ring(1)]).bytes(), 2, &[200]),
        ),
    ];
    let samples = [gf_fonts::broken(), gf_fonts::unpackable(), own].concat();
    check(
        "gftopk-damaged",
        cases(COMMAND, samples).map(Case::giving_up),
    );
}

/// The reference writes 256 MiB before it notices.
#[test]
fn area_past_31_bits() {
    let font = Gf::of([Char::of_runs(1, &vec![vec![0, 1, (1 << 24) - 2, 1]; 128])]);
    let case = Case::new("area", "gftopk font.gf /dev/null").file("font.gf", font.bytes());
    check("gftopk-area", [case]);
}
