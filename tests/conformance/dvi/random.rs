//! Made-up documents that use every command, with nested virtual fonts.

use fastrand::Rng;

use crate::damage::{number_at_a_limit, pick};
use crate::support::dvi::*;

/// Two real fonts, then virtual ones, each of which may map to all before it.
pub const FONTS: [&str; 5] = ["all", "some", "low", "middle", "top"];
const REAL_FONTS: usize = 2;
/// The characters that every font has.
const CODES: [u8; 8] = [0, b' ', b'A', b'B', b'C', b'~', 128, 255];

/// A DVI file and the files of its fonts.
pub struct World {
    pub dvi: Dvi,
    pub fonts: Vec<(String, Vec<u8>)>,
}

pub fn world(rng: &mut Rng) -> World {
    let mut fonts = vec![("all.tfm".to_owned(), tfm(0..=255))];
    for (index, name) in FONTS.iter().enumerate().skip(1) {
        fonts.push((format!("{name}.tfm"), tfm(CODES)));
        if index >= REAL_FONTS {
            fonts.push((format!("{name}.vf"), virtual_font(&FONTS[..index], rng)));
        }
    }
    World {
        dvi: document(rng),
        fonts,
    }
}

fn document(rng: &mut Rng) -> Dvi {
    let numbers = [0, 63, 64, 255, 70_000, -3];
    let fonts = numbers.map(|number| {
        let size = pick(rng, &[10 * PT, 10 * PT, 12 * PT, 1234 * PT + 77]);
        definition(number, [CHECK_SUM, size, 10 * PT], pick(rng, &FONTS))
    });
    let mut writer = Commands {
        rng,
        fonts: &numbers,
        is_on_page: true,
        unit: 20 * PT,
    };
    let pages: Vec<_> = (0..writer.rng.usize(1..4))
        .map(|_| [writer.select_font(), writer.list(14, 3)].concat())
        .collect();
    let pages: Vec<_> = pages.iter().map(Vec::as_slice).collect();
    let are_before_pages = rng.bool();
    let mut dvi = Dvi::new(if are_before_pages { &[] } else { &fonts }, &pages);
    dvi.fonts = fonts.concat();
    if are_before_pages {
        dvi.pages[0].before = [fonts.concat(), vec![NOP]].concat();
    }
    for page in &mut dvi.pages {
        page.counts[rng.usize(1..10)] = rng.i32(-1..2);
    }
    dvi.reach = [(); 2].map(|()| pick(rng, &[i32::MAX - 99, 16_000 * PT, 20 * PT]));
    dvi.unit[2] = pick(rng, &[1000, 1000, 1200, 1]);
    dvi
}

fn virtual_font(bases: &[&str], rng: &mut Rng) -> Vec<u8> {
    let numbers = &[5, 0, 300][..rng.usize(1..4)];
    let mut parts: Vec<_> = (numbers.iter())
        .map(|&number| {
            let size = pick(rng, &[ONE, ONE, ONE, ONE / 2 + 1]);
            definition(number, [CHECK_SUM, size, 10 * ONE], pick(rng, bases))
        })
        .collect();
    let mut writer = Commands {
        rng,
        fonts: numbers,
        is_on_page: false,
        unit: 2 * ONE,
    };
    for code in CODES
        .map(i32::from)
        .into_iter()
        .chain([0x141, 0x1_0041, -0xbf])
    {
        let commands = match writer.rng.u8(..12) {
            0 => continue,
            1..4 => command(SET1, 1, code),
            4 => [writer.list(2, 1), vec![POP], writer.list(3, 1), vec![PUSH]].concat(),
            _ => writer.list(4, 3),
        };
        parts.push(packet(code, &commands));
    }
    vf(&parts)
}

struct Commands<'a> {
    rng: &'a mut Rng,
    fonts: &'a [i32],
    is_on_page: bool,
    /// The size of a large move.
    unit: i32,
}

impl Commands<'_> {
    /// Up to `most` commands or groups, which nest up to `depth`.
    fn list(&mut self, most: usize, depth: usize) -> Vec<u8> {
        (0..self.rng.usize(..=most))
            .flat_map(|_| self.item(depth))
            .collect()
    }

    fn item(&mut self, depth: usize) -> Vec<u8> {
        match self.rng.u8(..20) {
            0..4 => (0..self.rng.usize(1..=if self.is_on_page { 12 } else { 1 }))
                .map(|_| pick(self.rng, &CODES[..6]))
                .collect(),
            4..6 => {
                let code =
                    i32::from(pick(self.rng, &CODES)) | pick(self.rng, &[0, 0, 1, 256, -1]) << 8;
                command(pick(self.rng, &[SET1, PUT1]), self.rng.u8(1..5), code)
            }
            6..9 => {
                let first = pick(self.rng, &[RIGHT1, W0 + 1, X0 + 1, DOWN1, Y0 + 1, Z0 + 1]);
                command(first, self.rng.u8(1..5), self.length())
            }
            9..11 => vec![pick(self.rng, &[W0, X0, Y0, Z0, NOP])],
            11 => rule(
                pick(self.rng, &[SET_RULE, PUT_RULE]),
                self.length(),
                self.length(),
            ),
            12 => special(&b"some text"[..self.rng.usize(..9)]),
            13..15 => self.select_font(),
            _ if depth > 0 => [vec![PUSH], self.list(3, depth - 1), vec![POP]].concat(),
            _ => vec![b'A'],
        }
    }

    fn select_font(&mut self) -> Vec<u8> {
        match pick(self.rng, self.fonts) {
            number @ 0..64 if self.rng.bool() => vec![FONT0 + number as u8],
            number @ 0..256 => command(FONT1, self.rng.u8(1..5), number),
            number => command(FONT1, 4, number),
        }
    }

    fn length(&mut self) -> i32 {
        match self.rng.u8(..12) {
            0 if self.is_on_page => i32::from_be_bytes(number_at_a_limit(self.rng)),
            _ => self.rng.i32(-self.unit..self.unit) >> pick(self.rng, &[0, 0, 3, 5, 16]),
        }
    }
}
