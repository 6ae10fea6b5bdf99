//! Facts about a TeX installation: its trees, updmap, the scripts, and what each driver makes of
//! them. Nothing here gives advice.

#[allow(dead_code, unused_imports)]
pub mod chain;
pub mod disk;
mod installed_maps;
pub mod on_demand;
pub mod walk;

pub use installed_maps::installed_maps;
