//! What LaTeX, fontspec and luaotfload say of characters, encodings and fonts that go by name.

use std::collections::HashSet;
use std::hash::Hash;

use memchr::memmem;

use super::messages::between;

/// So many different messages of one kind are kept.
const MOST: usize = 2000;
/// No message is read further than this.
const LONGEST: usize = 400;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Complaint {
    /// fontspec or unicode-math was given to pdfTeX.
    NeedsUnicodeEngine {
        package: &'static str,
    },
    /// pdfLaTeX has no definition for a character.
    NotSetUp(char),
    Unavailable {
        command: String,
        encoding: String,
    },
    /// `option` is as the document has it, such as `Numbers=OldStyle`.
    NoFeature {
        font: String,
        option: String,
        tag: String,
    },
    NoScript {
        font: String,
        script: String,
    },
    /// polyglossia wants a font for a script.
    NoFontForScript(String),
    NoMathFont,
    /// luaotfload has failed on a font in a list of fallbacks.
    BadFallback,
    /// luaotfload has listed all fonts anew in search of this one.
    Sought(String),
    StaleCache,
    UnwritableCache,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Unicode {
    pub complaints: Vec<Complaint>,
    /// In the order of their loading. fontenc may come more than once.
    pub packages: Vec<String>,
    /// The encodings and families whose `.fd` files were sought, such as `T1+lmr`.
    pub families: Vec<String>,
    /// The files that were opened by a relative name, and those of any name that end in `.tex`.
    pub sources: Vec<String>,
}

type Reader = fn(&str) -> Option<Complaint>;

const MARKS: &[(&str, Reader)] = &[
    ("The fontspec package requires either", |_| {
        Some(Complaint::NeedsUnicodeEngine {
            package: "fontspec",
        })
    }),
    ("unicode-math Error: Cannot be run with", |_| {
        Some(Complaint::NeedsUnicodeEngine {
            package: "unicode-math",
        })
    }),
    ("Error: Unicode character ", |text| {
        let code = u32::from_str_radix(between(text, "(U+", ")")?, 16).ok()?;
        char::from_u32(code).map(Complaint::NotSetUp)
    }),
    ("LaTeX Error: Command ", |text| {
        let (command, rest) = text.split_once(" unavailable in encoding ")?;
        Some(Complaint::Unavailable {
            command: Some(command).filter(|it| !it.contains(' '))?.into(),
            encoding: rest.split_once('.')?.0.into(),
        })
    }),
    ("Package fontspec Warning: ", of_fontspec),
    ("Package fontspec Info: ", of_fontspec),
    ("Package polyglossia Error: The current ", |text| {
        let script = between(text, "not contain the ", " script")?;
        Some(Complaint::NoFontForScript(script.trim_matches('"').into()))
    }),
    ("Warning: The first font loaded by unicode-math", |_| {
        Some(Complaint::NoMathFont)
    }),
    ("luaotfload-fallback.lua:", |_| Some(Complaint::BadFallback)),
    ("; reason: Font \"", |text| {
        Some(Complaint::Sought(text.split_once('"')?.0.into()))
    }),
    ("cannot find file ''", |_| Some(Complaint::StaleCache)),
    ("no writeable cache path", |_| {
        Some(Complaint::UnwritableCache)
    }),
];

fn of_fontspec(text: &str) -> Option<Complaint> {
    let (font, script) = if text.starts_with("OpenType feature '") {
        return Some(Complaint::NoFeature {
            font: between(text, "for font '", "'")?.into(),
            option: between(text, "'", "'")?.into(),
            tag: between(text, "' (", ")")?.into(),
        });
    } else if text.starts_with("Script '") {
        (
            between(text, "within font '", "'")?,
            between(text, "'", "'")?,
        )
    } else {
        let (font, rest) = text.strip_prefix("Font \"")?.split_once('"')?;
        (font, between(rest, "requested Script \"", "\"")?)
    };
    let (font, script) = (font.into(), script.into());
    Some(Complaint::NoScript { font, script })
}

/// What follows each `mark`, as far as the next.
fn after<'a>(text: &'a str, mark: &'a str) -> impl Iterator<Item = &'a str> {
    let mut places = memmem::find_iter(text.as_bytes(), mark).peekable();
    std::iter::from_fn(move || {
        let rest = &text[places.next()? + mark.len()..places.peek().map_or(text.len(), |it| *it)];
        Some(&rest[..rest.floor_char_boundary(LONGEST)])
    })
}

/// A package breaks its message between words, and starts each further line with its own name.
fn as_one_line(message: &str) -> String {
    let words = message.split_whitespace();
    let words = words.filter(|it| !matches!(*it, "(fontspec)" | "(polyglossia)"));
    Vec::from_iter(words).join(" ")
}

fn distinct<T: Clone + Eq + Hash>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = HashSet::new();
    items
        .filter(|it| seen.insert(it.clone()))
        .take(MOST)
        .collect()
}

impl Unicode {
    /// The lines of `text` are whole.
    pub(super) fn read(text: &str) -> Self {
        let of_kind = |(mark, reader): (&'static str, Reader)| {
            distinct(after(text, mark).filter_map(|it| reader(&as_one_line(it))))
        };
        let words = |mark| {
            let words = after(text, mark).filter_map(|it| it.split_whitespace().next());
            words.map(String::from).take(MOST).collect()
        };
        let source = |rest: &str| {
            let name = match rest.strip_prefix('"') {
                Some(rest) => rest.split('"').next()?,
                None => rest.split([')', '\n', '[']).next()?.trim_end(),
            };
            let suffixes = [".tex", ".sty", ".cls", ".ltx", ".def", ".cfg"];
            let ends = suffixes
                .iter()
                .filter_map(|it| Some(name.find(it)? + it.len()));
            let name = &name[..ends.min()?];
            (name.starts_with('.') || name.ends_with(".tex")).then(|| name.to_owned())
        };
        Self {
            complaints: distinct(MARKS.iter().copied().flat_map(of_kind)),
            packages: words("\nPackage: "),
            families: words("load font information for "),
            sources: distinct(after(text, "(").filter_map(source)),
        }
    }

    pub fn has(&self, complaint: &Complaint) -> bool {
        self.complaints.contains(complaint)
    }

    /// Whether fontenc has chosen the text's encoding, and not for fontspec, which loads it too.
    pub fn ends_with_fontenc(&self) -> bool {
        self.packages
            .iter()
            .rposition(|it| it == "fontenc")
            .is_some_and(|last| {
                let mut around = self.packages[last.saturating_sub(1)..].iter();
                !around.any(|it| it.starts_with("fontspec-"))
            })
    }

    pub fn has_loaded(&self, package: &str) -> bool {
        self.packages.iter().any(|it| it == package)
    }
}
