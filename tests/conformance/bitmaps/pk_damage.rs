//! Harm aimed at the structure of PK files.

use fastrand::Rng;

use super::gf_damage::rarely_extreme;
use crate::damage::{number_at_a_limit, pick, put};
use crate::support::bitmaps::FONT;
use crate::support::bitmaps::pk::{self, Count, NO_OP, Packet};

/// Changes the flag, a field or a count of one command, or cuts the file inside it.
pub fn aim(file: &mut Vec<u8>, rng: &mut Rng) {
    let Some((start, field_size, end)) = rng.choice(commands(file)) else {
        return;
    };
    let inside = rng.usize(start..end);
    let in_header = rng.usize(start..end.min(start + 5 + 7 * field_size));
    match rng.u8(..12) {
        0 => file.truncate(pick(rng, &[start, in_header, in_header, inside])),
        1 => file[start] = rng.u8(240..),
        2 => file[start] ^= 1 << rng.u8(..8),
        3..5 => file[inside] = pick(rng, &[0x00, 0x0e, 0xe0, 0xee, 0xef, 0xf1, 0xff]),
        5..8 => file[in_header] = file[in_header].wrapping_add(pick(rng, &[1, 255])),
        8..10 => file[in_header] = pick(rng, &[0, 1, 127, 128, 255]),
        _ => put(file, in_header, &number_at_a_limit(rng)[4 - field_size..]),
    }
}

/// The start, the size of fields, and the end of each command after the preamble.
pub fn commands(file: &[u8]) -> Vec<(usize, usize, usize)> {
    let number = |at: usize, size: usize| {
        let bytes = file.get(at..at + size).unwrap_or_default();
        bytes
            .iter()
            .fold(0, |sum, &byte| sum << 8 | usize::from(byte))
    };
    let (mut at, mut commands) = (19 + number(2, 1), Vec::new());
    while let Some(opcode) = file.get(at).copied().map(usize::from) {
        let (size, rest) = match (opcode, opcode & 7) {
            (240..244, _) => (opcode - 239, opcode - 239 + number(at + 1, opcode - 239)),
            (244, _) => (4, 4),
            (245.., _) => (1, 0),
            (_, high @ ..4) => (1, 2 + (high << 8) + number(at + 1, 1)),
            (_, high @ ..7) => (2, 3 + ((high - 4) << 16) + number(at + 1, 2)),
            _ => (4, 8 + number(at + 1, 4)),
        };
        commands.push((at, size, file.len().min(at + 1 + rest)));
        at += 1 + rest;
    }
    commands
}

/// A small font with right packet lengths, and with what `gftopk` never writes.
pub fn made_up(rng: &mut Rng) -> Vec<u8> {
    let command = |rng: &mut Rng| match rng.u8(..10) {
        0 => pk::special(rng.u8(1..=4), &[b'x', rng.u8(..)]),
        1 => pk::num_special(rng.i32(..)),
        2 => vec![NO_OP],
        _ => packet(rng).bytes(),
    };
    let commands: Vec<_> = (0..rng.u8(1..5)).map(|_| command(rng)).collect();
    pk::file_of(
        &[rng.u8(..)],
        FONT.map(|usual| rarely_extreme(usual, rng)),
        &commands,
    )
}

fn packet(rng: &mut Rng) -> Packet {
    let scale = pick(rng, &[3, 8, 8, 40, 400, 70_000]);
    let size = [rng.i32(1..=scale), rng.i32(0..=scale.min(300))];
    let code = pick(rng, &[0, 0, 1, 2, 3, 255, 256, 257, -256, -1]);
    let mut packet = if scale <= 40 && rng.bool() {
        let mut packet = Packet::runs(code, size, 14, &[]);
        packet.pixels = (0..(size[0] * size[1] + 7) / 8)
            .map(|_| rng.u8(..) & rng.u8(..))
            .collect();
        packet
    } else {
        Packet::runs(code, size, rng.u8(..14), &counts(size, rng))
    };
    packet.starts_black = rng.bool();
    packet.size = packet.size.max(pick(rng, &[1, 1, 2, 4]));
    packet.frame[2..].fill_with(|| rng.i32(-scale..scale));
    packet.frame = packet.frame.map(|usual| rarely_extreme(usual, rng));
    packet.advance = packet.advance.map(|usual| rarely_extreme(usual, rng));
    packet
}

/// Counts that mostly fill the frame exactly.
fn counts([width, height]: [i32; 2], rng: &mut Rng) -> Vec<Count> {
    let (width, mut counts) = (width as u32, Vec::new());
    let (mut left, mut repeated_row) = (width * height as u32, None);
    while left > 0 {
        let rows = left.div_ceil(width);
        if rows > 1 && rng.u8(..6) == 0 && (repeated_row != Some(rows) || rng.u8(..10) == 0) {
            let times = rng.u32(1..rows.min(20));
            counts.push(Count::Repeat(times));
            (left, repeated_row) = (left - times * width, Some(rows - times));
        }
        let longest = pick(rng, &[2, width, width, left]).min(left);
        let length = rng.u32(1..=longest);
        counts.push(match rng.u16(..400) {
            0 => Count::Run(u32::from_be_bytes(number_at_a_limit(rng)).max(1)),
            1 => Count::Raw(rng.u8(..16)),
            _ => Count::Run(length),
        });
        left -= length;
    }
    counts
}
