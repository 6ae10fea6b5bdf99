//! Seeded harm that needs no knowledge of a format.

use std::collections::BTreeMap;
use std::fmt::Display;

use fastrand::Rng;

/// Changes, inserts, removes or repeats bytes at one place, or cuts the file off there.
pub fn blindly(bytes: &mut Vec<u8>, rng: &mut Rng) {
    if bytes.is_empty() {
        return bytes.push(rng.u8(..));
    }
    let at = rng.usize(..bytes.len());
    let stretch = at..bytes.len().min(at + rng.usize(1..9));
    match rng.u8(..10) {
        0 => bytes.truncate(at),
        1 => bytes.insert(at, rng.u8(..)),
        2 => drop(bytes.drain(stretch)),
        3 => drop(bytes.splice(at..at, bytes[stretch].to_vec())),
        4..6 => bytes[at] ^= 1 << rng.u8(..8),
        _ => bytes[at] = rng.u8(..),
    }
}

/// Overwrites bytes from `at` on, as far as the file goes.
pub fn put(bytes: &mut [u8], at: usize, new: &[u8]) {
    bytes
        .iter_mut()
        .skip(at)
        .zip(new)
        .for_each(|(old, new)| *old = *new);
}

/// A power of two or its neighbour, of either sign.
pub fn number_at_a_limit(rng: &mut Rng) -> [u8; 4] {
    let power = 1i32 << rng.u8(..32);
    let signed = if rng.bool() {
        power
    } else {
        power.wrapping_neg()
    };
    signed.wrapping_add(rng.i32(-1..=1)).to_be_bytes()
}

pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

/// Prints how often each verdict was reached.
pub fn print_tally<T: Ord + Display>(verdicts: Vec<T>) {
    let mut tally = BTreeMap::new();
    for verdict in verdicts {
        *tally.entry(verdict).or_insert(0) += 1;
    }
    for (verdict, count) in tally {
        println!("{count:8} {verdict}");
    }
}
