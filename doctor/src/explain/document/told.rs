//! The faults of a log in our own words, with no look at the installation.

use std::collections::BTreeSet;
use std::path::Path;

use super::Run;
use super::entry::{Entry, State};
use crate::diagnostic::Code;
use crate::read::font_name::{FontName, Spelling};
use crate::read::log::Message;
use crate::words::{first_few, name_of};

/// An unknown error that has one of these is put down to the fonts.
const WORDS_OF_FONTS: [&str; 5] = ["font", "encoding", "glyph", "unicode character", "nfss"];

pub(super) fn is_about_fonts(error: &str) -> bool {
    let error = error.to_lowercase();
    WORDS_OF_FONTS.iter().any(|word| error.contains(word))
}

pub(super) fn font_error(text: &str) -> Entry {
    let cause = format!("TeX has an error that concerns fonts or their encodings: {text}");
    Entry::new(None, State::Fails)
        .finding(text)
        .cause(Code::FontError.because(cause))
}

/// For a message by which a run on another installation has failed.
pub(super) fn failure(message: &Message) -> Option<Entry> {
    let entry = |name: &str, state, code: Code, predicate: &str| {
        let cause = code.because(format!("{name} {predicate}"));
        Entry::new(Some(name), state)
            .finding(predicate)
            .cause(cause)
    };
    let missing = |name: &str, predicate| entry(name, State::Fails, Code::Missing, predicate);
    Some(match message {
        Message::NotLoadable { font, text } if text.starts_with("Bad metric") => entry(
            &short_name(font),
            State::Fails,
            Code::Damaged,
            "has a damaged TFM file there",
        ),
        Message::NotLoadable { font, text } if !text.contains("not found") => {
            font_error(&format!("{}: {text}", short_name(font)))
        }
        Message::NotLoadable { font, .. } | Message::NotOnSystem { font } => {
            missing(&short_name(font), "is not installed there")
        }
        Message::NotWritten {
            subject: Some(subject),
            text,
        } => {
            let name = name_of(subject.as_ref());
            if text.contains(" at ") && text.ends_with("not found") {
                entry(
                    &name,
                    State::Fails,
                    Code::Unmapped,
                    "has no map line there, and no bitmap",
                )
            } else if text.contains("cannot open") {
                missing(&name, "is not found there")
            } else {
                entry(
                    &name,
                    State::Fails,
                    Code::FontError,
                    &format!("could not be embedded: {text}"),
                )
            }
        }
        Message::NotWritten {
            subject: None,
            text,
        } => font_error(text),
        Message::PartlyWritten { subject, text } => {
            let predicate = format!("is embedded only in part: {text}");
            entry(
                &name_of(subject.as_ref()),
                State::LacksCharacters,
                Code::MissingGlyphs,
                &predicate,
            )
        }
        Message::NotExpandable => Entry::new(None, State::Fails).cause(
            Code::NotExpandable
                .because("a font has no outlines there, so it cannot be expanded")
                .remedy("give microtype the option expansion=false"),
        ),
        _ => return None,
    })
}

/// The name in the report: a native font goes by its file, without directory, suffix or features.
pub(super) fn short_name(font: &str) -> String {
    match FontName::parse(font).spelling {
        Spelling::Plain(name) | Spelling::System(name) => name.into(),
        Spelling::NativeFile(file) => Path::new(file)
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .into(),
        Spelling::Shape(_) | Spelling::Bitmap { .. } => font.into(),
    }
}

pub(super) fn lacks_characters(font: &str, codes: &BTreeSet<u32>) -> Entry {
    // Beyond ASCII, the codes of a TFM font stand for no particular character.
    let shown = |&code: &u32| match char::from_u32(code) {
        Some(letter @ '!'..='~') => letter.into(),
        Some(' ') => "space".into(),
        Some(letter) if code > 0xff => format!("{letter} (U+{code:04X})"),
        _ => format!("character {code}"),
    };
    let listed = first_few(codes.iter().map(shown), 6);
    let advice =
        Code::MissingCharacters.because(format!("{font} has no {listed}, and TeX has left a gap"));
    let advice = advice.remedy("set them in a font that has them");
    Entry::new(Some(font), State::LacksCharacters)
        .finding(format!("lacks {listed}"))
        .cause(advice)
}

impl Run {
    /// Says that LaTeX found no such shape, and what it has `used`.
    pub(super) fn lost_shape(&self, wanted: &str, used: Option<&str>) -> String {
        let parts = |shape| match FontName::parse(shape).spelling {
            Spelling::Shape(parts) => Some(parts),
            _ => None,
        };
        let Some([encoding, family, series, shape]) = parts(wanted) else {
            return format!("LaTeX has no font for {wanted}");
        };
        let (name, style) = (self.typed_name(family), style_in_words(series, shape));
        let encoding = match encoding {
            "TU" => String::new(),
            _ => format!(" in the encoding {encoding}"),
        };
        match used.and_then(parts) {
            Some([_, other, series, shape]) if other == family => {
                let used = style_in_words(series, shape);
                format!("{name} has no {style}{encoding}, so LaTeX has used its {used}")
            }
            Some([_, other, ..]) => {
                let other = self.typed_name(other);
                format!("LaTeX has no {style} of {name}{encoding}, and has used {other}")
            }
            None => format!("LaTeX has no {style} of {name}{encoding}"),
        }
    }

    /// The name under which the author knows one of LaTeX's families.
    fn typed_name(&self, family: &str) -> String {
        let typed = self.messages().iter().find_map(|message| match message {
            Message::Family { name, font } if name == family => Some(font.as_str()),
            _ => None,
        });
        let bare = family.split('(').next().unwrap_or(family);
        typed.unwrap_or(bare).trim_start_matches("./").into()
    }
}

fn style_in_words(series: &str, shape: &str) -> String {
    let series = match series {
        "m" => None,
        "b" | "bx" => Some("bold".into()),
        "sb" => Some("semibold".into()),
        "l" => Some("light".into()),
        other => Some(format!("series {other}")),
    };
    let shape = match shape {
        "n" | "up" => None,
        "it" => Some("italic".into()),
        "sl" => Some("slanted face".into()),
        "sc" => Some("small capitals".into()),
        "scit" => Some("italic small capitals".into()),
        "scsl" => Some("slanted small capitals".into()),
        other => Some(format!("shape {other}")),
    };
    match Vec::from_iter(series.into_iter().chain(shape)).join(" ") {
        words if words.is_empty() => "regular face".into(),
        words => words,
    }
}
