//! `gftopk`, `pktogf`, `gftype` and `pktype`.

mod command_line;
mod gf_fonts;
mod gftopk;
mod gftype;
mod limits;
mod pk_fonts;
mod pk_programs;

use crate::support::case::Case;

/// A name that says what is special about a file, and the file.
type Sample = (&'static str, Vec<u8>);

/// `command` on each sample, which is saved under the command's last word.
fn cases(command: &str, samples: impl IntoIterator<Item = Sample>) -> impl Iterator<Item = Case> {
    let file = command.rsplit(' ').next().unwrap();
    let case = move |(name, bytes)| Case::new(name, command).file(file, bytes);
    samples.into_iter().map(case)
}
