//! How reports write numbers, characters and lists.

use std::fmt;
use std::path::Path;

/// A character code: a visible ASCII character as itself, any other in hexadecimal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Character(pub u32);

impl fmt::Display for Character {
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

/// What ends a list that is cut short.
pub fn and_more(count: usize) -> String {
    format!("and {count} more")
}

/// The first `most` items, and a count of the rest.
pub fn abridged(items: impl IntoIterator<Item: fmt::Display>, most: usize) -> Vec<String> {
    let mut items = items.into_iter();
    let mut first = Vec::from_iter(items.by_ref().take(most).map(|item| item.to_string()));
    first.extend(Some(items.count()).filter(|&rest| rest > 0).map(and_more));
    first
}

/// The same with commas between them.
pub fn first_few(items: impl IntoIterator<Item: fmt::Display>, most: usize) -> String {
    abridged(items, most).join(", ")
}

/// At most five items, as a sentence lists them.
pub fn listed(items: &[String]) -> String {
    match items {
        [first @ .., last] if (2..=5).contains(&items.len()) => {
            format!("{} and {last}", first.join(", "))
        }
        _ => match &abridged(items, 4)[..] {
            [first @ .., rest] if !first.is_empty() => format!("{} {rest}", first.join(", ")),
            only => only.concat(),
        },
    }
}

/// The same after a "no".
pub fn any_of(items: &[String]) -> String {
    match items {
        [first @ .., last] if (2..=5).contains(&items.len()) => {
            format!("{} or {last}", first.join(", "))
        }
        _ => listed(items),
    }
}

/// A file's name without its directory.
pub fn name_of(file: &Path) -> String {
    file.file_name().unwrap_or_default().display().to_string()
}

pub fn line_of(file: &Path, line: usize) -> String {
    format!("line {line} of {}", file.display())
}

pub fn push_new<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}

/// Whether a shell can have a variable of this name.
pub fn is_identifier(name: &str) -> bool {
    name.starts_with(|letter: char| !letter.is_ascii_digit())
        && name
            .chars()
            .all(|letter| letter.is_ascii_alphanumeric() || letter == '_')
}
