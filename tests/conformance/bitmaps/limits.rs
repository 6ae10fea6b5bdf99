//! The limits and stray reads of the bitmap programs that the reference may survive, found with
//! no help from our programs.

use super::pk_damage;
use crate::support::case::Case;
use crate::support::outcome::Outcome;
use crate::verdict::{Judge, Leftovers};

const MOST_OUTPUT: usize = 64 << 20;

pub const JUDGE: Judge = Judge {
    excuse,
    leftovers: Leftovers::EmptyOrCutOff,
    ..Judge::STRICT
};

fn excuse(case: &Case, reference: &Outcome) -> Option<&'static str> {
    let input = case.files.values().next()?;
    let mut outputs = reference.files.values().chain([&reference.stdout]);
    if outputs.any(|output| output.len() > MOST_OUTPUT) {
        Some("the reference writes more than 64 MiB")
    } else if case.program == "pktogf" && has_negative_residue(input) {
        Some("a negative character code")
    } else {
        None
    }
}

/// Whether a long packet's code has a negative remainder, which the reference uses as an index.
/// It reads 255 for each byte of the code that the file lacks.
fn has_negative_residue(pk: &[u8]) -> bool {
    let is_long_packet = |&start: &usize| pk[start] < 240 && pk[start] & 7 == 7;
    let byte = |at: usize| pk.get(at).copied().unwrap_or(255);
    let starts = pk_damage::commands(pk).into_iter().map(|(start, ..)| start);
    (starts.filter(is_long_packet)).any(|start| byte(start + 5) >= 128 && byte(start + 8) != 0)
}
