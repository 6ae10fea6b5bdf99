//! The layout tables of an OpenType font, reduced to what they do to the glyphs that it shares
//! with another font. Two compilers can write one set of rules in many ways.

mod contexts;
mod positions;
mod reader;
mod rules;
mod substitutions;

use std::collections::BTreeMap;
use std::rc::Rc;

use read_fonts::tables::layout::{FeatureList, FeatureParams, LangSys, ScriptList};
use read_fonts::types::{BigEndian, GlyphId, GlyphId16, Tag};
use read_fonts::{FontRef, ReadError, TableProvider};

use self::reader::{Lookups, Read, Reader, members};
pub use self::rules::{Digest, Glyph, Lookup, NO_GLYPH, Rule, digest};

pub const GSUB: Tag = Tag::new(b"GSUB");
pub const GPOS: Tag = Tag::new(b"GPOS");
pub const GDEF: Tag = Tag::new(b"GDEF");
pub const KERN: Tag = Tag::new(b"kern");
pub const DEFAULT_SCRIPT: Tag = Tag::new(b"DFLT");
/// Of scripts and languages in a table, and of the features of each. Real fonts have hundreds.
const LONGEST_LIST: usize = 4096;
/// Past the numbers of all glyphs that two fonts can have.
const BEYOND: Glyph = 1 << 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Damaged,
    /// It has a form that we do not know, or takes too much work.
    Unknown,
}

impl From<ReadError> for Fault {
    fn from(_: ReadError) -> Self {
        Self::Damaged
    }
}

/// The numbers that one font's glyphs have in a comparison. The shared glyphs come first.
#[derive(Default)]
pub struct Numbering {
    /// For each of the font's glyphs.
    pub numbers: Vec<Glyph>,
    /// The font's own glyph for each shared one.
    pub shared: Vec<GlyphId>,
}

impl Numbering {
    /// Lookups may pass on a glyph that the font does not have.
    pub fn any(&self, id: impl Into<GlyphId>) -> Glyph {
        let id = id.into().to_u32();
        let number = self.numbers.get(id as usize).copied();
        number.unwrap_or(BEYOND.saturating_add(id))
    }

    pub fn shared(&self, id: impl Into<GlyphId>) -> Option<Glyph> {
        Some(self.any(id)).filter(|&glyph| (glyph as usize) < self.shared.len() || glyph >= BEYOND)
    }

    fn all_shared(&self, ids: &[BigEndian<GlyphId16>]) -> Option<Vec<Glyph>> {
        ids.iter().map(|id| self.shared(id.get())).collect()
    }
}

/// A script, and one of its languages or else its default.
pub type System = (Tag, Option<Tag>);

#[derive(Clone, Default)]
pub struct Feature {
    /// Those that do something, in the order in which they apply.
    pub lookups: Vec<Rc<Lookup>>,
    /// Of those, its parameters, and whether it is required.
    pub digest: Digest,
}

#[derive(Default)]
pub struct Features {
    pub by_tag: BTreeMap<Tag, Feature>,
    /// Of the order in which the lookups of all features apply.
    pub order: Digest,
}

/// One of `GSUB`, `GPOS` and `kern`.
#[derive(Default)]
pub struct Layout {
    pub systems: BTreeMap<System, Features>,
    /// Of the lists that are out of order.
    pub disorder: Digest,
}

impl Layout {
    pub fn read(font: &FontRef, tag: Tag, numbering: &Numbering) -> Result<Self, Fault> {
        let Some(data) = font.table_data(tag) else {
            return Ok(Self::default());
        };
        let reader = |list| Reader::new(list, data.len(), font.gdef().ok(), numbering);
        // Later versions have other lists for variable fonts, or for more glyphs.
        if tag != KERN
            && !matches!(
                data.as_bytes(),
                [0, 1, 0, 0, ..] | [0, 1, 0, 1, _, _, _, _, _, _, 0, 0, 0, 0, ..]
            )
        {
            return Err(Fault::Unknown);
        }
        let (scripts, features, list) = match tag {
            GSUB => {
                let table = font.gsub()?;
                let list = table.lookup_list().map(Lookups::Substitutions);
                (table.script_list(), table.feature_list(), list)
            }
            GPOS => {
                let table = font.gpos()?;
                let list = table.lookup_list().map(Lookups::Positions);
                (table.script_list(), table.feature_list(), list)
            }
            _ => return Self::of_kerns(font, reader(Lookups::None)),
        };
        match (optional(scripts)?, optional(features)?, optional(list)?) {
            (Some(scripts), Some(features), Some(list)) => {
                Self::of_lists(&scripts, &features, reader(list))
            }
            _ => Ok(Self::default()),
        }
    }

    fn of_kerns(font: &FontRef, mut reader: Reader) -> Read<Self> {
        let mut lookups = reader.kern_table(&font.kern()?)?;
        lookups.retain(|lookup| lookup.digest != 0);
        let digest = digest_of(&lookups);
        let by_tag = [(KERN, Feature { lookups, digest })].into();
        Ok(Self {
            systems: [((DEFAULT_SCRIPT, None), Features { by_tag, order: 0 })].into(),
            disorder: reader.disorder,
        })
    }

