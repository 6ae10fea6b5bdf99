//! Facts about a TeX installation: its trees, updmap, the scripts, and what each driver makes of
//! them. Nothing here gives advice.

pub mod chain;
pub mod disk;
pub mod health;
mod installation;
pub mod on_demand;
pub mod trees;
pub mod trial;
pub mod updmap;
pub mod walk;

pub use installation::Installation;
