//! The command line of the Japanese programs.

use std::ffi::OsString;

use os::OsBytes;

use super::encodings::Encodings;
use crate::cli::declaration::TAG;
use crate::cli::getopt::{BadOption, Given};
use crate::cli::invocation::Invocation;
use crate::cli::program::{Exit, Flag, KPATHSEA_VERSION, write_licence};

pub const KANJI: Flag = Flag::with_value(
    "kanji",
    "ENCODING",
    "use `euc', `jis', `sjis' or `utf8' for the text and\n\
     JIS codes in the font, or `uptex' (not in the programs\n\
     for pTeX) for UTF-8 and Unicode",
)
.offering(&["euc", "jis", "sjis", "utf8", "uptex"]);

/// Like [`Invocation::parse`], with `-kanji`, and a `-version` that names the encodings so far.
pub fn parse(
    invocation: &mut Invocation,
    mut apply: impl FnMut(&mut Invocation, Given),
) -> Result<(Encodings, Vec<OsString>), Exit> {
    let mut encodings = Encodings::new(invocation);
    let mut getopt = invocation.getopt();
    for option in &mut getopt {
        let given = option.map_err(|BadOption(complaint)| {
            invocation.fail(&complaint);
            invocation.suggest_help()
        })?;
        match (given.name, given.value.as_bytes()) {
            ("help", _) => invocation.program.write_help(invocation.stdout()),
            ("version", _) => write_version(invocation, &mut encodings),
            ("kanji", name) if encodings.choose(name) => {}
            ("kanji", name) => {
                let message = [b"Bad kanji encoding \"", name, b"\".\n"].concat();
                invocation.stderr().put_names(&message);
            }
            _ => {
                apply(invocation, given);
                continue;
            }
        }
        if given.name != KANJI.name {
            return Err(Exit::SUCCESS);
        }
    }
    let operands = getopt.into_operands();
    invocation.expect_operands(&operands, 1..=2, "Need one or two file arguments.")?;
    Ok((encodings, operands))
}

fn write_version(invocation: &mut Invocation, encodings: &mut Encodings) {
    let (program, name) = (invocation.program, encodings.name(invocation));
    let mut out = invocation.stdout();
    writeln!(
        out,
        "{} {} ({name}) ({TAG})",
        program.title, program.version
    );
    writeln!(out, "{KPATHSEA_VERSION}\nptexenc version 1.5.2");
    write_licence(out);
}
