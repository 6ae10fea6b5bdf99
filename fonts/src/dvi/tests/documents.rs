//! Random packets, what they should draw, and the files that hold them.

use fastrand::Rng;

use crate::format::dvi::encode::words;
use crate::format::dvi::{Axis, Command, Font, FontDefinition, Move, Summary, Writer, opcode};

/// At this size, a fix word scales to itself.
const SIZE: i32 = 1 << 20;
/// Of the characters 0 to 2, in all fonts.
pub const WIDTHS: [i32; 3] = [500_000, 500_000, 70_001];

/// A mark on a page: a character's code or a rule's height, and its place.
pub type Mark = (i32, [i32; 2]);

#[derive(Clone, Debug)]
pub enum Piece {
    Character(usize, bool),
    Rule(i32, bool),
    Move(Axis, i32),
    Group(Vec<Piece>),
}

pub fn pieces(rng: &mut Rng, depth: u8) -> Vec<Piece> {
    let count = rng.usize(..5);
    let mut piece = || match rng.u8(..if depth > 0 { 8 } else { 5 }) {
        0 | 1 => Piece::Character(rng.usize(..3), rng.bool()),
        2 => Piece::Rule(rng.i32(3..9999), rng.bool()),
        3 => Piece::Move(Axis::Horizontal, rng.i32(-SIZE..SIZE)),
        4 => Piece::Move(Axis::Vertical, rng.i32(-200..200)),
        _ => Piece::Group(pieces(rng, depth - 1)),
    };
    (0..count).map(|_| piece()).collect()
}

fn encode(pieces: &[Piece], out: &mut Vec<u8>) {
    for piece in pieces {
        match *piece {
            Piece::Character(code, advances) => {
                Command::character(code as i32, advances).write(out)
            }
            Piece::Rule(side, advances) => {
                Command::rule(side, advances).write(out);
                words(out, &[side]);
            }
            Piece::Move(axis, distance) => {
                Command::movement(Move::Plain(axis), distance).write(out)
            }
            Piece::Group(ref inner) => {
                out.push(opcode::PUSH);
                encode(inner, out);
                out.push(opcode::POP);
            }
        }
    }
}

/// What the format's rules say that `pieces` draw.
pub fn draw(pieces: &[Piece], mut at: [i32; 2], marks: &mut Vec<Mark>) {
    for piece in pieces {
        let (mark, width, advances) = match *piece {
            Piece::Character(code, advances) => (code as i32, WIDTHS[code], advances),
            Piece::Rule(side, advances) => (side, side, advances),
            Piece::Move(axis, distance) => {
                at[axis as usize] += distance;
                continue;
            }
            Piece::Group(ref inner) => {
                draw(inner, at, marks);
                continue;
            }
        };
        marks.push((mark, at));
        at[0] += width * i32::from(advances);
    }
}

pub fn metrics() -> Vec<u8> {
    let mut tfm = Vec::new();
    words(
        &mut tfm,
        &[15 << 16 | 2, 2, 3 << 16 | 1, 0, 0, 0, 0, 16 * SIZE],
    );
    words(
        &mut tfm,
        &[1 << 24, 1 << 24, 2 << 24, 0, WIDTHS[0], WIDTHS[2], 0],
    );
    tfm
}

pub fn virtual_font(packets: &[Vec<Piece>]) -> Vec<u8> {
    let mut vf = vec![opcode::PRE, 202, 0];
    words(&mut vf, &[0, 16 * SIZE]);
    Font {
        size: SIZE,
        design_size: 16 * SIZE,
        name: b"real".into(),
        ..Font::default()
    }
    .write(0, &mut vf);
    for (code, packet) in packets.iter().enumerate() {
        let mut commands = Vec::new();
        encode(packet, &mut commands);
        vf.push(242);
        words(&mut vf, &[commands.len() as i32, code as i32, WIDTHS[code]]);
        vf.extend(commands);
    }
    vf.push(opcode::POST);
    vf
}

/// A page that sets `text` in the font `v`.
pub fn document(text: &[u8]) -> Vec<u8> {
    let font = FontDefinition {
        number: 0,
        check_sum: 0,
        size: SIZE,
        design_size: SIZE,
        area: b"",
        name: b"v",
    };
    let mut writer = Writer::new(b"note", 0);
    writer.begin_page([1, 0, 0]);
    writer.define_font(font);
    writer.select_font(0);
    text.iter().for_each(|&code| writer.set(code));
    writer.end_page();
    writer.finish(
        Summary {
            max_width: i32::MAX / 2,
            ..Summary::default()
        },
        [font],
    )
}
