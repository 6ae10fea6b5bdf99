//! The files that one run of TeX has left, starting from any of them.

use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use fonts::format::dvi::usage::{Usage, is_dvi};

use super::origin;
use super::places::{Places, modified};
use crate::diagnostic::{Code, Diagnostic};
use crate::read::FileKind;
use crate::read::log::{Ending, Engine, Log, Message, MissingFont, Recording, missing_fonts};
use crate::read::pdf::{self, is_pdf};
use crate::words::listed;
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
    pub(super) places: Places,
    pub(super) log: Option<Log>,
    pub(super) recording: Option<Recording>,
    pub(super) dvi: Option<Usage>,
    pub(super) pdf: Option<pdf::Document>,
    pub(super) missing: Vec<MissingFont>,
    pub(super) has_unreadable_log: bool,
    /// Where the run took place, if that was not on this installation.
    pub(super) origin: Option<String>,
}

/// Whether a name is that of one of a run's files.
pub fn is_document_name(name: &Path) -> bool {
    let kind = FileKind::of(name);
    kind.is_output() || matches!(kind, FileKind::Tex | FileKind::Log | FileKind::Fls)
}

impl Run {
    /// `None` if the file is of no kind that a run leaves.
    pub fn starting_from(file: &Path, world: &World) -> Result<Option<Self>, String> {
        let content = world.disk.read(file)?;
        let mut run = Self {
            world: world.clone(),
            files: Vec::new(),
            notes: Vec::new(),
            places: Places::around(file, &world.disk),
            log: None,
            recording: None,
            dvi: None,
            pdf: None,
            missing: Vec::new(),
            has_unreadable_log: false,
            origin: None,
        };
        let size = content.len() as u64;
        let mut is_dvi_given = false;
        if FileKind::of(file) == FileKind::Tex {
            run.files.push(file.into());
            run.add_all_of_source(file)?;
        } else if !run.add(file, content)? {
            return Ok(None);
        } else if run.pdf.is_some() || run.dvi.is_some() {
            is_dvi_given = run.dvi.is_some();
            run.add_log_of_output(file, size);
        } else if run.missing.is_empty() {
            run.add_twin(file);
            run.add_outputs();
        }
        run.origin = origin::of(&run);
        if run.origin.is_some() {
            // They name fonts that only this installation could be asked about.
            run.recording = None;
            run.dvi = run.dvi.filter(|_| is_dvi_given);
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
        } else if content.is_empty() && FileKind::of(file) == FileKind::Log {
            // An engine that is killed loses what it has not yet written.
            self.log = Some(Log::default());
        } else {
            return Ok(false);
        }
        self.files.push(file.into());
        Ok(true)
    }

    /// A file that was not asked for cannot spoil the report.
    fn add_other(&mut self, file: &Path) -> bool {
        if self.files.iter().any(|known| known == file) {
            return false;
        }
        let content = self.world.disk.read(file);
        let reason = match content.and_then(|content| self.add(file, content)) {
            Ok(true) => return true,
            Ok(false) => "it is not a file of that kind".into(),
            Err(reason) => reason,
        };
        self.has_unreadable_log |= FileKind::of(file) == FileKind::Log;
        let note = Code::LeftOut.about(file, format!("is left out: {reason}"));
        self.notes.push(note);
        false
    }

    pub(super) fn newest(&self, suffix: &str) -> Option<PathBuf> {
        self.places
            .files(suffix, &self.world.disk)
            .into_iter()
            .next()
    }

    /// The file of a kind that has been read.
    pub(super) fn file(&self, kind: FileKind) -> Option<&Path> {
        let mut files = self.files.iter().map(PathBuf::as_path);
        files.find(|file| FileKind::of(file) == kind)
    }

    pub(super) fn modified(&self, file: &Path) -> Option<SystemTime> {
        modified(file, &self.world.disk)
    }

    /// When TeX ended, as far as its files show it.
    pub(super) fn time(&self) -> Option<SystemTime> {
        self.modified(self.file(FileKind::Log).unwrap_or(&self.files[0]))
    }

    fn leave_out(&mut self, file: &Path) {
        self.files.retain(|other| other != file);
        let note = Code::LeftOut.about(file, "is from another run, and is left out");
        self.notes.push(note);
    }

    /// The `.fls` file of a log, or the log of a `.fls` file.
    fn add_twin(&mut self, given: &Path) {
        let suffix = if self.log.is_some() { "fls" } else { "log" };
        let Some(twin) = self.newest(suffix).filter(|twin| twin != given) else {
            return;
        };
        let Some((first, second)) = self.modified(given).zip(self.modified(&twin)) else {
            return;
        };
        match first
            .duration_since(second)
            .unwrap_or_else(|it| it.duration())
            < SAME_RUN
        {
            true => _ = self.add_other(&twin),
            false => self.leave_out(&twin),
        }
    }

