//! One program's view of the search paths.

use std::ffi::{OsStr, OsString};
use std::hash::BuildHasher;
use std::ops::Deref;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Mutex, OnceLock, PoisonError};

use kpse::{Builder, Event, Format, Kpse, Options, Source};
use rustc_hash::FxBuildHasher;

use super::disk::Disk;

/// All that sets one program's lookups apart from another's.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Program {
    pub name: OsString,
    /// Its file, if that is to decide the distribution.
    pub file: Option<PathBuf>,
    /// The variables that it sets for itself.
    pub variables: Vec<(&'static str, OsString)>,
    /// The resolution and the METAFONT mode of its bitmaps.
    pub device: Option<(u32, Option<OsString>)>,
    /// Whether the steps of its lookups are kept.
    pub is_traced: bool,
}

impl Program {
    pub fn named(name: impl Into<OsString>) -> Self {
        Self {
            name: name.into(),
            ..Self::default()
        }
    }
}

/// A step of a lookup.
pub enum Traced {
    Names(Vec<OsString>),
    Found(PathBuf, Source),
    Stale(PathBuf),
    Warning(kpse::Diagnostic),
}

pub struct Searcher {
    kpse: Kpse,
    /// The disk from which its answers are named.
    pub disk: Disk,
    trace: Mutex<Receiver<Traced>>,
    /// The variable with this program's own fallback resolutions.
    sizes: OsString,
    routes: Vec<OnceLock<Option<u64>>>,
}

impl Searcher {
    /// It runs no script, because a diagnosis must not change what it explains.
    pub(super) fn new(program: &Program, mut builder: Builder, disk: Disk) -> Self {
        for &format in Format::ALL {
            builder = builder.script(format, false);
        }
        for (name, value) in &program.variables {
            builder = builder.var(name, value);
        }
        if let Some(file) = &program.file {
            builder = builder.invoked_as(file);
        }
        let prefix = program.name.to_ascii_uppercase();
        if let Some((dpi, mode)) = &program.device {
            builder = builder.driver(&prefix, *dpi, mode.as_deref());
        }
        let (steps, trace) = mpsc::channel();
        if program.is_traced {
            let warnings = steps.clone();
            builder =
                builder.on_diagnostic(move |it| _ = warnings.send(Traced::Warning(it.clone())));
            builder = builder.on_trace(move |event| {
                _ = steps.send(match *event {
                    Event::SearchStarted { names } => {
                        Traced::Names(names.iter().map(OsString::from).collect())
                    }
                    Event::Found(file, source) => Traced::Found(file.into(), source),
                    Event::StaleEntry(file) => Traced::Stale(file.into()),
                    _ => return,
                })
            });
        }
        let builder = builder.directory(disk.0.clone());
        let kpse = builder.build();
        Self {
            kpse,
            disk,
            trace: Mutex::new(trace),
            sizes: OsString::from_iter([prefix, "SIZES".into()]),
            routes: vec![OnceLock::new(); Format::ALL.len()],
        }
    }

    /// A hash of where it looks for a format. Programs that agree in it can share their answers.
    pub(super) fn route(&self, format: Format) -> Option<u64> {
        *self.routes[format as usize].get_or_init(|| {
            let path = self.search_path(format).ok()?.as_os_str();
            let sizes = (format == Format::Pk).then(|| self.var(&self.sizes).ok());
            Some(FxBuildHasher.hash_one((path, sizes)))
        })
    }

    pub fn first(&self, name: impl AsRef<OsStr>, format: Format) -> Option<PathBuf> {
        self.find(name, format).ok()?
    }

    /// The copies in the path, the first of which hides the others.
    pub fn all(&self, name: impl AsRef<OsStr>, format: Format) -> Vec<PathBuf> {
        self.find_with(name, format, Options::default().all(true))
            .unwrap_or_default()
    }

    /// Whether the path of `format` takes in the directory of `file`.
    pub fn reaches(&self, format: Format, file: &Path) -> bool {
        self.search_path(format)
            .is_ok_and(|path| path.element_of(file).is_some())
    }

    /// The text of a file that is looked up.
    pub fn text_of(&self, name: &str, format: Format) -> Option<String> {
        let text = self.disk.read(&self.first(name, format)?).ok()?;
        Some(String::from_utf8_lossy(&text).into())
    }

    /// The steps since it was last asked.
    pub fn take_trace(&self) -> Vec<Traced> {
        let trace = self.trace.lock().unwrap_or_else(PoisonError::into_inner);
        trace.try_iter().collect()
    }
}

impl Deref for Searcher {
    type Target = Kpse;

    fn deref(&self) -> &Kpse {
        &self.kpse
    }
}
