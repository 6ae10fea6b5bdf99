//! `ptftopl`, `ppltotf`, `uptftopl` and `uppltotf`: Japanese font metrics to text and back.
//!
//! As in TeX Live there are two programs, which go by their `up` names in messages. The name that
//! one is called by decides between pTeX's codes and upTeX's.

mod encodings;
mod options;
mod to_metrics;
mod to_text;

pub use to_metrics::{PPLTOTF, UPPLTOTF};
pub use to_text::{PTFTOPL, UPTFTOPL};
