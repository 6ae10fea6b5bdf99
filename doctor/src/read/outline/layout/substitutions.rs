//! The lookups of `GSUB`.

use read_fonts::tables::gsub::{
    AlternateSubst, LigatureSubst, MultipleSubst, ReverseChainSingleSubst, SingleSubst,
    SubstitutionLookup, SubstitutionSubtables,
};
use read_fonts::types::{BigEndian, GlyphId16};

use super::Fault;
use super::contexts::Context;
use super::reader::{Read, Reader, are_of_one_type, with_records};
use super::rules::{Glyph, Lookup, NO_GLYPH, Rule, digest};

impl Reader<'_> {
    pub fn substitution(&mut self, table: &SubstitutionLookup) -> Read<Lookup> {
        use SubstitutionSubtables::*;
        let mut lookup = Lookup::default();
        if let SubstitutionLookup::Extension(table) = table {
            self.spend(table.sub_table_count().into())?;
            are_of_one_type(table.subtables().iter())?;
            if table.sub_table_count() == 0 {
                return Ok(lookup);
            }
        }
        let to = &mut lookup;
        let kind = match table.subtables()? {
            Single(all) => (all.iter().try_for_each(|it| self.single(it?, to))).map(|()| 1),
            Multiple(all) => (all.iter().try_for_each(|it| self.multiple(it?, to))).map(|()| 2),
            Alternate(all) => (all.iter().try_for_each(|it| self.alternates(it?, to))).map(|()| 3),
            Ligature(all) => (all.iter().try_for_each(|it| self.ligatures(it?, to))).map(|()| 4),
            Contextual(all) => (all.iter().try_for_each(|it| self.context(it?, to))).map(|()| 6),
            ChainContextual(all) => (all.iter().try_for_each(|it| self.chain(it?, to))).map(|()| 6),
            Reverse(all) => (all.iter().try_for_each(|it| self.reverse(it?, to))).map(|()| 8),
            EmptyExtension => Ok(0),
        }?;
        lookup.manner = self.manner(kind, table.lookup_flag(), table.mark_filtering_set())?;
        Ok(lookup)
    }

    fn replace(
        &mut self,
        to: &mut Lookup,
        first: Option<Glyph>,
        by: &[BigEndian<GlyphId16>],
    ) -> Read<()> {
        self.spend(by.len())?;
        let glyphs = Vec::from_iter(by.iter().map(|it| self.numbering.any(it.get())));
        let rule = Rule {
            result: if let [only] = glyphs[..] {
                only
            } else {
                NO_GLYPH
            },
            ..Rule::alone(digest(&glyphs))
        };
        self.add_rules(to, first, &[rule])
    }

    fn single(&mut self, table: SingleSubst, to: &mut Lookup) -> Read<()> {
        match table {
            SingleSubst::Format1(table) => {
                for glyph in self.covered(table.coverage())? {
                    let by = (glyph.to_u32() as u16).wrapping_add_signed(table.delta_glyph_id());
                    self.replace(
                        to,
                        self.numbering.shared(glyph),
                        &[GlyphId16::new(by).into()],
                    )?;
                }
                Ok(())
            }
            SingleSubst::Format2(table) => {
                let all = with_records(
                    self.coverage(table.coverage())?,
                    table.substitute_glyph_ids(),
                )?;
                (all.into_iter()).try_for_each(|(first, &by)| self.replace(to, first, &[by]))
            }
            _ => Err(Fault::Unknown),
        }
    }

    fn multiple(&mut self, table: MultipleSubst, to: &mut Lookup) -> Read<()> {
        let MultipleSubst::Format1(table) = table else {
            return Err(Fault::Unknown);
        };
        let all = with_records(self.coverage(table.coverage())?, table.sequences().iter())?;
        (all.into_iter())
            .try_for_each(|(first, by)| self.replace(to, first, by?.substitute_glyph_ids()))
    }

    fn alternates(&mut self, table: AlternateSubst, to: &mut Lookup) -> Read<()> {
        let AlternateSubst::Format1(table) = table else {
            return Err(Fault::Unknown);
        };
        let all = with_records(
            self.coverage(table.coverage())?,
            table.alternate_sets().iter(),
        )?;
        (all.into_iter())
            .try_for_each(|(first, by)| self.replace(to, first, by?.alternate_glyph_ids()))
    }

    fn ligatures(&mut self, table: LigatureSubst, to: &mut Lookup) -> Read<()> {
        let LigatureSubst::Format1(table) = table else {
            return Err(Fault::Unknown);
        };
        for (first, set) in with_records(
            self.coverage(table.coverage())?,
            table.ligature_sets().iter(),
        )? {
            let mut rules = Vec::new();
            for (place, ligature) in set?.ligatures().iter().enumerate() {
                let ligature = ligature?;
                self.spend(ligature.component_count().into())?;
                let Some(rest) = self.numbering.all_shared(ligature.component_glyph_ids()) else {
                    continue;
                };
                let result = self.numbering.any(ligature.ligature_glyph());
                // One that needs no other glyph hides all that come after it.
                let effect = digest((&rest, result, rest.is_empty().then_some(place)));
                let rule = Rule::pair(rest.first().copied().unwrap_or(NO_GLYPH), effect);
                rules.push(Rule {
                    result,
                    ..rule.between(&[], &rest)
                });
            }
            self.add_rules(to, first, &rules)?;
        }
        Ok(())
    }

    fn reverse(&mut self, table: ReverseChainSingleSubst, to: &mut Lookup) -> Read<()> {
        let ReverseChainSingleSubst::Format1(table) = table else {
            return Err(Fault::Unknown);
        };
        let context = Context {
            before: self.sets(table.backtrack_coverages().iter())?,
            input: Vec::new(),
            after: self.sets(table.lookahead_coverages().iter())?,
        };
        let rule = self.rule(&context, &[])?;
        for (first, by) in with_records(
            self.coverage(table.coverage())?,
            table.substitute_glyph_ids(),
        )? {
            let by = self.numbering.any(by.get());
            let rule = rule.map(|rule| Rule {
                effect: digest((rule.effect, by)),
                ..rule
            });
            self.add_rules(to, first, rule.as_slice())?;
        }
        Ok(())
    }
}
