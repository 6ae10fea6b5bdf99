//! A driver as it is set up on this machine.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use kpse::Format;
use os::OsBytes;

use super::choice::Maps;
use super::map_file::{MapFile, Mode};
use super::profile::{Configuration, Driver};
use super::settings::{FatalLine, MapRequest, Settings};
use crate::read::map::Syntax;
use crate::world::contents::Contents;
use crate::world::machine::Machine;
use crate::world::memo::Memo;
use crate::world::scripts::{self, Obstacle, Script};
use crate::world::searcher::{Program, Searcher};
use crate::world::trees;
use crate::world::updmap::Source;

/// Map lines that a driver gets beyond its configuration.
pub enum AddedMap {
    /// A document asks for a file of this name.
    Named(OsString, Mode),
    /// A document has the lines in itself.
    Lines(MapFile, Mode),
    /// updmap passes them on to the drivers that know their syntax.
    Enabled(MapFile),
}

pub struct Setup {
    pub driver: Driver,
    pub kpse: Arc<Searcher>,
    pub settings: Settings,
    pub maps: Maps,
    /// The map files that it cannot read, each with the reason if it is found.
    pub lost_maps: Vec<(MapRequest, Option<String>)>,
    /// Thousands of fonts share a few files, and a miss goes through all the system's font
    /// directories.
    answers: Memo<(Format, OsString), Option<PathBuf>>,
    /// By script and by the directory of the source.
    obstacles: Memo<(Script, Option<PathBuf>), Option<Obstacle>>,
    installed_maps: OnceLock<Vec<Source>>,
}

impl Setup {
    pub(in crate::world) fn new<'a>(
        driver: Driver,
        machine: &Machine,
        contents: &Contents,
        added: impl Iterator<Item = &'a AddedMap>,
    ) -> Self {
        let mut settings = Settings::of(driver, machine);
        let mut variables = std::mem::take(&mut settings.paths);
        variables.retain(|(variable, _)| machine.variable(variable).is_none());
        let device = Some((settings.dpi, settings.mode.clone()));
        let requests = std::mem::take(&mut settings.requests);
        let mut setup = Self {
            driver,
            kpse: machine.searcher(Program {
                variables,
                device,
                ..Program::named(driver.program)
            }),
            settings,
            maps: Maps {
                driver,
                files: Vec::new(),
            },
            lost_maps: Vec::new(),
            answers: Memo::default(),
            obstacles: Memo::default(),
            installed_maps: OnceLock::new(),
        };
        requests
            .into_iter()
            .for_each(|request| setup.read_map(request, contents));
        added
            .enumerate()
            .for_each(|(index, map)| setup.add(map, index == 0, contents));
        setup
    }

    fn add(&mut self, map: &AddedMap, is_first: bool, contents: &Contents) {
        match map {
            AddedMap::Named(name, mode) => {
                let mode = self.make_way(*mode, is_first);
                if !name.is_empty() {
                    self.read_map(MapRequest::new(name.clone(), mode), contents);
                }
            }
            AddedMap::Lines(map, mode) => {
                let mode = self.make_way(*mode, is_first);
                self.take_map(map.clone(), mode);
            }
            AddedMap::Enabled(map) => {
                let syntax = map.lines().find_map(|(_, line)| Syntax::of(line.text));
                if self.driver.reads_kanji_maps || syntax != Some(Syntax::Dvipdfm) {
                    self.take_map(map.clone(), Mode::Replace);
                }
            }
        }
    }

    /// An engine reads its main map file at the first addition that has a sign, and else never.
    fn make_way(&mut self, mode: Mode, is_first: bool) -> Mode {
        match (mode, self.driver.configuration) {
            (Mode::Only, Some(Configuration::Dvipdfmx)) => return Mode::Replace,
            (Mode::Only, Some(Configuration::Dvips)) => {
                self.maps.files.retain(|it| it.1 != Mode::Add)
            }
            (Mode::Only, None) if is_first => {
                (self.maps.files, self.lost_maps, self.settings.fatal_lines) = Default::default();
            }
            (Mode::Only, None) => {}
            _ => return mode,
        }
        Mode::Add
    }

    fn read_map(&mut self, mut request: MapRequest, contents: &Contents) {
        request.file = self.installed(&request.name, Format::FontMap, contents);
        match request.file.as_deref().map(|file| contents.map_file(file)) {
            Some(Ok(map)) => self.take_map(map, request.mode),
            failure => self
                .lost_maps
                .push((request.clone(), failure.and_then(Result::err))),
        }
        self.settings.requests.push(request);
    }

    fn take_map(&mut self, mut map: MapFile, mode: Mode) {
        if self.driver.ends_lines_at_returns {
            map.end_lines_at_returns();
        }
        self.settings
            .fatal_lines
            .extend(map.fatal_line(self.driver).map(|(line, reason)| FatalLine {
                name: line.file.file_name().unwrap_or_default().into(),
                file: line.file.into(),
                number: line.number,
                text: OsStr::from_bytes(line.text).into(),
                reason,
                is_in_map: true,
            }));
        self.maps.files.push((map, mode));
    }

    /// What the driver finds, whatever is laid over the installation.
    pub(in crate::world) fn installed(
        &self,
        name: &OsStr,
        format: Format,
        contents: &Contents,
    ) -> Option<PathBuf> {
        let must_exist = self.driver.searches_disk_for(format);
        let search = || contents.find(&self.kpse, name, format, must_exist);
        match format {
            Format::Tfm | Format::Vf | Format::Ofm | Format::Ovf => search(),
            _ => self.answers.get_or_make((format, name.into()), search),
        }
    }

    /// Why `script` would fail on this source.
    pub fn obstacle(&self, script: Script, source: &Path, machine: &Machine) -> Option<Obstacle> {
        let key = (script, source.parent().map(PathBuf::from));
        (self.obstacles).get_or_make(key, || {
            scripts::obstacle(script, source, &self.kpse, machine)
        })
    }

    /// The map files in the driver's path, whether or not they are enabled, in order.
    pub fn installed_maps(&self) -> &[Source] {
        let read = |file| Source::read(file, &self.kpse.disk);
        let files = || trees::map_files(&self.kpse).into_iter();
        (self.installed_maps).get_or_init(|| files().filter_map(read).collect())
    }

    pub fn runs(&self, script: Script) -> bool {
        script
            .setting(&self.kpse)
            .unwrap_or(script == Script::Mktexpk || self.driver.runs_mktextfm)
    }
}
