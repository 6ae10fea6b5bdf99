//! `gftype`: checks and lists a GF font.

use fonts::bitmap::listing::{GfListing, GfOptions};
use fonts::format::gf::check::check;
use os::OsBytes;

use super::bitmaps::give_up;
use super::invocation::Invocation;
use super::lookup::{Kind, Lookup, leading_number};
use super::program::{Exit, Flag, Program};

/// The program's declaration.
pub static PROGRAM: Program = Program {
    name: "gftype",
    title: "GFtype",
    version: "3.1",
    synopsis: "[OPTION]... GFNAME",
    about: "Check the GF font GFNAME, and list its characters on standard output.",
    options: &[
        Flag::HELP,
        Flag::VERSION,
        Flag::switch("mnemonics", "list every command"),
        Flag::switch("images", "draw each character in asterisks"),
    ],
    run,
};

/// The last row and column of METAFONT's pictures.
const LARGEST_IMAGE: i32 = 8191;

fn run(invocation: &mut Invocation) -> Result<(), Exit> {
    let (mut mnemonics, mut images) = (false, false);
    let operands = invocation.parse(|_, given| match given.name {
        "mnemonics" => mnemonics = true,
        _ => images = true,
    })?;
    invocation.expect_operands(&operands, 1..=1, "Need exactly one file argument.")?;
    writeln!(invocation.stdout(), "{}", PROGRAM.banner());
    let lookup = Lookup::new(invocation, "GFTYPE");
    let mut bound = |name, default| bound(invocation, &lookup, name, default);
    let options = GfOptions {
        mnemonics,
        images,
        line_length: bound("line_length", 500)?.clamp(20, 1023) as usize,
        max_rows: bound("max_rows", LARGEST_IMAGE)?.min(LARGEST_IMAGE),
        max_cols: bound("max_cols", LARGEST_IMAGE)?.min(LARGEST_IMAGE),
    };
    let gf = lookup.read(invocation, &operands[0], Kind::Gf)?;
    let checked = check(&gf, &mut GfListing::new(invocation.stdout(), options));
    checked.map_err(|stop| {
        let stop = stop.map(|fault| format!("Bad GF file: {fault}!"));
        give_up(invocation, &operands[0], stop, Invocation::stderr)
    })
}

/// A positive setting from the environment or texmf.cnf.
fn bound(
    invocation: &mut Invocation,
    lookup: &Lookup,
    name: &str,
    default: i32,
) -> Result<i32, Exit> {
    let text = lookup.var(invocation, name)?;
    let value = text.map_or(default, |text| {
        leading_number(text.as_bytes()).cast_signed()
    });
    if value > 0 {
        return Ok(value);
    }
    let complaint =
        format!("Bad value ({value}) in environment or texmf.cnf for {name}, keeping {default}.");
    invocation.complain(complaint.as_bytes());
    Ok(default)
}
