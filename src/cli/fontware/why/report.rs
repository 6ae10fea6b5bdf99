//! The explanation, as text for people and as JSON for scripts.

use doctor::diagnostic::Diagnostic;
use doctor::explain::lookup::Replay;
use doctor::words::first_few;
use kpse::{Format, Origin, SearchPath, Setting};
use serde::Serialize;

use crate::cli::fontware::json::{self, Cause, Text, texts};
use crate::cli::fontware::terminal::{Rows, SHOWN, printable, verdict};

pub struct Report<'a> {
    pub replay: &'a Replay,
    pub path: &'a SearchPath,
    pub causes: &'a [Diagnostic],
}

impl<'a> Report<'a> {
    /// Those that have a part in the path, strongest first.
    fn settings(&self) -> impl Iterator<Item = &'a Setting> {
        let all = self.path.settings();
        all.iter()
            .take(1 + all.iter().take_while(|it| it.has_extra_colon()).count())
    }

    /// The text has colours, which the stream drops unless it is a terminal.
    pub fn to_text(&self) -> String {
        let (replay, question) = (self.replay, &self.replay.question);
        let outcome = match replay.winner {
            Some(_) => verdict(true, "is found"),
            None => verdict(false, "is not found"),
        };
        let mut rows = Rows(format!(
            "{} {outcome}\n\n",
            printable(&*question.name.to_string_lossy())
        ));
        let reason = match (question.format, Format::guess(&question.name)) {
            (Some(_), _) => "as asked",
            (None, Some(_)) => "judging by the name",
            (None, None) => "as the name suggests no other",
        };
        rows.add("format", &[format!("{}, {reason}", replay.format.name())]);
        rows.add("program", &texts([&question.progname]));
        for (index, Setting { origin, text, .. }) in self.settings().enumerate() {
            let label = if index == 0 { "path" } else { "and" };
            rows.add(
                label,
                &[origin.to_string(), format!("= {}", text.display())],
            );
        }
        rows.add("names", &[first_few(texts(&replay.names), SHOWN)]);
        if let Some((file, source)) = &replay.winner {
            rows.add("winner", &[format!("{} ({source})", file.display())]);
            rows.add("shadows", &texts(&replay.shadowed));
            rows.add("stale", &texts(&replay.stale));
        }
        rows.add("warning", &replay.warnings);
        rows.add_causes(self.causes);
        rows.0
    }

    pub fn to_json(&self) -> Json<'a> {
        let replay = self.replay;
        Json {
            causes: json::causes(self.causes),
            format: replay.format.name(),
            name: replay.question.name.to_string_lossy(),
            names: texts(&replay.names),
            path: texts(self.path.elements()),
            program: replay.question.progname.to_string_lossy(),
            settings: self.settings().map(JsonSetting::of).collect(),
            shadows: texts(&replay.shadowed),
            stale: texts(&replay.stale),
            warnings: &replay.warnings,
            winner: replay.winner.as_ref().map(|it| it.0.to_string_lossy()),
        }
    }
}

#[derive(Serialize)]
pub struct Json<'a> {
    causes: Vec<Cause<'a>>,
    format: &'static str,
    name: Text<'a>,
    names: Vec<String>,
    path: Vec<String>,
    program: Text<'a>,
    settings: Vec<JsonSetting<'a>>,
    shadows: Vec<String>,
    stale: Vec<String>,
    warnings: &'a [String],
    winner: Option<Text<'a>>,
}

#[derive(Serialize)]
struct JsonSetting<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<Text<'a>>,
    from: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    value: Text<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    variable: Option<Text<'a>>,
}

impl<'a> JsonSetting<'a> {
    fn of(setting: &'a Setting) -> Self {
        let (from, variable, place) = match &setting.origin {
            Origin::ConfigFile {
                variable,
                file,
                line,
            } => (
                "file",
                Some(variable),
                Some((file.to_string_lossy(), *line)),
            ),
            Origin::Environment(name) | Origin::ProgramOverride(name) => {
                ("environment", Some(name), None)
            }
            _ => ("default", None, None),
        };
        let ((file, line), variable) = (place.unzip(), variable.map(|it| it.to_string_lossy()));
        Self {
            file,
            from,
            line,
            value: setting.text.to_string_lossy(),
            variable,
        }
    }
}
