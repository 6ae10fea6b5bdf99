//! The GF files that both `gftopk` and `gftype` are tried on.

use super::Sample;
use crate::support::bitmaps::gf::{Char, Gf, NO_OP, locator, num_special, paint, skip, special};
use crate::support::bitmaps::{command, cut, patched};

pub fn ring(code: i32) -> Char {
    Char::drawn(
        code,
        "..****.. .**..**. **....** **....** **....** .**..**. ..****..",
    )
}

pub fn plain() -> Gf {
    Gf::of([ring(79)])
}

/// A font of one character with these commands after its first row.
pub fn painting(commands: &[u8]) -> Vec<u8> {
    Gf::of([Char::of_commands(
        1,
        [9, 3],
        &[vec![1, 2, 75, 3], commands.to_vec()],
    )])
    .bytes()
}

pub fn sound() -> Vec<Sample> {
    let bar = |code| Char::of_runs(code, &vec![vec![0, 30]; 6]);
    let steps = [
        vec![2, 40],
        vec![2, 40],
        vec![],
        vec![],
        vec![0, 9, 9, 40],
        vec![170, 300],
    ];
    let all_specials = [1, 2, 3, 4].map(|size| special(size, b"title")).concat();
    let with_specials = Gf::of([ring(1), ring(2)]).with(|font| {
        font.chars[0].specials = [all_specials, num_special(-98_304), vec![NO_OP]].concat();
        font.chars[1].commands.splice(
            1..1,
            [special(1, b""), vec![NO_OP], num_special(1)].concat(),
        );
        font.last_specials = special(1, b"end");
        font.more_locators = [vec![NO_OP], locator(9, [1, -2, -3], -1)].concat();
    });
    let blank_edges = [
        skip(2),
        vec![3, 0, 2, 1, 0, 1],
        skip(0),
        skip(1),
        vec![76, 2, 3],
        skip(0),
    ];
    let samples = [
        (
            "no characters",
            Gf::of([]).with(|font| font.comment = b"   ".to_vec()),
        ),
        (
            "runs and bits",
            Gf::of([ring(79), bar(45), Char::of_runs(83, &steps)]),
        ),
        (
            "empty glyphs",
            Gf::of([
                Char::drawn(0, ""),
                Char::of_commands(1, [5, 2], &[vec![5, 70]]),
            ]),
        ),
        (
            "blank edges",
            Gf::of([Char::of_commands(1, [7, 9], &blank_edges)]),
        ),
        (
            "codes past 255",
            Gf::of([ring(65), bar(65 + 256), ring(70_000), bar(-256)]),
        ),
        ("specials", with_specials),
        ("oblong pixels", plain().with(|font| font.font[3] /= 2)),
        (
            "odd comment",
            plain().with(|font| font.comment = b"  a\x01\x7f\xe9 ".to_vec()),
        ),
    ];
    samples.map(|(name, font)| (name, font.bytes())).into()
}

/// Too large for pictures.
pub fn huge() -> Vec<Sample> {
    let corners = |right, down| {
        let commands = [vec![0, 1], skip(down), paint(right), vec![1]];
        Gf::of([Char::of_commands(1, [right + 1, down + 2], &commands)]).bytes()
    };
    vec![("wide", corners(70_000, 300)), ("tall", corners(3, 70_000))]
}

/// Files that neither program accepts.
pub fn broken() -> Vec<Sample> {
    let file = || plain().bytes();
    vec![
        ("empty", Vec::new()),
        ("no preamble", patched(file(), 0, &[1])),
        ("wrong id", patched(file(), 1, &[89])),
        ("cut in the comment", cut(file(), 5)),
        ("cut in a character", cut(file(), 20)),
        (
            "paint between characters",
            plain().with(|font| font.last_specials = paint(300)).bytes(),
        ),
        (
            "locator between characters",
            plain().with(|font| font.last_specials = vec![245]).bytes(),
        ),
        ("preamble in a character", painting(&[247])),
        ("postamble in a character", painting(&[249])),
        ("short boc in a character", painting(&[68])),
        ("special past the end", painting(&command(240, 2, 600))),
        ("bad signature", patched(file(), -4, &[7])),
    ]
}

/// Files that `gftype` complains about and reads to the end, but `gftopk` gives up on.
pub fn unpackable() -> Vec<Sample> {
    let file = || plain().bytes();
    let more_locators = |bytes| plain().with(|font| font.more_locators = bytes).bytes();
    vec![
        ("undefined commands", painting(&[250, 1, 246, 9, 1])),
        ("long boc in a character", painting(&[67, 2])),
        (
            "no locator",
            plain().with(|font| font.unlocated = vec![79]).bytes(),
        ),
        ("two locators", more_locators(locator(79, [0; 3], 8))),
        ("paint in the postamble", patched(file(), -10, &[3])),
        ("pointer to no postamble", patched(file(), -6, &[3])),
        ("pointer past the end", patched(file(), -8, &[3])),
        ("wrong final id", patched(file(), -5, &[130])),
        ("short signature", cut(file(), -2)),
        ("cut in the postamble", cut(file(), -38)),
    ]
}

/// Files that only `gftype` complains about.
pub fn careless() -> Vec<Sample> {
    let bounded = |bounds| Gf::of([ring(1).with(|char| char.bounds = bounds)]).bytes();
    let long_boc = || Gf::of([ring(256)]).bytes();
    vec![
        ("negative length", painting(&command(242, 4, -5))),
        ("unprintable special", painting(&special(1, b"a\tb\xff"))),
        (
            "wrong previous pointer",
            patched(long_boc(), 13, &[0, 0, 0, 5]),
        ),
        ("wrong backpointer", patched(plain().bytes(), -54, &[9])),
        ("wrong location", patched(plain().bytes(), -11, &[9])),
        ("bounds too small", bounded([0, 5, 3, 6])),
        ("bounds inside out", bounded([4, 0, 6, 0])),
        ("bounds too wide", bounded([0, 11, -2, 6])),
        (
            "font bounds too small",
            plain()
                .with(|font| font.bounds = Some([1, 2, 1, 2]))
                .bytes(),
        ),
        ("any last byte", patched(plain().bytes(), -1, &[0])),
    ]
}