    fn of_lists(scripts: &ScriptList, features: &FeatureList, mut reader: Reader) -> Read<Self> {
        let lookups = reader.all_lookups()?;
        for record in features.feature_records() {
            record.feature(features.offset_data())?;
        }
        let mut systems = Vec::new();
        for record in scripts.script_records() {
            let script = record.script(scripts.offset_data())?;
            let languages = (script.lang_sys_records().iter())
                .map(|it| (Some(it.lang_sys_tag()), it.lang_sys(script.offset_data())));
            // A script without a default still keeps the engines from trying another.
            let default = script.default_lang_sys().transpose()?;
            let of = |system: &LangSys, reader: &mut Reader| {
                Features::of(system, features, &lookups, reader)
            };
            let default = default.map(|system| of(&system, &mut reader)).transpose()?;
            if systems.len() + script.lang_sys_records().len() > LONGEST_LIST {
                return Err(Fault::Unknown);
            }
            systems.push(((record.script_tag(), None), default.unwrap_or_default()));
            for (language, system) in languages {
                systems.push(((record.script_tag(), language), of(&system?, &mut reader)?));
            }
        }
        if !systems.is_sorted_by(|a, b| a.0 < b.0) {
            reader.note_disorder(Vec::from_iter(systems.iter().map(|it| (it.0, it.1.order))));
        }
        Ok(Self {
            systems: systems.into_iter().collect(),
            disorder: reader.disorder,
        })
    }

    /// Those of the system, or of the one that the engines take in its place.
    pub fn features(&self, (script, language): System) -> Option<&Features> {
        let systems = [(script, language), (script, None), (DEFAULT_SCRIPT, None)];
        systems.iter().find_map(|system| self.systems.get(system))
    }
}

impl Features {
    fn of(
        system: &LangSys,
        list: &FeatureList,
        lookups: &[Rc<Lookup>],
        reader: &mut Reader,
    ) -> Read<Self> {
        let (mut features, mut all) = (Self::default(), Vec::new());
        if system.feature_indices().len() > LONGEST_LIST {
            return Err(Fault::Unknown);
        }
        let listed = system.feature_indices().iter().map(|it| (it.get(), false));
        for (index, is_required) in listed.chain([(system.required_feature_index(), true)]) {
            reader.spend(1)?;
            let Some(record) = list.feature_records().get(usize::from(index)) else {
                continue;
            };
            let table = record.feature(list.offset_data())?;
            reader.store::<usize>(16 + usize::from(table.lookup_index_count()))?;
            let mut indices = Vec::from_iter(
                table
                    .lookup_list_indices()
                    .iter()
                    .map(|it| usize::from(it.get())),
            );
            indices.retain(|&index| lookups.get(index).is_some_and(|it| it.digest != 0));
            indices.sort_unstable();
            indices.dedup();
            let own = Vec::from_iter(indices.iter().map(|&index| lookups[index].clone()));
            // The engines choose a font of a family by its range of sizes.
            let sizes = match table.feature_params() {
                Some(Ok(FeatureParams::Size(it))) => Some([
                    it.design_size(),
                    it.identifier(),
                    it.range_start(),
                    it.range_end(),
                ]),
                _ => None,
            };
            let feature = features.by_tag.entry(record.feature_tag()).or_default();
            feature.digest = digest((feature.digest, digest_of(&own), sizes, is_required));
            feature.lookups.extend(own);
            all.extend(indices);
        }
        all.sort_unstable();
        all.dedup();
        features.order = digest(Vec::from_iter(
            all.iter().map(|&index| lookups[index].digest),
        ));
        Ok(features)
    }
}

fn digest_of(lookups: &[Rc<Lookup>]) -> Digest {
    digest(Vec::from_iter(lookups.iter().map(|lookup| lookup.digest)))
}

fn optional<T>(table: Result<T, ReadError>) -> Read<Option<T>> {
    match table {
        Err(ReadError::NullOffset) => Ok(None),
        table => Ok(Some(table?)),
    }
}

/// Of which glyphs `GDEF` calls bases, ligatures and marks. Without it, the engines guess. Its other
/// classes count with the lookups that use them, and no engine uses its carets.
pub fn glyph_classes(font: &FontRef, numbering: &Numbering) -> Result<Option<Digest>, Fault> {
    let Some(data) = font.table_data(GDEF) else {
        return Ok(None);
    };
    let table = font.gdef()?;
    if table.version().major != 1 || table.version().minor > 3 {
        return Err(Fault::Unknown);
    }
    // HarfBuzz drops the whole table for damage to any part.
    let mut reader = Reader::new(Lookups::None, data.len(), None, numbering);
    if let Some(carets) = table.original_lig_caret_list().transpose()? {
        optional(carets.coverage())?;
        for glyph in carets.lig_glyphs().iter() {
            let carets = glyph?.caret_values();
            reader.spend(carets.len())?;
            carets.iter().try_for_each(|caret| caret.map(drop))?;
        }
    }
    table.attach_list().transpose()?;
    table.mark_attach_class_def().transpose()?;
    table.mark_glyph_sets_def().transpose()?;
    let Some(classes) = table.glyph_class_def() else {
        return Ok(None);
    };
    let mut members = members(&reader.classes(classes)?, numbering);
    while members.pop_if(|class| class.is_empty()).is_some() {}
    Ok(Some(digest((members, reader.disorder))))
}
