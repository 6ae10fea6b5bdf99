//! Which features of two OpenType fonts differ, and at which glyphs.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::rc::Rc;

use read_fonts::types::Tag;

use super::pair::{Face, keep_their_places};
use super::trials::{Shown, Trials};
use super::{Refusal, unknown};
use crate::diff::change::Changes;
use crate::read::outline::layout::{
    self, Fault, Feature, GDEF, GPOS, GSUB, KERN, Layout, Lookup, Rule, System,
};

/// How many rules may be written out in the search for those that differ.
const MOST_RULES: usize = 100_000_000;
/// How many texts are set for one feature and for one font, unless every change is asked for.
const MOST_TEXTS: [usize; 2] = [20_000, 60_000];
const MOST_TEXTS_FOR_ALL: [usize; 2] = [1_000_000; 2];
const LATIN: Tag = Tag::new(b"latn");

struct Search<'a> {
    trials: Trials<'a>,
    rules: usize,
    texts_per_feature: usize,
    texts: usize,
}

pub fn compare(faces: &[Face; 2], changes: &mut Changes) -> Result<(), Refusal> {
    let is_same = |tag| faces[0].table(tag) == faces[1].table(tag);
    let are_alike = is_same(GDEF) && keep_their_places(faces);
    if !are_alike {
        let classes = both(faces, GDEF, |face| {
            layout::glyph_classes(&face.tables, &face.numbering)
        })?;
        if classes.is_none_or(|[old, new]| old != new) {
            unknown("the classes of table GDEF", changes);
        }
    }
    let mut search = None;
    for tag in [GSUB, GPOS, KERN]
        .into_iter()
        .filter(|&tag| !are_alike || !is_same(tag))
    {
        match both(faces, tag, |face| {
            Layout::read(&face.tables, tag, &face.numbering)
        })? {
            Some(layouts) => table(faces, tag, layouts.each_ref(), &mut search, changes),
            None => unknown(format!("table {tag}"), changes),
        }
    }
    Ok(())
}

/// `None` if the table is not understood. One that is damaged in both fonts may be a form that the
/// engines accept.
fn both<T>(
    faces: &[Face; 2],
    tag: Tag,
    read: impl Fn(&Face) -> Result<T, Fault>,
) -> Result<Option<[T; 2]>, Refusal> {
    match faces.each_ref().map(read) {
        [Ok(old), Ok(new)] => Ok(Some([old, new])),
        [Err(Fault::Damaged), Ok(_)] => Err(Refusal::of_table(0, tag)),
        [Ok(_), Err(Fault::Damaged)] => Err(Refusal::of_table(1, tag)),
        _ => Ok(None),
    }
}

fn table<'a>(
    faces: &'a [Face<'a>; 2],
    table: Tag,
    layouts: [&Layout; 2],
    search: &mut Option<Search<'a>>,
    changes: &mut Changes,
) {
    let mut systems = Vec::from_iter(BTreeSet::from_iter(
        layouts.iter().flat_map(|it| it.systems.keys()),
    ));
    systems.sort_by_key(|(script, language)| (language.is_some(), *script != LATIN));
    // Most systems share most features, and those are told of once.
    let (mut seen, mut has_other_order) = (HashSet::new(), false);
    for &system in systems {
        let all = layouts.map(|layout| layout.features(system));
        let tags = BTreeSet::from_iter(all.iter().flatten().flat_map(|it| it.by_tag.keys()));
        let mut is_alike = true;
        for &tag in tags {
            let features = all.map(|all| all?.by_tag.get(&tag));
            let digests = features.map(|it| Some(it?.digest));
            is_alike &= digests[0] == digests[1];
            if digests[0] != digests[1] && seen.insert((tag, digests)) {
                let search = search.get_or_insert_with(|| Search::new(faces, changes.keeps_all()));
                if !search.explains(tag, system, features, changes) {
                    unknown(
                        format!("{table} feature {tag}{}", qualifier(system)),
                        changes,
                    );
                }
            }
        }
        has_other_order |= is_alike && all[0].map(|it| it.order) != all[1].map(|it| it.order);
        // fontspec asks whether a font has a script or a language.
        let [old, new] = layouts.map(|layout| layout.systems.contains_key(&system));
        if old != new && is_alike {
            unknown(format!("{table} entry for {}", name_of(system)), changes);
        }
    }
    if has_other_order || layouts[0].disorder != layouts[1].disorder {
        unknown(format!("the order of table {table}"), changes);
    }
}

