//! What all kinds of lookup share: sets of glyphs, flags, and a limit on the work.

use std::rc::Rc;

use read_fonts::ReadError;
use read_fonts::tables::gdef::Gdef;
use read_fonts::tables::gpos::PositionLookupList;
use read_fonts::tables::gsub::SubstitutionLookupList;
use read_fonts::tables::layout::{ClassDef, CoverageTable, LookupFlag};
use read_fonts::types::GlyphId;

use super::rules::{Digest, Glyph, Lookup, Part, Rule, digest};
use super::{Fault, Numbering};

/// Offsets can lead to one subtable again and again, so a small table can stand for much.
const STEPS_PER_BYTE: usize = 4_000;
const MOST_STEPS: usize = 200_000_000;
const MOST_BYTES: usize = 48 << 20;
/// About what a glyph's entry in a lookup takes.
const BYTES_PER_PART: usize = 96;
const DEEPEST_NESTING: usize = 64;

pub type Read<T> = Result<T, Fault>;

pub enum Lookups<'a> {
    Substitutions(SubstitutionLookupList<'a>),
    Positions(PositionLookupList<'a>),
    None,
}

#[derive(Clone)]
enum State {
    Unread,
    Open,
    Read(Rc<Lookup>),
}

pub struct Reader<'a> {
    pub numbering: &'a Numbering,
    definitions: Option<Gdef<'a>>,
    list: Lookups<'a>,
    states: Vec<State>,
    depth: usize,
    steps: usize,
    bytes: usize,
    /// Of the lists that are out of order. Each engine makes its own sense of those.
    pub disorder: Digest,
}

impl<'a> Reader<'a> {
    pub fn new(
        list: Lookups<'a>,
        size: usize,
        definitions: Option<Gdef<'a>>,
        numbering: &'a Numbering,
    ) -> Self {
        let count = match &list {
            Lookups::Substitutions(list) => list.lookup_count(),
            Lookups::Positions(list) => list.lookup_count(),
            Lookups::None => 0,
        };
        Self {
            numbering,
            definitions,
            list,
            states: vec![State::Unread; count.into()],
            depth: 0,
            steps: MOST_STEPS.min((size + 1000).saturating_mul(STEPS_PER_BYTE)),
            bytes: MOST_BYTES,
            disorder: 0,
        }
    }

    pub fn spend(&mut self, steps: usize) -> Read<()> {
        self.steps = self.steps.checked_sub(steps + 1).ok_or(Fault::Unknown)?;
        Ok(())
    }

    /// Accounts for so many items that are about to be kept.
    pub fn store<T>(&mut self, count: usize) -> Read<()> {
        let size = count.saturating_mul(size_of::<T>());
        self.bytes = self.bytes.checked_sub(size).ok_or(Fault::Unknown)?;
        self.spend(count)
    }

    pub fn note_disorder(&mut self, list: impl std::hash::Hash) {
        self.disorder = digest((self.disorder, list));
    }

    pub fn all_lookups(&mut self) -> Read<Vec<Rc<Lookup>>> {
        (0..self.states.len())
            .map(|index| self.lookup(index))
            .collect()
    }

    /// What a rule does by calling this lookup.
    pub fn called(&mut self, index: usize) -> Read<Digest> {
        match self.states.get(index) {
            None => Ok(0),
            Some(State::Open) => Ok(digest(index)),
            Some(_) => Ok(self.lookup(index)?.digest),
        }
    }

    fn lookup(&mut self, index: usize) -> Read<Rc<Lookup>> {
        if let State::Read(lookup) = &self.states[index] {
            return Ok(lookup.clone());
        }
        if self.depth == DEEPEST_NESTING {
            return Err(Fault::Unknown);
        }
        (self.states[index], self.depth) = (State::Open, self.depth + 1);
        let lookup = match &self.list {
            Lookups::Substitutions(list) => self.substitution(&list.lookups().get(index)?)?,
            Lookups::Positions(list) => self.position(&list.lookups().get(index)?)?,
            Lookups::None => Lookup::default(),
        };
        let lookup = self.finish(lookup)?;
        (self.states[index], self.depth) = (State::Read(lookup.clone()), self.depth - 1);
        Ok(lookup)
    }

    /// A lookup that does nothing gets the digest 0.
    pub fn finish(&mut self, mut lookup: Lookup) -> Read<Rc<Lookup>> {
        let mut rows = Vec::new();
        for &first in lookup.parts.keys() {
            self.spend(lookup.cost(first))?;
            let rules = lookup.rules(first);
            let row = (rules.iter()).fold(0, |row, rule| digest((row, rule.next, rule.effect)));
            rows.extend((!rules.is_empty()).then_some((first, row)));
        }
        lookup.digest = if rows.is_empty() {
            0
        } else {
            digest((lookup.manner, rows))
        };
        Ok(Rc::new(lookup))
    }

    pub fn add(&mut self, lookup: &mut Lookup, first: Option<Glyph>, part: Part) -> Read<()> {
        if let Some(first) = first {
            self.store::<[u8; BYTES_PER_PART]>(1)?;
            lookup.parts.entry(first).or_default().push(part);
        }
        Ok(())
    }

    pub fn part(&mut self, rules: &[Rule]) -> Read<Part> {
        self.store::<Rule>(rules.len())?;
        Ok(Part::Rules(rules.into()))
    }

