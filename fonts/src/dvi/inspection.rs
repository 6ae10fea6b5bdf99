//! What is wrong with a DVI file, and what it asks of its fonts: `dvitype`'s walk without its text.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::check::{self, CommandFault, DviFault, FontFault, Item, Options, Sink, Stop};
use super::host::shown;
use super::{FontFiles, FontKind, Halt};
use crate::format::dvi::{Font, Kind, Source};

/// How many different faults are kept.
const MOST_FINDINGS: usize = 1000;

/// The result of [`inspect`].
#[derive(Debug, Default)]
pub struct Inspection {
    /// In the order in which they were first met.
    pub findings: Vec<Finding>,
    /// Why the file could not be read to its end.
    pub stop: Option<Stop>,
    /// By their numbers in the file.
    pub fonts: BTreeMap<i32, UsedFont>,
    pub pages: u32,
}

/// A fault, and where it was first met.
#[derive(Debug, PartialEq, Eq)]
pub struct Finding {
    pub fault: DviFault,
    /// For a fault in a command: the page, counted from 1, and the position in the file.
    pub place: Option<(u32, i32)>,
    /// For a fault in a font, or a character that it lacks: its key in [`Inspection::fonts`].
    pub font: Option<i32>,
    pub times: u64,
}

/// A font that the file defines.
#[derive(Debug)]
pub struct UsedFont {
    /// As it is looked up.
    pub name: String,
    pub definition: Font,
    /// Whether `dvitype` could use its metrics. If not, a [`FontFault`] says why.
    pub is_loaded: bool,
    /// The codes that are set or put, whether or not the font has them.
    pub characters: BTreeSet<i32>,
}

/// Walks through the whole file as `dvitype` does. `metrics` gives the TFM file of a name.
///
/// A font that cannot be loaded is reported for that alone. (`dvitype` goes on to call it
/// undefined, and each of its characters invalid.)
pub fn inspect(
    source: &mut dyn Source,
    metrics: impl FnMut(&str) -> Option<Vec<u8>>,
) -> Inspection {
    let mut inspector = Inspector {
        metrics,
        inspection: Inspection::default(),
        indices: FxHashMap::default(),
        at: 0,
        selected: None,
        defined: 0,
        was_defined: false,
    };
    let options = Options {
        most_pages: i32::MAX,
        ..Options::default()
    };
    inspector.inspection.stop = check::check(source, options, &mut inspector).err();
    inspector.inspection
}

struct Inspector<M> {
    metrics: M,
    inspection: Inspection,
    /// Where each fault is among the findings.
    indices: FxHashMap<(DviFault, Option<i32>), usize>,
    at: i32,
    selected: Option<i32>,
    /// The font whose definition came last, and whether that was not its first.
    defined: i32,
    was_defined: bool,
}

impl<M: FnMut(&str) -> Option<Vec<u8>>> FontFiles for Inspector<M> {
    fn read(&mut self, name: &str, _: FontKind) -> Result<Option<Vec<u8>>, Halt> {
        Ok((self.metrics)(name))
    }
}

impl<M: FnMut(&str) -> Option<Vec<u8>>> Sink for Inspector<M> {
    #[inline]
    fn item(&mut self, item: Item) {
        let fonts = &mut self.inspection.fonts;
        match item {
            Item::Page { .. } => {
                (self.inspection.pages, self.selected) = (self.inspection.pages + 1, None)
            }
            Item::Command { at, command } => {
                self.at = at;
                if command.kind == Kind::SelectFont {
                    self.selected = Some(command.parameter);
                } else if let Kind::Character { .. } = command.kind
                    && let Some(font) = self.selected.and_then(|number| fonts.get_mut(&number))
                {
                    font.characters.insert(command.parameter);
                }
            }
            Item::Font { number, font, .. } => {
                (self.defined, self.was_defined) = (number, fonts.contains_key(&number));
                fonts.entry(number).or_insert_with(|| UsedFont {
                    name: shown(&font.name),
                    definition: font.clone(),
                    is_loaded: false,
                    characters: BTreeSet::new(),
                });
            }
            Item::FontLoaded { .. } => {
                fonts
                    .entry(self.defined)
                    .and_modify(|font| font.is_loaded = true);
            }
            _ => {}
        }
    }

    fn fault(&mut self, fault: DviFault) {
        let is_defined = |number| self.inspection.fonts.contains_key(&number);
        let font = match fault {
            DviFault::Font(FontFault::NotSeenBefore) if self.was_defined => return,
            DviFault::Command(CommandFault::NoSuchFont(number)) if is_defined(number) => return,
            DviFault::Command(CommandFault::NoSuchCharacter { font: None, .. })
                if self.selected.is_some() =>
            {
                return;
            }
            DviFault::Command(CommandFault::NoSuchCharacter { .. }) => self.selected,
            DviFault::Font(_) => Some(self.defined),
            _ => None,
        };
        self.record(fault, font);
    }
}

impl<M> Inspector<M> {
    fn record(&mut self, fault: DviFault, font: Option<i32>) {
        let (findings, key) = (&mut self.inspection.findings, (fault, font));
        if let Some(&index) = self.indices.get(&key) {
            findings[index].times += 1;
        } else if findings.len() < MOST_FINDINGS {
            let is_on_page = matches!(key.0, DviFault::Command(_));
            findings.push(Finding {
                fault: key.0.clone(),
                place: is_on_page.then_some((self.inspection.pages, self.at)),
                font,
                times: 1,
            });
            self.indices.insert(key, findings.len() - 1);
        }
    }
}
