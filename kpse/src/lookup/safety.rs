//! Whether a document may make a program open a name: `openin_any` and `openout_any`.

use crate::base::Result;
use crate::config::Variables;
use crate::os::{SYNTAX, Syntax};

/// What a document wants to do with a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// Ruled by `openin_any`. kpathsea 6.4.2 ignores that, but a server may rely on it.
    Read,
    /// Ruled by `openout_any`.
    Write,
}

impl Access {
    /// The variable that rules it.
    pub fn variable(self) -> &'static str {
        match self {
            Self::Read => "openin_any",
            Self::Write => "openout_any",
        }
    }
}

/// The directories in which an absolute name may be opened under the paranoid setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputFolders {
    /// `TEXMF_OUTPUT_DIRECTORY` and `TEXMFOUTPUT`.
    Standard,
    /// Those, and also `TEXMFVAR` and `TEXMFSYSVAR`.
    Extended,
}

/// Judges the name alone, never the disk. A refusal has the setting that caused it.
pub fn may_access(
    variables: Variables<'_>,
    name: &[u8],
    access: Access,
    folders: OutputFolders,
) -> Result<std::result::Result<(), Vec<u8>>> {
    let default = match access {
        Access::Read if variables.host.is_strict() => return Ok(Ok(())),
        Access::Read => b"a",
        Access::Write => b"p",
    };
    let setting = variables.value(access.variable().as_bytes())?;
    let is_paranoid = setting.as_ref().is_some_and(|it| it.starts_with(b"p"));
    let setting = setting.unwrap_or_else(|| default.into());
    let is_program = || SYNTAX.names_a_program(name, variables.host.get(b"PATHEXT").as_deref());
    if access == Access::Write && is_paranoid && SYNTAX == Syntax::Windows && is_program() {
        return Ok(Err(setting));
    }
    let is_allowed = is_allowed(variables, name, setting.first().copied(), folders)?;
    Ok(if is_allowed { Ok(()) } else { Err(setting) })
}

fn is_allowed(
    variables: Variables<'_>,
    name: &[u8],
    level: Option<u8>,
    folders: OutputFolders,
) -> Result<bool> {
    if matches!(level, Some(b'a' | b'y' | b'1')) {
        return Ok(true);
    }
    let expanded = variables.expand_name(name)?;
    // TEXMFVAR is usually inside a hidden directory.
    let may_be_hidden = folders == OutputFolders::Extended && SYNTAX.is_absolute(&expanded);
    if SYNTAX == Syntax::Unix && has_hidden_component(name) && !may_be_hidden {
        return Ok(false);
    }
    if matches!(level, Some(b'r' | b'n' | b'0')) {
        return Ok(true);
    }
    if SYNTAX.is_absolute(&expanded) && !is_in_output_folder(variables, &expanded, folders)? {
        return Ok(false);
    }
    Ok(!components(name)
        .any(|component| matches!(*component, [b'.', b'.', last] if SYNTAX.is_slash(last))))
}

fn is_in_output_folder(
    variables: Variables<'_>,
    name: &[u8],
    folders: OutputFolders,
) -> Result<bool> {
    let chosen = variables.host.get(b"TEXMF_OUTPUT_DIRECTORY");
    if chosen.is_some_and(|folder| is_inside(name, &folder)) {
        return Ok(true);
    }
    let others: &[&[u8]] = match folders {
        OutputFolders::Standard => &[b"TEXMFOUTPUT"],
        OutputFolders::Extended => &[b"TEXMFOUTPUT", b"TEXMFVAR", b"TEXMFSYSVAR"],
    };
    for variable in others {
        if variables
            .value(variable)?
            .is_some_and(|folder| is_inside(name, &folder))
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The components of a name, each with the slash that follows it.
fn components(name: &[u8]) -> impl Iterator<Item = &[u8]> {
    name.split_inclusive(|&byte| SYNTAX.is_slash(byte))
}

fn has_hidden_component(name: &[u8]) -> bool {
    components(name)
        .any(|component| component.starts_with(b".") && !matches!(component, b"./" | b"../"))
}

fn is_inside(name: &[u8], folder: &[u8]) -> bool {
    !folder.is_empty() && matches!(name.strip_prefix(folder), Some([] | [b'/', ..]))
}
