//! `kpsestat`, `kpseaccess` and `kpsereadlink`: what the mktex scripts cannot portably ask a shell.
//!
//! They have no option parser, because their operands may begin with a dash.

use std::ffi::OsString;

use os::OsBytes;
use os::files::{self, Right};

use super::invocation::{Invocation, perror};
use super::program::{Exit, Flag, KPATHSEA_VERSION, Program, write_licence};

/// The declaration of `kpsestat`.
pub static KPSESTAT: Program = tool(
    "kpsestat",
    "MODE FILE",
    "Print in octal the permissions that FILE would have after `chmod MODE'.\n\
     MODE is symbolic, as in u+x,go-w; = leaves them as they are.",
    stat,
);

/// The declaration of `kpseaccess`.
pub static KPSEACCESS: Program = tool(
    "kpseaccess",
    "-MODE FILE",
    "Succeed if FILE exists and may be used as MODE says: any of\n\
     r for reading, w for writing and x for running.",
    access,
);

/// The declaration of `kpsereadlink`.
pub static KPSEREADLINK: Program = tool(
    "kpsereadlink",
    "FILE",
    "Print the target of the symbolic link FILE, or fail quietly if it is none.",
    read_link,
);

const fn tool(
    name: &'static str,
    synopsis: &'static str,
    about: &'static str,
    run: fn(&mut Invocation) -> Result<(), Exit>,
) -> Program {
    Program {
        name,
        title: name,
        version: kpse::KPATHSEA_VERSION,
        synopsis,
        about,
        options: &Flag::DOUBLE_DASH,
        run,
    }
}

fn operands<const N: usize>(invocation: &mut Invocation) -> Result<[OsString; N], Exit> {
    let arguments = std::mem::take(&mut invocation.arguments);
    let name = invocation.called_as.clone();
    match arguments.first().map(|first| first.as_bytes()) {
        Some(b"--help") => invocation.program.write_help(invocation.stdout()),
        Some(b"--version") => {
            writeln!(
                invocation.stdout(),
                "{} ({KPATHSEA_VERSION})",
                name.display()
            );
            write_licence(invocation.stdout());
        }
        _ => {
            return arguments.try_into().map_err(|_| {
                let count: &[u8] = if N == 1 {
                    b"one argument"
                } else {
                    b"two arguments"
                };
                invocation.fail(
                    &[
                        b"Need exactly ",
                        count,
                        b".\nTry `",
                        name.as_bytes(),
                        b" --help' for more information.",
                    ]
                    .concat(),
                )
            });
        }
    }
    Err(Exit::SUCCESS)
}

fn stat(invocation: &mut Invocation) -> Result<(), Exit> {
    let [mode, file] = operands(invocation)?;
    let change =
        ModeChange::parse(mode.as_bytes()).map_err(|complaint| invocation.fail(complaint))?;
    let mode =
        files::mode_of(file.as_ref()).map_err(|error| invocation.fail(&perror(&file, &error)))?;
    writeln!(
        invocation.stdout(),
        "{:o}",
        (mode | change.set) & !change.clear
    );
    Ok(())
}

/// Unlike in `chmod`, `-` wins over `+` in any order, and `=` changes nothing.
#[derive(Default)]
struct ModeChange {
    set: u32,
    clear: u32,
}

impl ModeChange {
    fn parse(mode: &[u8]) -> Result<Self, &'static [u8]> {
        const PEOPLE: &[(u8, u32)] = &[
            (b'u', 0o4700),
            (b'g', 0o2070),
            (b'o', 0o1007),
            (b'a', 0o7777),
        ];
        const RIGHTS: &[(u8, u32)] = &[
            (b'r', 0o444),
            (b'w', 0o222),
            (b'x', 0o111),
            (b's', 0o6000),
            (b't', 0o1000),
        ];
        let mut change = Self::default();
        for clause in mode.split(|&byte| byte == b',') {
            let (people, [action @ (b'+' | b'-' | b'='), rest @ ..]) = leading_bits(clause, PEOPLE)
            else {
                return Err(b"Invalid mode");
            };
            let (rights, []) = leading_bits(rest, RIGHTS) else {
                return Err(b"Invalid mode.");
            };
            let bits = if people == 0 { rights } else { rights & people };
            match action {
                b'+' => change.set |= bits,
                b'-' => change.clear |= bits,
                _ => {}
            }
        }
        Ok(change)
    }
}

/// The bits of the letters that `text` begins with, and the rest of it.
fn leading_bits<'a>(text: &'a [u8], letters: &[(u8, u32)]) -> (u32, &'a [u8]) {
    let known = text
        .iter()
        .map_while(|byte| letters.iter().find(|(letter, _)| letter == byte));
    known.fold((0, text), |(all, rest), (_, bits)| (all | bits, &rest[1..]))
}

fn access(invocation: &mut Invocation) -> Result<(), Exit> {
    let [mode, file] = operands(invocation)?;
    let letters = mode.as_bytes();
    let mut rights = Vec::new();
    for letter in letters.strip_prefix(b"-").unwrap_or(letters) {
        rights.push(match letter {
            b'r' => Right::Read,
            b'w' => Right::Write,
            b'x' => Right::Run,
            _ => return Err(invocation.fail(b"Invalid MODE.")),
        });
    }
    files::check_rights(file.as_ref(), &rights).map_err(|_| Exit::FAILURE)
}

fn read_link(invocation: &mut Invocation) -> Result<(), Exit> {
    let [file] = operands(invocation)?;
    let target = files::link_text(file.as_ref()).map_err(|_| Exit::FAILURE)?;
    invocation
        .stdout()
        .put(&[target.as_os_str().as_bytes(), b"\n"].concat());
    Ok(())
}
