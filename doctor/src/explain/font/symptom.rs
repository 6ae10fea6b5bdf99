//! A link that is broken, or a bitmap, and what leads to it.

use std::ffi::OsStr;
use std::path::Path;

use os::OsBytes;

use crate::chain::{Link, LinkKind, Means, Problem};
use crate::diagnostic::{Code, Diagnostic};
use crate::world::drivers::MapLine;

#[derive(Clone, Copy)]
pub struct Symptom<'a> {
    pub link: &'a Link,
    /// The nearest font above it.
    pub font: &'a OsStr,
    /// The link of the map line that the driver goes by for that font, passes over, or stops at.
    pub map: Option<&'a Link>,
    /// The virtual font that maps to that font.
    pub above: Option<&'a Path>,
}

impl<'a> Symptom<'a> {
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

    pub fn is_like(&self, other: &Symptom) -> bool {
        self.link.name == other.link.name && self.link.problem == other.link.problem
    }

    pub fn line(&self) -> Option<MapLine<'a>> {
        let (number, text) = self.map?.line.as_ref()?;
        let file = self.map?.file.as_ref()?;
        Some(MapLine::new(file, *number, text.as_bytes()))
    }

    /// The sentence that every cause starts with.
    pub fn statement(&self) -> Diagnostic {
        let (link, font) = (self.link, self.font.display());
        let Some(problem) = &link.problem else {
            return Code::Bitmap.because(format!("{font} is drawn from a bitmap"));
        };
        let file = link.file.as_deref().unwrap_or(link.name.as_ref()).display();
        let cause = match problem {
            Problem::Unmapped => format!("{font} {problem}"),
            _ if link.line.is_some() => format!("for {font}, {file} {problem}"),
            _ => format!("{font} needs {file}, which {problem}"),
        };
        Diagnostic {
            file: link.file.clone(),
            ..problem.code().because(cause)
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

fn is_bitmap(link: &Link) -> bool {
    (link.drawing.as_ref()).is_some_and(|drawing| matches!(drawing.means, Means::Bitmap { .. }))
}
