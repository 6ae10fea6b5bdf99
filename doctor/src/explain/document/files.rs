//! The files that one run of TeX has left, starting from any of them.

use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use fonts::format::dvi::usage::{Usage, is_dvi};

use crate::diagnostic::{Code, Diagnostic};
use crate::read::FileKind;
use crate::read::log::{Ending, Engine, Log, Message, MissingFont, Recording, missing_fonts};
use crate::read::pdf::{self, is_pdf};
use crate::world::World;
use crate::world::drivers::Driver;

const OUTPUT_SUFFIXES: [&str; 3] = ["pdf", "xdv", "dvi"];

/// TeX closes the log and the `.fls` file within this time of each other.
const SAME_RUN: Duration = Duration::from_secs(30);

pub struct Run {
    pub(super) world: World,
    /// Those that were read. The first is the one that was given.
    pub files: Vec<PathBuf>,
    /// What a reader should know about those files.
    pub notes: Vec<Diagnostic>,
    pub(super) log: Option<Log>,
    pub(super) recording: Option<Recording>,
    pub(super) dvi: Option<Usage>,
    pub(super) pdf: Option<pdf::Document>,
    pub(super) missing: Vec<MissingFont>,
}

/// Whether a name is that of one of a run's files.
pub fn is_document_name(name: &Path) -> bool {
    let kind = FileKind::of(name);
    kind.is_output() || matches!(kind, FileKind::Tex | FileKind::Log | FileKind::Fls)
}

impl Run {
    /// `None` if the file is of no kind that a run leaves.
    pub fn starting_from(file: &Path, world: &World) -> Result<Option<Self>, String> {
        let (content, kind) = (world.disk.read(file)?, FileKind::of(file));
        let mut run = Self {
            world: world.clone(),
            files: Vec::new(),
            notes: Vec::new(),
            log: None,
            recording: None,
            dvi: None,
            pdf: None,
            missing: Vec::new(),
        };
        let size = content.len() as u64;
        if kind == FileKind::Tex {
            run.files.push(file.into());
            run.add_all_beside_source(file)?;
        } else if content.is_empty() && kind == FileKind::Log {
            // An engine that crashes loses what it has not yet written, but the recorder writes at
            // once.
            run.files.push(file.into());
            let empty = "is empty, as after a crash of TeX";
            if !run.add_beside(file, "fls") {
                return Err(format!("it {empty}; run TeX with -recorder, and ask again"));
            }
            run.notes.push(Code::CutOff.about(file, empty));
        } else if !run.add(file, content)? {
            return Ok(None);
        } else if run.pdf.is_some() || run.dvi.is_some() {
            run.add_log_of_output(file, size);
        } else if run.missing.is_empty() {
            run.add_twin(file);
            run.add_output(file);
        }
        Ok(Some(run))
    }

    /// Goes by the content, whatever the name. Returns whether that is understood.
    fn add(&mut self, file: &Path, content: Vec<u8>) -> Result<bool, String> {
        if is_dvi(&content) {
            self.dvi =
                Some(Usage::read(&mut Cursor::new(content)).map_err(|error| error.to_string())?);
        } else if is_pdf(&content) {
            self.pdf = Some((self.world.read_pdf)(content).map_err(|error| error.to_string())?);
        } else if let Some(recording) = Recording::parse(&content).map_err(|it| it.to_string())? {
            self.recording = Some(recording);
        } else if let Some(fonts) = missing_fonts(&content).map_err(|it| it.to_string())? {
            self.missing = fonts;
        } else if let Some(log) = Log::parse(&content).map_err(|it| it.to_string())? {
            self.log = Some(log);
        } else {
            return Ok(false);
        }
        self.files.push(file.into());
        Ok(true)
    }

