//! `gftopk`, `pktogf`, `gftype` and `pktype`.

mod damaged;
mod gf_damage;
mod pk_damage;
mod real_fonts;

use crate::support::case::Case;

/// A run on a file in the current folder, which spares the reference the reading of ls-R.
fn case(name: &str, command: &str, file: &str, content: &[u8]) -> Case {
    Case::new(name, command)
        .arg(format!("./{file}"))
        .file(file, content)
        .env("TEXMFDBS", "/nonexistent")
}
