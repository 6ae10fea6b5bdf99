//! The walk from a font to the fonts under it, with just the characters that are needed of each.

use std::collections::BTreeSet;
use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use kpse::Format;

use super::drawing::Need;
use super::link::{Link, LinkKind};
use super::metrics::{self, Loader};
use super::problem::Problem;
use super::real_font;
use crate::read::file_name;
use crate::world::View;
use crate::world::contents::{BaseFont, Metrics, VirtualFile};
use crate::world::drivers::{Choice, CodeTest, FatalLine};
use crate::world::scripts::Script;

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

impl<'a> Use<'a> {
    /// All its characters, at its design size.
    pub fn whole(name: &'a OsStr) -> Self {
        Self {
            name,
            codes: None,
            size: None,
        }
    }
}

pub fn follow_use(view: View, usage: Use) -> Link {
    follow_beyond(view, usage, &|_| false)
}

/// For a caller that wants only the faults, and knows of real fonts that they are drawn whole at any
/// size. Those are not followed under a virtual font.
pub fn follow_beyond(
    view: View,
    Use { name, codes, size }: Use,
    is_drawn: &dyn Fn(&OsStr) -> bool,
) -> Link {
    let mut walk = Walk {
        view,
        is_drawn,
        above: Vec::new(),
        fonts_left: MOST_FONTS,
    };
    let (mut tfm, metrics) = metrics::follow(view, name, Loader::Tex);
    // TeX loads the font before any driver sees it, and makes a missing TFM file unless forbidden.
    let setting = || Script::Mktextfm.setting(&view.kpse);
    let is_unmade = tfm.problem == Some(Problem::ScriptOff(Script::Mktextfm));
    if is_unmade && setting().unwrap_or(view.driver.tex_runs_mktextfm) {
        tfm = tfm.made_on_demand(Script::Mktextfm);
    }
    let is_loaded = tfm.problem.is_none();
    let codes = codes.map(|codes| {
        let codes = BTreeSet::from_iter(codes.iter().copied());
        present(Vec::from_iter(codes), &metrics, CodeTest::Exists, &mut tfm)
    });
    let demand = Demand {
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
        font.links
            .extend(view.settings.fatal_lines.iter().map(fatal_line));
        font.links.extend(walk.glyphs(&demand, &metrics));
    }
    font
}

fn fatal_line(line: &FatalLine) -> Link {
    let kind = if line.is_in_map {
        LinkKind::Map
    } else {
        LinkKind::Config
    };
    let link = Link::new(kind, &line.name, Some(line.file.clone()));
    Link {
        line: Some((line.number, line.text.clone())),
        ..link
    }
    .with(Problem::BadConfiguration(line.reason))
}

/// Those of `codes` that the metrics have. The others are marked on their `link`.
fn present(mut codes: Vec<u32>, metrics: &Metrics, test: CodeTest, link: &mut Link) -> Vec<u32> {
    let lacking = codes.extract_if(.., |code| metrics.lacks(*code, test));
    let lacking: Vec<_> = lacking.collect();
    if !lacking.is_empty() {
        link.problem = Some(Problem::MissingCharacters(lacking));
    }
    codes
}

/// What is asked of a font, which may be virtual.
struct Demand<'a> {
    name: &'a OsStr,
    /// In order. `None` is all that the font has.
    codes: Option<Vec<u32>>,
    magnification: f64,
    has_new_metrics: bool,
}

struct Walk<'a> {
    view: View<'a>,
    is_drawn: &'a dyn Fn(&OsStr) -> bool,
    /// The virtual fonts that lead here, each with the characters asked of it.
    above: Vec<(OsString, Vec<u32>)>,
    fonts_left: usize,
}

