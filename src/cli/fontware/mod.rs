//! The `fontware` command: everything that TeX Live's programs do not do.

mod check;
mod diff;
mod edits;
mod font;
mod install;
mod json;
mod pdf_reader;
mod proof;
mod remedy;
mod run;
mod terminal;
mod threads;
mod verdict;
mod why;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use doctor::world::World;
use terminal::{fail, miktex_refusal};

use crate::cli::invocation::is_strict;

/// Audit and trace fonts, explain lookups, draw proofs, and install fontware into a TeX
/// distribution.
#[derive(Parser)]
#[command(name = "fontware", version)]
pub(super) struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Check(check::Arguments),
    Diff(diff::Arguments),
    Font(font::Arguments),
    Proof(proof::Arguments),
    Why(why::Arguments),
    /// Put fontware's programs in place of a TeX distribution's, keeping the originals
    Install(install::Arguments),
    /// Take fontware's programs out again, and put the originals back
    Uninstall(install::Arguments),
    Run(run::Arguments),
}

/// Runs the command line of this process. The status is 0 for fine, 1 for findings or a
/// failure, and 2 for a wrong call.
pub fn main() -> ExitCode {
    if let Some(status) = pdf_reader::serve_if_asked() {
        return status;
    }
    let world = World::new(std::env::vars_os(), is_strict(), pdf_reader::read_pdf);
    match Arguments::try_parse() {
        Ok(arguments) => match arguments.command {
            Command::Font(_) if let Some(refusal) = miktex_refusal() => fail("font", &refusal),
            Command::Why(_) if let Some(refusal) = miktex_refusal() => fail("why", &refusal),
            Command::Check(arguments) => check::run(&arguments, &world),
            Command::Diff(arguments) => diff::run(&arguments, &world),
            Command::Font(arguments) => font::run(&arguments, &world),
            Command::Proof(arguments) => proof::run(&arguments, &world),
            Command::Why(arguments) => why::run(&arguments, &world),
            Command::Install(arguments) => install::install(&arguments),
            Command::Uninstall(arguments) => install::uninstall(&arguments),
            Command::Run(arguments) => run::run(&arguments),
        },
        Err(error) => error.exit(),
    }
}
