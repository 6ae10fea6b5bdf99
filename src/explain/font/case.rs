//! One font's faults, the order in which their causes are looked for, and the trial of a remedy.

use std::ffi::OsStr;
use std::path::Path;

use kpse::Kpse;

use super::{Adviser, is_bitmap};
use crate::explain::advice::Advice;
use crate::os::OsBytes;
use crate::os::shell::{command_line, last_argument};
use crate::texmf::Installation;
use crate::texmf::chain::{Driver, Link, LinkKind, MapLine, Problem, Setup, Site, Use, follow_use};
use crate::texmf::updmap::Line;

/// A link that is broken, or a bitmap, and what leads to it.
#[derive(Clone, Copy)]
pub struct Fault<'a> {
    pub link: &'a Link,
    /// The nearest font above it.
    pub font: &'a OsStr,
    /// The link of the map line that the driver goes by for that font, passes over, or stops at.
    pub map: Option<&'a Link>,
    /// The virtual font that maps to that font.
    pub above: Option<&'a Path>,
}

impl<'a> Fault<'a> {
    pub fn of(link: &'a Link, font: &'a OsStr) -> Self {
        Self {
            link,
            font,
            map: None,
            above: None,
        }
    }

    pub fn all_in(chain: &'a Link) -> Vec<Self> {
        let mut faults = Vec::new();
        Self::of(chain, &chain.name).collect(None, &mut faults);
        faults
    }

    /// `virtual_font` is the nearest one at or above the link.
    fn collect(mut self, mut virtual_font: Option<&'a Path>, faults: &mut Vec<Self>) {
        let link = self.link;
        match link.kind {
            LinkKind::Font => {
                (self.font, self.above) = (&link.name, virtual_font);
                self.map = (link.links.iter()).find(|it| is_map_line(it) && !is_fatal(it));
            }
            LinkKind::Map if is_map_line(link) => self.map = Some(link),
            LinkKind::Vf => virtual_font = link.file.as_deref(),
            _ => {}
        }
        if link.problem.is_some() || is_bitmap(link) {
            let map = self
                .map
                .filter(|_| !matches!(link.kind, LinkKind::Tfm | LinkKind::Config));
            faults.push(Self { map, ..self });
        }
        for link in &link.links {
            Self { link, ..self }.collect(virtual_font, faults);
        }
    }

    pub fn line(&self) -> Option<MapLine<'a>> {
        let (number, text) = self.map?.line.as_ref()?;
        Some(MapLine::new(
            self.map?.file.as_ref()?,
            *number,
            text.as_bytes(),
        ))
    }

    /// The sentence that every cause starts with.
    pub fn statement(&self) -> Advice {
        let (link, font) = (self.link, self.font.display());
        let Some(problem) = &link.problem else {
            return Advice::new("bitmap", format_args!("{font} is drawn from a bitmap"));
        };
        let file = link.file.as_deref().unwrap_or(link.name.as_ref()).display();
        let cause = match problem {
            Problem::Unmapped => format!("{font} {problem}"),
            _ if link.line.is_some() => format!("for {font}, {file} {problem}"),
            _ => format!("{font} needs {file}, which {problem}"),
        };
        Advice {
            file: link.file.clone(),
            ..Advice::new(problem.code(), cause)
        }
    }
}

fn is_map_line(link: &Link) -> bool {
    link.kind == LinkKind::Map && link.line.is_some()
}

/// Such a line stops the driver whichever font it is for.
fn is_fatal(link: &Link) -> bool {
    matches!(link.problem, Some(Problem::BadConfiguration(_)))
}

pub struct Case<'a> {
    pub adviser: &'a Adviser<'a>,
    pub usage: Use<'a>,
    pub setup: &'a Setup,
    pub kpse: &'a Kpse,
    pub installation: &'a Installation,
}

impl<'a> Case<'a> {
    pub fn new(adviser: &'a Adviser<'a>, usage: Use<'a>) -> Self {
        Self {
            adviser,
            usage,
            setup: adviser.setup,
            kpse: &adviser.setup.kpse,
            installation: &adviser.installation,
        }
    }

    pub fn advise(&self, fault: &Fault) -> Advice {
        let advice = fault.statement();
        let depends_on_line = !matches!(
            fault.link.kind,
            LinkKind::Tfm | LinkKind::Vf | LinkKind::Config
        );
        let by_line = depends_on_line.then(|| self.better_line(fault, &advice));
        let is_namesake = fault.link.kind == LinkKind::Outline && fault.map.is_none();
        by_line
            .flatten()
            .or_else(|| is_namesake.then(|| self.namesake(fault, &advice))?)
            .unwrap_or_else(|| self.as_it_stands(fault, advice))
    }

