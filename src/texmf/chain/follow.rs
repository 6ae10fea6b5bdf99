//! The walk from a font to the fonts under it, with just the characters that are needed of each.

use std::collections::BTreeSet;
use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use kpse::Format;

use super::driver::Driver;
use super::lines::Choice;
use super::link::{Link, LinkKind};
use super::metrics::{Loader, Metrics};
use super::problem::Problem;
use super::real_font::{self, Need};
use super::site::{Site, file_name};
use super::virtual_file::{BaseFont, VirtualFile};
use crate::format::map::Reader;

/// Nested virtual fonts can multiply without bound. Real chains have a few dozen fonts at most.
const MOST_FONTS: usize = 1000;

/// A font as a document uses it.
#[derive(Clone, Copy)]
pub struct Use<'a> {
    pub name: &'a OsStr,
    /// `None` is all that the font has.
    pub codes: Option<&'a [u32]>,
    /// In points, with the document's magnification. `None` is the design size.
    pub size: Option<f64>,
}

/// The chain of a font at its design size, with all its characters.
pub fn follow(site: &Site, name: &OsStr) -> Link {
    let (codes, size) = (None, None);
    follow_use(site, &Use { name, codes, size })
}

pub fn follow_use(site: &Site, &Use { name, codes, size }: &Use) -> Link {
    let mut walk = Walk {
        site,
        above: Vec::new(),
        fonts_left: MOST_FONTS,
    };
    let (mut tfm, metrics) = Metrics::follow(site, name, Loader::Tex);
    // TeX loads the font before any driver sees it, and makes a missing TFM file unless forbidden.
    // LuaTeX must be told to.
    if tfm.problem == Some(Problem::ScriptOff("mktextfm"))
        && site.setup.is_unset("mktextfm")
        && site.driver() != Driver::Luatex
    {
        tfm.problem = None;
        tfm.notes.push("made on demand by mktextfm".into());
    }
    let is_loaded = tfm.problem.is_none();
    let codes = codes.map(|codes| {
        let codes = BTreeSet::from_iter(codes.iter().copied());
        present(Vec::from_iter(codes), &metrics, Reader::Pdftex, &mut tfm)
    });
    let request = Request {
        name,
        codes: codes.or_else(|| metrics.codes()),
        magnification: size
            .zip(metrics.design_size())
            .map_or(1.0, |(size, own)| size / own),
        has_new_metrics: tfm.file.is_none(),
    };
    let mut font = Link::new(LinkKind::Font, name, None);
    font.links.push(tfm);
    if is_loaded {
        font.links.extend(site.setup.faults.iter().cloned());
        font.links.extend(walk.glyphs(&request, &metrics));
    }
    font
}

/// Those of `codes` that the metrics have. The others are marked on their `link`.
fn present(mut codes: Vec<u32>, metrics: &Metrics, reader: Reader, link: &mut Link) -> Vec<u32> {
    let lacking = codes.extract_if(.., |code| metrics.lacks(*code, reader));
    let lacking: Vec<_> = lacking.collect();
    if !lacking.is_empty() {
        link.problem = Some(Problem::MissingCharacters(lacking));
    }
    codes
}

struct Request<'a> {
    name: &'a OsStr,
    /// In order. `None` is all that the font has.
    codes: Option<Vec<u32>>,
    magnification: f64,
    has_new_metrics: bool,
}

struct Walk<'a> {
    site: &'a Site<'a>,
    /// The virtual fonts that lead here, each with the characters asked of it.
    above: Vec<(OsString, Vec<u32>)>,
    fonts_left: usize,
}

