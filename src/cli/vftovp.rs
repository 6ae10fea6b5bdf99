//! `vftovp`: a VF file and its TFM file to a virtual property list.

use fonts::metrics::decompile;

use super::invocation::Invocation;
use super::lookup::{Kind, Lookup};
use super::metrics::{ListOptions, Listing};
use super::names::base_name_ending;
use super::program::{Exit, Program};

pub static PROGRAM: Program = Program {
    name: "vftovp",
    title: "VFtoVP",
    version: "1.4",
    synopsis: "[OPTION]... VFNAME[.vf] [TFMNAME[.tfm] [VPLFILE[.vpl]]]",
    about: "Check the virtual font VFNAME and its metrics TFMNAME, both found along\n\
            TeX's font paths, and write them as a virtual property list to VPLFILE\n\
            or to standard output.",
    options: ListOptions::FLAGS,
    run,
};

fn run(invocation: &mut Invocation) -> Result<(), Exit> {
    let options = ListOptions::parse(invocation)?;
    invocation.expect_operands(
        &options.operands,
        1..=3,
        "Need one to three file arguments.",
    )?;
    let vf_name = &options.operands[0];
    let default_tfm_name = base_name_ending(vf_name, ".vf", ".tfm").into_os_string();
    let tfm_name = options.operands.get(1).unwrap_or(&default_tfm_name);
    let lookup = Lookup::new(invocation, "VFTOVP");
    let vf = lookup.read(invocation, vf_name, Kind::Vf)?;
    let tfm = lookup.read(invocation, tfm_name, Kind::Tfm)?;
    options.introduce(invocation);
    let mut listing = Listing::start(invocation, &lookup, &options, (2, "vpl"))?;
    let outcome = decompile::virtual_font(&vf, &tfm, options.format, &mut listing);
    listing.finish(outcome, &tfm)
}
