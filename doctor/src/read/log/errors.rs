//! The errors of a log, whatever they are about.

use super::messages::{LONGEST, between, start_of};
use super::{Message, PastLimit, limits};

/// So many different errors are kept, of those that no reader knows.
const MOST_QUOTED: usize = 40;

/// TeX adds these to the error that has made it stop.
const CONSEQUENCES: [&str; 3] = ["Emergency stop", "==> Fatal", "NFSS system"];

/// TeX shows the text of a bad box after a line that starts with one of these.
const BAD_BOXES: [&str; 4] = ["Overfull \\", "Underfull \\", "Tight \\", "Loose \\"];

#[derive(Default)]
pub(super) struct Errors {
    pub count: usize,
    /// Those that no reader of messages knows, with their places in the text.
    pub messages: Vec<(usize, Message)>,
}

/// `known` has the places of the messages that have been read, in order.
pub(super) fn read(text: &str, known: &[usize]) -> Result<Errors, PastLimit> {
    let (mut errors, mut consequence) = (Errors::default(), None);
    let (mut end, mut is_in_box, mut has_cause) = (0, false, false);
    for line in text.split('\n') {
        let start = end;
        end += line.len() + 1;
        is_in_box =
            is_in_box && !line.is_empty() || BAD_BOXES.iter().any(|it| line.starts_with(it));
        let Some(words) = words_of_error(line).filter(|_| !is_in_box) else {
            continue;
        };
        errors.count += 1;
        if errors.count > limits::MOST_MARKS {
            return Err(PastLimit::Messages);
        }
        let next_known = known.get(known.partition_point(|&at| at < start));
        if next_known.is_some_and(|&at| at < end) {
            has_cause = true;
        } else if CONSEQUENCES.iter().any(|it| start_of(words).contains(it)) {
            consequence.get_or_insert_with(|| (start, message(start_of(words).trim().into())));
        } else if errors.messages.len() < MOST_QUOTED {
            has_cause = true;
            let message = message(whole(words, text.get(end..).unwrap_or_default()));
            if errors.messages.iter().all(|(_, other)| *other != message) {
                errors.messages.push((start, message));
            }
        }
    }
    errors.messages.extend(consequence.filter(|_| !has_cause));
    Ok(errors)
}

/// What follows the mark with which TeX starts an error, if the line is one.
fn words_of_error(line: &str) -> Option<&str> {
    let words = (line.strip_prefix("! "))
        .or_else(|| line.strip_prefix('!').filter(|it| it.contains("TeX error")))
        .or_else(|| line.starts_with("error:  (").then_some(line))
        .or_else(|| line.get(after_place(line.as_bytes())?..))?;
    (!words.trim().is_empty() && !words.starts_with("pdfTeX warning")).then_some(words)
}

/// With `-file-line-error`, an error starts with `FILE:LINE: `. Gives the length of that.
pub(super) fn after_place(line: &[u8]) -> Option<usize> {
    let line = &line[..line.len().min(LONGEST)];
    let end = memchr::memchr_iter(b':', line).find(|&at| line.get(at + 1) == Some(&b' '))?;
    let (file, number) = line[..end].split_at(memchr::memrchr(b':', &line[..end])?);
    let is_path = matches!(file, [b'.' | b'/' | b'"', ..] | [_, b':', b'/' | b'\\', ..]);
    let is_name = file.contains(&b'.') && !file.iter().any(|byte| b" \\(<[".contains(byte));
    let is_number = number.len() > 1 && number[1..].iter().all(u8::is_ascii_digit);
    (is_number && (is_path || is_name)).then_some(end + 2)
}

/// LaTeX goes on with a long message in lines that start with spaces, or with the package's name.
fn whole(first: &str, rest: &str) -> String {
    let continuation = |line| match str::strip_prefix(line, '(') {
        Some(line) => Some(line.split_once(")  ")?.1),
        None => line.strip_prefix("      "),
    };
    let lines = start_of(rest).split('\n').map_while(continuation).take(3);
    let words = [start_of(first)].into_iter().chain(lines);
    Vec::from_iter(words.flat_map(str::split_whitespace)).join(" ")
}

fn message(text: String) -> Message {
    let file = between(&text, "I can't find file `", "'")
        .or_else(|| between(&text, "ile `", "' not found").filter(|it| it.contains('.')));
    match file {
        Some(file) => Message::FileNotFound {
            file: file.trim_matches('"').into(),
        },
        None => Message::Error { text },
    }
}