pub fn name_of((script, language): System) -> String {
    let names = [Some(script), language].into_iter().flatten();
    Vec::from_iter(names.map(|tag| tag.to_string().trim_end().to_owned())).join("/")
}

fn qualifier(system: System) -> String {
    match system {
        (LATIN | layout::DEFAULT_SCRIPT, None) => String::new(),
        _ => format!(" for {}", name_of(system)),
    }
}

impl<'a> Search<'a> {
    fn new(faces: &'a [Face<'a>; 2], wants_all: bool) -> Self {
        let [texts_per_feature, texts] = if wants_all {
            MOST_TEXTS_FOR_ALL
        } else {
            MOST_TEXTS
        };
        Self {
            trials: Trials::new(faces),
            rules: MOST_RULES,
            texts_per_feature,
            texts,
        }
    }

    /// Sets a text for each rule that only one side has. The feature's change is explained if one
    /// shows a difference, or if all show one within the tolerance.
    fn explains(
        &mut self,
        tag: Tag,
        system: System,
        features: [Option<&Feature>; 2],
        changes: &mut Changes,
    ) -> bool {
        let lookups = features.map(|it| it.map_or(&[][..], |it| &it.lookups));
        let own = [0, 1].map(|side| {
            let others = HashSet::<_>::from_iter(lookups[1 - side].iter().map(|it| it.digest));
            Vec::from_iter(
                lookups[side]
                    .iter()
                    .filter(|it| !others.contains(&it.digest)),
            )
        });
        let firsts = own.iter().flatten().flat_map(|lookup| lookup.parts.keys());
        self.rules = self
            .rules
            .saturating_sub(own.iter().flatten().map(|it| it.parts.len()).sum());
        let firsts = BTreeSet::from_iter(firsts.take(self.rules));
        let (mut shown, mut room) = (BTreeSet::new(), self.texts_per_feature.min(self.texts));
        let is_complete = firsts.into_iter().all(|&first| {
            let cost = own.iter().flatten().map(|it| 1 + it.cost(first)).sum();
            let Some(rest) = self.rules.checked_sub(cost) else {
                return false;
            };
            self.rules = rest;
            differing_rules(&own, first).iter().all(|rule| {
                let Some(rest) = room.checked_sub(1) else {
                    return false;
                };
                (room, self.texts) = (rest, self.texts - 1);
                shown.insert(self.trials.set(rule.sample(first), tag, system, changes));
                true
            })
        });
        if !is_complete {
            let why = match changes.keeps_all() || room > 0 {
                true => "they are too many",
                false => "it takes --all to set so many texts",
            };
            let what = format!("further changes to the feature {tag}");
            changes.coverage.pass_over(what, why);
            shown.insert(Shown::Nothing);
        }
        shown.contains(&Shown::Difference) || shown == [Shown::Rounding].into()
    }
}

/// One for each sample text.
fn differing_rules(lookups: &[Vec<&Rc<Lookup>>; 2], first: layout::Glyph) -> Vec<Rule> {
    let [old, new] = lookups.each_ref().map(|lookups| {
        let rules = |it: &&Rc<Lookup>| {
            it.rules(first)
                .into_iter()
                .zip(std::iter::repeat(it.manner))
        };
        Vec::from_iter(lookups.iter().flat_map(rules))
    });
    if old == new {
        return Vec::new();
    }
    let mut balance = HashMap::<_, isize, rustc_hash::FxBuildHasher>::default();
    old.iter()
        .for_each(|it| *balance.entry(it).or_default() += 1);
    new.iter()
        .for_each(|it| *balance.entry(it).or_default() -= 1);
    let is_reordered = balance.values().all(|&count| count == 0);
    let differing = old
        .iter()
        .chain(&new)
        .filter(|it| is_reordered || balance[it] != 0);
    let mut rules = Vec::from_iter(differing.map(|it| it.0));
    rules.sort_by_key(|rule| (rule.before, rule.after));
    rules.dedup_by_key(|rule| (rule.before, rule.after));
    rules
}
