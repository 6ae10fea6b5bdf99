//! Breaks a private installation in a seeded way, and judges what `fontware font` makes of it.

mod changes;
pub mod distribution;
pub mod installation;
pub mod judge;
mod losses;
mod snapshot;
mod trial;

/// The cases to run: those that `FONTWARE_BROKEN` lists between commas, or else the first ones.
pub fn cases(number: usize) -> Vec<usize> {
    match std::env::var("FONTWARE_BROKEN") {
        Ok(list) => list.split(',').map(|case| case.parse().unwrap()).collect(),
        Err(_) => (0..number).collect(),
    }
}
