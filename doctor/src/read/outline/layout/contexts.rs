//! The lookups that call others in a context, which `GSUB` and `GPOS` share. Their six formats
//! say the same with glyphs, with classes or with sets.

use read_fonts::ReadError;
use read_fonts::tables::layout::{
    ChainedSequenceContext, ClassDef, CoverageTable, SequenceContext, SequenceLookupRecord,
};
use read_fonts::types::{BigEndian, GlyphId16};

use super::Fault;
use super::reader::{Read, Reader, members, with_records};
use super::rules::{Digest, Glyph, Lookup, Part, Rule, digest};

/// The glyphs that may stand at one place: a digest of all, and the first. It is `None` if the
/// fonts share none of them.
type Set = Option<(Digest, Glyph)>;

fn set_of(glyphs: &[Glyph]) -> Set {
    Some((digest(glyphs), *glyphs.first()?))
}

/// The places around a rule's first glyph.
#[derive(Default, Hash)]
pub struct Context {
    pub before: Vec<Set>,
    pub input: Vec<Set>,
    pub after: Vec<Set>,
}

struct Classes {
    of_glyph: Vec<u16>,
    sets: Vec<Set>,
}

impl Classes {
    fn sets(&self, classes: &[BigEndian<u16>]) -> Vec<Set> {
        let set = |class: &BigEndian<u16>| *self.sets.get(usize::from(class.get()))?;
        classes.iter().map(set).collect()
    }
}

type Coverage<'a> = Result<CoverageTable<'a>, ReadError>;

