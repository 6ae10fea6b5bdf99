//! The lookups of `GPOS`, and the older table `kern`. The engines set text at no particular
//! resolution, so corrections for pixels do not count.

use std::rc::Rc;

use read_fonts::ReadError;
use read_fonts::tables::gpos::{
    AnchorTable, CursivePos, MarkArray, MarkBasePos, MarkLigPos, MarkMarkPos, PairPos,
    PairPosFormat1, PairPosFormat2, PositionLookup, PositionSubtables, SinglePos, ValueRecord,
};
use read_fonts::tables::kern::{Kern, Subtable, SubtableKind};
use read_fonts::tables::layout::CoverageTable;

use super::Fault;
use super::reader::{Read, Reader, are_of_one_type, members, with_records};
use super::rules::{Columns, Digest, Glyph, Lookup, NO_EFFECT, Part, Rule, digest};

type Anchor<'a> = Option<Result<AnchorTable<'a>, ReadError>>;

fn adjustment(record: &ValueRecord) -> Read<[i16; 4]> {
    for device in [
        record.x_placement_device(),
        record.y_placement_device(),
        record.x_advance_device(),
        record.y_advance_device(),
    ] {
        device.transpose()?;
    }
    let values = [
        record.x_placement(),
        record.y_placement(),
        record.x_advance(),
        record.y_advance(),
    ];
    Ok(values.map(Option::unwrap_or_default))
}

/// A second glyph that has a record, even of zeros, cannot start the next pair.
fn pair_effect(first: &ValueRecord, second: &ValueRecord) -> Read<Digest> {
    let values = (
        adjustment(first)?,
        adjustment(second)?,
        second.format().is_empty(),
    );
    Ok(if values == ([0; 4], [0; 4], true) {
        NO_EFFECT
    } else {
        digest(values)
    })
}

fn anchor(table: Anchor) -> Read<Digest> {
    let Some(table) = table.transpose()? else {
        return Ok(NO_EFFECT);
    };
    table.x_device().transpose()?;
    table.y_device().transpose()?;
    Ok(digest((table.x_coordinate(), table.y_coordinate())))
}

