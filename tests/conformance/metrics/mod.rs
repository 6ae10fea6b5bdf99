//! `tftopl`, `pltotf`, `vftovp` and `vptovf`.

mod damaged;
mod damaged_text;
pub mod real_fonts;