    pub fn about_bitmap(&self, fault: &Fault) -> Advice {
        let advice = fault.statement();
        self.better_line(fault, &advice)
            .unwrap_or_else(|| match fault.map {
                Some(map) => {
                    let advice =
                        advice.because(format_args!("its map file {}", map.notes.join(", ")));
                    self.correct_line(fault, advice)
                }
                None => advice.because("no installed map file gives it outlines"),
            })
    }

    /// The advice for a fault that no other line would mend.
    pub fn as_it_stands(&self, fault: &Fault, advice: Advice) -> Advice {
        let Some(problem) = &fault.link.problem else {
            return advice;
        };
        let otherwise = |advice: Advice, words: &str| {
            (self.other_driver(&advice)).unwrap_or_else(|| advice.remedy(words))
        };
        if let Some(advice) = self.hidden_copy(fault, &advice) {
            return advice;
        }
        match problem {
            Problem::Missing(format) => self.missing(fault, advice, *format),
            Problem::Unmapped => self.unmapped(fault, advice),
            Problem::Damaged(_) => self.damaged(fault, advice),
            Problem::ScriptOff(script) => self.script_off(fault, advice, script),
            Problem::CannotMake(_, obstacle) => self.cannot_make(fault, advice, obstacle),
            Problem::BadLine(_) | Problem::Mistaken(_) | Problem::MapCutShort(_) => {
                self.correct_line(fault, advice)
            }
            Problem::BadConfiguration(_) if fault.map.is_some() => self.correct_line(fault, advice),
            Problem::BadConfiguration(_) => match fault.link.line {
                Some((number, _)) => advice.remedy(format_args!("correct or remove line {number}")),
                None => advice.remedy("correct the file"),
            },
            Problem::Japanese => advice
                .remedy("set it with pTeX or upTeX, and ask about their driver")
                .run(call(self.usage.name, Driver::Dvipdfmx)),
            Problem::NotEmbedded => otherwise(
                self.with_origin(fault, advice),
                "name the font's outline file in that line, after a <, or rely on the device to have the font",
            ),
            Problem::Unsupported(_) => otherwise(
                self.with_origin(fault, advice),
                "use another font, or this one in another form",
            ),
            Problem::Ring | Problem::TooDeep => otherwise(
                self.with_origin(fault, advice),
                "the font's maker must map its characters to a font that has glyphs",
            ),
            Problem::MissingCharacters(_) | Problem::MissingGlyphs(_) => self
                .with_fellows(fault, self.with_origin(fault, advice))
                .remedy("avoid these characters, or install the font's files from one and the same release"),
        }
    }

    /// The chain as it would be if the driver had this line for the font.
    pub fn chain_with(&self, font: &OsStr, line: &Line) -> Link {
        let line = MapLine::new(line.source.file, line.source.number, &line.text);
        let site = Site {
            line: Some((font, line)),
            ..Site::of(self.setup)
        };
        follow_use(&site, &self.usage)
    }

    /// Whether the font would be drawn from outlines, and without a fault.
    pub fn works_with(&self, font: &OsStr, line: &Line) -> bool {
        let chain = self.chain_with(font, line);
        let faults = Fault::all_in(&chain);
        faults
            .iter()
            .all(|fault| fault.font != font || fault.link.kind == LinkKind::Tfm)
    }

    /// Whether this fault would be gone. Another, which it has been hiding, may take its place.
    pub fn is_cured_by(&self, fault: &Fault, line: &Line) -> bool {
        if fault.link.problem.is_none() {
            return self.works_with(fault.font, line);
        }
        let chain = self.chain_with(fault.font, line);
        let is_same = |other: &Fault| {
            (other.font, &other.link.name, &other.link.problem)
                == (fault.font, &fault.link.name, &fault.link.problem)
        };
        !Fault::all_in(&chain).iter().any(is_same)
    }

    fn other_driver(&self, advice: &Advice) -> Option<Advice> {
        let works = |&driver: &Driver| {
            let setup = Setup::new(driver, self.installation.is_strict);
            follow_use(&Site::of(&setup), &self.usage)
                .broken()
                .is_empty()
        };
        let others = [
            Driver::Dvipdfmx,
            Driver::Dvips,
            Driver::Pdftex,
            Driver::Luatex,
        ];
        let mut others = others.into_iter().filter(|&it| it != self.setup.driver);
        let driver = others.find(works)?;
        let words = format!("use {}, with which the font works", driver.name());
        Some(
            advice
                .clone()
                .remedy(words)
                .run(call(self.usage.name, driver)),
        )
    }
}

/// The command that asks about a font.
pub fn call(font: &OsStr, driver: Driver) -> String {
    let start = format!("fontware font --driver {}", driver.name());
    command_line(&start, &last_argument(font))
}