impl Reader<'_> {
    pub fn position(&mut self, table: &PositionLookup) -> Read<Lookup> {
        use PositionSubtables::*;
        let mut lookup = Lookup::default();
        if let PositionLookup::Extension(table) = table {
            self.spend(table.sub_table_count().into())?;
            are_of_one_type(table.subtables().iter())?;
            if table.sub_table_count() == 0 {
                return Ok(lookup);
            }
        }
        let to = &mut lookup;
        let kind = match table.subtables()? {
            Single(all) => (all.iter().try_for_each(|it| self.shifts(it?, to))).map(|()| 1),
            Pair(all) => (all.iter().try_for_each(|it| self.pairs(it?, to))).map(|()| 2),
            Cursive(all) => (all.iter().try_for_each(|it| self.cursive(it?, to))).map(|()| 3),
            MarkToBase(all) => (all.iter().try_for_each(|it| self.on_bases(it?, to))).map(|()| 4),
            MarkToLig(all) => {
                (all.iter().try_for_each(|it| self.on_ligatures(it?, to))).map(|()| 5)
            }
            MarkToMark(all) => (all.iter().try_for_each(|it| self.on_marks(it?, to))).map(|()| 6),
            Contextual(all) => (all.iter().try_for_each(|it| self.context(it?, to))).map(|()| 8),
            ChainContextual(all) => (all.iter().try_for_each(|it| self.chain(it?, to))).map(|()| 8),
            EmptyExtension => Ok(0),
        }?;
        lookup.manner = self.manner(kind, table.lookup_flag(), table.mark_filtering_set())?;
        Ok(lookup)
    }

    fn shifts(&mut self, table: SinglePos, to: &mut Lookup) -> Read<()> {
        let all = match table {
            SinglePos::Format1(table) => {
                let records = std::iter::repeat_with(|| Ok(table.value_record()));
                with_records(self.coverage(table.coverage())?, records)?
            }
            SinglePos::Format2(table) => with_records(
                self.coverage(table.coverage())?,
                table.value_records().iter(),
            )?,
            _ => return Err(Fault::Unknown),
        };
        for (first, record) in all {
            self.add_rules(to, first, &[Rule::alone(digest(adjustment(&record?)?))])?;
        }
        Ok(())
    }

    fn pairs(&mut self, table: PairPos, to: &mut Lookup) -> Read<()> {
        to.is_kerning = true;
        match table {
            PairPos::Format1(table) => self.pairs_of_glyphs(&table, to),
            PairPos::Format2(table) => self.pairs_of_classes(&table, to),
            _ => Err(Fault::Unknown),
        }
    }

    fn pairs_of_glyphs(&mut self, table: &PairPosFormat1, to: &mut Lookup) -> Read<()> {
        for (first, set) in
            with_records(self.coverage(table.coverage())?, table.pair_sets().iter())?
        {
            let (set, mut rules, mut seconds) = (set?, Vec::new(), Vec::new());
            self.spend(set.pair_value_count().into())?;
            for pair in set.pair_value_records().iter() {
                let pair = pair?;
                let effect = pair_effect(pair.value_record1(), pair.value_record2())?;
                let second = self.numbering.shared(pair.second_glyph());
                rules.extend(second.map(|second| Rule::pair(second, effect)));
                seconds.push((pair.second_glyph(), effect));
            }
            if seconds.len() != usize::from(set.pair_value_count()) {
                return Err(Fault::Damaged);
            }
            if !seconds.is_sorted_by(|a, b| a.0 < b.0) {
                self.note_disorder(seconds);
            }
            self.add_rules(to, first, &rules)?;
        }
        Ok(())
    }

    fn pairs_of_classes(&mut self, table: &PairPosFormat2, to: &mut Lookup) -> Read<()> {
        let (height, width) = (table.class1_count(), table.class2_count());
        self.store::<Digest>(usize::from(height) * (4 + usize::from(width)))?;
        let records = table.class_value_records();
        let effect = |row, column| {
            let [first, second] = records.get(row, column).ok_or(Fault::Damaged)?;
            pair_effect(&first, &second)
        };
        let rows = (0..height).map(|row| (0..width).map(|column| effect(row, column)).collect());
        let rows: Vec<Rc<[Digest]>> = rows.collect::<Read<_>>()?;
        let mut columns = members(&self.classes(table.class_def2())?, self.numbering);
        // The first class has all the other glyphs, and mostly no kern.
        if rows.iter().all(|row| row.first() == Some(&NO_EFFECT)) {
            columns.iter_mut().take(1).for_each(Vec::clear);
        }
        if columns.len() > width.into() {
            self.note_disorder(&columns);
        }
        self.store::<(Glyph, Digest)>(columns.iter().map(|column| 2 + column.len()).sum())?;
        let plain = |column: &Vec<Glyph>| column.iter().map(|&glyph| (glyph, 0)).collect();
        let columns: Columns = columns.iter().map(plain).collect();
        let classes = self.classes(table.class_def1())?;
        for glyph in self.covered(table.coverage())? {
            let class = classes.get(glyph.to_u32() as usize);
            let row = rows.get(class.map_or(0, |&class| class.into()));
            let part = Part::Classes(row.ok_or(Fault::Unknown)?.clone(), columns.clone());
            self.add(to, self.numbering.shared(glyph), part)?;
        }
        Ok(())
    }

    fn cursive(&mut self, table: CursivePos, to: &mut Lookup) -> Read<()> {
        let CursivePos::Format1(table) = table else {
            return Err(Fault::Unknown);
        };
        let data = table.offset_data();
        for (first, record) in
            with_records(self.coverage(table.coverage())?, table.entry_exit_record())?
        {
            let anchors = [
                anchor(record.entry_anchor(data))?,
                anchor(record.exit_anchor(data))?,
            ];
            let rule = Rule::alone(digest(anchors)).between(&[], first.as_slice());
            self.add_rules(to, first, &[rule])?;
        }
        Ok(())
    }

    fn marks(
        &mut self,
        coverage: Result<CoverageTable, ReadError>,
        array: &MarkArray,
        classes: u16,
    ) -> Read<Columns> {
        self.store::<Vec<()>>(usize::from(classes) + usize::from(array.mark_count()))?;
        let mut columns = vec![Vec::new(); classes.into()];
        for (mark, record) in with_records(self.coverage(coverage)?, array.mark_records())? {
            let own = digest(anchor(Some(record.mark_anchor(array.offset_data())))?);
            let column = columns.get_mut(usize::from(record.mark_class()));
            column
                .ok_or(Fault::Unknown)?
                .extend(mark.map(|mark| (mark, own)));
        }
        Ok(columns.into())
    }

    fn attach(
        &mut self,
        to: &mut Lookup,
        base: Option<Glyph>,
        anchors: Vec<Digest>,
        marks: &Columns,
    ) -> Read<()> {
        self.store::<Digest>(anchors.len())?;
        self.add(to, base, Part::Classes(anchors.into(), marks.clone()))
    }

    fn on_bases(&mut self, table: MarkBasePos, to: &mut Lookup) -> Read<()> {
        let MarkBasePos::Format1(table) = table else {
            return Err(Fault::Unknown);
        };
        let marks = self.marks(
            table.mark_coverage(),
            &table.mark_array()?,
            table.mark_class_count(),
        )?;
        let array = table.base_array()?;
        for (base, record) in with_records(
            self.coverage(table.base_coverage())?,
            array.base_records().iter(),
        )? {
            let anchors = record?.base_anchors(array.offset_data());
            self.attach(
                to,
                base,
                anchors.iter().map(anchor).collect::<Read<_>>()?,
                &marks,
            )?;
        }
        Ok(())
    }

    fn on_marks(&mut self, table: MarkMarkPos, to: &mut Lookup) -> Read<()> {
        let MarkMarkPos::Format1(table) = table else {
            return Err(Fault::Unknown);
        };
        let marks = self.marks(
            table.mark1_coverage(),
            &table.mark1_array()?,
            table.mark_class_count(),
        )?;
        let array = table.mark2_array()?;
        for (base, record) in with_records(
            self.coverage(table.mark2_coverage())?,
            array.mark2_records().iter(),
        )? {
            let anchors = record?.mark2_anchors(array.offset_data());
            self.attach(
                to,
                base,
                anchors.iter().map(anchor).collect::<Read<_>>()?,
                &marks,
            )?;
        }
        Ok(())
    }

    fn on_ligatures(&mut self, table: MarkLigPos, to: &mut Lookup) -> Read<()> {
        let MarkLigPos::Format1(table) = table else {
            return Err(Fault::Unknown);
        };
        let marks = self.marks(
            table.mark_coverage(),
            &table.mark_array()?,
            table.mark_class_count(),
        )?;
        let ligatures = table.ligature_array()?.ligature_attaches();
        for (base, ligature) in
            with_records(self.coverage(table.ligature_coverage())?, ligatures.iter())?
        {
            let (ligature, mut effects) = (ligature?, vec![NO_EFFECT; marks.len()]);
            let count = ligature.component_count();
            self.spend(usize::from(count) * (1 + marks.len()))?;
            for (place, component) in (0..count).zip(ligature.component_records().iter()) {
                let anchors = component?.ligature_anchors(ligature.offset_data());
                for (effect, table) in effects.iter_mut().zip(anchors.iter()) {
                    if table.is_some() {
                        *effect = digest((*effect, place, count, anchor(table)?));
                    }
                }
            }
            self.attach(to, base, effects, &marks)?;
        }
        Ok(())
    }

    /// Only plain lists of horizontal kerns are known. Each subtable adds to the others.
    pub fn kern_table(&mut self, table: &Kern) -> Read<Vec<Rc<Lookup>>> {
        let mut lookups = Vec::new();
        for subtable in table.subtables() {
            let subtable = subtable?;
            let is_plain = matches!(&subtable, Subtable::Ot(it) if it.coverage() == 1);
            let (true, SubtableKind::Format0(list)) = (is_plain, subtable.kind()?) else {
                return Err(Fault::Unknown);
            };
            let pairs = list.pairs();
            if pairs.len() != usize::from(list.n_pairs()) {
                return Err(Fault::Unknown);
            }
            // A long list overflows this field in real fonts.
            if let Subtable::Ot(header) = &subtable
                && header.length() != list.n_pairs().wrapping_mul(6).wrapping_add(14)
            {
                self.note_disorder(header.length());
            }
            let keys = Vec::from_iter(pairs.iter().map(|it| (it.left(), it.right(), it.value())));
            if !keys.is_sorted_by(|a, b| (a.0, a.1) < (b.0, b.1)) {
                self.note_disorder(&keys);
            }
            let mut lookup = Lookup {
                is_kerning: true,
                ..Lookup::default()
            };
            for row in keys.chunk_by(|a, b| a.0 == b.0) {
                let rules =
                    row.iter()
                        .filter(|pair| pair.2 != 0)
                        .filter_map(|&(_, second, kern)| {
                            Some(Rule::pair(self.numbering.shared(second)?, digest(kern)))
                        });
                let rules = Vec::from_iter(rules);
                self.add_rules(&mut lookup, self.numbering.shared(row[0].0), &rules)?;
            }
            lookups.push(self.finish(lookup)?);
        }
        // HarfBuzz drops the whole table if a subtable is missing.
        match table {
            Kern::Ot(table) if usize::from(table.n_tables()) == lookups.len() => Ok(lookups),
            _ => Err(Fault::Unknown),
        }
    }
}
