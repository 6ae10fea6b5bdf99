//! The declaration of a program, from which its parser, help and completions all come.

use std::ffi::OsString;

use super::console::Stream;
use super::invocation::Invocation;

/// What stands in parentheses in banners, where TeX Live has `TeX Live 2026`.
pub const TAG: &str = match option_env!("FONTWARE_BANNER_TAG") {
    Some(tag) => tag,
    None => concat!("fontware ", env!("CARGO_PKG_VERSION")),
};

/// The line of `--version` from which scripts take kpathsea's version.
pub const KPATHSEA_VERSION: &str = "kpathsea version 6.4.2";

/// Ends a run early with this status. Whatever had to be said has been printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exit(pub u8);

impl Exit {
    pub const SUCCESS: Self = Self(0);
    pub const FAILURE: Self = Self(1);
}

/// One of the thirteen programs that TeX Live also has.
#[derive(Debug)]
pub struct Program {
    /// The binary's name: `tftopl`.
    pub(crate) name: &'static str,
    /// The name in its banner: `TFtoPL`.
    pub(crate) title: &'static str,
    pub(crate) version: &'static str,
    /// What follows the name in the usage line.
    pub(crate) synopsis: &'static str,
    pub(crate) about: &'static str,
    /// In the original's order, which the message for an ambiguous prefix shows.
    pub(crate) options: &'static [Flag],
    pub(crate) run: fn(&mut Invocation) -> Result<(), Exit>,
}

/// An option of a [`Program`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flag {
    pub name: &'static str,
    /// The placeholder of its value, if it takes one.
    pub value: Option<&'static str>,
    /// The values that a shell offers.
    pub choices: &'static [&'static str],
    pub help: &'static str,
}

impl Flag {
    pub const HELP: Self = Self::switch("help", "show this help and exit");
    pub const VERSION: Self = Self::switch("version", "show the version and exit");
    pub const VERBOSE: Self = Self::switch("verbose", "report progress");

    pub const fn switch(name: &'static str, help: &'static str) -> Self {
        Self {
            name,
            value: None,
            choices: &[],
            help,
        }
    }

    pub const fn with_value(name: &'static str, value: &'static str, help: &'static str) -> Self {
        Self {
            name,
            value: Some(value),
            choices: &[],
            help,
        }
    }

    pub const fn offering(self, choices: &'static [&'static str]) -> Self {
        Self { choices, ..self }
    }

    fn synopsis(&self) -> String {
        match self.value {
            Some(value) => format!("-{}={value}", self.name),
            None => format!("-{}", self.name),
        }
    }
}

impl Program {
    /// Runs the program on a command line that starts with its own name.
    pub(super) fn execute(&'static self, command_line: Vec<OsString>) -> u8 {
        let mut invocation = Invocation::new(self, command_line);
        let outcome = (self.run)(&mut invocation);
        invocation
            .flush()
            .and(outcome)
            .err()
            .unwrap_or(Exit::SUCCESS)
            .0
    }

    /// `This is TFtoPL, Version 3.3 (tag)`, without a line end.
    pub(super) fn banner(&self) -> String {
        format!("This is {}, Version {} ({TAG})", self.title, self.version)
    }

    pub(super) fn write_help(&self, mut out: Stream) {
        writeln!(out, "Usage: {} {}", self.name, self.synopsis);
        for line in self.about.lines() {
            writeln!(out, "  {line}");
        }
        writeln!(out);
        let mut flags: Vec<_> = self
            .options
            .iter()
            .map(|f| (f.synopsis(), f.help))
            .collect();
        flags.sort();
        let width = flags
            .iter()
            .map(|(synopsis, _)| synopsis.len())
            .max()
            .unwrap_or(0);
        for (mut synopsis, help) in flags {
            for line in help.lines() {
                writeln!(out, "{:width$}  {line}", std::mem::take(&mut synopsis));
            }
        }
        writeln!(out, "\nPart of fontware. `man {}' has more.", self.name);
    }

    pub(super) fn write_version(&self, mut out: Stream) {
        writeln!(out, "{} {} ({TAG})", self.title, self.version);
        writeln!(out, "{KPATHSEA_VERSION}");
        write_licence(out);
    }
}

/// The lines that end every `--version`.
pub fn write_licence(mut out: Stream) {
    writeln!(out, "Part of fontware {}.", env!("CARGO_PKG_VERSION"));
    writeln!(out, "Licensed under MIT or Apache-2.0, with no warranty.");
}
