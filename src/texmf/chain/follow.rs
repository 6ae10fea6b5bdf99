//! The walk from a font to the fonts under it, with just the characters that are needed of each.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use kpse::Format;

use super::driver::Driver;
use super::link::{Link, Problem, Role};
use super::metrics::Metrics;
use super::site::{Site, file_name};
use super::uses::Uses;
use super::{bitmap, outline};
use crate::format::vf::{Contents, FontDefinition};
use crate::os::OsBytes;
use crate::texmf::disk;

/// Nested virtual fonts can multiply without bound. Real chains have a few dozen fonts at most.
const MOST_FONTS: usize = 1000;

/// The chain of a font at its design size, with all its characters.
pub fn follow(site: &Site, name: &OsStr) -> Link {
    let mut walk = Walk {
        site,
        above: Vec::new(),
        fonts_left: MOST_FONTS,
    };
    let (mut tfm, metrics) = Metrics::follow(site, name);
    // TeX loads the font before any driver sees it, and makes a missing TFM file unless forbidden.
    if tfm.problem == Some(Problem::ScriptOff("mktextfm")) && site.setup.is_unset("mktextfm") {
        tfm.problem = None;
        tfm.notes.push("made on demand by mktextfm".into());
    }
    let request = Request {
        name,
        codes: metrics.codes(),
        magnification: 1.0,
    };
    let mut font = Link::new(Role::Font, name, None);
    let is_loaded = tfm.problem.is_none();
    font.links.push(tfm);
    if is_loaded {
        font.links.extend(walk.glyphs(&request, &metrics));
    }
    font
}

struct Request<'a> {
    name: &'a OsStr,
    /// In order. `None` is all that the font has.
    codes: Option<Vec<u32>>,
    magnification: f64,
}

struct Walk<'a> {
    site: &'a Site<'a>,
    /// The virtual fonts that lead here, each with the characters asked of it.
    above: Vec<(OsString, Vec<u32>)>,
    fonts_left: usize,
}

