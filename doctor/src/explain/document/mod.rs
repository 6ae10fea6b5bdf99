//! From a document's log, `.fls`, DVI or PDF file to the fonts at fault.
//!
//! What a run has shown comes first: a finished PDF file says how each font went in, and a log says
//! what failed. The installation is asked only for the causes, and for what no run has shown yet.

mod entry;
mod evidence;
mod figures;
mod files;
mod logged;
mod mended;
mod origin;
mod output;
mod places;
mod told;
mod used;

use std::cell::OnceCell;
use std::ffi::OsStr;
use std::path::Path;

use fonts::format::dvi::usage::MapSpecial;
use os::OsBytes;
use os::files::real_name;

use self::entry::in_order;
pub use self::entry::{Entry, State};
pub use self::files::{Run, is_document_name};
use crate::diagnostic::{Code, Coverage, Diagnostic};
use crate::explain::unicode::{self, Mending};
use crate::read::log::Message;
use crate::world::drivers::{AddedMap, Driver, MapFile, Mode};
use crate::world::{Overlay, World};

/// A cause is sought for so many fonts of one document.
const MOST_DIAGNOSES: usize = 2000;

/// pdfTeX has this map line built in, for the spaces of a tagged document.
const SPACE_FONT: &[u8] = b"pdftexspace PdfTeX-Space <pdftexspace.pfb";

pub struct Findings {
    pub driver: Driver,
    /// Each font, the worst first.
    pub fonts: Vec<Entry>,
    /// Whether the sound ones are known to have been embedded, and are not merely expected to work.
    pub is_embedded: bool,
    /// What is about no one font.
    pub notes: Vec<Diagnostic>,
    pub coverage: Coverage,
}

/// `driver` overrides the one that the files show.
pub fn examine(run: &Run, driver: Option<Driver>) -> Findings {
    let (directory, driver) = (run.directory(), driver.unwrap_or_else(|| run.driver()));
    let [there, here] =
        [&*directory, ".".as_ref()].map(|it| real_name(&run.world.disk.at(it)).ok());
    let is_elsewhere = there != here;
    let mut world = run.world.clone();
    if is_elsewhere {
        world = world.with(Overlay::Directory(directory.clone()));
    }
    let world = world.with(Overlay::Maps(run.own_maps(driver, &world)));
    // The fonts of this machine say nothing of a run on another.
    let log = run.log.as_ref().filter(|_| run.origin.is_none());
    let mending = log.map(|log| unicode::mend(log, run.driver(), &world));
    let mut findings = Examination {
        mending: mending.unwrap_or_default(),
        run,
        driver,
        world,
        used: OnceCell::new(),
        included: OnceCell::new(),
    }
    .findings();
    let causes = findings.fonts.iter().flat_map(|font| &font.causes);
    if is_elsewhere && causes.chain(&findings.notes).any(Diagnostic::has_command) {
        let words = "is where TeX ran, so run the commands there";
        findings
            .notes
            .push(Code::Directory.about(&directory, words));
    }
    findings
}

/// The examination of one run. A sound document needs no look at the installation.
struct Examination<'a> {
    run: &'a Run,
    driver: Driver,
    /// As it is from the directory where TeX ran, with the document's own map files.
    world: World,
    mending: Mending<'a>,
    used: OnceCell<Vec<Entry>>,
    included: OnceCell<Vec<figures::Included>>,
}

impl Examination<'_> {
    fn findings(&self) -> Findings {
        let (is_embedded, mut coverage) = (self.has_finished(), Coverage::default());
        let mut fonts = Vec::from_iter(self.mended_faults());
        fonts.extend(self.logged_faults(&mut coverage));
        fonts.extend(self.losses_in_pdf(&mut coverage));
        fonts.extend(self.missing_fonts());
        fonts.extend(self.embedded_fonts());
        self.add_used_fonts(&mut fonts, is_embedded);
        let mut findings = Findings {
            driver: self.driver,
            notes: self.run.notes.clone(),
            fonts: in_order(fonts),
            is_embedded,
            coverage,
        };
        self.weigh(&mut findings);
        findings
    }
}

impl Run {
    /// The map files that an engine has read, in order.
    fn maps_read(&self) -> Vec<&Path> {
        match (&self.log, &self.recording) {
            (Some(log), _) => {
                let maps = log.files.iter().filter(|file| file.ends_with(".map"));
                maps.map(Path::new).collect()
            }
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

    fn own_maps(&self, driver: Driver, world: &World) -> Vec<AddedMap> {
        let of_file = |file: &Path| {
            // Only a warning shows that the file was added with `+`, and without one it makes no
            // difference.
            let gave_way = |message: &Message| matches!(message, Message::MapGaveWay { file: name } if file.ends_with(name));
            let is_added = self.messages().iter().any(gave_way);
            let mode = if is_added { Mode::Add } else { Mode::Replace };
            let name = file.file_name().filter(|_| !world.disk.exists(file));
            AddedMap::Named(name.unwrap_or(file.as_os_str()).into(), mode)
        };
        let of_special = |special: &MapSpecial| {
            let (MapSpecial::File(text) | MapSpecial::Line(text)) = special;
            let (mode, text) = Mode::split(text);
            match special {
                MapSpecial::File(_) => AddedMap::Named(OsStr::from_bytes(text).into(), mode),
                MapSpecial::Line(_) => {
                    AddedMap::Lines(MapFile::new(text.into(), self.files[0].clone()), mode)
                }
            }
        };
        let files = self
            .maps_read()
            .into_iter()
            .filter(|file| driver.is_engine && !file.ends_with(driver.main_map.name()));
        let dvi = self.dvi.iter().filter(|_| driver.reads_kanji_maps);
        let specials = dvi.flat_map(|dvi| &dvi.maps).map(of_special);
        let built_in = MapFile::new(SPACE_FONT.into(), "pdfTeX".into());
        let built_in = (driver == Driver::Pdftex).then(|| AddedMap::Lines(built_in, Mode::Add));
        let own = files.map(of_file).chain(specials).take(MOST_DIAGNOSES);
        own.chain(built_in).collect()
    }
}
