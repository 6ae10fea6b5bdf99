//! `gftopk`, `pktogf`, `gftype` and `pktype`.

mod damaged;
pub mod gf_damage;
mod limits;
mod pk_damage;
mod real_fonts;

use crate::self_test::catches_stand_ins;
use crate::support::case::Case;

/// A run on a file in the current directory, which spares the reference the reading of ls-R.
fn case(name: &str, command: &str, file: &str, content: &[u8]) -> Case {
    Case::new(name, command)
        .arg(format!("./{file}"))
        .file(file, content)
        .without_tex()
}

#[test]
#[ignore = "needs a reference installation"]
fn stand_ins_are_caught() {
    for (program, real) in [
        ("gftopk", "installed_pk_files"),
        ("gftype", "metafont_output"),
        ("pktogf", "installed_pk_files"),
        ("pktype", "installed_pk_files"),
    ] {
        let refusal = format!("{program}: font: A glyph is past the limit on its size");
        let real = format!("bitmaps::real_fonts::{real}");
        let damaged = format!("bitmaps::damaged::{program}");
        catches_stand_ins(program, &refusal, &[&real, &damaged]);
    }
}
