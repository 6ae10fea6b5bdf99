//! From a document's log, `.fls`, DVI or PDF file to the fonts at fault.
//!
//! What a run has shown comes first: a finished PDF file says how each font went in, and a log says
//! what failed. The installation is asked only for the causes, and for what no run has shown yet.

mod entry;
mod files;
mod logged;
mod output;
mod used;

use std::cell::OnceCell;
use std::ffi::OsStr;
use std::path::Path;

use super::advice::Advice;
use super::font::Adviser;
use super::name::Resolver;
use crate::format::dvi::usage::MapSpecial;
use crate::format::log::Message;
use crate::os::OsBytes;
use crate::os::files::real_name;
use crate::texmf::chain::{Driver, Mode, Setup};
use entry::in_order;
pub use entry::{Entry, State};
pub use files::{Run, is_document_name};

/// A cause is sought for so many fonts of one document.
const MOST_DIAGNOSES: usize = 2000;

pub struct Findings {
    pub driver: Driver,
    /// Each font, the worst first.
    pub fonts: Vec<Entry>,
    /// Whether the sound ones are known to have been embedded, and are not merely expected to work.
    pub is_embedded: bool,
    /// What is about no one font.
    pub notes: Vec<Advice>,
}

/// Works in the directory where TeX ran, and comes back. `driver` overrides the one that the files
/// show.
pub fn examine(run: &Run, driver: Option<Driver>, is_strict: bool) -> Findings {
    let (directory, home) = (run.directory(), std::env::current_dir().ok());
    let is_elsewhere = home.is_some() && real_name(&directory).ok() != home;
    let has_moved = is_elsewhere && std::env::set_current_dir(&directory).is_ok();
    let setup = OnceCell::new();
    let inquiry = Inquiry {
        run,
        driver: driver.unwrap_or_else(|| run.driver()),
        is_strict,
        resolver: Resolver::new(is_strict),
        setup: &setup,
        adviser: OnceCell::new(),
        used: OnceCell::new(),
    };
    let mut findings = inquiry.findings();
    if let Some(home) = home.filter(|_| has_moved) {
        let _ = std::env::set_current_dir(home);
        let causes = findings.fonts.iter().flat_map(|font| &font.causes);
        if causes
            .chain(&findings.notes)
            .any(|cause| cause.command.is_some())
        {
            let words = "is where TeX ran, so run the commands there";
            findings
                .notes
                .push(Advice::about("directory", &directory, words));
        }
    }
    findings
}

/// The examination of one run. A sound document needs no look at the installation.
struct Inquiry<'a> {
    run: &'a Run,
    driver: Driver,
    is_strict: bool,
    resolver: Resolver,
    setup: &'a OnceCell<Setup>,
    adviser: OnceCell<Adviser<'a>>,
    used: OnceCell<Vec<Entry>>,
}

impl<'a> Inquiry<'a> {
    fn findings(&self) -> Findings {
        let is_embedded = self.has_finished();
        let mut fonts = self.logged_faults();
        fonts.extend(self.missing_fonts());
        fonts.extend(self.embedded_fonts());
        self.add_used_fonts(&mut fonts, is_embedded);
        let fonts = in_order(fonts);
        Findings {
            driver: self.driver,
            notes: self
                .run
                .notes
                .iter()
                .cloned()
                .chain(self.notes_on_log(&fonts))
                .collect(),
            fonts,
            is_embedded,
        }
    }

    fn setup(&self) -> &'a Setup {
        self.setup.get_or_init(|| {
            let mut setup = Setup::new(self.driver, self.is_strict);
            self.add_own_maps(&mut setup);
            setup
        })
    }

    fn adviser(&self) -> &Adviser<'a> {
        self.adviser
            .get_or_init(|| Adviser::new(self.setup(), self.is_strict))
    }

    /// The map files that an engine has read, in order.
    fn maps_read(&self) -> Vec<&'a Path> {
        match (&self.run.log, &self.run.recording) {
            (Some(log), _) => log
                .files
                .iter()
                .filter(|file| file.ends_with(".map"))
                .map(Path::new)
                .collect(),
            (None, Some(recording)) => {
                let is_for_names = |file: &&Path| {
                    file.ends_with("texfonts.map")
                        || file.parent().is_some_and(|it| it.ends_with("fontname"))
                };
                recording
                    .inputs_ending_in(".map")
                    .filter(|file| !is_for_names(file))
                    .collect()
            }
            (None, None) => Vec::new(),
        }
    }

    fn add_own_maps(&self, setup: &mut Setup) {
        if self.driver.is_engine() {
            for file in self
                .maps_read()
                .into_iter()
                .filter(|file| !file.ends_with(self.driver.main_map()))
            {
                // Only a warning shows that the file was added with `+`, and without one it makes
                // no difference.
                let gave_way = |message: &Message| matches!(message, Message::MapGaveWay { file: name } if file.ends_with(name));
                let mode = if self.run.messages().iter().any(gave_way) {
                    Mode::Add
                } else {
                    Mode::Replace
                };
                let name = if file.exists() {
                    Some(file.as_os_str())
                } else {
                    file.file_name()
                };
                setup.add_map_file(name.unwrap_or_default(), mode);
            }
        } else if self.driver != Driver::Dvips {
            for special in self
                .run
                .dvi
                .iter()
                .flat_map(|dvi| &dvi.maps)
                .take(MOST_DIAGNOSES)
            {
                let (MapSpecial::File(text) | MapSpecial::Line(text)) = special;
                let (mode, text) = Mode::split(text);
                match special {
                    MapSpecial::File(_) => setup.add_map_file(OsStr::from_bytes(text), mode),
                    MapSpecial::Line(_) => setup.add_map_line(text, &self.run.files[0], mode),
                }
            }
        }
    }
}
