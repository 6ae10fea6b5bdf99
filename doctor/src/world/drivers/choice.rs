//! The map files of a driver taken together: which line it goes by for a font.

use std::ffi::OsStr;

use os::OsBytes;

use super::map_file::{MapFile, MapLine, Mode};
use super::profile::Driver;
use crate::read::map::Syntax;

/// What becomes of the lines for a font.
#[derive(Clone, Copy)]
pub enum Choice<'a> {
    Taken(MapLine<'a>),
    PassedOver(MapLine<'a>, &'static str),
    /// The driver stops reading the file at this earlier line.
    Unread(MapLine<'a>, &'static str),
}

/// The map files that a driver has read, in the order in which they take effect.
pub struct Maps {
    pub(super) driver: Driver,
    pub(super) files: Vec<(MapFile, Mode)>,
}

impl Maps {
    pub fn iter(&self) -> impl Iterator<Item = &MapFile> {
        self.files.iter().map(|(map, _)| map)
    }

    pub fn is_empty(&self) -> bool {
        self.files.is_empty()
    }

    /// `read` gives the text of a file that defines subfonts.
    pub fn choice_for(
        &self,
        font: &OsStr,
        read: impl Fn(&OsStr) -> Option<Vec<u8>>,
    ) -> Option<Choice<'_>> {
        let (mut taken, mut refused) = (None, None);
        for (map, mode) in &self.files {
            for line in map.lines_for(font.as_bytes()) {
                match (self.judge(line, font, map), mode) {
                    (Choice::Taken(_), Mode::Remove) => (taken, refused) = (None, None),
                    (choice @ Choice::Taken(_), Mode::Replace) => taken = Some(choice),
                    (choice @ Choice::Taken(_), _) => _ = taken.get_or_insert(choice),
                    (choice, _) => _ = refused.get_or_insert(choice),
                }
            }
        }
        let mut maps = self.iter().filter(|_| self.driver.has_subfonts);
        let subfont = || {
            maps.find_map(|map| map.subfont_line_for(font.as_bytes(), &read))
                .map(Choice::Taken)
        };
        taken.or(refused).or_else(subfont)
    }

    fn judge<'a>(&self, line: MapLine<'a>, font: &OsStr, map: &'a MapFile) -> Choice<'a> {
        match self.driver.reads_kanji_maps.then(|| map.end_for_dvipdfmx()) {
            Some(Some((end, why))) if end.number < line.number => Choice::Unread(end, why),
            Some(Some((end, why))) if end.number == line.number => Choice::PassedOver(line, why),
            Some(_) if Syntax::of(line.text).is_some_and(|syntax| syntax != line.syntax) => {
                Choice::PassedOver(line, "the file starts in the other syntax")
            }
            _ => Choice::of(line, font, self.driver),
        }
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
