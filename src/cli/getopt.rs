//! Reads a command line with the rules and messages of `getopt_long_only`: glibc's, or on
//! Windows the older one that kpathsea brings.

use std::ffi::{OsStr, OsString};

use os::{IS_WINDOWS, OsBytes};

use super::flag::Flag;

/// What a complaint puts before an option.
const QUOTE: &[u8] = if IS_WINDOWS { b"`" } else { b"'" };

/// An option found on the command line.
#[derive(Debug, PartialEq, Eq)]
pub struct Given {
    /// The full name, however it was abbreviated.
    pub name: &'static str,
    /// Empty for a switch.
    pub value: OsString,
}

/// The complaint about an option, without the program's name or a line end.
#[derive(Debug, PartialEq, Eq)]
pub struct BadOption(pub Vec<u8>);

/// Yields the options in order, because each takes effect before the next is looked at.
pub struct Getopt {
    flags: &'static [Flag],
    arguments: std::vec::IntoIter<OsString>,
    operands: Vec<OsString>,
    stop_at_operand: bool,
}

impl Getopt {
    pub fn new(flags: &'static [Flag], arguments: Vec<OsString>) -> Self {
        Self {
            flags,
            arguments: arguments.into_iter(),
            operands: Vec::new(),
            stop_at_operand: std::env::var_os("POSIXLY_CORRECT").is_some(),
        }
    }

    /// The arguments that are no options. Complete once the iterator has ended.
    pub fn into_operands(self) -> Vec<OsString> {
        self.operands
    }

    fn option(&mut self, argument: &[u8]) -> Result<Given, BadOption> {
        let (dashes, text) = argument.split_at(if argument.starts_with(b"--") { 2 } else { 1 });
        let mut parts = text.splitn(2, |&byte| byte == b'=');
        let flag = self.flag(parts.next().unwrap_or_default(), dashes, argument)?;
        let whole = [dashes, flag.name.as_bytes()].concat();
        let complaint = |option: &[u8], what: &str| {
            BadOption([b"option ", QUOTE, option, b"' ", what.as_bytes()].concat())
        };
        let value = match (flag.value, parts.next()) {
            (None, None) => OsString::new(),
            (None, Some(_)) => return Err(complaint(&whole, "doesn't allow an argument")),
            (Some(_), Some(attached)) => OsStr::from_bytes(attached).to_owned(),
            (Some(_), None) => self.arguments.next().ok_or_else(|| {
                complaint(
                    if IS_WINDOWS { argument } else { &whole },
                    "requires an argument",
                )
            })?,
        };
        Ok(Given {
            name: flag.name,
            value,
        })
    }

    fn flag(&self, name: &[u8], dashes: &[u8], argument: &[u8]) -> Result<Flag, BadOption> {
        let candidates = || {
            self.flags
                .iter()
                .filter(|f| f.name.as_bytes().starts_with(name))
        };
        let exact = candidates().find(|flag| flag.name.len() == name.len());
        match (
            exact.or(candidates().next()),
            exact.is_some() || candidates().count() == 1,
        ) {
            (Some(flag), true) => Ok(*flag),
            (None, _) => Err(BadOption(
                [b"unrecognized option ", QUOTE, argument, b"'"].concat(),
            )),
            (Some(_), false) if IS_WINDOWS => Err(BadOption(
                [b"option `", argument, b"' is ambiguous"].concat(),
            )),
            (Some(_), false) => {
                let mut text = [b"option '", argument, b"' is ambiguous; possibilities:"].concat();
                for flag in candidates() {
                    text.extend([b" '", dashes, flag.name.as_bytes(), b"'"].concat());
                }
                Err(BadOption(text))
            }
        }
    }
}

impl Iterator for Getopt {
    type Item = Result<Given, BadOption>;

    fn next(&mut self) -> Option<Self::Item> {
        while let Some(argument) = self.arguments.next() {
            match argument.as_bytes() {
                b"--" => break,
                option @ [b'-', _, ..] => return Some(self.option(option)),
                _ => self.operands.push(argument),
            }
            if self.stop_at_operand {
                break;
            }
        }
        self.operands.extend(&mut self.arguments);
        None
    }
}
