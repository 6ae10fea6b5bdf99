//! Putting together the lines that TeX broke at `max_print_line`, whose value a log does not give.

use std::collections::BTreeMap;

use memchr::memmem;

use super::{Engine, errors};

const USUAL_WIDTH: usize = 79;

/// TeX refuses to run with a smaller one.
const LEAST_WIDTH: usize = 60;

/// TeX starts these on a new line, so they continue none.
const STARTS: [&str; 7] = [
    "! ",
    "Overfull \\",
    "Underfull \\",
    "!pdfTeX",
    "Missing character",
    "LaTeX Font",
    "Output written",
];

/// Lines end with LF, CR or both.
pub(super) fn ending_of(text: &[u8]) -> u8 {
    if text.contains(&b'\n') { b'\n' } else { b'\r' }
}

pub(super) fn split(text: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    let ends = memchr::memchr_iter(ending_of(text), text).chain([text.len()]);
    ends.scan(0, |start, end| {
        let line = &text[std::mem::replace(start, end + 1)..end];
        let last = line.iter().rposition(|&byte| byte != b'\r');
        Some(&line[..last.map_or(0, |last| last + 1)])
    })
}

/// The text with the broken lines whole. A line that only happens to be full is joined too, so a
/// message need not start its line.
pub(super) fn unbroken<'a>(
    lines: impl Iterator<Item = &'a [u8]> + Clone,
    engine: Option<Engine>,
) -> String {
    let width = width_of(lines.clone(), engine);
    let (mut text, mut previous, mut lines) = (Vec::new(), &[][..], lines.peekable());
    while let Some(line) = lines.next() {
        text.extend_from_slice(line);
        let next = lines.peek().copied().unwrap_or_default();
        let starts_anew = STARTS
            .iter()
            .any(|start| next.starts_with(start.as_bytes()))
            || errors::after_place(next).is_some();
        let follows_statistics = is_last_statistic(std::mem::replace(&mut previous, line));
        let is_broken =
            is_full(line, next, width, engine) || follows_statistics && ends_within_a_name(line);
        if starts_anew || !is_broken || is_never_broken(line) {
            text.push(b'\n');
        }
    }
    as_unicode(&text)
}

/// TeX writes the banner and its statistics past the code that breaks lines.
fn is_never_broken(line: &[u8]) -> bool {
    line.starts_with(b"This is ") || is_last_statistic(line)
}

fn is_last_statistic(line: &[u8]) -> bool {
    line.starts_with(b" ") && memmem::find(line, b"s stack positions out of ").is_some()
}

/// After the statistics, pdfTeX goes on counting the line before them, and so breaks the first
/// line of its list of fonts early.
fn ends_within_a_name(line: &[u8]) -> bool {
    matches!(
        line.iter().rfind(|byte| b"<{}>".contains(byte)),
        Some(b'<' | b'{')
    )
}

fn is_full(line: &[u8], next: &[u8], width: usize, engine: Option<Engine>) -> bool {
    // XeTeX counts characters, and so does a log that an editor has saved in another encoding.
    let characters = || str::from_utf8(line).map_or(0, |line| line.chars().count());
    // LuaTeX lets some lines run one over, and ends one early rather than split a character.
    let is_full_for_luatex = || {
        line.len() == width + 1
            || (width - 3..width).contains(&line.len()) && !next.iter().take(1).all(u8::is_ascii)
    };
    line.len() == width
        || line.len() > width && characters() == width
        || engine == Some(Engine::Luatex) && is_full_for_luatex()
}

/// The length that many lines have and hardly any exceeds. If there is none, the longest will do.
fn width_of<'a>(lines: impl Iterator<Item = &'a [u8]>, engine: Option<Engine>) -> usize {
    let mut counts = BTreeMap::<usize, usize>::new();
    for line in
        lines.filter(|line| line.len() >= LEAST_WIDTH && line.is_ascii() && !is_never_broken(line))
    {
        *counts.entry(line.len()).or_default() += 1;
    }
    // Lua code writes to the log as it likes.
    let (leeway, weight) = if engine == Some(Engine::Luatex) {
        (1, 1)
    } else {
        (0, 4)
    };
    let mut longer = 0;
    let mut best = (
        0,
        counts
            .keys()
            .next_back()
            .map_or(USUAL_WIDTH, |&longest| longest.max(USUAL_WIDTH)),
    );
    for (&length, &count) in counts.iter().rev() {
        let tolerated = counts.get(&(length + 1)).map_or(0, |count| leeway * count);
        let score = (count + tolerated).saturating_sub(weight * (longer - tolerated));
        // A short log that is not broken at all has a longest line, too.
        let is_evidence = length >= USUAL_WIDTH || count > 1;
        if is_evidence && (score > best.0 || score == best.0 && score > 0 && length == USUAL_WIDTH)
        {
            best = (score, length);
        }
        longer += count;
    }
    best.1
}

/// A byte that is no part of UTF-8 stands for the character with its code, as TeX means it.
fn as_unicode(text: &[u8]) -> String {
    let mut result = String::with_capacity(text.len());
    for chunk in text.utf8_chunks() {
        result.push_str(chunk.valid());
        result.extend(chunk.invalid().iter().map(|&byte| char::from(byte)));
    }
    result
}
