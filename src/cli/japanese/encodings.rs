//! Which encodings a run uses, from its name, the environment and `-kanji`.

use std::env;

use fonts::format::kanji::{Choice, Encoding, Internal};
use os::{IS_WINDOWS, OsBytes, SYNTAX};

use crate::cli::invocation::Invocation;
use crate::cli::names::base_name;

const VARIABLE: &str = "PTEX_KANJI_ENC";

pub struct Encodings {
    is_uptex: bool,
    /// The encoding of files. pTeX's programs leave it open until it is needed, and that shows.
    pub stated: Option<Encoding>,
    pub internal: Internal,
    /// About a bad [`VARIABLE`], to be given when the default is taken in its place.
    warning: Option<Vec<u8>>,
}

impl Encodings {
    pub fn new(invocation: &mut Invocation) -> Self {
        let name = base_name(&invocation.called_as).as_bytes();
        let is_uptex = !SYNTAX.starts_with(name, b"p") && !SYNTAX.starts_with(name, b"ep");
        let mut encodings = Self {
            is_uptex,
            stated: is_uptex.then_some(Encoding::Utf8),
            internal: Internal::Euc,
            warning: None,
        };
        if let Some(name) = env::var_os(VARIABLE)
            && !encodings.choose(name.as_bytes())
        {
            let quoted = |before: &str, after: &str| {
                [before.as_bytes(), name.as_bytes(), after.as_bytes()].concat()
            };
            let message = quoted("Ignoring bad kanji encoding \"", "\".\n");
            invocation.stderr().put(&message);
            let before = format!("Warning: Unknown environment value {VARIABLE}='");
            encodings.warning = Some(quoted(&before, "'\n"));
        }
        // The variable has no say in this.
        encodings.internal = if is_uptex {
            Internal::Unicode
        } else if IS_WINDOWS {
            Internal::ShiftJis
        } else {
            Internal::Euc
        };
        encodings
    }

    /// Takes the encodings that `name` stands for, and tells whether it is known.
    pub fn choose(&mut self, name: &[u8]) -> bool {
        let with_ptex_codes = |encoding: Encoding| (Some(encoding), encoding.internal());
        (self.stated, self.internal) = match (Choice::named(name), self.stated) {
            (Some(Choice::Uptex | Choice::Default), _) if self.is_uptex => {
                (Some(Encoding::Utf8), Internal::Unicode)
            }
            (None | Some(Choice::Uptex), _) => return false,
            (Some(Choice::Default), _) => with_ptex_codes(Encoding::Utf8),
            (Some(Choice::Of(it)), _) | (Some(Choice::Ascii), Some(it)) => with_ptex_codes(it),
            (Some(Choice::Ascii | Choice::Ambiguous), _) => return true,
        };
        true
    }

    pub fn of_files(&mut self, invocation: &mut Invocation) -> Encoding {
        if let (None, Some(warning)) = (self.stated, &self.warning) {
            invocation.stderr().put(warning);
        }
        *self.stated.get_or_insert(Encoding::Utf8)
    }

    /// The encoding of standard output, be that a terminal or not: the locale's if it names one.
    pub fn of_terminal(&mut self, invocation: &mut Invocation) -> Encoding {
        of_locale().unwrap_or_else(|| self.of_files(invocation))
    }

    /// The warning that a message would still bring, by needing the terminal's encoding.
    pub fn into_late_warning(self) -> Option<Vec<u8>> {
        (self.warning).filter(|_| self.stated.is_none() && of_locale().is_none())
    }

    /// Such as `utf8.euc`: that of files, and the internal one if it is another.
    pub fn name(&mut self, invocation: &mut Invocation) -> String {
        let mut names = vec![
            self.of_files(invocation).to_string(),
            self.internal.to_string(),
        ];
        names.dedup();
        names.join(".")
    }

    /// What `-verbose` starts with.
    pub fn introduce(&mut self, invocation: &mut Invocation) {
        self.of_terminal(invocation);
        let banner = invocation.program.banner();
        writeln!(invocation.stderr(), "{banner}");
        let name = self.name(invocation);
        writeln!(invocation.stderr(), "process kanji code is {name}.");
    }
}

/// On Windows, ptexenc's `putc2` writes UTF-8 whatever the locale is.
fn of_locale() -> Option<Encoding> {
    if IS_WINDOWS {
        return Some(Encoding::Utf8);
    }
    let variables = ["LC_ALL", "LC_MESSAGES", "LANG", "LANGUAGE"];
    Encoding::of_locale(variables.into_iter().find_map(env::var_os)?.as_bytes())
}