    /// A file that was not asked for cannot spoil the report.
    fn add_beside(&mut self, given: &Path, suffix: &str) -> bool {
        let file = given.with_extension(suffix);
        if !self.world.disk.is_file(&file) || self.files.contains(&file) {
            return false;
        }
        let content = self.world.disk.read(&file);
        let added = content.and_then(|content| self.add(&file, content));
        added.unwrap_or_else(|reason| {
            let note = Code::LeftOut.about(&file, format!("is left out: {reason}"));
            self.notes.push(note);
            false
        })
    }

    fn modified(&self, file: &Path) -> Option<SystemTime> {
        self.world.disk.at(file).metadata().ok()?.modified().ok()
    }

    fn leave_out(&mut self, file: &Path) {
        self.files.retain(|other| other != file);
        let note = Code::LeftOut.about(file, "is from another run, and is left out");
        self.notes.push(note);
    }

    /// The `.fls` file of a log, or the log of a `.fls` file.
    fn add_twin(&mut self, given: &Path) {
        let suffix = if self.log.is_some() { "fls" } else { "log" };
        let twin = given.with_extension(suffix);
        let Some((first, second)) = self.modified(given).zip(self.modified(&twin)) else {
            return;
        };
        match first
            .duration_since(second)
            .unwrap_or_else(|error| error.duration())
            < SAME_RUN
        {
            true => _ = self.add_beside(given, suffix),
            false if twin != given => self.leave_out(&twin),
            false => {}
        }
    }

    /// The file that the log or, without one, the recorder says was written.
    fn add_output(&mut self, given: &Path) {
        let (written, bytes) = match (self.log.as_ref().map(|log| &log.ending), &self.recording) {
            (Some(Ending::Wrote { file, bytes, .. }), _) => (Some(PathBuf::from(file)), *bytes),
            (None, Some(recording)) => {
                let mut outputs = recording.outputs.iter().cloned();
                (outputs.find(|it| FileKind::of(it).is_output()), None)
            }
            _ => (None, None),
        };
        let Some(suffix) = written
            .as_deref()
            .and_then(|file| file.extension()?.to_str())
        else {
            return;
        };
        let file = given.with_extension(suffix);
        match self.world.disk.at(&file).metadata() {
            Ok(found) if bytes.is_some_and(|bytes| bytes != found.len()) => self.leave_out(&file),
            _ => _ = self.add_beside(given, suffix),
        }
    }

    fn add_log_of_output(&mut self, given: &Path, size: u64) {
        if !self.add_beside(given, "log") {
            return;
        }
        let log = given.with_extension("log");
        if self.has_written(size) {
            self.add_twin(&log);
            self.add_output(given);
        } else {
            self.log = None;
            self.leave_out(&log);
        }
    }

    /// Whether the log is that of the output, which has this size.
    fn has_written(&self, size: u64) -> bool {
        let Some(Ending::Wrote { file, pages, bytes }) = self.log.as_ref().map(|log| &log.ending)
        else {
            return false;
        };
        match &self.pdf {
            Some(pdf) if !file.ends_with(".pdf") => {
                pdf.pages == *pages && driver_of(pdf).is_none_or(|driver| !driver.is_engine)
            }
            Some(pdf) if bytes.is_none() => pdf.pages == *pages,
            _ => *bytes == Some(size),
        }
    }

    fn add_all_beside_source(&mut self, source: &Path) -> Result<(), String> {
        let (log, pdf) = (source.with_extension("log"), source.with_extension("pdf"));
        if self.add_beside(source, "log") {
            self.add_twin(&log);
            self.add_output(source);
            // A driver has made the PDF file since.
            if self.dvi.is_some() && self.modified(&pdf) >= self.modified(&log) {
                self.add_beside(source, "pdf");
            }
        } else {
            self.add_beside(source, "fls");
            let _ = OUTPUT_SUFFIXES
                .iter()
                .any(|suffix| self.add_beside(source, suffix));
        }
        let older = self
            .files
            .iter()
            .filter(|file| self.modified(file) < self.modified(source));
        let older: Vec<_> = older.map(|file| file.display().to_string()).collect();
        if !older.is_empty() {
            let verb = if older.len() == 1 { "is" } else { "are" };
            let (older, newer) = (older.join(" and "), source.display());
            let note = Code::OlderThanSource.because(format!("{older} {verb} older than {newer}"));
            self.notes.push(note.at(source).remedy("run TeX again"));
        }
        match (self.files.len(), self.notes.first()) {
            (1, Some(note)) => Err(note.whole_cause()),
            (1, None) => Err(
                "it has no log or output beside it; run TeX on it first, or name the log".into(),
            ),
            _ => Ok(()),
        }
    }

