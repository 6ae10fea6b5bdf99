//! The explanation, as text for people and as JSON for scripts.

use std::path::PathBuf;

use kpse::{Format, Origin, Setting, Source};
use serde_json::json;

use crate::cli::fontware::terminal::{Rows, SHOWN, causes_as_json, printable, verdict};
use crate::explain::lookup::{Question, Replay};
use crate::explain::{Advice, abridged};

pub struct Report {
    name: String,
    program: String,
    format: Format,
    format_reason: &'static str,
    /// The settings that have a part in the path, strongest first.
    settings: Vec<Setting>,
    elements: Vec<String>,
    names: Vec<String>,
    winner: Option<(String, Source)>,
    shadowed: Vec<String>,
    stale: Vec<String>,
    warnings: Vec<String>,
    causes: Vec<Advice>,
}

impl Report {
    pub fn new(question: &Question, replay: &Replay, causes: Vec<Advice>) -> kpse::Result<Self> {
        let path = replay.path()?;
        let all_shown = |files: &[PathBuf]| {
            files
                .iter()
                .map(|file| file.display().to_string())
                .collect()
        };
        let in_use = 1 + path
            .settings()
            .iter()
            .take_while(|setting| setting.has_extra_colon())
            .count();
        Ok(Self {
            name: question.name.display().to_string(),
            program: question.progname.display().to_string(),
            format: replay.format,
            format_reason: match (question.format, Format::guess(&question.name)) {
                (Some(_), _) => "as asked",
                (None, Some(_)) => "judging by the name",
                (None, None) => "as the name suggests no other",
            },
            settings: path.settings().iter().take(in_use).cloned().collect(),
            elements: path
                .elements()
                .map(|element| element.display().to_string())
                .collect(),
            names: replay
                .names
                .iter()
                .map(|name| name.display().to_string())
                .collect(),
            winner: replay
                .winner
                .as_ref()
                .map(|(file, source)| (file.display().to_string(), *source)),
            shadowed: all_shown(&replay.shadowed),
            stale: all_shown(&replay.stale),
            warnings: replay.warnings.clone(),
            causes,
        })
    }

    pub fn is_found(&self) -> bool {
        self.winner.is_some()
    }

    /// The text has colours, which the stream drops unless it is a terminal.
    pub fn to_text(&self) -> String {
        let words = if self.is_found() {
            "is found"
        } else {
            "is not found"
        };
        let mut rows = Rows(format!(
            "{} {}\n\n",
            printable(self.name.as_bytes()),
            verdict(self.is_found(), words)
        ));
        rows.add(
            "format",
            &[format!("{}, {}", self.format.name(), self.format_reason)],
        );
        rows.add("program", std::slice::from_ref(&self.program));
        for (index, setting) in self.settings.iter().enumerate() {
            let label = if index == 0 { "path" } else { "and" };
            rows.add(
                label,
                &[
                    setting.origin.to_string(),
                    format!("= {}", setting.text.display()),
                ],
            );
        }
        rows.add("names", &[abridged(&self.names, SHOWN).join(", ")]);
        if let Some((file, source)) = &self.winner {
            rows.add("winner", &[format!("{file} ({source})")]);
            rows.add("shadows", &self.shadowed);
            rows.add("stale", &self.stale);
        }
        rows.add("warning", &self.warnings);
        rows.add_causes(&self.causes);
        rows.0
    }

    pub fn to_json(&self) -> String {
        let object = json!({
            "name": self.name,
            "program": self.program,
            "format": self.format.name(),
            "settings": self.settings.iter().map(setting_as_json).collect::<Vec<_>>(),
            "path": self.elements,
            "names": self.names,
            "winner": self.winner.as_ref().map(|(file, _)| file),
            "shadows": self.shadowed,
            "stale": self.stale,
            "warnings": self.warnings,
            "causes": causes_as_json(&self.causes),
        });
        format!("{object:#}\n")
    }
}

fn setting_as_json(setting: &Setting) -> serde_json::Value {
    let value = setting.text.to_string_lossy();
    match &setting.origin {
        Origin::ConfigFile {
            variable,
            file,
            line,
        } => {
            json!({ "from": "file", "variable": variable.to_string_lossy(), "file": file.to_string_lossy(), "line": line, "value": value })
        }
        Origin::Environment(variable) | Origin::ProgramOverride(variable) => {
            json!({ "from": "environment", "variable": variable.to_string_lossy(), "value": value })
        }
        _ => json!({ "from": "default", "value": value }),
    }
}
