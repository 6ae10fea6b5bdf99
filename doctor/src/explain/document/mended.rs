//! The faults of fonts that go by name, and of text in Unicode, as entries of the report.

use super::Examination;
use super::entry::{Entry, State};
use crate::diagnostic::{Code, Coverage};
use crate::explain::unicode::{Finding, Outcome};
use crate::read::log::Message;

impl Examination<'_> {
    pub(super) fn mended_faults(&self) -> impl Iterator<Item = Entry> {
        self.mending.findings.iter().map(
            |Finding {
                 font,
                 outcome,
                 cause,
             }| {
                let state = match outcome {
                    Outcome::Fails => State::Fails,
                    Outcome::LosesCharacters => State::LacksCharacters,
                    Outcome::Substituted => State::WrongFace,
                };
                let first = cause.cause.first().cloned().unwrap_or_default();
                Entry::new(font.as_deref(), state)
                    .finding(first)
                    .cause(cause.clone())
            },
        )
    }

    /// The messages of the log that those faults do not account for.
    pub(super) fn open_messages(&self) -> impl Iterator<Item = &Message> {
        let messages = self.run.messages().iter();
        messages.filter(|it| !self.mending.explained.contains(it))
    }

    /// Whether the log names characters that the output only shows to be lost.
    pub(super) fn has_logged_loss(&self) -> bool {
        self.run.messages().iter().any(|message| {
            matches!(message, Message::MissingCharacter { font, code } if font != "nullfont" && *code != 32)
        })
    }

    pub(super) fn losses_in_pdf(&self, coverage: &mut Coverage) -> Vec<Entry> {
        let fonts = self.run.pdf.iter().flat_map(|pdf| &pdf.fonts);
        if self.run.log.is_none() && fonts.clone().any(|it| it.is_searched_in_part) {
            coverage.miss(
                "lost characters in a part of the PDF file",
                "it is past the limit for its text",
            );
        }
        if self.has_logged_loss() {
            return Vec::new();
        }
        let entries = fonts
            .filter(|it| !it.pages_with_notdef.is_empty())
            .map(|font| {
                const FINDING: &str =
                    "lacks characters of the text, which are gaps or boxes on the page";
                let name = font
                    .name
                    .as_deref()
                    .map(|it| it.trim_end_matches("-Identity-H"));
                let cause = Code::MissingCharacters
                    .because(format!("{} {FINDING}", name.unwrap_or("a font")));
                let cause = match self.run.log {
                    None => cause.remedy(
                        "to learn which they are, put the log of the run beside the PDF file",
                    ),
                    Some(_) => cause,
                };
                Entry {
                    pages: font.pages_with_notdef.iter().copied().collect(),
                    figures: font.figures.iter().map(|it| it.file.clone()).collect(),
                    ..Entry::new(name, State::LacksCharacters)
                        .finding(FINDING)
                        .cause(cause)
                }
            });
        entries.collect()
    }
}