    pub(super) fn messages(&self) -> &[Message] {
        self.log.as_ref().map_or(&[], |log| &log.messages)
    }

    /// The program that draws the fonts, as far as the files show it.
    pub(super) fn driver(&self) -> Driver {
        if let Some(driver) = self.pdf.as_ref().and_then(driver_of) {
            return driver;
        }
        let engine = (self.log.as_ref().and_then(|log| log.engine))
            .or_else(|| self.recording.as_ref()?.engine());
        let is_japanese = |dvi: &Usage| {
            dvi.has_vertical_text || dvi.fonts.values().any(|it| it.codes.last() > Some(&255))
        };
        match (&self.dvi, engine) {
            (Some(Usage { is_xdv: true, .. }), _) | (None, Some(Engine::Xetex)) => Driver::Xetex,
            (Some(dvi), _) if dvi.is_for_dvipdfmx || is_japanese(dvi) => Driver::Dvipdfmx,
            (_, Some(Engine::Ptex)) => Driver::Dvipdfmx,
            (Some(_), _) | (None, Some(Engine::Tex)) => Driver::Dvips,
            _ if self.is_in_dvi_mode() => Driver::Dvips,
            (None, Some(Engine::Luatex)) => Driver::Luatex,
            (None, _) => Driver::Pdftex,
        }
    }

    fn is_in_dvi_mode(&self) -> bool {
        let is_dvi = |file: &Path| FileKind::of(file) == FileKind::Dvi;
        let mut outputs = self
            .recording
            .iter()
            .flat_map(|recording| &recording.outputs);
        outputs.any(|file| is_dvi(file))
            || self.log.as_ref().is_some_and(|log| match &log.ending {
                Ending::Wrote { file, .. } => is_dvi(file.as_ref()),
                _ => {
                    let format = log.format.as_deref().filter(|_| log.files.is_empty());
                    matches!(format, Some("latex" | "etex" | "dvilualatex" | "dviluatex"))
                }
            })
    }

    /// Where TeX ran, as it finds a document's own fonts and map files from there.
    pub(super) fn directory(&self) -> PathBuf {
        let beside = self.files[0]
            .parent()
            .filter(|it| !it.as_os_str().is_empty())
            .unwrap_or(Path::new("."));
        let recorded = self
            .recording
            .as_ref()
            .map(|recording| recording.directory.as_path());
        let source = self.log.as_ref().and_then(|log| log.source.as_deref());
        let has_source = |directory: &&Path| {
            source.is_some_and(|source| {
                Path::new(source).is_relative() && self.world.disk.is_file(&directory.join(source))
            })
        };
        // A copy of a project has its files beside it. With -output-directory, the source is
        // elsewhere.
        let mut places = [Some(beside), recorded, Some(".".as_ref()), beside.parent()]
            .into_iter()
            .flatten();
        places.find(has_source).unwrap_or(beside).into()
    }
}

fn driver_of(pdf: &pdf::Document) -> Option<Driver> {
    let signs = [
        ("xdvipdfmx", Driver::Xetex),
        ("XeTeX", Driver::Xetex),
        ("dvipdfm", Driver::Dvipdfmx),
        ("dvips", Driver::Dvips),
        ("LuaTeX", Driver::Luatex),
        ("pdfTeX", Driver::Pdftex),
    ];
    let (_, driver) = signs
        .into_iter()
        .find(|(sign, _)| pdf.makers.contains(sign))?;
    Some(driver)
}
