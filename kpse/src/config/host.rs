//! What the calling program supplies.

use std::borrow::Cow;
use std::process::Command;

use super::cnf::Cnf;
use super::distribution::Distribution;
use crate::base::text::{Marks, Reading};
use crate::base::{Directory, Result};
use crate::model::Format;
use crate::report::Observer;

/// The environment variables: a private copy for a Rust program, the live ones for a C program.
pub trait Environment {
    /// A variable's value, which may be empty.
    fn get(&self, name: &[u8]) -> Option<Cow<'_, [u8]>>;

    /// Sets a variable for later lookups and for scripts.
    fn set(&self, name: &[u8], value: &[u8]);

    /// Gives the variables to a program that is about to be run.
    fn export(&self, command: &mut Command);
}

/// The calling program, as far as its settings go.
pub trait Host: Environment + Observer {
    /// The name that picks among the values of a variable.
    fn program(&self) -> &[u8];

    /// The distribution that it belongs to.
    fn distribution(&self) -> &Distribution;

    /// Whether to be kpathsea 6.4.2 also where we differ from it for the user's good.
    fn is_strict(&self) -> bool;

    /// Which of its files are in the system's code page.
    fn code_page(&self) -> CodePage {
        CodePage::Unused
    }

    /// Where it works.
    fn directory(&self) -> &Directory {
        Directory::CURRENT
    }
}

/// What a program on Windows has in the system's code page. All else is in UTF-8.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum CodePage {
    /// Nothing.
    #[default]
    Unused,
    /// texmf.cnf, as in the programs that honour `command_line_encoding`.
    ForSettings,
    /// The names of files too.
    ForAll,
}

/// What may join a variable's name to the program's, in the environment.
#[derive(Clone, Copy)]
pub enum Qualifiers {
    DotOrUnderscore,
    /// Inside a `$` expansion.
    Underscore,
}

impl dyn Host + '_ {
    /// The first of `NAME.program`, `NAME_program` and `NAME` that is set and not empty: the byte
    /// after `NAME` if it is qualified, and its value.
    pub(crate) fn variable(
        &self,
        name: &[u8],
        qualifiers: Qualifiers,
    ) -> Option<(Option<u8>, Cow<'_, [u8]>)> {
        let value_of = |key: &[u8]| self.get(key).filter(|value| !value.is_empty());
        let separators: &[u8] = match qualifiers {
            Qualifiers::DotOrUnderscore => b"._",
            Qualifiers::Underscore => b"_",
        };
        let mut key = [name, b" ", self.program()].concat();
        let qualified = separators.iter().find_map(|&separator| {
            key[name.len()] = separator;
            Some((Some(separator), value_of(&key)?))
        });
        qualified.or_else(|| Some((None, value_of(name)?)))
    }

    pub(crate) fn reading(&self, format: Format) -> Reading {
        Reading {
            marks: match self.is_strict() {
                true => Marks::Literal,
                false => Marks::Honoured,
            },
            is_in_code_page: match self.code_page() {
                CodePage::Unused => false,
                CodePage::ForSettings => format == Format::Cnf,
                CodePage::ForAll => true,
            },
        }
    }

    /// Whether there is neither a distribution nor any attempt to name one.
    pub(crate) fn is_standalone(&self) -> bool {
        self.variable(b"TEXMFCNF", Qualifiers::DotOrUnderscore)
            .is_none()
            && !self.distribution().exists()
    }
}

/// Where variables that the environment lacks come from.
pub trait Definitions {
    /// The texmf.cnf files, which may be read only now. There are none while they are looked for.
    fn cnf(&self) -> Result<Option<&Cnf>>;
}

impl Definitions for Option<Cnf> {
    fn cnf(&self) -> Result<Option<&Cnf>> {
        Ok(self.as_ref())
    }
}