impl Walk<'_> {
    /// The engines take a virtual font before a map line, and the others take the line first.
    fn glyphs(&mut self, request: &Request, metrics: &Metrics) -> Vec<Link> {
        let (site, name) = (self.site, request.name);
        let choice = site.choice_for(name);
        let need = Need {
            font: name,
            codes: request.codes.as_deref().unwrap_or_default(),
            magnification: request.magnification,
            has_new_metrics: request.has_new_metrics,
        };
        let is_real = !site.driver().is_engine() && matches!(choice, Some(Choice::Taken(_)));
        let find = || site.find_font(name, Format::Vf, site.driver() != Driver::Pdftex);
        let Some(file) = (!is_real).then(find).flatten() else {
            return real_font::follow(site, &need, choice);
        };
        let mut link = self.virtual_font(request, metrics, file);
        if site.driver() == Driver::Luatex {
            // Its `do_vf_packet` draws a character that is made of itself, or that has no packet,
            // as if the font were not virtual.
            let is_own_base = self.above.last().is_some_and(|(user, _)| user == name);
            let codes = match &link.problem {
                Some(Problem::MissingCharacters(codes)) => codes,
                Some(Problem::Ring) if is_own_base => need.codes,
                _ => return vec![link],
            };
            let real = real_font::follow(site, &Need { codes, ..need }, choice);
            if real.iter().all(|link| link.broken().is_empty()) {
                link.problem = None;
                return [link].into_iter().chain(real).collect();
            }
        }
        vec![link]
    }

    fn virtual_font(&mut self, request: &Request, metrics: &Metrics, file: PathBuf) -> Link {
        let read = self.site.setup.cache.virtual_font(&file);
        let mut link = Link::new(LinkKind::Vf, &file_name(request.name, "vf"), Some(file));
        link.problem = self.endless_nesting(request).or_else(|| {
            let read = read.map_err(Problem::Damaged);
            read.and_then(|font| self.fonts_under(&font, request, metrics, &mut link))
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
        font: &VirtualFile,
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
        let is_unknown = |&code: &u32| driver.is_engine() && metrics.lacks(code, driver.reader());
        if let Some(code) = font.codes().find(is_unknown) {
            let reason = format!("it has character {code}, which its TFM file lacks");
            return Err(Problem::Damaged(reason));
        }
        let uses = font.uses(request.codes.as_deref(), driver.reader());
        let uses = uses.map_err(Problem::Damaged)?;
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
                // dvips loads a font when a packet selects it, and every packet starts in the
                // first.
                if driver != Driver::Dvips || index == 0 || !codes.is_empty() {
                    link.links.push(self.base_font(
                        definition,
                        request.magnification * metrics.design_size().unwrap_or(font.design_size),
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

    /// Of a font in which nothing is set, an engine loads only the metrics. `size` is the virtual
    /// font's, in points.
    fn base_font(&mut self, definition: &BaseFont, size: f64, codes: Vec<u32>) -> Link {
        let (name, driver) = (&*definition.name, self.site.driver());
        let loader = if driver.is_engine() {
            Loader::Tex
        } else {
            Loader::DviDriver
        };
        let (mut tfm, metrics) = Metrics::follow(self.site, name, loader);
        let mut font = Link::new(LinkKind::Font, name, None);
        if codes.is_empty() {
            font.notes.push("no character is set in it".into());
        }
        // dvips takes the widths of a bitmap or a virtual font from that file.
        let needs_metrics =
            driver != Driver::Dvips || matches!(self.site.choice_for(name), Some(Choice::Taken(_)));
        let is_loaded = tfm.problem.is_none() || !needs_metrics;
        let codes = present(codes, &metrics, driver.reader(), &mut tfm);
        if needs_metrics || !matches!(metrics, Metrics::Unknown) {
            font.links.push(tfm);
        }
        let is_drawn = self.site.drawn.is_some_and(|it| it.has(driver, name))
            && !codes
                .iter()
                .any(|&code| metrics.lacks(code, Reader::Pdftex));
        if is_loaded && !is_drawn && (!driver.is_engine() || !codes.is_empty()) {
            let size = size * definition.scale;
            let design_size = metrics.design_size().unwrap_or(definition.design_size);
            let request = Request {
                name,
                codes: Some(codes),
                magnification: size / design_size,
                has_new_metrics: false,
            };
            font.links.extend(self.glyphs(&request, &metrics));
        }
        font
    }
}
