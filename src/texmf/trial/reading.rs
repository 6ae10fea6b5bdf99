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
    let is_error = |line: &str| {
        line.starts_with('!')
            || [": ! ", ":fatal:", "Could not "]
                .iter()
                .any(|words| line.contains(words))
    };
    let mut lines = messages
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty());
    match is_success {
        None => Some(format!("it was stopped after {SECONDS} seconds")),
        Some(true) => lines.find(|line| is_loss(line)).map(String::from),
        Some(false) => {
            let first = lines.clone().find(|line| is_error(line) || is_loss(line));
            Some(
                first
                    .or(lines.next_back())
                    .unwrap_or("it failed without a message")
                    .into(),
            )
        }
    }
}

/// Tells of a font that an uncompressed PDF file or dvips's output names, but does not hold.
pub fn unembedded(output: &[u8]) -> Option<String> {
    let text = String::from_utf8_lossy(output);
    let font = match text.starts_with("%PDF") {
        true => unembedded_in_pdf(&text),
        false => unembedded_in_postscript(&text),
    };
    font.map(|font| format!("the font {font} is not embedded"))
}

fn unembedded_in_pdf(text: &str) -> Option<&str> {
    let objects = || {
        text.split("endobj")
            .filter_map(|object| object.split("stream").next())
    };
    let with_file = objects().filter(|object| object.contains("/FontFile"));
    let embedded: Vec<_> = with_file
        .filter_map(|object| name_after("/FontName", object))
        .collect();
    // A composite font is embedded through its descendant.
    let simple = objects().filter(|object| !object.contains("/DescendantFonts"));
    let mut fonts = simple.filter_map(|object| name_after("/BaseFont", object));
    fonts.find(|font| !embedded.contains(font))
}

fn name_after<'t>(key: &str, object: &'t str) -> Option<&'t str> {
    let name = object.split_once(key)?.1.trim_start().strip_prefix('/')?;
    name.split(|letter: char| letter.is_whitespace() || "/>".contains(letter))
        .next()
}

fn unembedded_in_postscript(text: &str) -> Option<&str> {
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
