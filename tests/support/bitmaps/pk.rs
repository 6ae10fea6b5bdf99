//! PK files whose packet lengths are right.

use super::{FONT, command, number, string, words};

pub const NO_OP: u8 = 246;

#[derive(Clone, Debug)]
pub struct Packet {
    /// 14 for a bitmap.
    pub dyn_f: u8,
    pub starts_black: bool,
    /// The bytes in each of its fields: 1, 2 or 4.
    pub size: usize,
    pub code: i32,
    /// `dx`, `dy` and the TFM width.
    pub advance: [i32; 3],
    /// Width, height and the two offsets.
    pub frame: [i32; 4],
    pub pixels: Vec<u8>,
}

/// An item in a packet's run counts.
#[derive(Clone, Copy, Debug)]
pub enum Count {
    Run(u32),
    Repeat(u32),
    /// One nybble as it is.
    Raw(u8),
}

impl Packet {
    /// Rows from the top, in which `*` is black.
    pub fn bitmap(code: i32, picture: &str) -> Self {
        let rows: Vec<_> = picture.split_whitespace().collect();
        let bits = rows.concat().into_bytes();
        let byte =
            |bits: &[u8]| (0..8).fold(0, |sum, i| sum << 1 | u8::from(bits.get(i) == Some(&b'*')));
        let (width, height) = (rows.first().map_or(0, |row| row.len()), rows.len());
        let empty = Self::runs(code, [width as i32, height as i32], 14, &[]);
        Self {
            pixels: bits.chunks(8).map(byte).collect(),
            ..empty
        }
    }

    /// The first run is black, and the packet as small as the frame allows.
    pub fn runs(code: i32, [width, height]: [i32; 2], dyn_f: u8, counts: &[Count]) -> Self {
        let nybbles: Vec<_> = counts
            .iter()
            .flat_map(|&count| nybbles(count, dyn_f))
            .collect();
        Self {
            dyn_f,
            starts_black: true,
            size: match (width | height) as u32 {
                ..0x100 if nybbles.len() < 2000 => 1,
                ..0x1_0000 => 2,
                _ => 4,
            },
            code,
            advance: [9 << 16, 0, 1 << 19],
            frame: [width, height, -1, 3],
            pixels: nybbles
                .chunks(2)
                .map(|pair| pair[0] << 4 | pair.get(1).unwrap_or(&0))
                .collect(),
        }
    }

    pub fn with(mut self, change: impl FnOnce(&mut Self)) -> Self {
        change(&mut self);
        self
    }

    pub fn bytes(&self) -> Vec<u8> {
        let (size, [dx, dy, tfm_width]) = (self.size, self.advance);
        let mut rest = match size {
            4 => words(&[tfm_width, dx, dy]),
            _ => [number(3, tfm_width), number(size, dx >> 16)].concat(),
        };
        rest.extend(self.frame.iter().flat_map(|&field| number(size, field)));
        rest.extend(&self.pixels);
        let (flag, length) = (
            self.dyn_f << 4 | u8::from(self.starts_black) << 3,
            rest.len() as i32,
        );
        let (low_bits, code_size) = match size {
            1 => (length >> 8 & 3, 1),
            2 => (4 + (length >> 16), 1),
            _ => (7, 4),
        };
        [
            command(flag + low_bits as u8, size, length),
            number(code_size, self.code),
            rest,
        ]
        .concat()
    }
}

fn nybbles(count: Count, dyn_f: u8) -> Vec<u8> {
    let (small, medium) = (u64::from(dyn_f), 208 - 15 * u64::from(dyn_f));
    match count {
        Count::Raw(nybble) => vec![nybble],
        Count::Repeat(1) => vec![15],
        Count::Repeat(times) => [vec![14], nybbles(Count::Run(times), dyn_f)].concat(),
        Count::Run(run) => {
            let digits = match u64::from(run) {
                run if run <= small => format!("{run:x}"),
                run if run <= medium => format!("{:x}", run + 15 * (small + 1)),
                run => {
                    let digits = format!("{:x}", run - medium + 15);
                    "0".repeat(digits.len() - 1) + &digits
                }
            };
            digits
                .chars()
                .map(|digit| digit.to_digit(16).unwrap() as u8)
                .collect()
        }
    }
}

pub fn file(commands: &[Vec<u8>]) -> Vec<u8> {
    file_of(b"test", FONT, commands)
}

pub fn file_of(comment: &[u8], font: [i32; 4], commands: &[Vec<u8>]) -> Vec<u8> {
    [
        vec![247],
        string(89, 1, comment),
        words(&font),
        commands.concat(),
        vec![245],
    ]
    .concat()
}

/// Its length takes `size` bytes.
pub fn special(size: u8, text: &[u8]) -> Vec<u8> {
    string(239 + size, size.into(), text)
}

pub fn num_special(value: i32) -> Vec<u8> {
    command(244, 4, value)
}
