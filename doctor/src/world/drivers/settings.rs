//! What a driver's configuration files say about fonts.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::{Format, Options};
use os::OsBytes;

use super::map_file::Mode;
use super::profile::{Configuration, Driver};
use crate::read::map::configuration::{self, Setting};
use crate::world::machine::Machine;
use crate::world::question::Question;
use crate::world::searcher::{Program, Searcher};

/// A real installation has a few. With more, they include one another for ever.
const MOST_FILES: usize = 100;

type Parser = fn(&[u8]) -> Option<Setting>;

/// A map file that a driver asks for.
#[derive(Clone, Debug)]
pub struct MapRequest {
    pub name: OsString,
    /// The configuration file and line that name it, unless the name is built in.
    pub by: Option<(PathBuf, usize)>,
    pub file: Option<PathBuf>,
    pub(super) mode: Mode,
}

impl MapRequest {
    pub(super) fn new(name: OsString, mode: Mode) -> Self {
        Self {
            name,
            by: None,
            file: None,
            mode,
        }
    }
}

/// A line at which a driver gives up, whatever the font.
pub struct FatalLine {
    /// The name by which its file is asked for.
    pub name: OsString,
    pub file: PathBuf,
    pub number: usize,
    pub text: OsString,
    pub reason: &'static str,
    pub is_in_map: bool,
}

#[derive(Default)]
pub struct Settings {
    /// The configuration files, in the order of reading.
    pub files: Vec<PathBuf>,
    /// The map files, weakest first.
    pub requests: Vec<MapRequest>,
    pub dpi: u32,
    pub mode: Option<OsString>,
    pub(super) paths: Vec<(&'static str, OsString)>,
    /// Whether dvips embeds a Type 1 font with all its glyphs.
    pub embeds_whole_fonts: bool,
    pub fatal_lines: Vec<FatalLine>,
    does_first_line_win: bool,
}

impl Settings {
    pub(super) fn of(driver: Driver, machine: &Machine) -> Self {
        let mut settings = Self {
            dpi: Question::USUAL_DPI,
            ..Self::default()
        };
        if driver.configuration != Some(Configuration::Dvipdfmx) {
            let name = driver.main_map.name().into();
            settings.requests.push(MapRequest::new(name, Mode::Add));
        }
        if let Some(syntax) = driver.configuration {
            let kpse = machine.new_searcher(&Program::named(driver.program));
            for name in first_files(syntax, &kpse, machine) {
                settings.read(&name, syntax, &kpse);
            }
        }
        settings
    }

    fn read(&mut self, name: &OsStr, syntax: Configuration, kpse: &Searcher) {
        let (format, parse): (_, Parser) = match syntax {
            Configuration::Dvips => (Format::DvipsConfig, configuration::dvips),
            Configuration::Dvipdfmx => (Format::ProgramText, configuration::dvipdfmx),
        };
        let Some(file) = find(name, format, kpse) else {
            return;
        };
        let text = kpse.disk.read(&file).unwrap_or_default();
        self.files.push(file.clone());
        for (line, number) in text.split(|&byte| byte == b'\n').zip(1..) {
            if let Some(Err(reason)) =
                parse(line).map(|it| self.obey(it, (&file, number), syntax, kpse))
            {
                let (name, text) = (name.into(), OsStr::from_bytes(line.trim_ascii_end()).into());
                return self.fatal_lines.push(FatalLine {
                    name,
                    file,
                    number,
                    text,
                    reason,
                    is_in_map: false,
                });
            }
        }
    }

    fn obey(
        &mut self,
        setting: Setting,
        (file, line): (&Path, usize),
        syntax: Configuration,
        kpse: &Searcher,
    ) -> Result<(), &'static str> {
        let name = |bytes| OsString::from(OsStr::from_bytes(bytes));
        let request = |map, mode| MapRequest {
            by: Some((file.into(), line)),
            ..MapRequest::new(name(map), mode)
        };
        match setting {
            Setting::MainMap(map) => self.requests[0] = request(map, Mode::Add),
            Setting::AddedMap(map) if self.does_first_line_win => {
                self.requests.push(request(map, Mode::Add))
            }
            Setting::AddedMap(map) => self.requests.push(request(map, Mode::Replace)),
            Setting::FirstLineWins => self.does_first_line_win = true,
            Setting::Include(_) if !self.fatal_lines.is_empty() => {}
            Setting::Include(_) if self.files.len() >= MOST_FILES => {
                return Err("the files include one another for ever");
            }
            Setting::Include(other) => self.read(&name(other), syntax, kpse),
            Setting::Header(header) => {
                if find(&name(header), Format::PostScriptHeader, kpse).is_none() {
                    return Err("the header file is not found");
                }
            }
            Setting::Resolution(dpi) => self.dpi = dpi,
            Setting::Mode(mode) => self.mode = Some(name(mode)),
            Setting::Path(variable, path) => self.paths.push((variable, name(path))),
            Setting::Subsetting(is_on) => self.embeds_whole_fonts = !is_on,
            Setting::Fatal(reason) => return Err(reason),
        }
        Ok(())
    }
}

/// The files that the driver reads without being asked, in order.
fn first_files(syntax: Configuration, kpse: &Searcher, machine: &Machine) -> Vec<OsString> {
    match syntax {
        Configuration::Dvipdfmx => vec!["dvipdfmx.cfg".into()],
        Configuration::Dvips => {
            let own = kpse.var("DVIPSRC").ok().flatten();
            let own = own.or_else(|| kpse.expand_variables("$HOME/.dvipsrc").ok());
            let printer = machine.variable("PRINTER");
            let printer = printer.map(|name| ["config.".as_ref(), name].join(OsStr::new("")));
            let files = [Some("config.ps".into()), own, printer];
            files.into_iter().flatten().collect()
        }
    }
}

fn find(name: &OsStr, format: Format, kpse: &Searcher) -> Option<PathBuf> {
    let options = Options::default().must_exist(format != Format::ProgramText);
    kpse.find_with(name, format, options).ok()?.pop()
}