impl Reader<'_> {
    pub fn context(&mut self, table: SequenceContext, to: &mut Lookup) -> Read<()> {
        let plain = |input| Context {
            input,
            ..Context::default()
        };
        match table {
            SequenceContext::Format1(table) => {
                for (first, set) in with_records(
                    self.coverage(table.coverage())?,
                    table.seq_rule_sets().iter(),
                )? {
                    let mut rules = Vec::new();
                    for rule in set.transpose()?.iter().flat_map(|it| it.seq_rules().iter()) {
                        let rule = rule?;
                        let context = plain(self.singles(rule.input_sequence()));
                        rules.extend(self.rule(&context, rule.seq_lookup_records())?);
                    }
                    self.add_rules(to, first, &rules)?;
                }
                Ok(())
            }
            SequenceContext::Format2(table) => {
                let (classes, mut parts) = (self.class_sets(table.class_def())?, Vec::new());
                for set in table.class_seq_rule_sets().iter() {
                    let mut rules = Vec::new();
                    for rule in set
                        .transpose()?
                        .iter()
                        .flat_map(|it| it.class_seq_rules().iter())
                    {
                        let rule = rule?;
                        let context = plain(classes.sets(rule.input_sequence()));
                        rules.extend(self.rule(&context, rule.seq_lookup_records())?);
                    }
                    parts.push(self.part(&rules)?);
                }
                self.add_by_class(to, table.coverage(), &classes, &parts)
            }
            SequenceContext::Format3(table) => {
                let context = plain(self.sets(table.coverages().iter().skip(1))?);
                let rule = self.rule(&context, table.seq_lookup_records())?;
                self.add_to_all(to, table.coverages().get(0), rule)
            }
            _ => Err(Fault::Unknown),
        }
    }

    pub fn chain(&mut self, table: ChainedSequenceContext, to: &mut Lookup) -> Read<()> {
        match table {
            ChainedSequenceContext::Format1(table) => {
                let sets = table.chained_seq_rule_sets();
                for (first, set) in with_records(self.coverage(table.coverage())?, sets.iter())? {
                    let mut rules = Vec::new();
                    for rule in set
                        .transpose()?
                        .iter()
                        .flat_map(|it| it.chained_seq_rules().iter())
                    {
                        let rule = rule?;
                        let context = Context {
                            before: self.singles(rule.backtrack_sequence()),
                            input: self.singles(rule.input_sequence()),
                            after: self.singles(rule.lookahead_sequence()),
                        };
                        rules.extend(self.rule(&context, rule.seq_lookup_records())?);
                    }
                    self.add_rules(to, first, &rules)?;
                }
                Ok(())
            }
            ChainedSequenceContext::Format2(table) => {
                let before = self.class_sets(table.backtrack_class_def())?;
                let input = self.class_sets(table.input_class_def())?;
                let after = self.class_sets(table.lookahead_class_def())?;
                let mut parts = Vec::new();
                for set in table.chained_class_seq_rule_sets().iter() {
                    let (set, mut rules) = (set.transpose()?, Vec::new());
                    for rule in set
                        .iter()
                        .flat_map(|it| it.chained_class_seq_rules().iter())
                    {
                        let rule = rule?;
                        let context = Context {
                            before: before.sets(rule.backtrack_sequence()),
                            input: input.sets(rule.input_sequence()),
                            after: after.sets(rule.lookahead_sequence()),
                        };
                        rules.extend(self.rule(&context, rule.seq_lookup_records())?);
                    }
                    parts.push(self.part(&rules)?);
                }
                self.add_by_class(to, table.coverage(), &input, &parts)
            }
            ChainedSequenceContext::Format3(table) => {
                let context = Context {
                    before: self.sets(table.backtrack_coverages().iter())?,
                    input: self.sets(table.input_coverages().iter().skip(1))?,
                    after: self.sets(table.lookahead_coverages().iter())?,
                };
                let rule = self.rule(&context, table.seq_lookup_records())?;
                self.add_to_all(to, table.input_coverages().get(0), rule)
            }
            _ => Err(Fault::Unknown),
        }
    }

    /// `None` if it cannot apply to glyphs that both fonts have.
    pub fn rule(
        &mut self,
        context: &Context,
        calls: &[SequenceLookupRecord],
    ) -> Read<Option<Rule>> {
        let Context {
            before,
            input,
            after,
        } = context;
        self.spend(16 + before.len() + input.len() + after.len() + calls.len())?;
        let mut effect = digest(context);
        for call in calls {
            let called = self.called(call.lookup_list_index().into())?;
            effect = digest((effect, call.sequence_index(), called));
        }
        let sample = |sets: &[Set]| sets.iter().map(|set| Some((*set)?.1)).collect();
        let samples: [Option<Vec<_>>; 3] = [before, input, after].map(|sets| sample(sets));
        let [Some(before), Some(input), Some(after)] = samples else {
            return Ok(None);
        };
        Ok(Some(
            Rule::alone(effect).between(&before, &[input, after].concat()),
        ))
    }

    pub fn sets<'t>(&mut self, tables: impl Iterator<Item = Coverage<'t>>) -> Read<Vec<Set>> {
        tables.map(|table| Ok(set_of(&self.set(table)?))).collect()
    }

    fn singles(&self, glyphs: &[BigEndian<GlyphId16>]) -> Vec<Set> {
        let shared = glyphs
            .iter()
            .map(|glyph| self.numbering.shared(glyph.get()));
        shared.map(|glyph| set_of(glyph.as_slice())).collect()
    }

    fn class_sets(&mut self, table: Result<ClassDef, ReadError>) -> Read<Classes> {
        let of_glyph = self.classes(table)?;
        let sets = members(&of_glyph, self.numbering);
        let sets = sets.iter().map(|glyphs| set_of(glyphs)).collect();
        Ok(Classes { of_glyph, sets })
    }

    fn add_by_class(
        &mut self,
        to: &mut Lookup,
        firsts: Coverage,
        classes: &Classes,
        parts: &[Part],
    ) -> Read<()> {
        for glyph in self.covered(firsts)? {
            let class = classes.of_glyph.get(glyph.to_u32() as usize);
            if let Some(part) = parts.get(class.map_or(0, |&class| class.into())) {
                self.add(to, self.numbering.shared(glyph), part.clone())?;
            }
        }
        Ok(())
    }

    fn add_to_all(&mut self, to: &mut Lookup, firsts: Coverage, rule: Option<Rule>) -> Read<()> {
        let part = self.part(rule.as_slice())?;
        (self.coverage(firsts)?.into_iter()).try_for_each(|first| self.add(to, first, part.clone()))
    }
}
