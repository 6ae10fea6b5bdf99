//! `tftopl`: a TFM file to a property list.

use fonts::metrics::decompile;

use super::invocation::Invocation;
use super::lookup::{Kind, Lookup};
use super::metrics::{ListOptions, Listing};
use super::program::{Exit, Program};

pub static PROGRAM: Program = Program {
    name: "tftopl",
    title: "TFtoPL",
    version: "3.3",
    synopsis: "[OPTION]... TFMNAME[.tfm] [PLFILE[.pl]]",
    about: "Check the font metrics TFMNAME, found along TeX's font path, and write\n\
            them as a property list to PLFILE or to standard output.",
    options: ListOptions::FLAGS,
    run,
};

fn run(invocation: &mut Invocation) -> Result<(), Exit> {
    let options = ListOptions::parse(invocation)?;
    invocation.expect_operands(&options.operands, 1..=2, "Need one or two file arguments.")?;
    let lookup = Lookup::new(invocation, "TFTOPL");
    let tfm = lookup.read(invocation, &options.operands[0], Kind::Tfm)?;
    options.introduce(invocation);
    let mut listing = Listing::start(invocation, &lookup, &options, (1, "pl"))?;
    let outcome = decompile::metrics(&tfm, options.format, &mut listing);
    listing.finish(outcome, &tfm)
}
