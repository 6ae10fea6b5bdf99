//! `kpsewhich`: finds a distribution's files, and shows its variables and paths.

mod formats;
mod options;
mod prompt;
mod session;

use super::invocation::Invocation;
use super::lookup;
use super::program::{Exit, Program};
use options::Request;
use session::Session;

/// The program's declaration.
pub static PROGRAM: Program = Program {
    name: "kpsewhich",
    title: "kpsewhich",
    version: kpse::KPATHSEA_VERSION,
    synopsis: "[OPTION]... [FILENAME]...",
    about: "Find each FILENAME as TeX's programs would, and print its path.\n\
            A name that is not found gives an empty line, unless it is the last.\n\
            The exit status is the number of things not found, or 1 if over 255.\n\
            Format files (.fmt, .base, .mem) need -engine; -engine=/ means any.",
    options: options::FLAGS,
    run,
};

fn run(invocation: &mut Invocation) -> Result<(), Exit> {
    let request = Request::parse(invocation)?;
    let mut session = Session::new(invocation, &request);
    let outcome = session.answer();
    let misses = session.misses;
    outcome.map_err(|error| lookup::give_up(invocation, &error))?;
    Err(Exit(u8::try_from(misses).unwrap_or(1)))
}
