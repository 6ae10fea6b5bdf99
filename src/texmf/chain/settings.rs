//! What a driver's configuration files say about fonts.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::{Format, Kpse, Options};

use super::driver::Driver;
use super::lines::Mode;
use super::link::{Link, LinkKind};
use super::problem::Problem;
use crate::format::map::Reader;
use crate::format::map::configuration::{self, Setting};
use crate::os::OsBytes;
use crate::texmf::disk;

const USUAL_DPI: u32 = 600;

/// A real installation has a few. With more, they include one another for ever.
const MOST_FILES: usize = 100;

/// A map file that a driver asks for.
#[derive(Clone, Debug)]
pub struct MapRequest {
    pub name: OsString,
    /// The configuration file and line that name it, unless the name is built in.
    pub by: Option<(PathBuf, usize)>,
    pub file: Option<PathBuf>,
    pub(super) mode: Mode,
}

pub struct Settings {
    pub files: Vec<PathBuf>,
    /// Weakest first.
    pub maps: Vec<MapRequest>,
    pub dpi: u32,
    pub mode: Option<OsString>,
    pub paths: Vec<(&'static str, OsString)>,
    pub subsets: bool,
    /// The lines at which the driver gives up.
    pub faults: Vec<Link>,
    reader: Reader,
    mode_of_added: Mode,
}

impl Settings {
    pub fn of(driver: Driver, kpse: &Kpse) -> Self {
        let main = MapRequest {
            name: driver.main_map().into(),
            by: None,
            file: None,
            mode: Mode::Add,
        };
        let mut settings = Self {
            files: Vec::new(),
            maps: Vec::from_iter((driver.reader() != Reader::Dvipdfmx).then_some(main)),
            dpi: USUAL_DPI,
            mode: None,
            paths: Vec::new(),
            subsets: true,
            faults: Vec::new(),
            reader: driver.reader(),
            mode_of_added: Mode::Replace,
        };
        for name in first_files(driver.reader(), kpse) {
            settings.read(&name, kpse);
        }
        settings
    }

    fn read(&mut self, name: &OsStr, kpse: &Kpse) {
        let is_dvips = self.reader == Reader::Dvips;
        let format = if is_dvips {
            Format::DvipsConfig
        } else {
            Format::ProgramText
        };
        let parse = if is_dvips {
            configuration::dvips
        } else {
            configuration::dvipdfmx
        };
        let Some(file) = find(name, format, kpse) else {
            return;
        };
        let text = disk::read(&file).unwrap_or_default();
        self.files.push(file.clone());
        for (line, number) in text.split(|&byte| byte == b'\n').zip(1..) {
            let Some(Err(reason)) = parse(line).map(|it| self.obey(it, &file, number, kpse)) else {
                continue;
            };
            let mut link = Link::new(LinkKind::Config, name, Some(file.clone()));
            link.line = Some((number, OsStr::from_bytes(line.trim_ascii_end()).into()));
            return self
                .faults
                .push(link.with(Problem::BadConfiguration(reason)));
        }
    }

    fn obey(
        &mut self,
        setting: Setting,
        file: &Path,
        line: usize,
        kpse: &Kpse,
    ) -> Result<(), String> {
        let name = |bytes| OsString::from(OsStr::from_bytes(bytes));
        let request = |map, mode| MapRequest {
            name: name(map),
            by: Some((file.into(), line)),
            file: None,
            mode,
        };
        match setting {
            Setting::MainMap(map) => self.maps[0] = request(map, Mode::Add),
            Setting::AddedMap(map) => self.maps.push(request(map, self.mode_of_added)),
            Setting::FirstLineWins => self.mode_of_added = Mode::Add,
            Setting::Include(_) if !self.faults.is_empty() => {}
            Setting::Include(_) if self.files.len() >= MOST_FILES => {
                return Err("the files include one another for ever".into());
            }
            Setting::Include(other) => self.read(&name(other), kpse),
            Setting::Header(header) => {
                if find(&name(header), Format::PostScriptHeader, kpse).is_none() {
                    return Err("the header file is not found".into());
                }
            }
            Setting::Resolution(dpi) => self.dpi = dpi,
            Setting::Mode(mode) => self.mode = Some(name(mode)),
            Setting::Path(variable, path) => self.paths.push((variable, name(path))),
            Setting::Subsetting(is_on) => self.subsets = is_on,
            Setting::Fatal(reason) => return Err(reason.into()),
        }
        Ok(())
    }
}

/// The files that the driver reads without being asked, in order.
fn first_files(reader: Reader, kpse: &Kpse) -> Vec<OsString> {
    match reader {
        Reader::Pdftex | Reader::Luatex => Vec::new(),
        Reader::Dvipdfmx => vec!["dvipdfmx.cfg".into()],
        Reader::Dvips => {
            let own = kpse.var("DVIPSRC").ok().flatten();
            let own = own.or_else(|| kpse.expand_variables("$HOME/.dvipsrc").ok());
            let printer = std::env::var_os("PRINTER");
            let printer = printer.map(|name| ["config.".as_ref(), &*name].join(OsStr::new("")));
            let files = [Some("config.ps".into()), own, printer];
            files.into_iter().flatten().collect()
        }
    }
}

fn find(name: &OsStr, format: Format, kpse: &Kpse) -> Option<PathBuf> {
    let options = Options::default().must_exist(format != Format::ProgramText);
    kpse.find_with(name, format, options).ok()?.pop()
}
