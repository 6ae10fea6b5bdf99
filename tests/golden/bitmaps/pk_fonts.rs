//! The PK files that both `pktogf` and `pktype` are tried on.

use super::Sample;
use crate::support::bitmaps::pk::Count::{self, Raw, Repeat, Run};
use crate::support::bitmaps::pk::{NO_OP, Packet, file, file_of, num_special, special};
use crate::support::bitmaps::{FONT, command, cut, patched};

pub fn cup(code: i32) -> Packet {
    Packet::runs(code, [6, 5], 3, &[Repeat(2), Run(1), Run(4), Run(13)])
}

/// A font of one character.
pub fn glyph(size: [i32; 2], counts: &[Count]) -> Vec<u8> {
    file(&[Packet::runs(1, size, 5, counts).bytes()])
}

pub fn sound() -> Vec<Sample> {
    let packets = |packets: &[Packet]| file(&packets.iter().map(Packet::bytes).collect::<Vec<_>>());
    let sized = |size| cup(size as i32).with(|packet| packet.size = size);
    let moving =
        |code, advance| sized(4).with(|packet| (packet.code, packet.advance) = (code, advance));
    let specials = [1, 2, 3, 4]
        .map(|size| special(size, b"a\x01\xff"))
        .concat();
    let specials = [
        specials,
        cup(1).bytes(),
        vec![NO_OP],
        command(243, 4, -1),
        num_special(-7),
    ];
    let rows = [
        1,
        63,
        64,
        172,
        164,
        136,
        165,
        135,
        300,
        256,
        44,
        256 * 300,
        1,
        257 * 300,
        299,
    ];
    vec![
        ("no characters", file(&[])),
        ("three sizes", packets(&[1, 2, 4].map(sized))),
        (
            "bitmap",
            packets(&[Packet::bitmap(1, "*.*.* ..... .***. .***. ***** ....*")]),
        ),
        (
            "empty glyphs",
            packets(&[
                Packet::bitmap(1, ""),
                Packet::runs(2, [4, 0], 0, &[]),
                Packet::runs(3, [0, 2], 14, &[]),
            ]),
        ),
        ("every GF command", glyph([300, 519], &rows.map(Run))),
        (
            "repeated once",
            glyph([3, 3], &[Run(1), Repeat(1), Run(1), Run(4)]),
        ),
        (
            "codes past 255",
            packets(&[
                cup(1),
                moving(257, [1, 2, 3]),
                moving(-256, [256 << 16, 0, -1]),
            ]),
        ),
        ("specials", [file(&specials), vec![NO_OP; 2]].concat()),
        (
            "oblong pixels",
            file_of(b" a\x01\x7f\xe9", [1, -1, FONT[2], 7], &[]),
        ),
        ("many runs in a row", glyph([802, 1], &[Run(1); 802])),
        (
            "past 16 bits",
            glyph([70_000, 2], &[Run(69_999), Run(70_000), Run(1)]),
        ),
        ("tall", glyph([1, 70_002], &[Run(1), Run(70_000), Run(1)])),
        (
            "ten digits",
            glyph(
                [1_500_000_000, 1],
                &[&[Run(1); 32][..], &[Run(1_499_999_968)]].concat(),
            ),
        ),
    ]
}

/// Files that only `pktype` complains about.
pub fn careless() -> Vec<Sample> {
    vec![
        (
            "two repeat counts",
            glyph([2, 3], &[Repeat(1), Run(1), Repeat(2), Run(1)]),
        ),
        (
            "nested repeat counts",
            glyph([2, 3], &[Raw(14), Repeat(1), Run(2), Run(1), Run(1)]),
        ),
        ("too many pixels", glyph([2, 2], &[Run(1), Run(1), Run(7)])),
        ("trailing byte", [file(&[]), vec![NO_OP, 7]].concat()),
    ]
}

/// Files that neither program accepts.
pub fn broken() -> Vec<Sample> {
    let plain = || file(&[cup(0).bytes()]);
    let bitmap = || file(&[Packet::bitmap(0, "****. ***** .****").bytes()]);
    let empty = || file(&[Packet::bitmap(0, "").bytes()]);
    vec![
        ("empty", Vec::new()),
        ("wrong id", patched(plain(), 1, &[131])),
        ("second preamble", file(&[vec![247]])),
        ("undefined command", file(&[vec![255]])),
        ("wrong packet length", patched(plain(), 24, &[30])),
        ("cut in the comment", cut(plain(), 5)),
        ("cut in a special", cut(file(&[special(1, b"title")]), -3)),
        ("cut in the offsets", cut(empty(), -2)),
        ("cut in a bitmap", cut(bitmap(), -2)),
        ("no postamble", cut(plain(), -1)),
    ]
}
