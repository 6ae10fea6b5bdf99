//! The messages about fonts, in a log whose lines are whole.

use std::collections::HashSet;

use memchr::memmem;

use super::limits::{MOST_MARKS, at_most, distinct};
use super::{Ending, Log, Message, PastLimit, errors, files};

/// No message is read further than this.
pub(super) const LONGEST: usize = 1000;

/// So many of the installed files that a run has read show whose installation it is.
const SAMPLE: usize = 20;

/// A message's reader gets the line before the words that mark it, and the text after them.
type Reader = fn(&str, &str) -> Option<Message>;

const MARKS: [(&str, Reader); 13] = [
    (" not loadable: ", not_loadable),
    ("Package fontspec Error:", not_on_system),
    ("pdfTeX error", |_, rest| not_written(rest)),
    ("error:  (", |_, rest| not_written(&format!("({rest}"))),
    ("pdfTeX warning", |_, rest| warning(rest)),
    ("warning  (", |_, rest| warning(&format!("({rest}"))),
    ("Missing character: There is no ", missing_character),
    ("LaTeX Font Warning: Font shape `", substituted),
    ("LaTeX Error: Font ", no_shape),
    ("For encoding scheme ", no_default_shape),
    ("TeX capacity exceeded, sorry [", overflow),
    ("fontspec Info: Font family '", family),
    ("I can't find the format file `", no_format),
];

/// The parts of LuaTeX that deal with fonts, as its messages name them.
const FONT_PARTS: [&str; 12] = [
    "font", "type 0", "type 1", "type 2", "type 3", "cff", "ttf", "otf", "map file", "vf", "pk",
    "sfnt",
];
const FONT_SUFFIXES: [&str; 12] = [
    ".pfb", ".pfa", ".enc", ".ttf", ".ttc", ".otf", ".map", ".sfd", ".vf", ".tfm", "pk", ".pgc",
];

pub(super) fn read(text: &str) -> Result<Log, PastLimit> {
    let (mut found, mut known, mut room) = (Vec::new(), Vec::new(), MOST_MARKS);
    for (mark, reader) in MARKS {
        let places = Vec::from_iter(memmem::find_iter(text.as_bytes(), mark).take(room + 1));
        room = room.checked_sub(places.len()).ok_or(PastLimit::Messages)?;
        let mut seen = HashSet::new();
        let read = marked(text, mark, &places, reader).inspect(|&(at, _)| known.push(at));
        let new = read.filter(|(_, message)| seen.insert(message.clone()));
        found = at_most(found.into_iter().chain(new))?;
    }
    known.sort_unstable();
    let errors = errors::read(text, &known)?;
    found.extend(errors.messages);
    found.sort_by_key(|&(at, _)| at);
    let of_fonts = |are_bitmaps| {
        let files = files::of_fonts(text).filter(move |file| file.ends_with("pk") == are_bitmaps);
        files.map(String::from)
    };
    Ok(Log {
        source: files::source(text),
        messages: distinct(found.into_iter().map(|(_, message)| message))?,
        errors: errors.count,
        files: distinct(of_fonts(false))?,
        bitmaps: at_most(of_fonts(true))?,
        figures: distinct(files::figures(text).map(String::from))?,
        installed: Vec::from_iter(files::installed(text).take(SAMPLE).map(String::from)),
        ending: Ending::of(text),
        unicode: super::Unicode::read(text),
        ..Log::default()
    })
}

/// The messages at the `places` of a mark. None is read past the mark's second recurrence, so that
/// each part of the text is looked at only a few times.
fn marked(
    text: &str,
    mark: &str,
    places: &[usize],
    reader: Reader,
) -> impl Iterator<Item = (usize, Message)> {
    places.iter().enumerate().filter_map(move |(index, &at)| {
        let start = index.checked_sub(1).map_or(0, |last| places[last]);
        let end = places.get(index + 2).copied().unwrap_or(text.len());
        let start = text.ceil_char_boundary(start.max(at.saturating_sub(LONGEST)));
        let before = text[start..at].rsplit('\n').next().unwrap_or_default();
        Some((at, reader(before, start_of(&text[at + mark.len()..end]))?))
    })
}

