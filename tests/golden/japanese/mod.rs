//! The Japanese converters.

mod differences;
mod encodings;
mod to_metrics;
mod to_text;

use crate::support::case::Case;

const SUMI_TEXT: &str = include_str!("../../../examples/sumi.pl");
const SUMI: &[u8] = include_bytes!("../../../examples/sumi.tfm");

/// `command` is one of the programs that make text, with its options.
fn listing(name: &str, command: &str, font: impl Into<Vec<u8>>) -> Case {
    Case::new(name, command).arg("font").file("font.tfm", font)
}

fn compiling(name: &str, command: &str, text: impl Into<Vec<u8>>) -> Case {
    Case::new(name, command).arg("font").file("font.pl", text)
}

/// A text that gives type 1 to the characters that `members` spells.
fn with_members(members: impl AsRef<[u8]>) -> Vec<u8> {
    let start = b"(TYPE D 0)(TYPE D 1)(CHARSINTYPE D 1 ";
    [start, members.as_ref(), b" )\n"].concat()
}
