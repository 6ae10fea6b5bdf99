//! The changes to a document, as lines to take out and to put in.

use doctor::diagnostic::Diagnostic;
use doctor::words::line_of;

use super::terminal::{printable, verdict};

/// These lines are never broken, so that they can be copied. Each place is named, unless it is that of
/// the cause.
pub fn changes(cause: &Diagnostic, indent: &str) -> String {
    let line = |is_new: bool, text: &str| {
        let mark = verdict(is_new, if is_new { "+" } else { "-" });
        format!("{indent}{mark} {}\n", printable(text.trim()))
    };
    let mut text = String::new();
    let is_only_one = cause.edits().count() == 1;
    for edit in cause.edits() {
        let is_at_cause = cause.file.as_ref() == Some(&edit.file) && cause.line == Some(edit.line);
        if edit.old.is_empty() || !is_at_cause || !is_only_one {
            let word = if edit.old.is_empty() { "before" } else { "on" };
            text += &format!(
                "{indent}{word} {}:\n",
                printable(&line_of(&edit.file, edit.line))
            );
        }
        let sides = [(false, &edit.old), (true, &edit.new)].into_iter();
        text.extend(
            sides
                .filter(|it| !it.1.trim().is_empty())
                .map(|it| line(it.0, it.1)),
        );
    }
    text + &String::from_iter(cause.lines_to_write().map(|it| line(true, it)))
}
