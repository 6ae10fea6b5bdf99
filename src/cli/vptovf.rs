//! `vptovf`: a virtual property list to a VF file and a TFM file.

use fonts::format::pl::Dialect;

use super::invocation::Invocation;
use super::metrics::{CompileOptions, compile_text};
use super::names::{base_name_ending, with_default_suffix, with_suffix};
use super::program::{Exit, Program};

pub static PROGRAM: Program = Program {
    name: "vptovf",
    title: "VPtoVF",
    version: "1.6",
    synopsis: "[OPTION]... VPLFILE[.vpl] [VFFILE[.vf] [TFMFILE[.tfm]]]",
    about: "Make the virtual font VFFILE and its metrics TFMFILE from the virtual\n\
            property list VPLFILE. By default VFFILE is named after VPLFILE and goes\n\
            to the current directory, and TFMFILE goes beside VFFILE.",
    options: CompileOptions::FLAGS,
    run,
};

fn run(invocation: &mut Invocation) -> Result<(), Exit> {
    let options = CompileOptions::parse(invocation)?;
    invocation.expect_operands(
        &options.operands,
        1..=3,
        "Need one to three file arguments.",
    )?;
    let vpl_path = with_default_suffix(&options.operands[0], "vpl");
    let [vf_path, tfm_path] = match &options.operands[1..] {
        [] => [".vf", ".tfm"].map(|suffix| base_name_ending(vpl_path.as_os_str(), ".vpl", suffix)),
        [vf] => [with_default_suffix(vf, "vf"), with_suffix(vf, "tfm")],
        [vf, tfm, ..] => [
            with_default_suffix(vf, "vf"),
            with_default_suffix(tfm, "tfm"),
        ],
    };
    let text = options.open_text(invocation, &vpl_path)?;
    let (vf, tfm) = (invocation.create(&vf_path)?, invocation.create(&tfm_path)?);
    if vf.collides_with(&tfm) {
        let error = std::io::Error::other("The two outputs would be the same file");
        return Err(invocation.file_error(&tfm_path, &error));
    }
    let compiled = compile_text(invocation, &options, text, Dialect::Vpl)?;
    invocation.save_together([(vf, &*compiled.vf), (tfm, &*compiled.tfm)])?;
    if compiled.has_syntax_errors {
        Err(Exit::FAILURE)
    } else {
        Ok(())
    }
}
