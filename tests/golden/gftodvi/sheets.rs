//! What goes on a sheet: titles, rules, labels and pixels.

use super::proof;
use crate::support::proofs::annotated::{Annotated, NEW_ROW_0, NO_OP, SKIP0, XXX1, YYY};
use crate::support::proofs::metrics::Metrics;
use crate::transcript::check;

#[test]
fn titles() {
    let codes = [0, 255, 256, -1, i32::MAX];
    let numbered =
        Annotated::with_comment("no logo").times(5, |gf, index| gf.picture(codes[index], &[]));
    let titled = Annotated::new()
        .says("title fine AVenue")
        .says("title")
        .says("title \u{e9} ");
    let ignored = Annotated::new()
        .says("t")
        .says("titles x")
        .special("other", &[1.0]);
    check(
        "gftodvi-titles",
        [
            proof("character codes", numbered),
            proof("titles of one character", titled.blob().blob()),
            proof(
                "other specials",
                ignored.raw(&[NO_OP, XXX1 + 3]).words(&[-5]).blob(),
            ),
            proof(
                "short boc",
                Annotated::new().raw(&[68, 7, 5, 3, 4, 1, 0, 2]).end(),
            ),
        ],
    );
}

#[test]
fn rules() {
    let straight = Annotated::new()
        .rule((0.0, 0.0), (20.0, 0.05))
        .special("rulethickness", &[2.0])
        .rule((-5.0, 30.0), (-5.05, -7.0))
        .special("rulethickness", &[-1.0])
        .rule((0.0, 9.0), (9.0, 9.0));
    let diagonal = |gf: Annotated| {
        gf.rule((0.0, 0.0), (10.0, 40.0))
            .rule((6.0, 24.0), (0.0, 0.0))
            .rule((0.0, 0.0), (0.15, 0.2))
            .rule((0.0, 0.0), (-10.0, 30.0))
            .rule((0.0, 0.0), (-10.01, 30.0))
            .blob()
    };
    let moved = Annotated::new()
        .special("offset", &[3.5, -8.0])
        .special("xoffset", &[1.0])
        .special("yoffset", &[2.0])
        .rule((0.0, 0.0), (4.0, 0.0));
    let short = Annotated::new()
        .special("rule", &[3.0])
        .raw(&[NO_OP, YYY])
        .words(&[9 << 16]);
    let no_thickness = Metrics::gray([1]).with(|font| font.parameters.clear());
    check(
        "gftodvi-rules",
        [
            proof(
                "straight",
                straight.clone().blob().rule((1.0, 1.0), (1.0, 1.0)).blob(),
            ),
            proof("usual thickness", straight.blob()).file("gray.tfm", no_thickness),
            proof("no slant font", diagonal(diagonal(Annotated::new()))),
            proof(
                "slant font",
                diagonal(Annotated::new().says("slantfont slant")),
            ),
            proof("offsets last for one character", moved.blob().blob()),
            proof("numbers left out", short.clone().blob()),
            proof(
                "bounds beyond 32768",
                short.begin(1, [40_000, 40_001, -70_000, -40_000]).end(),
            ),
        ],
    );
}

#[test]
fn labels() {
    let kinds: Vec<_> = "/012345678".chars().collect();
    let each_kind = Annotated::new().times(kinds.len(), |gf, index| {
        gf.label(kinds[index], "g1", (30.0 * index as f64, 0.0))
    });
    // Five labels on one dot take its sides in order of preference, as far as the twins allow.
    let crowd = |gf: Annotated, at, count| {
        gf.times(count, |gf, index| gf.label('0', &index.to_string(), at))
    };
    let directions = [
        (2, 1),
        (1, 2),
        (-1, 2),
        (-2, 1),
        (-2, -1),
        (-1, -2),
        (1, -2),
        (2, -1),
    ];
    let neighbours = |count| {
        Annotated::with_comment("").times(directions.len(), |gf, index| {
            let (x, y) = directions[index];
            let neighbour = gf.label('1', "n", (20.0 * f64::from(x), 20.0 * f64::from(y)));
            crowd(neighbour, (0.0, 0.0), count).picture(0, &[])
        })
    };
    let cluster = Annotated::new().times(14, |gf, index| {
        let at = ((index % 4) as f64 * 1.7, (index / 4) as f64 * 2.3);
        gf.label(kinds[usize::from(index != 5)], &format!("z{index}"), at)
    });
    let slanted = Metrics::gray(1..=120).with(|font| font.parameters[0] = -0.3);
    let hidden =
        Annotated::new().times(4, |gf, side| gf.label(kinds[6 + side], "wall", (0.0, 0.0)));
    let unknown = Annotated::new()
        .label('9', "a", (1.0, 1.0))
        .blob()
        .label('.', "", (1.0, 1.0));
    check(
        "gftodvi-labels",
        [
            proof("each type", each_kind.blob()),
            proof("a neighbour in each octant", neighbours(1)),
            proof("twins", neighbours(5)),
            proof("overflow", cluster.clone().blob()),
            proof("overflow with slanted pixels", cluster.blob()).file("gray.tfm", slanted),
            proof(
                "overflow with no dot to refer to",
                crowd(hidden, (0.0, 0.0), 1).blob(),
            ),
            proof("unknown types", unknown),
        ],
    );
}

#[test]
fn pixels() {
    let rows: Vec<String> = (0..30)
        .map(|row| (0..23).map(move |column| (row / 3 + column / 7 + row * column / 97) % 3))
        .map(|cells| {
            cells
                .map(|cell| if cell == 0 { '.' } else { '#' })
                .collect()
        })
        .collect();
    let rows: Vec<_> = rows.iter().map(String::as_str).collect();
    let textured = || {
        Annotated::new()
            .picture(1, &rows)
            .picture(2, &["#######"; 25])
    };
    let commands = |bytes: &[u8]| Annotated::new().begin(1, [-3, 2, -9, 4]).raw(bytes).end();
    let far_apart = [
        0,
        1,
        SKIP0 + 3,
        1,
        0,
        0,
        64,
        2,
        66,
        0,
        0,
        1,
        SKIP0 + 1,
        11,
        NEW_ROW_0 + 164,
        1,
    ];
    check(
        "gftodvi-pixels",
        [
            proof("all tiles", textured()),
            proof("one tile", textured()).file("gray.tfm", Metrics::gray([1])),
            proof("some tiles", textured()).file("gray.tfm", Metrics::gray([1, 2, 3, 7, 66, 78])),
            proof("skips, and pixels out of bounds", commands(&far_apart)),
            proof("white rows one by one", commands(&[SKIP0; 25])),
            proof("a last skip", commands(&[SKIP0 + 1, 40])),
            proof(
                "a special after the last skip",
                commands(&[SKIP0 + 1, 40, XXX1, 1, b'x']),
            ),
        ],
    );
}
