//! `pltotf`: a property list to a TFM file.

use fonts::format::pl::Dialect;

use super::invocation::Invocation;
use super::metrics::{CompileOptions, compile_text, input_and_output, save_metrics};
use super::program::{Exit, Program};

pub static PROGRAM: Program = Program {
    name: "pltotf",
    title: "PLtoTF",
    version: "3.6",
    synopsis: "[OPTION]... PLFILE[.pl] [TFMFILE[.tfm]]",
    about: "Make the font metrics TFMFILE from the property list PLFILE. By default\n\
            the output is named after PLFILE and goes to the current directory.",
    options: CompileOptions::FLAGS,
    run,
};

fn run(invocation: &mut Invocation) -> Result<(), Exit> {
    let options = CompileOptions::parse(invocation)?;
    invocation.expect_operands(&options.operands, 1..=2, "Need one or two file arguments.")?;
    let (pl_path, tfm_path) = input_and_output(&options.operands);
    let text = options.open_text(invocation, &pl_path)?;
    let tfm = invocation.create(&tfm_path)?;
    let compiled = compile_text(invocation, &options, text, Dialect::Pl)?;
    save_metrics(invocation, tfm, &compiled)
}
