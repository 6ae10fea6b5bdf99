//! `fontware font`, the remedies of `fontware why`, and what `fontware check` sees across files.

mod across_files;
mod agreement;
mod audited_chains;
pub mod chains;
mod codes;
mod documents;
mod font;
mod installations;
mod japanese;
mod precautions;
mod remedies;
pub mod trial;
pub mod truetype;
pub mod type1;
mod verdicts;
pub mod workshop;
