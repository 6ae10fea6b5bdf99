//! `tftopl`, `pltotf`, `vftovp` and `vptovf`.

mod audit;
mod damaged;
mod damaged_text;
pub mod real_fonts;