pub(super) fn start_of(text: &str) -> &str {
    &text[..text.floor_char_boundary(LONGEST)]
}

pub(super) fn first_line(text: &str) -> &str {
    text.split('\n').next().unwrap_or_default()
}

pub(super) fn between<'a>(text: &'a str, start: &str, end: &str) -> Option<&'a str> {
    Some(text.split_once(start)?.1.split_once(end)?.0)
}

fn not_loadable(before: &str, rest: &str) -> Option<Message> {
    let (_, font) = before.rsplit_once("Font ")?.1.split_once('=')?;
    let text = first_line(rest).split('.').next()?;
    Some(Message::NotLoadable {
        font: font.into(),
        text: text.into(),
    })
}

/// LaTeX3 breaks a message between words, and starts each further line with the package's name.
fn without_breaks(text: &str) -> String {
    let words = text.split_whitespace();
    Vec::from_iter(words.filter(|&word| word != "(fontspec)")).join(" ")
}

fn not_on_system(_: &str, rest: &str) -> Option<Message> {
    let text = without_breaks(rest);
    let (font, _) = text
        .strip_prefix("The font \"")?
        .split_once("\" cannot be found")?;
    Some(Message::NotOnSystem { font: font.into() })
}

/// A message of the back end: `: pdflatex (file NAME): TEXT`, ` (PART): TEXT` or `(file NAME)
/// (PART): TEXT`.
struct Complaint<'a> {
    file: Option<&'a str>,
    part: Option<&'a str>,
    text: &'a str,
}

impl<'a> Complaint<'a> {
    fn parse(message: &'a str) -> Option<Self> {
        let line = first_line(message);
        let (head, text) = line
            .split_once("): ")
            .or_else(|| line.trim_start_matches(": ").split_once(": "))?;
        let mut labels = head
            .split('(')
            .skip(1)
            .map(|label| label.trim_end_matches([')', ' ']));
        let file = labels.clone().find_map(|label| label.strip_prefix("file "));
        let part = labels.find(|label| !label.starts_with("file "));
        Some(Self { file, part, text })
    }

    fn is_about_fonts(&self) -> bool {
        let has_suffix = |name: &str| FONT_SUFFIXES.iter().any(|suffix| name.ends_with(suffix));
        // While it reads a bitmap, an engine gives the font's name for the file.
        self.file.into_iter().chain(self.part).any(has_suffix)
            || self.text.contains("pk file")
            || self.text.contains("glyph names")
            || self.file.is_some_and(|file| !file.contains('.')) && !self.text.contains("image")
            || self
                .part
                .is_some_and(|part| FONT_PARTS.iter().any(|known| part.contains(known)))
            || self.text.to_ascii_lowercase().contains("font ")
                && !self.text.contains("PDF inclusion")
    }

    /// The font or the file that it is about. LuaTeX's `file` may be left over from earlier work.
    fn subject(&self) -> Option<&'a str> {
        let quoted = between(self.text, "'", "'")
            .filter(|_| self.text.contains("file") && self.part.is_some());
        let bitmap = between(self.text, "ont ", " at ").filter(|_| self.text.contains("not found"));
        (bitmap.or(quoted).or(self.file)).or(self.part.filter(|part| part.ends_with(".vf")))
    }
}

fn not_written(message: &str) -> Option<Message> {
    let complaint = Complaint::parse(message).filter(Complaint::is_about_fonts)?;
    if complaint
        .text
        .starts_with("auto expansion is only possible")
    {
        return Some(Message::NotExpandable);
    }
    Some(Message::NotWritten {
        subject: complaint.subject().map(String::from),
        text: complaint.text.trim_end_matches('.').into(),
    })
}

