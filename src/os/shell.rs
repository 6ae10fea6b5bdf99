//! Commands that are safe to paste into a shell. Every command that we print is quoted here.

use std::ffi::{OsStr, OsString};
use std::fmt::Write;
use std::path::Path;

use super::OsBytes;

/// One word for a shell.
pub fn quoted(word: impl AsRef<OsStr>) -> String {
    let word = word.as_ref();
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "/._-+:=@,".contains(letter);
    let is_visible = |letter: char| "\\'\"".contains(letter) || letter.escape_debug().len() == 1;
    match word.to_str() {
        Some(text) if !text.is_empty() && text.chars().all(is_plain) => text.into(),
        Some(text) if text.chars().all(is_visible) => {
            format!("'{}'", text.replace('\'', "'\"'\"'"))
        }
        _ => {
            let mut text = String::from("$'");
            for &byte in word.as_bytes() {
                let _ = match char::from(byte) {
                    letter if is_plain(letter) => text.write_char(letter),
                    _ => write!(text, "\\{byte:03o}"),
                };
            }
            text + "'"
        }
    }
}

/// A file as an argument, which no program takes for an option.
pub fn quoted_path(path: &Path) -> String {
    match path.as_os_str().as_bytes() {
        [b'-', ..] => quoted(Path::new(".").join(path)),
        _ => quoted(path),
    }
}

/// A name as the last argument of one of our commands.
pub fn last_argument(name: &OsStr) -> Vec<OsString> {
    let separator = name.as_bytes().starts_with(b"-").then(|| "--".into());
    separator.into_iter().chain([name.into()]).collect()
}

pub fn command_line(start: &str, arguments: &[OsString]) -> String {
    arguments.iter().fold(start.into(), |line, word| {
        format!("{line} {}", quoted(word))
    })
}

/// The command that sets a variable, or unsets it. A shell cannot do so if its name has a dot.
pub fn assignment(variable: &OsStr, value: Option<&OsStr>) -> Option<String> {
    let variable = variable.to_str().filter(|name| is_identifier(name))?;
    Some(match value {
        Some(value) => format!("export {variable}={}", quoted(value)),
        None => format!("unset {variable}"),
    })
}

pub fn is_identifier(name: &str) -> bool {
    name.starts_with(|letter: char| !letter.is_ascii_digit())
        && name
            .chars()
            .all(|letter| letter.is_ascii_alphanumeric() || letter == '_')
}

/// The command that puts a folder first on `PATH`.
pub fn prepend_to_path(folder: impl AsRef<OsStr>) -> String {
    format!("export PATH={}:\"$PATH\"", quoted(folder))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shell_reads_back_each_word() {
        let words: [&[u8]; 8] = [
            b"",
            b"plain/name.tfm",
            b"o'brien",
            b"$(echo x) `echo y` $HOME",
            b"a  \"b\" \\ * ~ ! #",
            "caf\u{e9}".as_bytes(),
            b"caf\xe9",
            b"two\nlines\x1b[2J'",
        ];
        for word in words {
            let script = format!("printf '[%s]' {}", quoted(OsStr::from_bytes(word)));
            assert!(!script.contains(char::is_control), "{script}");
            let shell = std::process::Command::new("bash")
                .args(["-c", &script])
                .output();
            assert_eq!(shell.unwrap().stdout, [b"[", word, b"]"].concat());
        }
    }
}
