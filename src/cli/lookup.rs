//! Finds and reads the fonts that a program is asked for.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::path::PathBuf;

pub use kpse::internals::leading_number;
use kpse::internals::{CodePage, Topics};
use kpse::{Builder, Format, Kpse, Options};
use os::{OsBytes, to_code_page};

use super::console::{strerror, write_stderr};
use super::invocation::{Invocation, is_strict};
use super::program::Exit;

/// The kinds of file that the font programs search for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Tfm,
    Vf,
    Gf,
    Pk,
    Afm,
    Encoding,
}

impl From<Kind> for Format {
    fn from(kind: Kind) -> Self {
        match kind {
            Kind::Tfm => Self::Tfm,
            Kind::Vf => Self::Vf,
            Kind::Gf => Self::Gf,
            Kind::Pk => Self::Pk,
            Kind::Afm => Self::Afm,
            Kind::Encoding => Self::Enc,
        }
    }
}

/// The search settings that all programs share. Warnings and traces go straight to standard
/// error, so let the console catch up before each lookup.
pub fn builder(invocation: &Invocation, program: &OsStr, mut debug: Topics) -> Builder {
    let builder = Kpse::builder(program)
        .invoked_as(&invocation.called_as)
        .strict(is_strict())
        .code_page(CodePage::ForAll)
        .on_diagnostic(|diagnostic| write_stderr(&to_code_page(diagnostic.as_bytes())));
    debug.0 |= std::env::var_os("KPATHSEA_DEBUG").map_or(0, |sum| leading_number(sum.as_bytes()));
    if debug == Topics::NONE {
        return builder;
    }
    builder.on_trace(move |event| {
        if let Some(line) = debug.line_for(event) {
            write_stderr(line.as_bytes());
        }
    })
}

/// Reports a configuration that cannot be read, or is past a limit.
pub fn give_up(invocation: &mut Invocation, error: &kpse::Error) -> Exit {
    invocation.fatal(error.to_string().as_bytes())
}

/// A program's font search. It reads nothing before the first lookup.
pub struct Lookup(Kpse);

impl Lookup {
    /// `variable_prefix` starts the program's own variables, as in `TFTOPLFONTS`.
    pub fn new(invocation: &Invocation, variable_prefix: &'static str) -> Self {
        let builder = builder(invocation, invocation.program.name.as_ref(), Topics::NONE);
        Self(builder.driver(variable_prefix, 0, None).build())
    }

    /// For a program that has no variables of its own.
    pub fn without_variables(invocation: &Invocation) -> Self {
        Self(builder(invocation, invocation.program.name.as_ref(), Topics::NONE).build())
    }

    /// The value of a variable in the environment or texmf.cnf.
    pub fn var(&self, invocation: &mut Invocation, name: &str) -> Result<Option<OsString>, Exit> {
        invocation.console.catch_up();
        self.0
            .var(name)
            .map_err(|error| give_up(invocation, &error))
    }

    /// The file of that name, if there is one. A broken configuration is reported as a miss.
    pub fn find(&self, invocation: &mut Invocation, name: &OsStr, kind: Kind) -> Option<PathBuf> {
        self.try_find(invocation, name, kind).ok().flatten()
    }

    fn try_find(
        &self,
        invocation: &mut Invocation,
        name: &OsStr,
        kind: Kind,
    ) -> Result<Option<PathBuf>, Exit> {
        invocation.console.catch_up();
        let found = self
            .0
            .find_with(name, kind.into(), Options::default().must_exist(true));
        Ok(found.map_err(|error| give_up(invocation, &error))?.pop())
    }

    /// The content of the file of that name, or kpathsea's fatal error.
    pub fn read(
        &self,
        invocation: &mut Invocation,
        name: &OsStr,
        kind: Kind,
    ) -> Result<Vec<u8>, Exit> {
        let Some(path) = self.try_find(invocation, name, kind)? else {
            let kind = Format::from(kind).name();
            let message = [kind.as_bytes(), b" file `", name.as_bytes(), b"' not found"].concat();
            return Err(invocation.fatal(&message));
        };
        let file = File::open(&path).map_err(|error| {
            let reason = strerror(&error);
            invocation.stderr().put_names(
                &[path.as_os_str().as_bytes(), b": ", reason.as_bytes(), b"\n"].concat(),
            );
            Exit::FAILURE
        })?;
        invocation.read_opened(file, &path)
    }
}
