//! Lays out the metric programs' diagnostics and progress on standard error.

use std::io::Write;

use fonts::format::jfm::TypedCode;
use fonts::format::pl::{Place, SyntaxError};
use fonts::format::tfm::Octal;
use fonts::metrics::compile::JapaneseProgress;
use fonts::metrics::decompile::{Diagnostic, MappedFontFault, Preface, Progress};
use os::to_code_page;

const CODES_PER_LINE: usize = 8;

/// Turns each message into text, and knows whether a line of progress is half finished.
pub struct Messages {
    is_verbose: bool,
    codes_on_line: usize,
}

impl Messages {
    pub fn new(is_verbose: bool) -> Self {
        Self {
            is_verbose,
            codes_on_line: 0,
        }
    }

    pub fn progress(&mut self, progress: Progress) -> Option<Vec<u8>> {
        let is_shown = self.is_verbose || matches!(progress, Progress::Direction(_));
        is_shown.then(|| match progress {
            Progress::Direction(direction) => {
                format!("Input file is in {direction}-kumi kanji tfm format.\n").into()
            }
            Progress::Title(title) => [title, b" \n"].concat(),
            Progress::MappedFont {
                index,
                name,
                points,
            } => {
                let name = String::from_utf8_lossy(name);
                format!("MAPFONT {index}: {name} at {points:.2}pt\n").into()
            }
            Progress::Character(code) => {
                let separator = match self.codes_on_line {
                    0 => "",
                    CODES_PER_LINE => " \n",
                    _ => " ",
                };
                self.codes_on_line = self.codes_on_line % CODES_PER_LINE + 1;
                format!("{separator}{}", Octal(code)).into()
            }
            Progress::Finished => b".\n".into(),
        })
    }

    pub fn japanese_progress(&self, progress: JapaneseProgress) -> Option<String> {
        Some(match progress {
            JapaneseProgress::Direction(direction) => {
                format!("Input file is in kanji {direction}-kumi format.\n")
            }
            _ if !self.is_verbose => return None,
            JapaneseProgress::DirectionGiven(direction) => {
                format!(
                    "This is {}kumi format\n",
                    direction.to_string().to_lowercase()
                )
            }
            JapaneseProgress::Entry(TypedCode { code, kind }) => {
                format!(
                    "char index = {code} (jis {code:04X}) is type {}",
                    Octal(kind)
                )
            }
        })
    }

    pub fn diagnostic(&mut self, diagnostic: &Diagnostic) -> Option<Vec<u8>> {
        let text = match diagnostic {
            Diagnostic::MappedFont(
                MappedFontFault::OtherCheckSum | MappedFontFault::UnstatedCheckSum,
                _,
            ) if !self.is_verbose => {
                return None;
            }
            Diagnostic::MappedFont(fault, file) => to_code_page(&fault.message(file)).into_owned(),
            _ => diagnostic.to_string().into(),
        };
        let (line_end, introduction) = match diagnostic.preface() {
            Preface::Remark => ("", ""),
            Preface::AfterBlankLine => (" \n", ""),
            Preface::BadTfm => (self.end_line(), "Bad TFM file: "),
            Preface::BadVf => (self.end_line(), "Bad VF file: "),
        };
        Some([line_end.as_bytes(), introduction.as_bytes(), &text, b"\n"].concat())
    }

    /// The message, then the line of the text, broken in two where reading has got to.
    pub fn syntax_error(&mut self, error: SyntaxError, place: &Place) -> Vec<u8> {
        let mut text = format!("{}{error} (line {}).\n", self.end_line(), place.line).into_bytes();
        let before = if place.starts_line { "" } else { "..." };
        text.extend(before.bytes().chain(place.read.iter().copied()));
        let _ = write!(text, " \n{:1$}", "", before.len() + place.read.len());
        text.extend_from_slice(&place.unread);
        text.extend_from_slice(if place.ends_line { b" \n" } else { b"...\n" });
        if error == SyntaxError::TooManyDimensions {
            text.extend_from_slice(b"Congratulations! It's hard to make this error.\n");
        }
        text
    }

    fn end_line(&mut self) -> &'static str {
        if std::mem::take(&mut self.codes_on_line) > 0 {
            " \n"
        } else {
            ""
        }
    }
}