impl Walk<'_> {
    /// pdfTeX takes a virtual font before a map line, and the others take the line first.
    fn glyphs(&mut self, request: &Request, metrics: &Metrics) -> Vec<Link> {
        let (site, driver) = (self.site, self.site.driver());
        let codes = request.codes.as_deref().unwrap_or_default();
        let line = site.setup.line_for(request.name);
        let mapped = line.map(|line| (line, driver.entry(line.text)));
        let objection = mapped
            .as_ref()
            .and_then(|(_, entry)| driver.objection(entry));
        // To pdfTeX, a line that names no font only gives names to the glyphs of a bitmap.
        let outline_line = mapped.filter(|(_, entry)| {
            objection.is_none()
                && (driver != Driver::Pdftex || entry.outline.or(entry.postscript_name).is_some())
        });
        if (driver == Driver::Pdftex || outline_line.is_none())
            && let Some(file) = site.find(&file_name(request.name, "vf"), Format::Vf)
        {
            return vec![self.virtual_font(request, metrics, file)];
        }
        if let Some((line, _)) = outline_line {
            return vec![outline::follow_line(site, request.name, line, codes)];
        }
        let unmapped = || outline::namesake(site, request.name, codes);
        if let Some(link) =
            unmapped().or_else(|| bitmap::follow(site, request.name, request.magnification, codes))
        {
            return vec![link];
        }
        match line.zip(objection) {
            Some((line, objection)) => {
                vec![outline::link_of(request.name, line).with(Problem::BadLine(objection))]
            }
            None if site.setup.maps.is_empty() && !site.setup.lost_maps.is_empty() => {
                let unmapped = Link::new(Role::Map, request.name, None).with(Problem::Unmapped);
                site.setup
                    .lost_maps
                    .iter()
                    .cloned()
                    .chain([unmapped])
                    .collect()
            }
            None => vec![Link::new(Role::Map, request.name, None).with(Problem::Unmapped)],
        }
    }

    fn virtual_font(&mut self, request: &Request, metrics: &Metrics, file: PathBuf) -> Link {
        let bytes = disk::read_font(&file);
        let mut link = Link::new(Role::Vf, &file_name(request.name, "vf"), Some(file));
        link.problem = self.endless_nesting(request).or_else(|| {
            let read = bytes.map_err(Problem::Damaged);
            read.and_then(|bytes| self.fonts_under(&bytes, request, metrics, &mut link))
                .err()
        });
        link
    }

    /// A font may use its own other characters. It is a ring once it needs the same ones again.
    fn endless_nesting(&self, request: &Request) -> Option<Problem> {
        let codes = request.codes.as_deref().unwrap_or_default();
        let earlier: Vec<_> = self
            .above
            .iter()
            .filter(|(name, _)| name == request.name)
            .collect();
        let needs_again = |before: &[u32]| {
            !before.is_empty() && before.iter().all(|code| codes.binary_search(code).is_ok())
        };
        let is_too_deep =
            self.above.len() >= self.site.driver().deepest_nesting() || self.fonts_left == 0;
        if earlier.iter().any(|(_, before)| needs_again(before))
            || is_too_deep && !earlier.is_empty()
        {
            return Some(Problem::Ring);
        }
        is_too_deep.then_some(Problem::TooDeep)
    }

    fn fonts_under(
        &mut self,
        file: &[u8],
        request: &Request,
        metrics: &Metrics,
        link: &mut Link,
    ) -> Result<(), Problem> {
        let codes = request.codes.clone().unwrap_or_default();
        let driver = self.site.driver();
        if request.codes.as_ref().is_some_and(Vec::is_empty)
            && self.above.iter().any(|(name, _)| name == request.name)
        {
            return Ok(());
        }
        let font = Contents::parse(file).map_err(|error| Problem::Damaged(error.to_string()))?;
        if driver == Driver::Pdftex
            && let Some((packet, _)) = font
                .packets
                .iter()
                .find(|(head, _)| metrics.lacks(head.code.cast_unsigned(), driver))
        {
            return Err(Problem::Damaged(format!(
                "it has character {}, which its TFM file lacks",
                packet.code
            )));
        }
        let uses = Uses::of(&font, request.codes.as_deref())?;
        if uses.stand_ins > 0 {
            link.notes.push(format!(
                "draws a black box for {} of the characters",
                uses.stand_ins
            ));
        }
        self.above.push((request.name.into(), codes));
        let result = font.fonts.iter().zip(uses.fonts).enumerate().try_for_each(
            |(index, (definition, codes))| {
                self.fonts_left = self.fonts_left.checked_sub(1).ok_or(Problem::TooDeep)?;
                // dvips loads a font when a packet selects it, and every packet starts in the first.
                if driver != Driver::Dvips || index == 0 || !codes.is_empty() {
                    link.links.push(self.base_font(
                        definition,
                        request.magnification * font.design_size.to_f64(),
                        codes,
                    ));
                }
                Ok(())
            },
        );
        self.above.pop();
        // A Japanese virtual font hands the characters that it lacks to its first font.
        if !uses.without_packet.is_empty() && !matches!(metrics, Metrics::Japanese) {
            return Err(Problem::MissingCharacters(uses.without_packet));
        }
        result
    }

    /// Of a font in which nothing is set, pdfTeX loads only the metrics. `size` is the virtual font's, in points.
    fn base_font(&mut self, definition: &FontDefinition, size: f64, codes: Vec<u32>) -> Link {
        let (name, driver) = (OsStr::from_bytes(definition.name), self.site.driver());
        let (mut tfm, metrics) = Metrics::follow(self.site, name);
        let (lacking, codes): (Vec<_>, Vec<_>) = codes
            .into_iter()
            .partition(|&code| metrics.lacks(code, driver));
        let mut font = Link::new(Role::Font, name, None);
        if codes.is_empty() && lacking.is_empty() {
            font.notes.push("no character is set in it".into());
        }
        // dvips takes the widths of a bitmap or a virtual font from that file.
        let needs_metrics = driver != Driver::Dvips || self.site.setup.line_for(name).is_some();
        let is_loaded = tfm.problem.is_none() || !needs_metrics;
        if !lacking.is_empty() {
            tfm.problem = Some(Problem::MissingCharacters(lacking));
        }
        if needs_metrics || !matches!(metrics, Metrics::Unknown) {
            font.links.push(tfm);
        }
        if is_loaded && (driver != Driver::Pdftex || !codes.is_empty()) {
            let size = size * definition.size.to_f64();
            let design_size = metrics
                .design_size()
                .unwrap_or(definition.design_size.to_f64());
            let request = Request {
                name,
                codes: Some(codes),
                magnification: size / design_size,
            };
            font.links.extend(self.glyphs(&request, &metrics));
        }
        font
    }
}
