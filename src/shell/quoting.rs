//! One word, as each shell reads it back.

use std::ffi::OsStr;
use std::fmt::Write;
use std::path::Path;

use os::{OsBytes, SYNTAX};

use super::Shell;

fn is_visible(letter: char) -> bool {
    "\\'\"".contains(letter) || letter.escape_debug().len() == 1
}

/// Windows allows no control character in a name, and its shells have no safe way to write one.
fn shown(word: &OsStr) -> String {
    let safe = |letter| if is_visible(letter) { letter } else { '?' };
    word.to_string_lossy().chars().map(safe).collect()
}

impl Shell {
    pub fn quoted(self, word: &OsStr) -> String {
        let (marks, text) = (self.plain_marks(), word.to_str().unwrap_or_default());
        let is_plain = |letter: char| letter.is_ascii_alphanumeric() || marks.contains(letter);
        // PowerShell parts an option at a dot or a colon.
        let is_parted = self == Self::Power && text.starts_with('-') && text.contains(['.', ':']);
        match self {
            _ if !text.is_empty() && text.chars().all(is_plain) && !is_parted => text.into(),
            Self::Posix => posix(word, is_plain),
            Self::Cmd => for_cmd(&shown(word)),
            Self::Power => for_powershell(word),
        }
    }

    pub fn quoted_path(self, path: &Path) -> String {
        let mut name = path.as_os_str().as_bytes().to_vec();
        if self == Self::Posix {
            SYNTAX.straighten(&mut name);
        }
        if name.starts_with(b"-") {
            name.splice(..0, *b"./");
        }
        self.quoted(OsStr::from_bytes(&name))
    }

    /// What needs no quotes, beside letters and digits.
    fn plain_marks(self) -> &'static str {
        match self {
            Self::Posix => "/._-+:=@,",
            Self::Cmd => r"/\._-:",
            Self::Power => r"/\._-+:=",
        }
    }
}

fn posix(word: &OsStr, is_plain: impl Fn(char) -> bool) -> String {
    if let Some(text) = word.to_str().filter(|text| text.chars().all(is_visible)) {
        return format!("'{}'", text.replace('\'', "'\"'\"'"));
    }
    let mut text = String::from("$'");
    for &byte in word.as_bytes() {
        let _ = match char::from(byte) {
            letter if is_plain(letter) => text.write_char(letter),
            _ => write!(text, "\\{byte:03o}"),
        };
    }
    text + "'"
}

/// cmd expands `%NAME%` even between quotes, so a `%` stands outside them. The program then parts
/// the line by C's rules, under which backslashes before a quote are doubled.
fn for_cmd(text: &str) -> String {
    let (mut word, mut backslashes) = (String::from('"'), 0);
    for letter in text.chars() {
        match letter {
            '"' => word += &format!("{}\"\"", "\\".repeat(backslashes)),
            '%' => word += &format!("{}\"^%\"", "\\".repeat(backslashes)),
            _ => word.push(letter),
        }
        backslashes = if letter == '\\' { backslashes + 1 } else { 0 };
    }
    word + &"\\".repeat(backslashes) + "\""
}

/// A text for one of cmd's own commands, which take quotes as part of it.
pub(super) fn with_carets(text: &OsStr) -> String {
    let escaped = |letter| ["^&|<>()\"%".contains(letter).then_some('^'), Some(letter)];
    shown(text).chars().flat_map(escaped).flatten().collect()
}

/// PowerShell takes the curly quotes for quotes too.
pub(super) fn for_powershell(word: &OsStr) -> String {
    let doubled = |letter| std::iter::repeat_n(letter, 1 + usize::from("'‘’‚‛".contains(letter)));
    format!(
        "'{}'",
        String::from_iter(shown(word).chars().flat_map(doubled))
    )
}
