//! The limits and stray reads of `gftodvi` that the reference may survive, found with no help
//! from our programs.

use std::path::Path;

use crate::bitmaps::gf_damage::commands;
use crate::support::case::Case;
use crate::support::outcome::Outcome;
use crate::verdict::{Judge, Leftovers};

const WIDEST_ROW: u64 = 8192;
const MOST_PIECES: usize = 131_072;
/// 12,288pt. The search for a dot's neighbour reaches 4,096pt further, to the end of its list.
const FARTHEST_LABEL: u32 = 3 << 28;

pub const JUDGE: Judge = Judge {
    excuse,
    leftovers: Leftovers::EmptyOrCutOff,
    ..Judge::STRICT
};

fn excuse(case: &Case, reference: &Outcome) -> Option<&'static str> {
    let gf = &case.files[Path::new("font.2602gf")];
    if has_long_row(gf) {
        Some("a row of more than 8,192 pixels")
    } else if reference.file("font.dvi").is_some_and(has_distant_label) {
        Some("the reference sets a label more than 12,288pt away")
    } else if reference.file("font.dvi").is_some_and(has_long_rule) {
        Some("the reference draws a rule of more than 131,072 pieces")
    } else {
        None
    }
}

/// A slanted rule ends with a `pop`, and all its pieces but two are followed by a `z0`.
fn has_long_rule(dvi: &[u8]) -> bool {
    let (pop, z0) = (142, 166);
    let mut groups = dvi.split(|&byte| byte == pop);
    groups.any(|group| memchr::memchr_iter(z0, group).count() + 2 > MOST_PIECES)
}

fn has_long_row(gf: &[u8]) -> bool {
    let mut column = 0;
    commands(gf).into_iter().any(|command| {
        let operand = || {
            let bytes = gf[command.start + 1..command.end].iter();
            bytes.fold(0, |sum, &byte| sum << 8 | u64::from(byte))
        };
        column = match gf[command.start] {
            pixels @ ..64 => column + u64::from(pixels),
            64..67 => column + operand(),
            new_row @ 74..239 => u64::from(new_row - 74),
            239..245 => column,
            _ => 0,
        };
        column > WIDEST_ROW
    })
}

/// Whether a character is set that far up or down while the font for labels is selected, or a dot.
fn has_distant_label(dvi: &[u8]) -> bool {
    const LABEL_FONT: u8 = 171 + 2;
    let (mut at, mut font) = (15 + dvi.get(14).map_or(0, |&it| usize::from(it)), 0);
    while let Some(command) = dvi.get(at..) {
        at += match *command {
            [160, a, b, c, d, next, ..] => {
                let is_far = i32::from_be_bytes([a, b, c, d]).unsigned_abs() > FARTHEST_LABEL;
                if is_far && (font == LABEL_FONT || next == 0) {
                    return true;
                }
                5
            }
            [selection @ 171..235, ..] => {
                font = selection;
                1
            }
            [243, _, _, _, _, _, _, _, _, _, _, _, _, _, area, name, ..] => {
                16 + usize::from(area) + usize::from(name)
            }
            [128, ..] => 2,
            [137, ..] => 9,
            [139, ..] => 45,
            [146 | 170, ..] => 5,
            [] | [248, ..] => break,
            _ => 1,
        };
    }
    false
}
