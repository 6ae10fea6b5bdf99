//! Runs the real lookup, and keeps what its trace says.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::mpsc;

use kpse::{DiagnosticKind, Event, Format, Kpse, Options, SearchPath, Source};

use super::question::Question;
use crate::explain::advice::push_new;

pub struct Replay {
    pub question: Question,
    pub kpse: Kpse,
    pub format: Format,
    /// The file names that were looked for, best first.
    pub names: Vec<OsString>,
    pub winner: Option<(PathBuf, Source)>,
    /// The other matches, in the path's order.
    pub shadowed: Vec<PathBuf>,
    /// What ls-R lists in the path, but could not be read.
    pub stale: Vec<PathBuf>,
    pub warnings: Vec<String>,
}

enum Step {
    Names(Vec<OsString>),
    Found(PathBuf, Source),
    Stale(PathBuf),
}

impl Step {
    fn of(event: &Event) -> Option<Self> {
        Some(match *event {
            Event::SearchStarted { names } => {
                Self::Names(names.iter().map(OsString::from).collect())
            }
            Event::Found(file, source) => Self::Found(file.into(), source),
            Event::StaleEntry(file) => Self::Stale(file.into()),
            _ => return None,
        })
    }
}

impl Replay {
    pub fn run(question: &Question) -> kpse::Result<Self> {
        let format = question.format();
        let (step_sender, steps) = mpsc::channel();
        let (warning_sender, warnings) = mpsc::channel();
        let kpse = question
            .builder(&[])
            .on_trace(move |event| drop(Step::of(event).map(|step| step_sender.send(step))))
            .on_diagnostic(move |diagnostic| drop(warning_sender.send(diagnostic.clone())))
            .build();

        // The first run also searches for texmf.cnf, ls-R and font maps; the second is only ours.
        question.look_up(&kpse, false)?;
        steps.try_iter().for_each(drop);
        let answer = question.look_up(&kpse, false)?.into_iter().next();
        let mut replay = Self {
            question: question.clone(),
            kpse,
            format,
            names: Vec::new(),
            winner: None,
            shadowed: Vec::new(),
            stale: Vec::new(),
            warnings: Vec::new(),
        };
        steps.try_iter().for_each(|step| replay.note(step));
        // On Windows, the answer is respelled as the disk has it.
        if let Some(((winner, _), answer)) = replay.winner.as_mut().zip(answer) {
            *winner = answer;
        }
        // A missing texmf.cnf is a cause, and is told as one.
        for warning in warnings
            .try_iter()
            .filter(|warning| warning.kind() != DiagnosticKind::MissingConfig)
        {
            push_new(
                &mut replay.warnings,
                warning.to_string().trim_start_matches("warning: ").into(),
            );
        }
        if replay.winner.is_some() {
            replay.find_shadowed()?;
        }
        Ok(replay)
    }

    pub fn path(&self) -> kpse::Result<&SearchPath> {
        self.kpse.search_path(self.format)
    }

    /// The directory in which `file` has one of the names that were looked for.
    pub fn folder_of<'f>(&self, file: &'f Path) -> Option<&'f Path> {
        let name = self.names.iter().find(|name| file.ends_with(name))?;
        file.ancestors().nth(Path::new(name).components().count())
    }

    fn note(&mut self, step: Step) {
        match step {
            Step::Names(names) => names
                .into_iter()
                .for_each(|name| push_new(&mut self.names, name)),
            Step::Found(file, source) => self.winner = Some((file, source)),
            Step::Stale(file) => push_new(&mut self.stale, file),
        }
    }

    fn find_shadowed(&mut self) -> kpse::Result<()> {
        let mut files = self.question.look_up(&self.kpse, true)?;
        if self.format.is_bitmap_font() {
            for name in &self.names {
                files.extend(self.kpse.find_in_path(
                    name,
                    self.path()?.as_os_str(),
                    Options::default().all(true).must_exist(true),
                )?);
            }
        }
        for file in files {
            if self
                .winner
                .as_ref()
                .is_some_and(|(winner, _)| *winner != file)
            {
                push_new(&mut self.shadowed, file);
            }
        }
        Ok(())
    }
}
