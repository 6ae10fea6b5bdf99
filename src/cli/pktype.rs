//! `pktype`: checks and lists a PK font.

use std::ffi::OsStr;

use fonts::bitmap::listing::PkListing;
use fonts::format::pk::check::check;

use super::bitmaps::give_up;
use super::invocation::Invocation;
use super::lookup::{Kind, Lookup};
use super::program::{Exit, Flag, Program};

/// The program's declaration.
pub static PROGRAM: Program = Program {
    name: "pktype",
    title: "PKtype",
    version: "2.3",
    synopsis: "[OPTION]... PKNAME",
    about: "Check the PK font PKNAME, and list its packets on standard output.",
    options: &[Flag::HELP, Flag::VERSION],
    run,
};

fn run(invocation: &mut Invocation) -> Result<(), Exit> {
    let word_count = invocation.arguments.len();
    let operands = invocation.parse(|_, _| {})?;
    invocation.expect_operands(&operands, 1..=1, "Need exactly one file argument.")?;
    writeln!(invocation.stdout(), "{}", PROGRAM.banner());
    // PKtype's `open_pk_file` opens the first argument. Of two, getopt has put `--` first.
    let name = if word_count == 1 {
        &operands[0]
    } else {
        OsStr::new("--")
    };
    let pk = Lookup::new(invocation, "PKTYPE").read(invocation, name, Kind::Pk)?;
    let checked = check(&pk, &mut PkListing::new(invocation.stdout()));
    checked.map_err(|stop| give_up(invocation, name, stop, Invocation::stdout))
}
