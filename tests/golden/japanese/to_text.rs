//! Everything that `ptftopl` and `uptftopl` can say beyond what `tftopl` can.

use super::{SUMI, listing};
use crate::metric_fonts::{ONE, Tfm};
use crate::support::case::Case;
use crate::transcript::check;

/// A JFM file as a list of its fields. The glue table stands where the recipes would.
pub struct Jfm {
    direction: u8,
    types: Vec<(u32, u8)>,
    rest: Tfm,
}

impl Jfm {
    /// Two types after `change`. Type 0 has a glue and a kern before type 1.
    fn with(change: impl FnOnce(&mut Self)) -> Vec<u8> {
        let rest = Tfm {
            first_code: 0,
            chars: vec![[1, 0x11, 1, 0], [2, 0, 0, 0]],
            steps: vec![[0, 1, 0, 0], [128, 0, 128, 0]],
            recipes: [ONE / 2, 0, ONE / 4].map(i32::to_be_bytes).into(),
            parameters: (1..=10).collect(),
            ..Tfm::sound()
        };
        let mut font = Self {
            direction: 11,
            types: vec![(0, 0), (0x3021, 1)],
            rest,
        };
        change(&mut font);
        font.bytes()
    }

    /// A font that ends after two words of its glue.
    pub fn with_cut_off_glue() -> Vec<u8> {
        Self::with(|font| {
            font.rest.recipes.pop();
            font.rest.parameters.clear();
        })
    }

    /// A font that gives type 1 to these codes.
    pub fn of(codes: &[u32]) -> Vec<u8> {
        Self::with(|font| drop(font.types.splice(1.., codes.iter().map(|&code| (code, 1)))))
    }

    fn bytes(&self) -> Vec<u8> {
        let entry =
            |&(code, kind): &(u32, u8)| [(code >> 8) as u8, code as u8, (code >> 16) as u8, kind];
        let (mut bytes, at) = (self.rest.bytes(), 24 + self.rest.header.len());
        bytes.splice(at..at, self.types.iter().flat_map(entry));
        let total = (bytes.len() / 4 + 1) as u16;
        let start = [self.direction.into(), self.types.len() as u16, total];
        bytes.splice(..2, start.into_iter().flat_map(u16::to_be_bytes));
        bytes
    }
}

fn changed(name: &str, change: impl FnOnce(&mut Jfm)) -> Case {
    listing(name, "ptftopl", Jfm::with(change))
}

/// A sound font in which the size with this index, of the fourteen, is wrong.
fn wrong_size(name: &str, index: usize, size: u16) -> Case {
    let mut file = Jfm::with(|_| {});
    file[2 * index..][..2].copy_from_slice(&size.to_be_bytes());
    listing(name, "ptftopl", file)
}

#[test]
fn sound_fonts() {
    let long_program = |font: &mut Jfm| {
        font.rest.recipes = Vec::from_iter((0..780).map(i32::to_be_bytes));
        font.rest.steps = [vec![[254, 0, 1, 1]], vec![[254, 0, 0, 0]; 256]].concat();
        (font.rest.steps).extend([[1, 0, 1, 3], [128, 1, 0, 0], [128, 1, 0, 1]]);
    };
    let sequences = [
        0x41, 0x2_0bb7, 0x22_304b, 0x24_304b, 0x25_eff5, 0x25_ef00, 0x27_f44d,
    ];
    check(
        "ptftopl-sound",
        [
            listing("example", "uptftopl -verbose", SUMI),
            listing("to a file", "uptftopl", SUMI).arg("text"),
            listing(
                "numbers",
                "uptftopl -charcode-format=octal",
                Jfm::of(&sequences),
            ),
            listing("sequences", "uptftopl", Jfm::of(&sequences)),
            listing(
                "ten to a line",
                "ptftopl",
                Jfm::of(&Vec::from_iter(0x2421..0x2436)),
            ),
            listing("no JFM", "ptftopl -verbose", Tfm::sound().bytes()),
            changed("vertical", |font| font.direction = 9).arg("-verbose"),
            changed("order of the streams", |_| {}).merging_streams(),
            changed("math names", |font| {
                font.rest.name(b"TEX MATH EX", b"");
                font.rest.header[68] = 128;
            }),
            changed("far program with a skip and a late glue", long_program),
        ],
    );
}

#[test]
fn broken_frames() {
    let sound = Jfm::with(|_| {});
    let cut = |length| listing(&format!("{length} bytes"), "ptftopl", &sound[..length]);
    let cases = [
        wrong_size("fifth byte", 2, 0x8000),
        wrong_size("no length", 2, 0),
        wrong_size("types", 1, 3),
        wrong_size("negative types", 1, 0xff00),
        wrong_size("negative size", 12, 0x8000),
        wrong_size("header", 3, 1),
        wrong_size("first code", 4, 1),
        wrong_size("no widths", 6, 0),
        wrong_size("long program", 10, 32511),
        wrong_size("into a file", 1, 3).arg("text"),
        listing("junk", "ptftopl", [&sound[..], &[0]].concat()),
    ];
    check(
        "ptftopl-frames",
        [2, 3, 4, 5, 40].map(cut).into_iter().chain(cases),
    );
}

#[test]
fn repairs() {
    check(
        "ptftopl-repairs",
        [
            changed("first entry", |font| font.types[0] = (5, 1)),
            changed("no table of types", |font| font.types.clear()),
            changed("bad entries", |font| {
                (font.types).extend([
                    (0x3000, 1),
                    (0x3022, 0),
                    (0x3023, 2),
                    (0x2121, 1),
                    (0x3021, 1),
                ])
            }),
            listing(
                "no Unicode",
                "uptftopl",
                Jfm::of(&[0, 0x11_0000, 0x30_0000]),
            ),
            changed("no width", |font| font.rest.chars[1][0] = 0).arg("-verbose"),
            changed("tags", |font| {
                (font.rest.chars[0][2], font.rest.chars[1][2]) = (2, 3)
            }),
            changed("program start", |font| font.rest.chars[0][3] = 2),
            changed("glue index", |font| font.rest.steps[0][3] = 1),
            changed("glue index that wraps", |font| {
                font.rest.steps[0] = [0, 1, 0x55, 0x56]
            }),
            changed("large glue", |font| font.rest.recipes[1] = [1, 0, 0, 0]),
        ],
    );
}
