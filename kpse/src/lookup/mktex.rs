//! Running mktexpk and its kin for files that are missing, and missfont.log.

use std::process::{Command, Stdio};

use super::magnification;
use super::program::Program;
use super::search::Sources;
use super::store::Session;
use crate::base::text::leading_number;
use crate::base::{Result, lock};
use crate::model::Format;
use crate::os::{LogFile, SYNTAX, Syntax, from_code_page, output_of};
use crate::report::{Diagnostic, DiagnosticKind, Observer};

/// Has the format's script make a file, if it is enabled and the name is safe to pass on.
pub fn make(session: Session<'_>, format: Format, name: &[u8]) -> Result<Option<Vec<u8>>> {
    let program = session.program();
    let Some(command) = program
        .script(format)?
        .filter(|_| is_safe_for_scripts(name))
    else {
        return Ok(None);
    };
    if format.is_bitmap_font() && !set_magnification(program) {
        return Ok(None);
    }
    let words = command
        .iter()
        .map(|word| session.variables().expand_variables(word));
    let words = words
        .chain([Ok(name.to_vec())])
        .collect::<Result<Vec<_>>>()?;
    let command_line = [&words.join(&b' ')[..], b"\n"].concat();
    if !program.hushes_scripts() {
        let parts = [b"\nkpathsea: Running ", &command_line[..]];
        program.report(&Diagnostic::notice(DiagnosticKind::Script, &parts));
    }
    // The script may rewrite ls-R, which kpathsea has read by now.
    session.databases()?;
    let made = run(session, &words)?;
    match &made {
        Some(file) => session.insert(file)?,
        None if format.is_bitmap_font() || matches!(format, Format::Tfm | Format::Vf) => {
            log_missing_font(session, &command_line)?
        }
        None => {}
    }
    Ok(made)
}

/// The scripts are shell programs, and do not guard against odd names.
pub fn is_safe_for_scripts(name: &[u8]) -> bool {
    let is_plain = |byte: &u8| {
        byte.is_ascii_alphanumeric() || b"-+_.".contains(byte) || SYNTAX.is_slash(*byte)
    };
    !name.starts_with(b"-") && name.iter().all(is_plain)
}

/// Returns false if a resolution is unknown, so that mktexpk cannot run.
fn set_magnification(program: &dyn Program) -> bool {
    let number = |name| program.get(name).map_or(0, |text| leading_number(&text));
    let (dpi @ 1.., base @ 1..) = (number(b"KPATHSEA_DPI"), number(b"MAKETEX_BASE_DPI")) else {
        return false;
    };
    program.set(
        b"MAKETEX_MAG",
        magnification::expression(dpi, base).as_bytes(),
    );
    true
}

/// Runs the script without a shell. All that it prints should be the new file's name.
fn run(session: Session<'_>, words: &[Vec<u8>]) -> Result<Option<Vec<u8>>> {
    let (program, script) = (session.program(), &words[0][..]);
    let prepare = |command: &mut Command| {
        program.export(command);
        if program.hushes_scripts() {
            command.stderr(Stdio::null());
        }
    };
    let output = match SYNTAX {
        Syntax::Unix => {
            output_of(words, program.get(b"PATH").as_deref(), &prepare).inspect_err(|error| {
                if !program.hushes_scripts() {
                    program.report(&Diagnostic::file_access(script, error));
                }
            })
        }
        Syntax::Windows => output_of(&beside_the_program(session, words)?, None, &prepare),
    };
    let mut name = from_code_page(&output.unwrap_or_default()).into_owned();
    while name.pop_if(|byte| matches!(byte, b'\n' | b'\r')).is_some() {}
    if name.is_empty() {
        return Ok(None);
    }
    let file = session.disk().readable(&name)?;
    if file.is_none() && name.len() > 1 {
        let parts = [
            b"kpathsea: ",
            script,
            b" output `",
            &name,
            b"' instead of a filename",
        ];
        program.warn(DiagnosticKind::Script, &parts);
    }
    Ok(file)
}

/// On Windows the scripts are programs, and are looked for only in our own directory.
fn beside_the_program(session: Session<'_>, words: &[Vec<u8>]) -> Result<Vec<Vec<u8>>> {
    let folder = session
        .variables()
        .value(b"SELFAUTOLOC")?
        .unwrap_or_default();
    let folder = folder.split(|&byte| byte == b'/');
    let file = Vec::from_iter(folder.chain([&words[0][..]])).join(&b'\\');
    if !session.program().hushes_scripts() {
        let parts = [b"\nThe command name is ", &file[..], b"\n"];
        (session.program()).report(&Diagnostic::notice(DiagnosticKind::Script, &parts));
    }
    Ok([&[file], &words[1..]].concat())
}

fn log_missing_font(session: Session<'_>, command_line: &[u8]) -> Result<()> {
    let mut log = lock(session.missing_font_log());
    if log.is_none() && !session.program().hushes_scripts() {
        *log = open_missing_font_log(session)?;
    }
    if let Some(file) = &*log {
        file.add(command_line);
    }
    Ok(())
}

fn open_missing_font_log(session: Session<'_>) -> Result<Option<LogFile>> {
    let (program, variables) = (session.program(), session.variables());
    let setting = variables.value(b"MISSFONT_LOG")?;
    let name = match setting.as_deref() {
        None | Some([b'1', ..]) => b"missfont.log",
        Some([] | [b'0', ..]) => return Ok(None),
        Some(name) => name,
    };
    let inside = |folder: &[u8]| [folder, b"/", name].concat();
    let open = |place: Vec<u8>| {
        let file = (program as &dyn Observer).noting(LogFile::create(&place))?;
        let parts = [
            b"kpathsea: Appending font creation commands to ",
            &place[..],
            b".\n",
        ];
        program.report(&Diagnostic::notice(DiagnosticKind::Script, &parts));
        Some(file)
    };
    let output_folder = program
        .get(b"TEXMF_OUTPUT_DIRECTORY")
        .filter(|_| !SYNTAX.is_absolute(name));
    match open(
        output_folder
            .as_deref()
            .map_or_else(|| name.to_vec(), inside),
    ) {
        None => Ok(variables
            .value(b"TEXMFOUTPUT")?
            .as_deref()
            .map(inside)
            .and_then(open)),
        file => Ok(file),
    }
}
