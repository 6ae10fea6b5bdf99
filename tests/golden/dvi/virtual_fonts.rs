//! What `dvicopy` does and says about virtual fonts.

use super::{case, cut, spoiled};
use crate::support::case::Case;
use crate::support::dvi::*;
use crate::transcript::check;

/// Sets `text` in the virtual font `v`.
pub fn in_font(name: &str, text: &[u8], vf: Vec<u8>) -> Case {
    let dvi = Dvi::new(&[font(0, "v")], &[&[&[FONT0], text].concat()]);
    case(name, "dvicopy", dvi)
        .file("v.tfm", tfm(0..=255))
        .file("v.vf", vf)
}

/// A virtual font that maps to `a` and `b`.
fn with_packets(packets: &[Vec<u8>]) -> Vec<u8> {
    vf(&[local_font(0, "a"), local_font(1, "b"), packets.concat()])
}

/// Sets and puts an `A` that has these commands.
fn with_commands(name: &str, commands: &[&[u8]]) -> Case {
    in_font(
        name,
        &[b'A', PUT1, b'A'],
        with_packets(&[packet(65, &commands.concat())]),
    )
}

/// `v` maps to the virtual font `w`, and that to `a`.
fn nested(name: &str, outer: &[u8], inner: &[Vec<u8>]) -> Case {
    in_font(name, b"AA", vf(&[local_font(0, "w"), packet(65, outer)]))
        .file("w.tfm", tfm(0..=255))
        .file("w.vf", with_packets(inner))
}

#[test]
fn tidying() {
    let (step, mark, bar) = (right(ONE), special(b"x"), rule(SET_RULE, ONE, -ONE));
    let packets: [(_, &[&[u8]]); _] = [
        ("nothing", &[]),
        ("the same width", &[b"D"]),
        ("another width", &[b"B"]),
        ("two characters", &[b"AB"]),
        ("moves at the end", &[b"A", &step, &[PUSH, W0, POP, NOP]]),
        ("a move first", &[&step, b"A"]),
        (
            "what stays in place",
            &[
                &mark,
                &[PUT1, b'B'],
                &rule(PUT_RULE, 1, 2),
                &[FONT0 + 1],
                b"AB",
            ],
        ),
        ("one rule", &[&[PUSH], &bar, &[POP]]),
        (
            "pushes in a row",
            &[&[PUSH; 3], b"AB", &[POP], b"B", &[POP], &[POP], b"A"],
        ),
        ("a group at the end", &[b"A", &[PUSH], &step, b"B", &[POP]]),
        (
            "registers",
            &[
                &[W0, Y0],
                &command(W0 + 1, 3, -ONE),
                &[PUSH, W0, X0, b'A', POP, W0, b'A'],
            ],
        ),
        (
            "outside its own group",
            &[&[POP], &command(X0 + 1, 2, 999), b"A", &[PUSH]],
        ),
        ("a font at the end", &[b"A", &[FONT0 + 1]]),
        ("a long code", &[&command(SET1, 4, -0xbf)]),
    ];
    let inner = [packet(65, b"A"), packet(66, b"AB")];
    let nests = [("nested", &b"A"[..]), ("nested, before a pop", b"BB")];
    let nests = nests.map(|(name, outer)| nested(name, outer, &inner));
    check(
        "dvicopy-packets",
        packets
            .map(|(name, commands)| with_commands(name, commands))
            .into_iter()
            .chain(nests),
    );
}

#[test]
fn long_codes() {
    let family = [
        packet(65, b"A"),
        packet(0x141, b"B"),
        packet(0x1_0041, b"C"),
        packet(-0xbf, b"D"),
    ];
    let text = [0x141, 0x1_0041, -0xbf, 0x241]
        .map(|code| command(SET1, 4, code))
        .concat();
    let twins = |code| with_packets(&[packet(code, b"A"), packet(code, b"A"), packet(code, b"B")]);
    let cases = [
        in_font("extensions", &text, with_packets(&family)),
        in_font("twins", b"A", twins(65)),
        in_font(
            "twins that are missed",
            &command(SET1, 2, 0x141),
            twins(0x141),
        ),
        in_font(
            "false twins",
            b"A",
            with_packets(&[packet(0x141, b"A"), packet(65, b"B")]),
        ),
        in_font(
            "false twins with an extension",
            b"A",
            with_packets(&[0x141, 0x241, 0x142, 0x6642].map(|code| packet(code, b"A"))),
        ),
        nested("the outer packet loses its end", b"A", &family),
        nested("the outer packet loses bytes", b"ABCDEFGHIJ", &family),
        nested(
            "the outer packet is garbled",
            &[b'A', SET1, BOP, b'A'],
            &[packet(0x141, b"A"), packet(0x241, b"A")],
        ),
        nested(
            "a garbled special runs past the end",
            &[b'A', SET1, XXX1, b'~'],
            &[packet(0x141, b"A"), packet(0x241, b"A")],
        ),
    ];
    check("dvicopy-long-codes", cases);
}

