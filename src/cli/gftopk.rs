//! `gftopk`: packs a GF font.

use fonts::bitmap::repack::gf_to_pk::Source;

use super::bitmaps::{Request, give_up};
use super::invocation::Invocation;
use super::lookup::{Kind, Lookup};
use super::program::{Exit, Flag, Program};

/// The program's declaration.
pub static PROGRAM: Program = Program {
    name: "gftopk",
    title: "GFtoPK",
    version: "2.4",
    synopsis: "[OPTION]... GFNAME [PKFILE]",
    about: "Pack METAFONT's output GFNAME into the PK font that DVI drivers read.\n\
            Without PKFILE, NAME.600gf becomes NAME.600pk in the current directory.",
    options: &[Flag::HELP, Flag::VERSION, Flag::VERBOSE],
    run,
};

fn run(invocation: &mut Invocation) -> Result<(), Exit> {
    let request = Request::parse(invocation, "gf", "pk")?;
    if request.verbose {
        writeln!(invocation.stdout(), "{}", PROGRAM.banner());
    }
    let gf = Lookup::new(invocation, "GFTOPK").read(invocation, &request.input, Kind::Gf)?;
    let fail =
        |invocation: &mut _, stop| give_up(invocation, &request.input, stop, Invocation::stderr);
    let source = Source::open(&gf, &mut request.reporter(invocation));
    let source = source.map_err(|stop| fail(invocation, stop))?;
    let output = invocation.create(&request.output)?;
    let pk = source.pack(&mut request.reporter(invocation));
    let pk = pk.map_err(|stop| fail(invocation, stop))?;
    invocation.save(output, &pk)
}