/// Virtual fonts that lead back to themselves end so.
fn overflow(_: &str, rest: &str) -> Option<Message> {
    let (what, _) = first_line(rest).split_once(']')?;
    what.contains("virtual font").then(|| Message::NotWritten {
        subject: None,
        text: format!("TeX capacity exceeded [{what}]"),
    })
}

fn warning(message: &str) -> Option<Message> {
    let complaint = Complaint::parse(message)?;
    let text = complaint.text;
    let says = |words: &[&str]| words.iter().any(|words| text.contains(words));
    if says(&["cannot open font map file"]) {
        Some(Message::MapNotFound {
            file: complaint.subject()?.into(),
        })
    } else if says(&["duplicates ignored"]) {
        Some(Message::MapGaveWay {
            file: complaint.file?.into(),
        })
    } else if text.starts_with("glyph ") && says(&["' undefined", "' not found"])
        || says(&["font will be ignored", "not mapped to any glyph"])
    {
        let end = ["' undefined", "' not found", "ignored", "any glyph"]
            .iter()
            .find_map(|end| Some(text.find(end)? + end.len()))?;
        Some(Message::PartlyWritten {
            subject: complaint.subject()?.into(),
            text: text[..end].into(),
        })
    } else {
        None
    }
}

/// The character itself may be a line's end.
fn missing_character(_: &str, rest: &str) -> Option<Message> {
    let (character, rest) = rest
        .split_once(" in font ")
        .filter(|(character, _)| character.len() < 32)?;
    let line = first_line(rest);
    let font = line
        .split_once('!')
        .map_or(line.trim_end_matches('.'), |(font, _)| font);
    let number = between(character, " (U+", ")").or(between(character, " (\"", ")"));
    let code = match number.or(character
        .strip_prefix("^^")
        .filter(|digits| digits.len() > 1))
    {
        Some(digits) => u32::from_str_radix(digits.trim_start_matches('^'), 16).ok()?,
        None => match character.strip_prefix("^^") {
            Some(control) => u32::from(control.chars().next()?) ^ 64,
            None => character.chars().next().map_or(10, u32::from),
        },
    };
    Some(Message::MissingCharacter {
        font: font.into(),
        code,
    })
}

/// A size that was replaced by the next one is no other shape.
fn substituted(_: &str, rest: &str) -> Option<Message> {
    let (wanted, rest) = rest.split_once('\'')?;
    let (how, rest) = rest
        .split_once('`')
        .filter(|(how, _)| how.len() < 100 && !how.contains("substituted"))?;
    (how.contains("undefined") || how.contains("not available")).then_some(Message::Substituted {
        wanted: wanted.into(),
        used: rest.split_once('\'')?.0.into(),
    })
}

fn no_shape(_: &str, rest: &str) -> Option<Message> {
    let (wanted, _) = first_line(rest).split_once(" not found")?;
    Some(Message::NoShape {
        wanted: wanted.into(),
    })
}

/// The help of "This NFSS system isn't set up properly".
fn no_default_shape(_: &str, rest: &str) -> Option<Message> {
    let (encoding, rest) = rest.split_once(" the defaults ")?;
    let (defaults, _) = rest.split_once(" do not form")?;
    Some(Message::NoShape {
        wanted: format!("{encoding}/{defaults}"),
    })
}

/// fontspec gives each family a name of its own, such as `Lato(0)`, which LaTeX's messages then use.
fn family(_: &str, rest: &str) -> Option<Message> {
    let (name, rest) = rest.split_once('\'')?;
    let words = without_breaks(rest);
    Some(Message::Family {
        name: name.into(),
        font: between(&words, "created for font '", "'")?.into(),
    })
}

/// The engine says this at the terminal, before it has a log.
fn no_format(_: &str, rest: &str) -> Option<Message> {
    Some(Message::FileNotFound {
        file: first_line(rest).split_once('\'')?.0.into(),
    })
}