    /// The file that the log or, without one, the recorder says was written, and the PDF file that a
    /// driver has made of it since.
    fn add_outputs(&mut self) {
        self.add_written();
        let is_for_driver = self.log.as_ref().is_some_and(|log| {
            matches!(&log.ending, Ending::Wrote { file, .. } if FileKind::of(file) != FileKind::Pdf)
        });
        let Some(file) = self
            .newest("pdf")
            .filter(|_| is_for_driver && self.pdf.is_none())
        else {
            return;
        };
        if self.modified(&file) >= self.time() {
            self.add_pdf_if_written(&file);
        }
    }

    fn add_written(&mut self) {
        let (written, bytes) = match (self.log.as_ref().map(|log| &log.ending), &self.recording) {
            (Some(Ending::Wrote { file, bytes, .. }), _) => (Some(PathBuf::from(file)), *bytes),
            (None, Some(recording)) => {
                let mut outputs = recording.outputs.iter().cloned();
                (outputs.find(|it| FileKind::of(it).is_output()), None)
            }
            _ => (None, None),
        };
        let Some(written) = written else { return };
        let is_read = match FileKind::of(&written) {
            FileKind::Pdf => self.pdf.is_some(),
            _ => self.dvi.is_some(),
        };
        let (disk, suffix) = (&self.world.disk, written.extension().unwrap_or_default());
        let mut files = self.places.files(&suffix.to_string_lossy(), disk);
        // The log may have been renamed.
        files.extend(Some(self.directory().join(&written)).filter(|it| disk.is_file(it)));
        let size = |file: &Path| Some(disk.at(file).metadata().ok()?.len());
        let fitting = files.iter().find(|it| bytes.is_none() || size(it) == bytes);
        match (fitting, files.first()) {
            _ if is_read => {}
            (Some(file), _) if bytes.is_none() && self.log.is_some() => {
                self.add_pdf_if_written(file)
            }
            (Some(file), _) => _ = self.add_other(file),
            (None, Some(file)) => self.leave_out(file),
            (None, None) => {}
        }
    }

    /// For a file whose size the log does not give.
    fn add_pdf_if_written(&mut self, file: &Path) {
        if self.add_other(file) && self.pdf.is_some() && !self.has_written(None) {
            self.pdf = None;
            self.leave_out(file);
        }
    }

    fn add_log_of_output(&mut self, given: &Path, size: u64) {
        let Some(log) = self.newest("log").filter(|log| self.add_other(log)) else {
            return;
        };
        let is_unfinished = |log: &Log| !matches!(log.ending, Ending::Wrote { .. });
        // XeTeX's driver may outlast an engine that has failed.
        let has_failed_since = self.log.as_ref().is_some_and(is_unfinished)
            && self.modified(&log).map(|it| it + SAME_RUN) >= self.modified(given);
        if has_failed_since || self.has_written(Some(size)) {
            self.add_twin(&log);
            self.add_outputs();
        } else {
            self.log = None;
            self.leave_out(&log);
        }
    }

    /// Whether the log is that of the output, which has this size.
    fn has_written(&self, size: Option<u64>) -> bool {
        let Some(Ending::Wrote { file, pages, bytes }) = self.log.as_ref().map(|log| &log.ending)
        else {
            return false;
        };
        match &self.pdf {
            Some(pdf) if !file.ends_with(".pdf") => {
                pdf.pages == *pages && driver_of(pdf).is_none_or(|driver| !driver.is_engine)
            }
            Some(pdf) if bytes.is_none() => pdf.pages == *pages,
            _ => *bytes == size,
        }
    }

    fn add_all_of_source(&mut self, source: &Path) -> Result<(), String> {
        match self.newest("log").filter(|log| self.add_other(log)) {
            Some(log) => {
                self.add_twin(&log);
                self.add_outputs();
            }
            None => {
                let mut add = |suffix| self.newest(suffix).is_some_and(|it| self.add_other(&it));
                add("fls");
                let _ = OUTPUT_SUFFIXES.into_iter().any(add);
            }
        }
        let older = self
            .files
            .iter()
            .filter(|file| self.modified(file) < self.modified(source));
        let older: Vec<_> = older.map(|file| file.display().to_string()).collect();
        if !older.is_empty() {
            let verb = if older.len() == 1 { "is" } else { "are" };
            let (older, newer) = (listed(&older), source.display());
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
        let beside = or_here(self.files[0].parent().unwrap_or(Path::new("")));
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
        let root = self.places.root.as_deref().map(or_here);
        let places = [
            Some(beside),
            root,
            recorded,
            Some(".".as_ref()),
            beside.parent(),
        ];
        let found = places.into_iter().flatten().find(has_source);
        found.or(root).unwrap_or(beside).into()
    }
}

fn or_here(directory: &Path) -> &Path {
    match directory.as_os_str().is_empty() {
        true => Path::new("."),
        false => directory,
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
