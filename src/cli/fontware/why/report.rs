//! The explanation, as text for people and as JSON for scripts.

use std::fmt::Write;
use std::path::PathBuf;

use clap::builder::styling::{AnsiColor, Style};
use kpse::{Format, Origin, Setting, Source};
use serde_json::json;

use crate::cli::fontware::terminal::printable;
use crate::cli::lookup::debug::{describe_origin, describe_source};
use crate::explain::lookup::{Finding, Question, Replay, abridged};

/// The most items of one kind that the text shows, to stay on one screen.
const SHOWN: usize = 5;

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
    findings: Vec<Finding>,
}

impl Report {
    pub fn new(question: &Question, replay: &Replay, findings: Vec<Finding>) -> kpse::Result<Self> {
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
            findings,
        })
    }

    pub fn is_found(&self) -> bool {
        self.winner.is_some()
    }

    /// The text has colours, which the stream drops unless it is a terminal.
    pub fn to_text(&self) -> String {
        let (verdict, colour) = if self.is_found() {
            ("is found", AnsiColor::Green)
        } else {
            ("is not found", AnsiColor::Red)
        };
        let style = colour.on_default().bold();
        let mut text = format!(
            "{} {style}{verdict}{style:#}\n\n",
            printable(self.name.as_bytes())
        );
        let mut rows = |label: &str, values: &[String]| {
            let bold = Style::new().bold();
            for (index, value) in abridged(values, SHOWN).iter().enumerate() {
                let label = if index == 0 { label } else { "" };
                let _ = writeln!(
                    text,
                    "{bold}{label:8}{bold:#} {}",
                    printable(value.as_bytes())
                );
            }
        };
        rows(
            "format",
            &[format!("{}, {}", self.format.name(), self.format_reason)],
        );
        rows("program", std::slice::from_ref(&self.program));
        for (index, setting) in self.settings.iter().enumerate() {
            let label = if index == 0 { "path" } else { "and" };
            rows(
                label,
                &[
                    describe_origin(&setting.origin),
                    format!("= {}", setting.text.display()),
                ],
            );
        }
        rows("names", &[abridged(&self.names, SHOWN).join(", ")]);
        if let Some((file, source)) = &self.winner {
            rows(
                "winner",
                &[format!("{file} ({})", describe_source(*source))],
            );
            rows("shadows", &self.shadowed);
            rows("stale", &self.stale);
        }
        rows("warning", &self.warnings);
        for finding in self.findings.iter().take(SHOWN) {
            rows("cause", std::slice::from_ref(&finding.cause));
            rows("remedy", std::slice::from_ref(&finding.remedy));
        }
        if self.findings.len() > SHOWN {
            rows(
                "",
                &[format!(
                    "and {} more causes, which --json lists",
                    self.findings.len() - SHOWN
                )],
            );
        }
        text
    }

    pub fn to_json(&self) -> String {
        let finding = |finding: &Finding| json!({ "code": finding.code, "file": finding.file, "cause": finding.cause, "remedy": finding.remedy });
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
            "causes": self.findings.iter().map(finding).collect::<Vec<_>>(),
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
