//! How reports for font makers write numbers and characters.

use std::fmt;

/// A character code: a visible ASCII character as itself, any other in hexadecimal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Code(pub u32);

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match u8::try_from(self.0) {
            Ok(ascii @ b'!'..=b'~') => char::from(ascii).fmt(f),
            _ => write!(f, "{:#04x}", self.0),
        }
    }
}

/// With at most so many digits after the point.
pub fn decimal(number: f64, digits: usize) -> String {
    let text = format!("{number:.digits$}");
    match text.trim_end_matches('0').trim_end_matches('.') {
        "-0" => "0".into(),
        text => text.into(),
    }
}

/// Two texts with three digits after each point, or with as many as it takes to show a difference.
pub fn told_apart(texts: impl Fn(usize) -> [String; 2]) -> [String; 2] {
    let differing = (3..=7).map(&texts).find(|[old, new]| old != new);
    differing.unwrap_or_else(|| texts(3))
}

/// Such as `1 font` and `2 fonts`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The first few, and how many more there are.
pub fn listed(items: &[String]) -> String {
    const SHOWN: usize = 5;
    match items.split_last() {
        Some(_) if items.len() > SHOWN => {
            format!(
                "{} and {} more",
                items[..SHOWN - 1].join(", "),
                items.len() + 1 - SHOWN
            )
        }
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}
