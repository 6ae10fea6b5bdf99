//! Harm aimed at the structure of GF files.

use fastrand::Rng;

use crate::damage::{number_at_a_limit, pick, put};
use crate::support::bitmaps::gf::{Char, Gf, NO_OP, locator, num_special, paint, skip, special};
use crate::support::bitmaps::{command, number};

const OPCODES: [u8; 24] = [
    0, 63, 64, 65, 66, 67, 68, 69, 70, 71, 72, 73, 74, 238, 239, 240, 242, 243, 244, 245, 246, 247,
    248, 249,
];

/// Changes the opcode or an operand of one command, drops it, or cuts the file inside it.
pub fn aim(file: &mut Vec<u8>, rng: &mut Rng) {
    let mut commands = commands(file);
    // Choose a kind first, or painting would get nearly all of it.
    let kind = |at: usize| match file[at] {
        ..64 | 74..239 => 0,
        opcode => opcode,
    };
    let mut kinds: Vec<_> = commands.iter().map(|command| kind(command.start)).collect();
    kinds.sort_unstable();
    kinds.dedup();
    let chosen = rng.choice(kinds);
    commands.retain(|command| Some(kind(command.start)) == chosen);
    let Some(command) = rng.choice(commands) else {
        return;
    };
    let inside = rng.usize(command.clone());
    match rng.u8(..12) {
        0 => file.truncate(inside),
        1 => drop(file.drain(command)),
        2..4 => file[command.start] = pick(rng, &OPCODES),
        4..8 if command.len() > 4 => {
            let word = command.end - 4 * rng.usize(1..=(command.len() - 1) / 4);
            put(file, word, &number_at_a_limit(rng));
        }
        8..10 => file[inside] = file[inside].wrapping_add(pick(rng, &[1, 255])),
        _ => file[inside] = pick(rng, &[0, 1, 127, 128, 223, 255]),
    }
}

/// Where each whole command lies. A special counts up to its string.
pub fn commands(file: &[u8]) -> Vec<std::ops::Range<usize>> {
    let (mut at, mut commands) = (0, Vec::new());
    let operand = |range: std::ops::Range<usize>| {
        let bytes = file.get(range).unwrap_or_default();
        bytes
            .iter()
            .fold(0, |sum, &byte| sum << 8 | usize::from(byte))
    };
    while let Some(&opcode) = file.get(at) {
        let end = at
            + 1
            + usize::from(match opcode {
                64..67 => opcode - 63,
                71..74 => opcode - 70,
                239..243 => opcode - 238,
                67 => 24,
                68 => 5,
                243 | 249 => 4,
                245 => 17,
                246 => 10,
                247 => 2,
                248 => 36,
                _ => 0,
            });
        commands.extend((end <= file.len()).then_some(at..end));
        at = end
            + match opcode {
                239..243 => operand(at + 1..end),
                247 => operand(at + 2..end),
                _ => 0,
            };
    }
    commands
}

/// A small font with right pointers, and with what METAFONT never writes.
pub fn made_up(rng: &mut Rng) -> Vec<u8> {
    let mut font = Gf::of(
        (0..rng.u8(1..4))
            .map(|_| character(rng))
            .collect::<Vec<_>>(),
    );
    font.last_specials = asides(rng);
    font.font = font.font.map(|usual| rarely_extreme(usual, rng));
    match rng.u8(..40) {
        0 => font.more_locators = asides(rng),
        1..4 => font.more_locators = locator(rng.u8(..4), [rng.i32(..); 3], -1),
        _ => {}
    }
    font.bytes()
}

fn character(rng: &mut Rng) -> Char {
    let scale = pick(rng, &[2, 2, 3, 8, 40, 300, 300, 70_000]);
    let has_empty_runs = rng.u8(..4) == 0;
    let (mut commands, mut row) = (Vec::new(), Vec::new());
    for _ in 0..rng.u8(..10) {
        if rng.u8(..3) > 0 {
            row = vec![if rng.u8(..4) == 0 {
                skip(0)
            } else {
                vec![74 + rng.u8(..=scale.min(164) as u8)]
            }];
            row.extend((0..rng.u8(..7)).map(|_| match rng.i32(0..=scale) {
                0 if has_empty_runs => command(64, 1, 0),
                length => paint(length),
            }));
        }
        commands.extend(row.iter().cloned());
        match rng.u8(..12) {
            0 => commands.push(asides(rng)),
            1 => commands.push(skip(rng.i32(0..scale.min(400)))),
            _ => {}
        }
    }
    let size = [rng.i32(0..=6 * scale), rng.i32(0..24)];
    let code = pick(rng, &[0, 1, 2, 3, 255, 256, 257, -1, 1 << 20]);
    let start = rng.usize(..=commands.len().min(1));
    let mut char = Char::of_commands(code, size, &commands[start..]);
    char = char.moved(rng.i32(-scale..scale), rng.i32(-scale..scale));
    char.bounds = char.bounds.map(|usual| rarely_extreme(usual, rng));
    char.advance = char.advance.map(|usual| rarely_extreme(usual, rng));
    char.specials = asides(rng);
    char
}

fn asides(rng: &mut Rng) -> Vec<u8> {
    match rng.u8(..8) {
        0 => special(rng.u8(2..=4), &vec![b'x'; rng.usize(..1100)]),
        1 => special(1, &number(3, rng.i32(..))),
        2 => num_special(rng.i32(..) >> rng.u8(..32)),
        3 => vec![NO_OP],
        _ => Vec::new(),
    }
}

pub fn rarely_extreme(usual: i32, rng: &mut Rng) -> i32 {
    match rng.u8(..24) {
        0 => i32::from_be_bytes(number_at_a_limit(rng)),
        _ => usual,
    }
}
