//! The declaration of a program, from which its parser, help and completions all come.

use super::console::Stream;
use super::exit::Exit;
use super::flag::Flag;

/// What stands in parentheses in banners, where TeX Live has `TeX Live 2026`.
pub const TAG: &str = match option_env!("FONTWARE_BANNER_TAG") {
    Some(tag) => tag,
    None => concat!("fontware ", env!("CARGO_PKG_VERSION")),
};

/// The line of `--version` from which scripts take kpathsea's version.
pub const KPATHSEA_VERSION: &str = "kpathsea version 6.4.2";

/// A program's names and options, and the function that runs it in a `Context`.
pub struct Declaration<Context> {
    /// The binary's name: `tftopl`.
    pub(crate) name: &'static str,
    /// The name in its banner: `TFtoPL`.
    pub(crate) title: &'static str,
    pub(crate) version: &'static str,
    /// What follows the name in the usage line.
    pub(crate) synopsis: &'static str,
    pub(crate) about: &'static str,
    /// In the order of TeX Live's `long_options`, which the message for an ambiguous prefix shows.
    pub(crate) options: &'static [Flag],
    pub(crate) run: fn(&mut Context) -> Result<(), Exit>,
}

impl<Context> Declaration<Context> {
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
