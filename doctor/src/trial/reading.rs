//! Tells from the programs' messages and output whether the font came out whole.

use super::scratch::{Ending, SECONDS};

/// What the programs say when they lose a character or a font, and yet end with status 0.
const LOSSES: [&str; 11] = [
    "Missing character",
    "' undefined",
    "' not found",
    " not found; ",
    "\" missing in font",
    "not available in font",
    "is not mapped to any glyph",
    "Tried to set a nonexistent",
    "Substituting font",
    " font from ",
    "Error: ",
];

/// The first line that tells of a fault, if the program met one.
pub fn complaint(
    Ending {
        is_success,
        messages,
    }: &Ending,
) -> Option<String> {
    // A code that the encoding leaves blank has no name, and no glyph is meant.
    let is_loss =
        |line: &str| LOSSES.iter().any(|words| line.contains(words)) && !line.contains("(null)");
    let signs = [": ! ", ":fatal:", "Could not "];
    let is_error = |line: &str| line.starts_with('!') || signs.iter().any(|it| line.contains(it));
    let mut lines = messages
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty());
    match is_success {
        None => Some(format!("it was stopped after {SECONDS} seconds")),
        Some(true) => lines.find(|line| is_loss(line)).map(String::from),
        Some(false) => {
            let first = lines.clone().find(|line| is_error(line) || is_loss(line));
            let line = first.or(lines.next_back());
            Some(line.unwrap_or("it failed without a message").into())
        }
    }
}

/// A font that dvips's output names, but does not hold.
pub fn unembedded_in_postscript(text: &str) -> Option<&str> {
    let (_, list) = text.split_once("\n%%DocumentFonts:")?;
    let lines = list.lines().enumerate();
    let lines =
        lines.map_while(|(index, line)| line.strip_prefix(if index == 0 { "" } else { "%%+" }));
    let is_defined = |font: &str| {
        text.contains(&format!("%%BeginFont: {font}\n"))
            || text.contains(&format!("/FontName /{font} "))
    };
    lines
        .flat_map(str::split_whitespace)
        .find(|font| !is_defined(font))
}
