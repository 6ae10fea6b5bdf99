//! Sound but haphazard sheets, with haphazard fonts to set them in.

use fastrand::Rng;

use crate::damage::pick;
use crate::support::case::Case;
use crate::support::proofs::annotated::{Annotated, NEW_ROW_0, NO_OP, Point, SKIP0};
use crate::support::proofs::metrics::{HAS_SUCCESSOR, KERN, Metrics, STOP, Word};

const SLANTS: [f64; 4] = [0.25, -0.5, 1.0, 0.1667];

/// A whole run of `gftodvi`, which ends normally.
pub fn case(name: String, rng: &mut Rng) -> Case {
    let slant = pick(rng, &SLANTS);
    let command = format!("gftodvi -verbose -overflow={} ./font", rng.i32(-50..300));
    crate::support::proofs::case(name, &command, font(rng, slant))
        .file("cmr8.tfm", text_font(rng))
        .file("cmtt10.tfm", text_font(rng))
        .file("gray.tfm", gray_font(rng))
        .file("slant.tfm", Metrics::slant(slant))
        .without_tex()
}

fn font(rng: &mut Rng, slant: f64) -> Annotated {
    let mut gf = if rng.bool() {
        Annotated::new()
    } else {
        Annotated::with_comment(&text(rng))
    };
    if rng.u8(..4) > 0 {
        gf = gf.says("slantfont slant");
    }
    for role in ["title", "label", "gray", "slant"] {
        if rng.u8(..5) == 0 {
            let most = if role == "gray" { 30.0 } else { 200.0 };
            gf = gf.special(format!("{role}fontat"), &[1.0 + most * rng.f64().powi(3)]);
        }
    }
    gf.times(rng.usize(1..4), |gf, _| {
        let spread = pick(rng, &[3, 15, 60, 300]);
        let gf = gf.times(rng.usize(..45), |gf, _| mark(gf, rng, spread, slant));
        character(gf, rng)
    })
}

fn mark(gf: Annotated, rng: &mut Rng, spread: i32, slant: f64) -> Annotated {
    let (at, other) = (point(rng, spread), point(rng, spread));
    match rng.u8(..40) {
        0 => gf.says(format!("title {}", text(rng))),
        1 => gf.special("rulethickness", &[f64::from(rng.i8(-1..5)) / 2.0]),
        2 => gf.special(pick(rng, &["offset", "xoffset", "yoffset"]), &[at.0, at.1]),
        3 => gf.rule(at, other),
        4 => gf.rule(at, (at.0 + rng.f64() / 5.0, other.1)),
        5 => gf.rule(at, (other.0, at.1 - rng.f64() / 5.0)),
        6..9 => gf.rule(
            at,
            (at.0 + slant * other.1 + rng.f64() / 2.0, at.1 + other.1),
        ),
        9..18 => gf.label(
            rng.choice("/123456789".chars().collect::<Vec<_>>())
                .unwrap(),
            &text(rng),
            at,
        ),
        _ => gf.label('0', &text(rng), at),
    }
}

/// Often on a coarse grid, so that dots coincide and distances tie.
fn point(rng: &mut Rng, spread: i32) -> Point {
    let on_grid = rng.u8(..3) > 0;
    let mut coordinate = || {
        let coarse = f64::from(rng.i32(-3..=3) * spread) / 3.0;
        if on_grid {
            coarse
        } else {
            coarse + f64::from(spread) * rng.f64().powi(4)
        }
    };
    (coordinate(), coordinate())
}

fn text(rng: &mut Rng) -> String {
    let letters = ['a', 'b', 'c', 'd', 'e', 'a', 'b', '1', ' ', '\u{e9}'];
    (0..rng.usize(..6)).map(|_| pick(rng, &letters)).collect()
}

fn character(gf: Annotated, rng: &mut Rng) -> Annotated {
    let (left, top, longest) = (rng.i32(-40..40), rng.i32(-20..90), rng.u16(2..90));
    let code = if rng.bool() {
        rng.i32(0..256)
    } else {
        rng.i32(-999..99_999)
    };
    let mut gf = gf.begin(
        code,
        [left, left + rng.i32(0..200), top - rng.i32(0..90), top],
    );
    let mut row = Vec::new();
    for _ in 0..rng.usize(..40) {
        if rng.u8(..3) == 0 {
            row = (0..rng.usize(..7)).map(|_| rng.u16(..longest)).collect();
        }
        gf = row.iter().fold(gf, |gf, &count| gf.paint(count));
        gf = match rng.u8(..20) {
            0 => gf.raw(&[SKIP0 + 1, rng.u8(..30)]),
            1 => gf.raw(&[NO_OP]),
            2..6 => gf.raw(&[NEW_ROW_0 + rng.u8(..3)]),
            _ => gf.raw(&[SKIP0]),
        };
    }
    gf.end()
}

fn gray_font(rng: &mut Rng) -> Metrics {
    let share = pick(rng, &[0, 20, 128, 255]);
    let tiles: Vec<_> = (1..=120)
        .filter(|&code| code == 1 || rng.u8(..255) < share)
        .collect();
    Metrics::gray(tiles.clone()).with(|font| {
        if rng.u8(..3) == 0 {
            font.parameters[0] = rng.f64() - 0.5;
            font.dimensions[0][1] = 0.02 + rng.f64() / 3.0;
        }
        for code in tiles.into_iter().filter(|_| rng.u8(..8) == 0) {
            font.chars.insert(code, [1, 0x10, HAS_SUCCESSOR, 121]);
        }
    })
}

/// A ligature inserts only later letters than it was made of, so none can loop.
fn text_font(rng: &mut Rng) -> Metrics {
    const BOUNDARY: u8 = b'`';
    let mut font = Metrics::plain((b'!'..=b'~').chain([0xa9]), 5.0 + 9.0 * rng.f64());
    font.kerns = vec![0.0, -0.11, 0.3];
    if rng.bool() {
        font.steps.push([255, BOUNDARY, 0, 0]);
    }
    for left in b'a'..=b'd' {
        if rng.u8(..9) == 0 {
            font.chars.remove(&left);
        }
        font = font.program(left, &program(rng, left, BOUNDARY));
    }
    if rng.bool() {
        let start = font.steps.len() as u8;
        font.steps.extend(program(rng, b'a', b'a'));
        font.steps.push([255, 0, 0, start]);
    }
    font
}

fn program(rng: &mut Rng, left: u8, least_right: u8) -> Vec<Word> {
    let count = rng.usize(1..5);
    let step = |index| {
        let skip = if index + 1 == count {
            STOP
        } else {
            u8::from(rng.u8(..6) == 0 && index + 2 < count)
        };
        let right = rng.u8(least_right..=b'e');
        match rng.u8(..18) {
            operation @ ..13 => [skip, right, operation, left.max(right) + rng.u8(1..3)],
            _ => [skip, right, KERN, rng.u8(..3)],
        }
    };
    (0..count).map(step).collect()
}
