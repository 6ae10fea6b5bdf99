//! What the files of a run leave open. Only a run that is known to have ended well can be sound.

use std::path::Path;

use memchr::memmem;

use super::entry::{Entry, State};
use super::logged::MOST_ERRORS;
use super::{Examination, Findings, MOST_DIAGNOSES, told};
use crate::diagnostic::{Code, Coverage, Diagnostic};
use crate::explain::lookup;
use crate::explain::remedies::from_package;
use crate::read::FileKind;
use crate::read::log::{Ending, Log, Message};
use crate::words::name_of;
use crate::world::Question;

/// So many missing files are looked for.
const MOST_FILES: usize = 5;

impl Examination<'_> {
    /// Adds the notes on the run, and all that could not be examined.
    pub(super) fn weigh(&self, findings: &mut Findings) {
        let Findings {
            fonts,
            notes,
            coverage,
            ..
        } = findings;
        let run = self.run;
        coverage.examined = fonts.len() + usize::from(run.pdf.is_some() || run.dvi.is_some());
        if let Some(origin) = &run.origin {
            let cause = format!("the run is from {origin}, so it is judged by its own files alone");
            notes.push(Code::OtherInstallation.because(cause));
        }
        if notes.iter().any(|note| note.code == Code::OlderThanSource) {
            coverage.miss("the document as it is now", "it has changed since the run");
        }
        let has_failure = fonts.iter().any(|font: &Entry| font.state == State::Fails);
        match (&run.log, FileKind::of(&run.files[0])) {
            (Some(log), _) => {
                notes.extend(self.notes_on(log));
                self.weigh_ending(log, has_failure, notes, coverage);
                let is_unknown = |note: &Diagnostic| note.code == Code::OtherError;
                let is_doubtful = has_failure
                    || !self.mending.findings.is_empty()
                    || coverage.gaps.iter().any(|gap| gap.was_asked);
                if notes.iter().any(is_unknown) || log.errors > 0 && !is_doubtful {
                    coverage.miss("the effect of TeX's errors", "fontware does not know them");
                }
            }
            (None, _) if !run.missing.is_empty() => {}
            (None, kind) => {
                let (what, why) = (
                    "TeX's errors and lost characters",
                    "no log of this run was found",
                );
                let is_output =
                    kind != FileKind::Tex && (run.recording.is_none() || kind.is_output());
                match is_output && !run.has_unreadable_log {
                    true => coverage.pass_over(what, why),
                    false => coverage.miss(what, why),
                }
            }
        }
        if !self.has_finished() {
            let chains = fonts.iter().filter_map(|font| font.chain.as_ref());
            chains.for_each(|chain| chain.add_doubts(coverage));
        }
        if self.count_of_fonts() > MOST_DIAGNOSES {
            let what = format!("the fonts after the first {MOST_DIAGNOSES}");
            coverage.miss(what, "that is the limit for one document");
        }
    }

    /// Of those that only their chains can tell about.
    fn count_of_fonts(&self) -> usize {
        let run = self.run;
        let used = match (&run.dvi, &run.recording) {
            (Some(dvi), _) => dvi.fonts.values().filter(|it| !it.codes.is_empty()).count(),
            (None, Some(it)) if !self.has_finished() => it.inputs_ending_in(".tfm").count(),
            _ => 0,
        };
        used.max(run.missing.len())
    }

    fn weigh_ending(
        &self,
        log: &Log,
        has_failure: bool,
        notes: &mut Vec<Diagnostic>,
        coverage: &mut Coverage,
    ) {
        let run = self.run;
        let mut miss = |what: &str, code: Code, why: &str| {
            coverage.miss(what, why);
            notes.extend((!has_failure).then(|| code.because(why)));
        };
        match &log.ending {
            Ending::CutOff if log.engine.is_none() && !log.messages.is_empty() => miss(
                "the rest of the run",
                Code::CutOff,
                "this is only a part of its log",
            ),
            Ending::CutOff => miss("the end of the run", Code::CutOff, "the log is cut off"),
            Ending::NoOutput => miss("the output", Code::NoOutput, "the run made none"),
            Ending::DriverFailed => miss(
                "the output",
                Code::NoOutput,
                "XeTeX's driver has failed, and says why only at the terminal",
            ),
            Ending::Wrote { .. } if log.engine.is_none() => miss(
                "the start of the run",
                Code::CutOff,
                "this is only a part of its log",
            ),
            Ending::Wrote { .. } if run.pdf.is_some() => {}
            Ending::Wrote { file, .. } => {
                let (name, kind) = (name_of(file.as_ref()), FileKind::of(file));
                let absent = format!("the {name} of this run is not here");
                let is_given = FileKind::of(&run.files[0]) == kind;
                let drawn = Path::new(&name).with_extension("pdf");
                let is_drawn_badly = run.notes.iter().any(|note| {
                    note.file
                        .as_ref()
                        .is_some_and(|file| file.ends_with(&drawn))
                });
                match kind {
                    FileKind::Pdf if run.origin.is_some() && !is_drawn_badly => {
                        coverage.examined += 1;
                        coverage.pass_over("the fonts of included figures", absent);
                    }
                    _ if run.dvi.is_none() => miss("the output", Code::NoOutput, &absent),
                    _ if is_given => {}
                    _ if kind == FileKind::Xdv
                        || is_drawn_badly
                        || self.is_postscript_cut_off() =>
                    {
                        miss(
                            "the driver's output",
                            Code::NoOutput,
                            "there is no complete one from this run",
                        )
                    }
                    _ => coverage.pass_over(
                        "the fonts of included figures",
                        "no driver has made a PDF file yet",
                    ),
                }
            }
        }
        let is_blind = run.recording.is_none() && run.dvi.is_none() && run.origin.is_none();
        if is_blind && !has_failure && matches!(log.ending, Ending::CutOff | Ending::DriverFailed) {
            notes.push(self.needs_recorder("the log does not say which fonts were loaded".into()));
        }
    }

    fn is_postscript_cut_off(&self) -> bool {
        let run = self.run;
        let file = run.newest("ps").filter(|it| run.modified(it) >= run.time());
        let content = file.and_then(|file| run.world.disk.read(&file).ok());
        content
            .is_some_and(|it| memmem::find(&it[it.len().saturating_sub(100)..], b"%%EOF").is_none())
    }

    /// What a log shows that is about no one font.
    fn notes_on(&self, log: &Log) -> Vec<Diagnostic> {
        let mut searches = 0..MOST_FILES;
        let program = log.format.clone().unwrap_or(self.driver.to_string());
        let mut explained = |code: Code, file: &str, cause: String| {
            let question = Question::new(file).by(&program);
            match searches.next().filter(|_| self.run.origin.is_none()) {
                Some(_) => self.with_reason(code.because(cause), &question),
                None => code.because(cause),
            }
        };
        let note = |message: &Message| match message {
            Message::MapNotFound { file } => {
                let cause = format!("the run did not find the map file {file}");
                Some(explained(Code::MapNotFound, file, cause))
            }
            Message::FileNotFound { file } => Some(explained(
                Code::FileNotFound,
                file,
                format!("TeX did not find {file}"),
            )),
            Message::Error { text } if !told::is_about_fonts(text) => {
                Some(Code::OtherError.because(format!("TeX has an error: {text}")))
            }
            _ => None,
        };
        self.open_messages()
            .filter_map(note)
            .take(MOST_ERRORS)
            .collect()
    }

    /// Goes on with what `fontware why` would say.
    fn with_reason(&self, note: Diagnostic, question: &Question) -> Diagnostic {
        let Ok((replay, causes)) = lookup::explain(question, &self.world) else {
            return note;
        };
        match causes.into_iter().next() {
            // Macro files have many near namesakes, and a package seldom misspells one.
            Some(guess) if guess.code == Code::NearSpelling => {
                let names = std::slice::from_ref(&question.name);
                from_package(note.because("no TeX tree has it"), names, &self.world)
                    .because(guess.whole_cause())
            }
            Some(reason) => note.explained_by(reason),
            None if replay.winner.is_some() => {
                note.because("it is found now").remedy("run TeX again")
            }
            None => note,
        }
    }
}
