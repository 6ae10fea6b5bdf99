//! The first link of every font: its TFM file.

use std::ffi::OsStr;

use kpse::Format;

use super::driver::Driver;
use super::link::{Link, Problem, Role};
use super::site::{Depth, Site, file_name};
use crate::format::jfm::Direction;
use crate::format::tfm::{Relative, Tfm};
use crate::metrics::decompile;
use crate::texmf::disk;

/// What a chain needs to know of a font's metrics.
pub enum Metrics {
    Plain(Box<Tfm>),
    /// A JFM file has every character.
    Japanese,
    /// They are missing, damaged, still to be made, or not asked for.
    Unknown,
}

impl Metrics {
    pub fn follow(site: &Site, font: &OsStr) -> (Link, Self) {
        let name = file_name(font, "tfm");
        if site.depth == Depth::Files {
            return (Link::new(Role::Tfm, &name, None), Self::Unknown);
        }
        let link = site.require(Role::Tfm, &name, Format::Tfm);
        let Some(file) = &link.file else {
            let made = site.made_by("mktextfm", font, Link::new(Role::Tfm, &name, None));
            return (made.unwrap_or(link), Self::Unknown);
        };
        let read = disk::read_font(file).map_err(Problem::Damaged);
        match read.and_then(|bytes| Self::parse(&bytes, site)) {
            Ok(metrics) => (link, metrics),
            Err(problem) => (link.with(problem), Self::Unknown),
        }
    }

    fn parse(file: &[u8], site: &Site) -> Result<Self, Problem> {
        let relative = Relative::of(file).or(Direction::of(file).map(|_| Relative::Japanese));
        match relative {
            Some(Relative::Omega) => return Err(Problem::Unsupported("Omega's font metrics")),
            Some(Relative::Japanese) if site.driver() == Driver::Pdftex => {
                return Err(Problem::Japanese);
            }
            _ => {}
        }
        if let Some(fault) = decompile::refusal(file) {
            return Err(Problem::Damaged(format!("TeX refuses it: {fault}")));
        }
        Ok(match relative {
            Some(_) => Self::Japanese,
            None => Tfm::parse(file).map_or(Self::Unknown, |font| Self::Plain(font.into())),
        })
    }

    /// All its characters, where they can be listed.
    pub fn codes(&self) -> Option<Vec<u32>> {
        let Self::Plain(font) = self else { return None };
        Some(
            font.codes()
                .filter(|&code| font.has(code))
                .map(u32::from)
                .collect(),
        )
    }

    /// dvipdfmx only asks whether a code is within the font's range, and dvips whether it is a byte.
    pub fn lacks(&self, code: u32, driver: Driver) -> bool {
        let Self::Plain(font) = self else {
            return false;
        };
        let first = u32::from(font.first_code);
        match driver {
            Driver::Dvipdfmx => !(first..first + font.chars.len() as u32).contains(&code),
            Driver::Dvips => code > 255,
            Driver::Pdftex => !u8::try_from(code).is_ok_and(|code| font.has(code)),
        }
    }

    /// In points.
    pub fn design_size(&self) -> Option<f64> {
        let Self::Plain(font) = self else { return None };
        Some(font.design_size().to_f64())
    }
}