#[test]
fn faults() {
    let sound = with_packets(&[packet(65, b"A")]);
    let local = |numbers| vf(&[definition(0, numbers, "a"), packet(65, b"A")]);
    let files = [
        ("empty", Vec::new()),
        ("version", spoiled(&*sound, 1, &[2])),
        ("check sum", spoiled(&*sound, 8, &[0])),
        ("design size", spoiled(&*sound, 13, &[0])),
        ("other design size", spoiled(&*sound, 13, &[1])),
        ("no postamble", cut(&*sound, sound.len() - 2)),
        ("font twice", vf(&[local_font(0, "a"), local_font(0, "b")])),
        (
            "font after a packet",
            with_packets(&[packet(65, b"A"), local_font(2, "a")]),
        ),
        ("no fonts", vf(&[packet(65, b"A")])),
        ("negative size", local([0, -1, ONE])),
        ("size zero", local([0, 0, 1])),
        ("width", with_packets(&[packet_of_width(65, -ONE, b"A")])),
        (
            "packet too short",
            with_packets(&[packet(65, &[SET1]), vec![b'A']]),
        ),
    ];
    let commands: [(_, &[u8]); _] = [
        ("undefined font", &[FONT0 + 2]),
        ("no such character", &[FONT0 + 1, b'C']),
        ("eop", &[EOP]),
        ("pop", &[POP]),
        ("push", &[PUSH]),
        ("huge move", &right(16 * ONE)),
    ];
    let others = [
        in_font("missing packets", &[b'B'; 11], sound.clone()),
        in_font(
            "no metrics for a packet",
            b"A",
            with_packets(&[packet(0x143, b"A")]),
        )
        .file("v.tfm", tfm(*b"AB")),
        in_font(
            "calls itself",
            b"A",
            vf(&[local_font(0, "v"), packet(65, b"A")]),
        ),
    ];
    let cases = (files.map(|(name, vf)| in_font(name, b"A", vf)).into_iter())
        .chain(commands.map(|(name, commands)| with_commands(name, &[commands])))
        .chain(others);
    check("dvicopy-virtual-fonts", cases);
}

#[test]
fn capacities() {
    let fonts: Vec<_> = (0..401).map(|number| local_font(number, "a")).collect();
    // Less TeX Live's words, three names, the head, the special's command and a push.
    let largest = 250_000 - 69 - 3 * 2 - 1 - 4 - 1;
    let of_size = |name, size| {
        in_font(
            name,
            b"B",
            with_packets(&[packet(65, &special(&vec![b'x'; size]))]),
        )
    };
    let cases = [
        with_commands("pushes in a row", &[&[PUSH; 256]]),
        with_commands("groups", &[&[b'A', PUSH].repeat(100)]),
        in_font("local fonts", b"A", vf(&fonts)),
        with_commands("no room to copy a special", &[&special(&[b'x'; 130_000])]),
        of_size("room for a special", largest),
        of_size("no room for a special", largest + 1),
        many_packets(),
    ];
    check("dvicopy-virtual-capacities", cases);
}

/// 65,536 different packets, small enough that their number runs out before their room.
fn many_packets() -> Case {
    let name = |first: u8| format!("v{first}");
    let fonts: Vec<_> = (0..=255)
        .map(|first| font(first.into(), &name(first)))
        .collect();
    let text: Vec<_> = (0..=255).flat_map(|first| [FONT1, first, 0]).collect();
    let mut case = case("packets", "dvicopy", Dvi::new(&fonts, &[&text]));
    for font in 0..=255_u8 {
        // Each font has 256 of the pairs of short commands, and of the triples when those run out.
        let commands = |code: u8| {
            let number = usize::from(font) << 8 | usize::from(code);
            let pair = [(number & 127) as u8, (number >> 7 & 127) as u8];
            match number >> 14 {
                0 => [&[POP], &pair[..], &[PUSH]].concat(),
                third => [&[POP], &pair[..], &[third as u8, PUSH]].concat(),
            }
        };
        let packets: Vec<_> = (0..=255)
            .map(|code| packet(code.into(), &commands(code)))
            .collect();
        case = case.file(name(font) + ".tfm", tfm(0..=255));
        case = case.file(
            name(font) + ".vf",
            vf(&[local_font(0, "a"), packets.concat()]),
        );
    }
    case
}
