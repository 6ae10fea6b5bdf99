//! `pltotf`: a property list to a TFM file.

use super::invocation::Invocation;
use super::metrics::{CompileOptions, compile_text};
use super::names::{base_name_ending, with_default_suffix};
use super::program::{Exit, Program};
use crate::format::pl::Dialect;

pub static PROGRAM: Program = Program {
    name: "pltotf",
    title: "PLtoTF",
    version: "3.6",
    synopsis: "[OPTION]... PLFILE[.pl] [TFMFILE[.tfm]]",
    about: "Make the font metrics TFMFILE from the property list PLFILE. By default\n\
            the output is named after PLFILE and goes to the current folder.",
    options: CompileOptions::FLAGS,
    run,
};

fn run(invocation: &mut Invocation) -> Result<(), Exit> {
    let options = CompileOptions::parse(invocation)?;
    invocation.expect_operands(&options.operands, 1..=2, "Need one or two file arguments.")?;
    let pl_path = with_default_suffix(&options.operands[0], "pl");
    let tfm_path = match options.operands.get(1) {
        Some(name) => with_default_suffix(name, "tfm"),
        None => base_name_ending(pl_path.as_os_str(), ".pl", ".tfm"),
    };
    let text = options.open_text(invocation, &pl_path)?;
    let tfm = invocation.create(&tfm_path)?;
    let compiled = compile_text(invocation, &options, text, Dialect::Pl)?;
    invocation.save(tfm, &compiled.tfm)?;
    if compiled.has_syntax_errors {
        Err(Exit::FAILURE)
    } else {
        Ok(())
    }
}
