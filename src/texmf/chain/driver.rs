//! The drivers, and what their configuration files say about fonts.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use kpse::{Format, Kpse, Options};
use rustc_hash::FxHashMap;

use super::link::{Link, Problem, Role};
use super::maps::{MapFile, MapLine};
use crate::format::map::Entry;
use crate::os::OsBytes;
use crate::texmf::{disk, on_demand};

const USUAL_DPI: u32 = 600;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Driver {
    Pdftex,
    Dvips,
    Dvipdfmx,
}

impl Driver {
    pub const ALL: [Self; 3] = [Self::Pdftex, Self::Dvips, Self::Dvipdfmx];

    pub fn name(self) -> &'static str {
        ["pdftex", "dvips", "dvipdfmx"][self as usize]
    }

    /// How many virtual fonts may lie above one another.
    pub fn deepest_nesting(self) -> usize {
        [10, 49, 16][self as usize]
    }

    pub fn entry(self, line: &[u8]) -> Entry<'_> {
        match self {
            Self::Dvipdfmx => Entry::in_any_syntax(line),
            _ => Entry::in_dvips_syntax(line),
        }
    }

    /// Why the driver passes over a line, if it does.
    pub fn objection(self, entry: &Entry) -> Option<&'static str> {
        let is_truetype = entry.outline_ends_in(&[".ttf", ".ttc"]);
        let is_type1 = entry.outline.is_some() && !is_truetype && !entry.outline_ends_in(&[".otf"]);
        let exceeds =
            |factor: Option<f64>, limit| factor.is_some_and(|factor| factor.abs() > limit);
        Some(match self {
            _ if entry.has_open_quote => "its closing quote is missing",
            Self::Dvips | Self::Dvipdfmx => return None,
            _ if is_truetype && entry.is_whole && entry.encoding.is_some() => {
                "a whole TrueType font cannot be reencoded"
            }
            _ if entry.slant.or(entry.extension).is_some() && !is_type1 => {
                "only an embedded Type 1 font can be slanted or extended"
            }
            _ if exceeds(entry.slant, 1.0) || exceeds(entry.extension, 2.0) => {
                "the font is slanted or extended too far"
            }
            _ => return None,
        })
    }
}

/// A driver as it is set up on this machine.
pub struct Setup {
    pub driver: Driver,
    pub kpse: Kpse,
    pub dpi: u32,
    /// Each overrides those before it.
    pub maps: Vec<MapFile>,
    /// The map files that the driver wants and cannot read.
    pub lost_maps: Vec<Link>,
    /// Thousands of fonts share a few files, and a miss goes through all the system's font folders.
    answers: Mutex<FxHashMap<(Format, OsString), Option<PathBuf>>>,
}

struct Settings {
    maps: Vec<OsString>,
    dpi: u32,
    mode: Option<OsString>,
}

impl Setup {
    pub fn new(driver: Driver, is_strict: bool) -> Self {
        let builder = || on_demand::without_scripts(Kpse::builder(driver.name())).strict(is_strict);
        let Settings { maps, dpi, mode } = Settings::of(driver, &builder().build());
        let kpse = builder()
            .driver(driver.name().to_ascii_uppercase(), dpi, mode.as_deref())
            .build();
        let mut setup = Self {
            driver,
            kpse,
            dpi,
            maps: Vec::new(),
            lost_maps: Vec::new(),
            answers: Mutex::default(),
        };
        maps.iter()
            .for_each(|name| setup.kpse.announce(name, Format::FontMap));
        maps.iter().for_each(|name| setup.read_map(name));
        setup
    }

    pub fn find(&self, name: &OsStr, format: Format) -> Option<PathBuf> {
        let answers = || self.answers.lock().unwrap_or_else(PoisonError::into_inner);
        let key = (format, name.into());
        if let Some(answer) = answers().get(&key) {
            return answer.clone();
        }
        // The drivers trust ls-R about the files that they can often do without.
        let must_exist = match self.driver {
            Driver::Pdftex => !matches!(format, Format::Vf | Format::Type1 | Format::TrueType),
            Driver::Dvips => format != Format::Vf,
            Driver::Dvipdfmx => format == Format::Vf,
        };
        let answer = self
            .kpse
            .find_with(name, format, Options::default().must_exist(must_exist))
            .unwrap_or_default()
            .pop();
        answers().insert(key, answer.clone());
        answer
    }