    pub fn add_rules(
        &mut self,
        lookup: &mut Lookup,
        first: Option<Glyph>,
        rules: &[Rule],
    ) -> Read<()> {
        let part = self.part(rules)?;
        self.add(lookup, first, part)
    }

    /// The numbers of the classes and sets in `GDEF` do not count, only their glyphs.
    pub fn manner(&mut self, kind: u8, flags: LookupFlag, set: Option<u16>) -> Read<Digest> {
        let definitions = self.definitions.clone();
        let mut marks = [None, None];
        if let Some(class) = flags.mark_attachment_class() {
            let table = definitions.as_ref().and_then(Gdef::mark_attach_class_def);
            let classes = self.classes(table.unwrap_or(Err(ReadError::NullOffset)))?;
            marks[0] = Some(
                members(&classes, self.numbering)
                    .get(usize::from(class))
                    .cloned(),
            );
        }
        if let Some(set) = set {
            let sets = definitions.as_ref().and_then(Gdef::mark_glyph_sets_def);
            let table = sets
                .transpose()?
                .and_then(|it| it.coverages().get(set.into()).ok());
            marks[1] = Some(table.map(|table| self.set(Ok(table))).transpose()?);
        }
        Ok(digest((kind, flags.to_bits() & 0xff, marks)))
    }

    /// Each glyph that the table covers, in its order.
    pub fn covered(&mut self, table: Result<CoverageTable, ReadError>) -> Read<Vec<GlyphId>> {
        let table = table?;
        let ranges = match &table {
            CoverageTable::Format1(_) => 0,
            CoverageTable::Format2(ranges) => ranges.range_count().into(),
            _ => return Err(Fault::Unknown),
        };
        self.spend(ranges)?;
        if table.population() > usize::from(u16::MAX) {
            return Err(Fault::Unknown);
        }
        self.spend(4 * table.population())?;
        let glyphs = Vec::from_iter(table.iter());
        let found = || glyphs.iter().map(|&glyph| table.get(glyph));
        if !glyphs.is_sorted() || !found().eq((0..glyphs.len() as u32).map(Some)) {
            self.note_disorder((&glyphs, Vec::from_iter(found())));
        }
        Ok(glyphs)
    }

    /// The same, with `None` for each that the other font lacks.
    pub fn coverage(
        &mut self,
        table: Result<CoverageTable, ReadError>,
    ) -> Read<Vec<Option<Glyph>>> {
        let glyphs = self.covered(table)?.into_iter();
        Ok(glyphs.map(|glyph| self.numbering.shared(glyph)).collect())
    }

    /// The shared glyphs that the table covers, sorted.
    pub fn set(&mut self, table: Result<CoverageTable, ReadError>) -> Read<Vec<Glyph>> {
        let mut glyphs = Vec::from_iter(self.coverage(table)?.into_iter().flatten());
        glyphs.sort_unstable();
        Ok(glyphs)
    }

    /// The class of each of the font's glyphs.
    pub fn classes(&mut self, table: Result<ClassDef, ReadError>) -> Read<Vec<u16>> {
        self.spend(self.numbering.numbers.len())?;
        let mut classes = vec![0; self.numbering.numbers.len()];
        let table = match table {
            Err(ReadError::NullOffset) => return Ok(classes),
            Ok(ClassDef::Format3(_) | ClassDef::Format4(_)) => return Err(Fault::Unknown),
            table => table?,
        };
        if let ClassDef::Format2(ranges) = &table {
            self.spend(ranges.class_range_count().into())?;
        }
        self.spend(4 * table.population())?;
        for (glyph, class) in table.iter() {
            match classes.get_mut(glyph.to_u32() as usize) {
                Some(slot) if table.get(glyph) == class => *slot = class as u16,
                None if class == 0 => {}
                _ => self.note_disorder((glyph, class, table.get(glyph))),
            }
        }
        self.spend(classes.iter().max().map_or(0, |&last| last.into()))?;
        Ok(classes)
    }
}

/// The shared glyphs of each class, sorted.
pub fn members(classes: &[u16], numbering: &Numbering) -> Vec<Vec<Glyph>> {
    let mut members = vec![
        Vec::new();
        classes
            .iter()
            .max()
            .map_or(0, |&last| 1 + usize::from(last))
    ];
    for (glyph, id) in (0..).zip(&numbering.shared) {
        members[usize::from(classes[id.to_u32() as usize])].push(glyph);
    }
    members
}

/// Pairs covered glyphs with their records. With fewer records, each engine goes its own way.
pub fn with_records<G, R>(
    glyphs: Vec<G>,
    records: impl IntoIterator<Item = R>,
) -> Read<Vec<(G, R)>> {
    let count = glyphs.len();
    let pairs = Vec::from_iter(glyphs.into_iter().zip(records));
    (pairs.len() == count)
        .then_some(pairs)
        .ok_or(Fault::Unknown)
}

/// The subtables of an extension lookup must be of one type, or HarfBuzz drops them all.
pub fn are_of_one_type<T>(subtables: impl Iterator<Item = Result<T, ReadError>>) -> Read<()> {
    let types = subtables.map(|subtable| Ok(std::mem::discriminant(&subtable?)));
    let types = types.collect::<Read<Vec<_>>>()?;
    (types.windows(2).all(|pair| pair[0] == pair[1]))
        .then_some(())
        .ok_or(Fault::Damaged)
}
