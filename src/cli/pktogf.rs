//! `pktogf`: unpacks a PK font.

use fonts::bitmap::repack::pk_to_gf::unpack;

use super::bitmaps::{Request, give_up};
use super::invocation::Invocation;
use super::lookup::{Kind, Lookup};
use super::program::{Exit, Flag, Program};

/// The program's declaration.
pub static PROGRAM: Program = Program {
    name: "pktogf",
    title: "PKtoGF",
    version: "1.1",
    synopsis: "[OPTION]... PKNAME [GFFILE]",
    about: "Unpack the PK font PKNAME into METAFONT's GF format.\n\
            Without GFFILE, NAME.600pk becomes NAME.600gf in the current directory.",
    options: &[Flag::HELP, Flag::VERSION, Flag::VERBOSE],
    run,
};

fn run(invocation: &mut Invocation) -> Result<(), Exit> {
    let request = Request::parse(invocation, "pk", "gf")?;
    if request.verbose {
        // The one banner without a tag.
        writeln!(
            invocation.stdout(),
            "This is {}, Version {}",
            PROGRAM.title,
            PROGRAM.version
        );
    }
    let pk = Lookup::new(invocation, "PKTOGF").read(invocation, &request.input, Kind::Pk)?;
    let output = invocation.create(&request.output)?;
    let gf = unpack(&pk, &mut request.reporter(invocation));
    let gf = gf.map_err(|stop| give_up(invocation, &request.input, stop, Invocation::stdout))?;
    invocation.save(output, &gf)
}
