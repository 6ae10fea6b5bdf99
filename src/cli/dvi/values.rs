//! The options that both programs have, and their values.

use std::ffi::OsStr;

use fonts::dvi::PagePattern;
use os::OsBytes;

use crate::cli::invocation::Invocation;
use crate::cli::program::{Exit, Flag};

pub const PAGE_START: Flag = Flag::with_value(
    "page-start",
    "COUNTS",
    "begin at the first page with these counts, as in 1.*.-5",
);
pub const MAX_PAGES: Flag = Flag::with_value("max-pages", "NUMBER", "stop after so many pages");
pub const MAGNIFICATION: Flag = Flag::with_value(
    "magnification",
    "NUMBER",
    "replace the file's magnification; 1000 is the natural size",
);

/// A number that may not be negative. What is no number counts as zero.
pub fn natural_number(invocation: &mut Invocation, text: &OsStr) -> Result<i32, Exit> {
    match leading_integer(text.as_bytes()).map_or(0, |(number, _)| number) {
        number @ 0.. => Ok(number),
        number => {
            Err(invocation.fatal(format!("I expected a positive number, not {number}").as_bytes()))
        }
    }
}

/// Zero keeps the file's magnification.
pub fn magnification(invocation: &mut Invocation, text: &OsStr) -> Result<Option<i32>, Exit> {
    Ok(Some(natural_number(invocation, text)?).filter(|&number| number > 0))
}

/// Reads counts into `pattern`. An empty place keeps what an earlier option gave it.
pub fn read_pattern(
    invocation: &mut Invocation,
    text: &OsStr,
    pattern: &mut PagePattern,
) -> Result<(), Exit> {
    let mut complain = |complaint| {
        let name = invocation.program.name;
        writeln!(invocation.stderr(), "{name}: {complaint}");
        Exit::FAILURE
    };
    for (index, mut part) in text.as_bytes().split(|&byte| byte == b'.').enumerate() {
        let count = pattern.counts.get_mut(index);
        let count = count.ok_or_else(|| complain("More than ten count registers specified."))?;
        while !part.is_empty() {
            (*count, part) = match (part.strip_prefix(b"*"), leading_integer(part)) {
                (Some(rest), _) => (None, rest),
                (None, Some((number, rest))) => (Some(number), rest),
                (None, None) => return Err(complain("-page-start values must be numeric or *.")),
            };
        }
        pattern.last = index;
    }
    Ok(())
}

/// What C's `strtol` gives to an `int`, and the text after it.
fn leading_integer(text: &[u8]) -> Option<(i32, &[u8])> {
    let blanks = text
        .iter()
        .take_while(|byte| matches!(byte, b' ' | b'\t'..=b'\r'));
    let (sign, text) = match &text[blanks.count()..] {
        [b'-', rest @ ..] => (-1, rest),
        [b'+', rest @ ..] | rest => (1, rest),
    };
    let (digits, rest) = text.split_at(text.iter().take_while(|b| b.is_ascii_digit()).count());
    let number = digits.iter().fold(0_i64, |number, digit| {
        number
            .saturating_mul(10)
            .saturating_add(sign * i64::from(digit - b'0'))
    });
    (!digits.is_empty()).then_some((number as i32, rest))
}
