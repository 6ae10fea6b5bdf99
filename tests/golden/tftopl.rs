//! Everything that `tftopl` can say.

use crate::metric_fonts::{ONE, Tfm};
use crate::support::case::Case;
use crate::transcript::check;

fn case(name: &str, file: impl Into<Vec<u8>>) -> Case {
    Case::new(name, "tftopl font").file("font.tfm", file)
}

fn changed(name: &str, change: impl FnOnce(&mut Tfm)) -> Case {
    case(name, Tfm::with(change))
}

/// A sound font in which the size with this index, of the twelve, is wrong.
fn wrong_size(name: &str, index: usize, size: u16) -> Case {
    let mut file = Tfm::sound().bytes();
    file[2 * index..][..2].copy_from_slice(&size.to_be_bytes());
    case(name, file)
}

/// Gives each of 256 characters the program that starts at step 0.
fn share_program(font: &mut Tfm, steps: impl Iterator<Item = [u8; 4]>) {
    (font.first_code, font.chars, font.steps) = (0, vec![[1, 0, 1, 0]; 256], steps.collect());
    font.steps.last_mut().unwrap()[0] = 128;
}

#[test]
fn sound_fonts() {
    let quill = include_bytes!("../../examples/quill.tfm");
    let math = |scheme: &'static [u8], count| {
        move |font: &mut Tfm| {
            font.name(scheme, b"");
            font.parameters = (0..count).collect();
        }
    };
    check(
        "tftopl-sound",
        [
            case("example", quill),
            case("progress", quill).arg("-verbose"),
            case("ascii codes", quill).arg("-charcode-format=ascii"),
            case("octal codes", quill).arg("-charcode-format=octal"),
            changed("short header", |_| {}),
            changed("long header", |font| {
                font.name(b"Mixed Case", b"fam");
                font.header
                    .splice(68.., [200, 0, 0, 17, 255, 255, 255, 255, 0, 0, 0, 0]);
            }),
            changed("numeric face", |font| {
                font.header = [&font.header, &[0; 63][..], &[18]].concat()
            }),
            changed("header without family", |font| font.header.resize(48, 0)),
            changed("math symbols", math(b"TeX math symbols", 22)),
            changed("math symbols with more", math(b"TEX MATH SY", 23)),
            changed("math extension", math(b"TeX math extension", 13)),
            changed("math extension with more", math(b"TEX MATH EX", 14)),
            changed("no characters", |font| {
                (font.chars, font.steps, font.recipes) = Default::default()
            }),
            changed("extreme numbers", |font| {
                font.parameters = vec![i32::MIN, -16 * ONE, 16 * ONE - 1, 1, -1]
            }),
            changed("every ligature", |font| {
                font.steps = [0, 1, 2, 3, 5, 6, 7, 11]
                    .map(|operation| [0, b'b', operation, b'd'])
                    .into();
                font.steps[7][0] = 128;
            }),
            changed("boundary, pointer, skip and unused steps", |font| {
                font.chars[0][3] = 1;
                font.steps = vec![
                    [255, b'z', 0, 0],
                    [254, 0, 0, 2],
                    [2, b'z', 128, 0],
                    [0, b'b', 128, 0],
                    [0, b'c', 0, b'd'],
                    [128, b'd', 128, 0],
                    [128, b'f', 128, 0],
                    [255, 0, 0, 4],
                ];
            }),
        ],
    );
}

#[test]
fn broken_frames() {
    let sound = Tfm::sound().bytes();
    check(
        "tftopl-frames",
        [
            case("empty", []),
            case("first byte", [128, 0]),
            case("one byte", [0]),
            case("length zero", [0, 0, 0, 0]),
            case("cut off", &sound[..sound.len() - 1]),
            case("cut off, to a new file", &sound[..30]).arg("out"),
            case("junk", [&sound[..], &[0]].concat()),
            wrong_size("negative size", 11, 0x8000),
            wrong_size("short header", 1, 1),
            wrong_size("long program", 8, 32511),
            wrong_size("last code", 3, 256),
            wrong_size("first code", 2, 200),
            wrong_size("no depths", 6, 0),
            wrong_size("many recipes", 10, 257),
            wrong_size("total", 9, 2),
            wrong_size("junk, then total", 0, 7),
        ],
    );
}

#[test]
fn repairs() {
    let bad_indices =
        |font: &mut Tfm| font.chars[1..3].copy_from_slice(&[[3, 0x22, 8, 0], [1, 0, 3, 1]]);
    let cycle = |font: &mut Tfm| font.chars[2] = [1, 0, 2, b'b'];
    check(
        "tftopl-repairs",
        [
            changed("negative design size", |font| font.header[4] = 128),
            changed("small design size", |font| font.header[5] = 15),
            changed("strings", |font| {
                font.name(b"a(b)\x7f\xe9", b"long");
                font.header[48] = 20;
            }),
            changed("first entries", |font| {
                font.tables.iter_mut().for_each(|table| table[0] = 1)
            }),
            changed("large entries", |font| {
                font.tables.iter_mut().for_each(|table| table[1] = 16 * ONE);
                (font.kerns[0], font.parameters[1]) = (-16 * ONE - 1, i32::MAX);
            }),
            changed("indices", bad_indices),
            changed("indices amid progress", bad_indices).arg("-verbose"),
            changed("program start", |font| font.chars[0][3] = 2),
            changed("boundary start", |font| font.steps.push([255, 0, 0, 3])),
            changed("skip", |font| font.steps[0][0] = 1),
            changed("pointer", |font| font.steps[1] = [129, 0, 0, 2]),
            changed("kern", |font| font.steps[0] = [0, b'e', 128, 1]),
            changed("ligature", |font| font.steps[1] = [128, b'e', 4, b'z']),
            changed("missing first character", |font| {
                (font.chars[0], font.chars[3], font.steps[0][1]) = ([0; 4], [1, 0, 1, 0], b'e');
            }),
            changed("missing larger size", |font| font.chars[1][3] = b'e'),
            changed("cycle", cycle),
            changed("cycle amid progress", cycle).arg("-verbose"),
            changed("missing pieces", |font| {
                font.recipes[0] = [b'e', b'z', b'a', 0]
            }),
        ],
    );
}

#[test]
fn ligature_loops() {
    let simple = |font: &mut Tfm| font.steps[1] = [128, b'c', 2, b'c'];
    check(
        "tftopl-loops",
        [
            changed("simple", simple),
            changed("replacing a file", simple)
                .arg("out")
                .file("out.pl", "old"),
            changed("boundary", |font| {
                font.steps.extend([[128, b'a', 2, b'a'], [255, 0, 0, 2]])
            }),
            changed("which of many is named", |font| {
                share_program(
                    font,
                    (0..120u8).map(|code| [0, code, 1 + code % 3, code.wrapping_mul(7) % 120]),
                );
            }),
            changed("too many pairs", |font| {
                share_program(font, (0..128).map(|code| [0, code, 128, 0]))
            }),
        ],
    );
}