    /// The line that the driver goes by or, failing that, one that it objects to.
    pub fn line_for(&self, font: &OsStr) -> Option<MapLine<'_>> {
        let maps = self.maps.iter().rev();
        let lines: Vec<_> = maps
            .flat_map(|map| map.lines_for(font.as_bytes()))
            .collect();
        let is_accepted = |line: &&MapLine| {
            self.driver
                .objection(&self.driver.entry(line.text))
                .is_none()
        };
        lines
            .iter()
            .find(is_accepted)
            .or(lines.first())
            .copied()
            .or_else(|| {
                let mut maps = self.maps.iter().filter(|_| self.driver != Driver::Dvips);
                maps.find_map(|map| map.subfont_line_for(font.as_bytes(), &self.kpse))
            })
    }

    /// All three run mktexpk unless it is turned off, but only pdfTeX does so with mktextfm.
    pub fn runs(&self, script: &str) -> bool {
        on_demand::setting_of(script, &self.kpse)
            .unwrap_or(script == "mktexpk" || self.driver == Driver::Pdftex)
    }

    pub fn is_unset(&self, script: &str) -> bool {
        on_demand::setting_of(script, &self.kpse).is_none()
    }

    /// Only in the main map file of pdfTeX and dvips does the first of two lines win.
    fn read_map(&mut self, name: &OsStr) {
        let file = self.kpse.find(name, Format::FontMap).ok().flatten();
        let problem = match file.clone().map(MapFile::read) {
            Some(Ok(mut map)) => {
                map.last_line_wins =
                    self.driver == Driver::Dvipdfmx || self.maps.len() + self.lost_maps.len() > 0;
                return self.maps.push(map);
            }
            Some(Err(reason)) => Problem::Damaged(reason),
            None => Problem::Missing(Format::FontMap),
        };
        self.lost_maps
            .push(Link::new(Role::Map, name, file).with(problem));
    }
}

impl Settings {
    fn of(driver: Driver, kpse: &Kpse) -> Self {
        let mut settings = Self {
            maps: Vec::new(),
            dpi: USUAL_DPI,
            mode: None,
        };
        let find = |name: &str, format| kpse.find(name, format).ok().flatten();
        match driver {
            Driver::Pdftex => settings.maps.push("pdftex.map".into()),
            Driver::Dvips => {
                settings.maps.push("psfonts.map".into());
                let own = kpse
                    .var("DVIPSRC")
                    .ok()
                    .flatten()
                    .or_else(|| kpse.expand_variables("$HOME/.dvipsrc").ok());
                for file in find("config.ps", Format::DvipsConfig)
                    .into_iter()
                    .chain(own.map(PathBuf::from))
                {
                    for_each_option(&file, |letter, value| {
                        settings.note_for_dvips(letter, value)
                    });
                }
            }
            Driver::Dvipdfmx => {
                if let Some(file) = find("dvipdfmx.cfg", Format::ProgramText) {
                    for_each_option(&file, |letter, value| {
                        settings
                            .maps
                            .extend((letter == b'f').then(|| OsStr::from_bytes(value).into()))
                    });
                }
            }
        }
        settings
    }

    fn note_for_dvips(&mut self, letter: u8, value: &[u8]) {
        let name = |bytes: &[u8]| OsString::from(OsStr::from_bytes(bytes.trim_ascii()));
        match (letter, value) {
            (b'p', [b'+', added @ ..]) => self.maps.push(name(added)),
            (b'p', _) => self.maps[0] = name(value),
            (b'M', _) => self.mode = Some(name(value)),
            (b'D', _) => self.dpi = String::from_utf8_lossy(value).parse().unwrap_or(self.dpi),
            _ => {}
        }
    }
}

/// Both drivers have an option on each line: a letter, and its value.
fn for_each_option(file: &Path, mut take: impl FnMut(u8, &[u8])) {
    let text = disk::read(file).unwrap_or_default();
    for line in text.split(|&byte| byte == b'\n') {
        if let [letter, value @ ..] = line {
            take(*letter, value.trim_ascii());
        }
    }
}
