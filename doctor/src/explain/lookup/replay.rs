//! Runs the real lookup, and keeps what its trace says.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use kpse::{DiagnosticKind, Format, Options, SearchPath, Source};

use crate::words::push_new;
use crate::world::{Assignment, Overlay, Program, Question, Searcher, Traced, World};

pub struct Replay {
    pub question: Question,
    pub world: World,
    pub kpse: Arc<Searcher>,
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

impl Replay {
    pub fn run(question: &Question, world: &World) -> kpse::Result<Self> {
        let kpse = world.searcher(Program {
            is_traced: true,
            ..question.program()
        });
        // The first run also searches for texmf.cnf, ls-R and font maps; the second is only ours.
        question.look_up(&kpse, false)?;
        let mut steps = kpse.take_trace();
        steps.retain(|step| matches!(step, Traced::Warning(_)));
        let answer = question.look_up(&kpse, false)?.into_iter().next();
        steps.extend(kpse.take_trace());
        let mut replay = Self {
            question: question.clone(),
            world: world.clone(),
            kpse,
            format: question.format(),
            names: Vec::new(),
            winner: None,
            shadowed: Vec::new(),
            stale: Vec::new(),
            warnings: Vec::new(),
        };
        steps.into_iter().for_each(|step| replay.note(step));
        // On Windows, the answer is respelled as the disk has it.
        if let Some(((winner, _), answer)) = replay.winner.as_mut().zip(answer) {
            *winner = answer;
        }
        if replay.winner.is_some() {
            replay.find_shadowed()?;
        }
        Ok(replay)
    }

    pub fn path(&self) -> kpse::Result<&SearchPath> {
        self.kpse.search_path(self.format)
    }

    /// The searcher as it would be after these changes to the environment.
    pub(super) fn searcher_after(&self, changes: &[Assignment]) -> Arc<Searcher> {
        self.world
            .with(Overlay::Variables(changes.into()))
            .searcher(self.question.program())
    }

    pub(super) fn answer_after(&self, changes: &[Assignment]) -> Option<PathBuf> {
        self.question.answer_from(&self.searcher_after(changes))
    }

    /// The directory in which `file` has one of the names that were looked for.
    pub fn folder_of<'f>(&self, file: &'f Path) -> Option<&'f Path> {
        let name = self.names.iter().find(|name| file.ends_with(name))?;
        file.ancestors().nth(Path::new(name).components().count())
    }

    fn note(&mut self, step: Traced) {
        match step {
            Traced::Names(names) => names
                .into_iter()
                .for_each(|name| push_new(&mut self.names, name)),
            Traced::Found(file, source) => self.winner = Some((file, source)),
            Traced::Stale(file) => push_new(&mut self.stale, file),
            // A missing texmf.cnf is a cause, and is told as one.
            Traced::Warning(it) if it.kind() == DiagnosticKind::MissingConfig => {}
            Traced::Warning(it) => push_new(
                &mut self.warnings,
                it.to_string().trim_start_matches("warning: ").into(),
            ),
        }
    }

    fn find_shadowed(&mut self) -> kpse::Result<()> {
        let mut files = self.question.look_up(&self.kpse, true)?;
        let options = Options::default().all(true).must_exist(true);
        for name in self.names.iter().filter(|_| self.format.is_bitmap_font()) {
            let path = self.path()?.as_os_str();
            files.extend(self.kpse.find_in_path(name, path, options)?);
        }
        for file in files {
            if self.winner.as_ref().is_some_and(|it| it.0 != file) {
                push_new(&mut self.shadowed, file);
            }
        }
        Ok(())
    }
}
