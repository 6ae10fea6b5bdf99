//! The map files of a driver taken together: which line it goes by for a font.

use std::ffi::OsStr;
use std::path::Path;

use kpse::Format;

use super::driver::Driver;
use super::link::{Link, LinkKind};
use super::maps::{MapFile, MapLine};
use super::problem::Problem;
use super::settings::MapRequest;
use super::setup::Setup;
use crate::format::map::{Reader, Syntax};
use crate::os::OsBytes;

/// What a map line does about an earlier one for the same font.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// It gives way. This is pdfTeX's `+`.
    Add,
    /// It takes its place. This is pdfTeX's `=`, and dvips's `+`.
    Replace,
    Remove,
    /// Without a sign: the engines and dvips then leave out their main map file.
    Only,
}

impl Mode {
    /// Takes the sign off the argument of `\pdfmapfile`, `\pdfmapline` or a special like them.
    pub fn split(item: &[u8]) -> (Self, &[u8]) {
        let (mode, rest) = match item.trim_ascii() {
            [b'+', rest @ ..] => (Self::Add, rest),
            [b'=', rest @ ..] => (Self::Replace, rest),
            [b'-', rest @ ..] => (Self::Remove, rest),
            rest => (Self::Only, rest),
        };
        (mode, rest.trim_ascii_start())
    }
}

/// What becomes of the lines for a font.
#[derive(Clone, Copy)]
pub enum Choice<'a> {
    Taken(MapLine<'a>),
    PassedOver(MapLine<'a>, &'static str),
    /// The driver stops reading the file at this earlier line.
    Unread(MapLine<'a>, &'static str),
}

impl Setup {
    /// Adds a map file by its name or path, as a document or an option does.
    pub fn add_map_file(&mut self, name: &OsStr, mode: Mode) {
        let mode = self.make_way(mode);
        if !name.is_empty() {
            self.read_map(MapRequest {
                name: name.into(),
                by: None,
                file: None,
                mode,
            });
        }
    }

    pub fn add_map(&mut self, map: MapFile, mode: Mode) {
        let mode = self.make_way(mode);
        self.take_map(map, mode);
    }

    /// `origin` is the file to blame for the line.
    pub fn add_map_line(&mut self, text: &[u8], origin: &Path, mode: Mode) {
        self.add_map(MapFile::new(text.into(), origin.into()), mode);
    }

    /// An engine reads its main map file at the first addition that has a sign, and else never.
    fn make_way(&mut self, mode: Mode) -> Mode {
        let is_first = !std::mem::replace(&mut self.has_additions, true);
        match (mode, self.driver.reader()) {
            (Mode::Only, Reader::Dvipdfmx) => return Mode::Replace,
            (Mode::Only, Reader::Dvips) => self.maps.retain(|map| map.mode != Mode::Add),
            (Mode::Only, _) if is_first => {
                (self.maps, self.lost_maps, self.faults) = Default::default();
            }
            (Mode::Only, _) => {}
            _ => return mode,
        }
        Mode::Add
    }

    pub(super) fn read_map(&mut self, mut request: MapRequest) {
        request.file = self.find(&request.name, Format::FontMap);
        let lost = Link::new(LinkKind::Map, &request.name, request.file.clone());
        match request.file.as_deref().map(|it| self.cache.map_file(it)) {
            Some(Ok(map)) => self.take_map(map, request.mode),
            Some(Err(reason)) => self.lost_maps.push(lost.with(Problem::Damaged(reason))),
            None => (self.lost_maps).push(lost.with(Problem::Missing(Format::FontMap))),
        }
        self.requests.push(request);
    }

    fn take_map(&mut self, mut map: MapFile, mode: Mode) {
        map.mode = mode;
        if self.driver != Driver::Dvips {
            map.end_lines_at_returns();
        }
        if let Some((line, why)) = map.fatal_line(self.driver) {
            let problem = Problem::BadConfiguration(why.into());
            let name = map.path.file_name().unwrap_or_default();
            self.faults.push(line.link(name).with(problem));
        }
        self.maps.push(map);
    }

    /// The line that the driver goes by or, failing that, one that it objects to.
    pub fn line_for(&self, font: &OsStr) -> Option<MapLine<'_>> {
        match self.choice_for(font)? {
            Choice::Taken(line) | Choice::PassedOver(line, _) => Some(line),
            Choice::Unread(..) => None,
        }
    }

    pub(super) fn choice_for(&self, font: &OsStr) -> Option<Choice<'_>> {
        let (mut taken, mut refused) = (None, None);
        for map in &self.maps {
            for line in map.lines_for(font.as_bytes()) {
                match (self.judge(line, font, map), map.mode) {
                    (Choice::Taken(_), Mode::Remove) => (taken, refused) = (None, None),
                    (choice @ Choice::Taken(_), Mode::Replace) => taken = Some(choice),
                    (choice @ Choice::Taken(_), _) => _ = taken.get_or_insert(choice),
                    (choice, _) => _ = refused.get_or_insert(choice),
                }
            }
        }
        let subfont = || {
            let has_subfonts = matches!(self.driver.reader(), Reader::Pdftex | Reader::Dvipdfmx);
            let mut maps = self.maps.iter().filter(|_| has_subfonts);
            let find = |name: &OsStr| self.find(name, Format::Sfd);
            maps.find_map(|map| map.subfont_line_for(font.as_bytes(), find))
        };
        taken.or(refused).or_else(|| subfont().map(Choice::Taken))
    }

    fn judge<'a>(&self, line: MapLine<'a>, font: &OsStr, map: &'a MapFile) -> Choice<'a> {
        if self.driver.reader() == Reader::Dvipdfmx {
            match map.end_for_dvipdfmx() {
                Some((end, why)) if end.number < line.number => return Choice::Unread(end, why),
                Some((end, why)) if end.number == line.number => {
                    return Choice::PassedOver(line, why);
                }
                _ if Syntax::of(line.text).is_some_and(|syntax| syntax != line.syntax) => {
                    return Choice::PassedOver(line, "the file starts in the other syntax");
                }
                _ => {}
            }
        }
        Choice::of(line, font, self.driver)
    }
}

impl<'a> Choice<'a> {
    /// What the driver makes of a line once it has come to it.
    pub fn of(line: MapLine<'a>, font: &OsStr, driver: Driver) -> Self {
        let entry = line.entry(driver);
        let is_run_on = entry.font != font.as_bytes() && !entry.font.contains(&b'@');
        let objection = driver.objection(&entry);
        match objection.or(is_run_on.then_some("no space follows the font's name")) {
            Some(reason) => Self::PassedOver(line, reason),
            None => Self::Taken(line),
        }
    }
}
