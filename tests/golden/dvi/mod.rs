//! `dvitype` and `dvicopy`.

mod beyond;
mod command_line;
mod dvicopy;
mod dvitype;
mod virtual_fonts;

use crate::support::case::Case;
use crate::support::dvi::*;

/// Runs `command` on `in.dvi`, which is also its input, beside the real fonts `a` and `b`.
fn case(name: &str, command: &str, dvi: impl Into<Vec<u8>>) -> Case {
    let dvi = dvi.into();
    (Case::new(name, command).stdin(&*dvi).file("in.dvi", dvi))
        .file("a.tfm", tfm(0..=255))
        .file("b.tfm", tfm(*b"ABD"))
}

/// One page, which begins in the font `a`.
fn page(commands: &[&[u8]]) -> Dvi {
    Dvi::new(
        &[font(0, "a")],
        &[&[&[FONT0], &*commands.concat()].concat()],
    )
}

/// Three pages, of which the second defines a font.
fn book() -> Dvi {
    let second = [
        &*font(1, "b"),
        &special(b"x"),
        &rule(SET_RULE, 1, 2),
        &[FONT0 + 1, b'B'],
    ]
    .concat();
    Dvi::new(
        &[font(0, "a")],
        &[&[FONT0, b'A'], &second, &[FONT0 + 1, b'D']],
    )
    .with(|dvi| {
        dvi.fonts.extend(font(1, "b"));
        dvi.pages[1].counts[2] = -5;
    })
}

/// A page with a command of every kind and size.
fn every_command() -> Dvi {
    let mut commands = b"Text \x7f".to_vec();
    for size in 1..=4 {
        for first in [SET1, PUT1, RIGHT1, W0 + 1, X0 + 1, DOWN1, Y0 + 1, Z0 + 1] {
            commands.extend(command(first, size, -200_000 + i32::from(first)));
        }
        commands.extend([command(FONT1, size, 0), command(XXX1, size, 1), vec![b'x']].concat());
    }
    let rules = [rule(SET_RULE, PT, 3 * PT), rule(PUT_RULE, 0, PT)].concat();
    let dvi = page(&[
        &commands,
        &[PUSH, W0, X0, Y0, Z0, NOP, POP],
        &rules,
        &font(-70_000, "b"),
    ]);
    dvi.with(|dvi| dvi.fonts.extend(font(-70_000, "b")))
}

/// `bytes` with `new` written over them at `at`, which counts from the end if it is negative.
fn spoiled(bytes: impl Into<Vec<u8>>, at: isize, new: &[u8]) -> Vec<u8> {
    let mut bytes = bytes.into();
    let at = at.rem_euclid(bytes.len() as isize) as usize;
    bytes[at..][..new.len()].copy_from_slice(new);
    bytes
}

fn cut(bytes: impl Into<Vec<u8>>, length: usize) -> Vec<u8> {
    bytes.into()[..length].to_vec()
}

/// Files whose preamble, postamble or pointers are wrong.
fn bad_frames() -> Vec<(&'static str, Vec<u8>)> {
    let (bytes, starts) = book().layout();
    let [first, second, _, post] = [0, 1, 2, 3].map(|index| starts[index] as isize);
    let id = bytes.iter().rposition(|&byte| byte != 223).unwrap();
    let at = |position: isize, new: &[u8]| spoiled(&*bytes, position, new);
    vec![
        ("empty", Vec::new()),
        ("no preamble", at(0, b"%")),
        ("first id", at(1, &[3])),
        ("numerator", at(2, &[0; 4])),
        ("denominator", at(6, &[255])),
        ("magnification", at(10, &[128])),
        ("cut in the preamble", cut(&*bytes, 12)),
        ("cut before the pages", cut(&*bytes, first as usize)),
        ("cut in a font", cut(&*bytes, first as usize + 53)),
        ("no bop", at(second, &[0])),
        ("back pointer", at(second + 41, &words(&[second as i32]))),
        (
            "pointer into a page",
            at(second + 41, &words(&[first as i32 + 1])),
        ),
        (
            "pointer to the last page",
            at(post + 1, &words(&[second as i32])),
        ),
        ("other unit", at(post + 5, &words(&[1, 2, 3]))),
        (
            "modest claims",
            at(post + 17, &[255, 255, 0, 0, 0, 0, 0, 0, 0, 0, 0, 9]),
        ),
        ("deep stack", at(post + 25, &[0, 101])),
        ("no post", at(post, &[NOP])),
        ("no postpost", at(id as isize - 5, &[0])),
        ("post pointer", at(id as isize - 4, &[1])),
        ("last id", at(id as isize, &[3])),
        ("short signature", cut(&*bytes, id + 4)),
        ("bad signature", at(-2, &[0])),
        ("no pages", Dvi::new(&[], &[]).bytes()),
    ]
}