impl Walk<'_> {
    /// The engines take a virtual font before a map line, and the others take the line first.
    fn glyphs(&mut self, demand: &Demand, metrics: &Metrics) -> Vec<Link> {
        let (view, name) = (self.view, demand.name);
        let choice = view.choice_for(name);
        let need = Need {
            font: name,
            codes: demand.codes.as_deref().unwrap_or_default(),
            magnification: demand.magnification,
            has_new_metrics: demand.has_new_metrics,
        };
        let is_real = !view.driver.is_engine && matches!(choice, Some(Choice::Taken(_)));
        let reads_ovf = view.driver.reads_ovf;
        let of_omega = || reads_ovf.then(|| view.search(name, Format::Ovf))?;
        let find = || view.find_font(name, Format::Vf).or_else(of_omega);
        let Some(file) = (!is_real).then(find).flatten() else {
            return real_font::follow(view, &need, choice);
        };
        let mut link = self.virtual_font(demand, metrics, file);
        if view.driver.draws_without_packet {
            let is_own_base = self.above.last().is_some_and(|(user, _)| user == name);
            let codes = match &link.problem {
                Some(Problem::MissingCharacters(codes)) => codes,
                Some(Problem::Ring) if is_own_base => need.codes,
                _ => return vec![link],
            };
            let real = real_font::follow(view, &Need { codes, ..need }, choice);
            if real.iter().all(|link| link.broken().is_empty()) {
                link.problem = None;
                return [link].into_iter().chain(real).collect();
            }
        }
        vec![link]
    }

    fn virtual_font(&mut self, demand: &Demand, metrics: &Metrics, file: PathBuf) -> Link {
        let read = self.view.world.contents.virtual_font(&file);
        let mut link = Link::new(LinkKind::Vf, &file_name(demand.name, "vf"), Some(file));
        link.problem = self.endless_nesting(demand).or_else(|| {
            let read = read.map_err(Problem::Damaged);
            read.and_then(|font| self.fonts_under(&font, demand, metrics, &mut link))
                .err()
        });
        link
    }

    /// A font may use its own other characters. It is a ring once it needs the same ones again.
    fn endless_nesting(&self, demand: &Demand) -> Option<Problem> {
        let codes = demand.codes.as_deref().unwrap_or_default();
        let earlier = Vec::from_iter(self.above.iter().filter(|it| it.0 == demand.name));
        let needs_again = |before: &[u32]| {
            !before.is_empty() && before.iter().all(|code| codes.binary_search(code).is_ok())
        };
        let is_too_deep =
            self.above.len() >= self.view.driver.deepest_nesting || self.fonts_left == 0;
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
        demand: &Demand,
        metrics: &Metrics,
        link: &mut Link,
    ) -> Result<(), Problem> {
        let codes = demand.codes.clone().unwrap_or_default();
        let driver = self.view.driver;
        if demand.codes.as_ref().is_some_and(Vec::is_empty)
            && self.above.iter().any(|(name, _)| name == demand.name)
        {
            return Ok(());
        }
        let is_unknown = |&&code: &&u32| metrics.lacks(code, driver.code_test);
        if driver.is_engine
            && let Some(code) = font.codes().iter().find(is_unknown)
        {
            let reason = format!("it has character {code}, which its TFM file lacks");
            return Err(Problem::Damaged(reason));
        }
        let uses = font.uses(demand.codes.as_deref(), driver);
        let uses = uses.map_err(Problem::Damaged)?;
        if let count @ 1.. = uses.stand_ins {
            let note = format!("draws a black box for {count} of the characters");
            link.notes.push(note);
        }
        self.above.push((demand.name.into(), codes));
        let result = font.fonts.iter().zip(uses.fonts).enumerate().try_for_each(
            |(index, (definition, codes))| {
                self.fonts_left = self.fonts_left.checked_sub(1).ok_or(Problem::TooDeep)?;
                // Every packet starts in the first font.
                let size = demand.magnification * metrics.design_size().unwrap_or(font.design_size);
                if !driver.loads_fonts_lazily || index == 0 || !codes.is_empty() {
                    link.links.push(self.base_font(definition, size, codes));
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
        let (name, driver) = (&*definition.name, self.view.driver);
        let loader = if driver.is_engine {
            Loader::Tex
        } else {
            Loader::DviDriver
        };
        let (mut tfm, metrics) = metrics::follow(self.view, name, loader);
        let mut font = Link::new(LinkKind::Font, name, None);
        if codes.is_empty() {
            font.notes.push("no character is set in it".into());
        }
        // dvips takes the widths of a bitmap or a virtual font from that file.
        let needs_metrics = !driver.reads_only_widths
            || matches!(self.view.choice_for(name), Some(Choice::Taken(_)));
        let is_loaded = tfm.problem.is_none() || !needs_metrics;
        let codes = present(codes, &metrics, driver.code_test, &mut tfm);
        if needs_metrics || !matches!(metrics, Metrics::Unknown) {
            font.links.push(tfm);
        }
        let is_drawn = (self.is_drawn)(name)
            && !codes
                .iter()
                .any(|&code| metrics.lacks(code, CodeTest::Exists));
        if is_loaded && !is_drawn && (!driver.is_engine || !codes.is_empty()) {
            let size = size * definition.scale;
            let design_size = metrics.design_size().unwrap_or(definition.design_size);
            let demand = Demand {
                name,
                codes: Some(codes),
                magnification: size / design_size,
                has_new_metrics: false,
            };
            font.links.extend(self.glyphs(&demand, &metrics));
        }
        font
    }
}
