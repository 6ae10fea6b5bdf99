//! Map files that have a line for a font, but that updmap does not use.

use std::ffi::OsStr;

use os::OsBytes;

use super::case::Case;
use super::delivery::InUse;
use super::symptom::Symptom;
use crate::chain::{LinkKind, Problem};
use crate::diagnostic::{Diagnostic, MapChange};
use crate::read::map::Syntax;
use crate::words::line_of;
use crate::world::trees;
use crate::world::updmap::{Entry, Generated, Line, MapKind, Source, Updmap};

struct Offer<'a> {
    source: &'a Source,
    name: &'a OsStr,
    kind: MapKind,
    /// The line as the driver would get it.
    line: Line<'a>,
    /// Where updmap.cfg disables it, or enables it as the wrong kind.
    entry: Option<&'a Entry>,
}

impl<'a> Case<'a> {
    /// Completes `advice`, if the font would work with a map file in the driver's path.
    pub fn not_enabled(
        &self,
        fault: &Symptom,
        advice: &Diagnostic,
        maps: &[InUse],
    ) -> Option<Diagnostic> {
        self.working_offer(fault, advice, maps, self.view.setup.installed_maps())
    }

    /// The same for map files anywhere in the trees, and then for lines with which it would not.
    pub fn any_offer(&self, fault: &Symptom, advice: &Diagnostic) -> Option<Diagnostic> {
        let misplaced = self.misplaced_maps(fault.font);
        let sources = [self.view.setup.installed_maps(), &misplaced];
        let offers = || sources.into_iter().flat_map(|it| self.offers(fault, it));
        self.working_offer(fault, advice, &self.generated_maps(), &misplaced)
            .or_else(|| self.faulty_offer(fault, advice, offers()))
    }

    /// Completes `advice`, if the font would work with a map file, but updmap finds none for it.
    pub fn out_of_reach(&self, fault: &Symptom, advice: &Diagnostic) -> Option<Diagnostic> {
        let names = (self.view.setup.installed_maps().iter())
            .filter(|source| source.definition_of(fault.font.as_bytes()).is_some())
            .filter_map(|source| source.path.file_name());
        let mut found = names.filter_map(|name| self.world.sources().named(name));
        if found.next().is_some() {
            return None;
        }
        let maps = self.generated_maps();
        self.not_enabled(fault, advice, &maps)
            .or_else(|| self.working_offer(fault, advice, &maps, &self.misplaced_maps(fault.font)))
    }

    /// The map files outside the driver's path that may have a line for the font.
    pub fn misplaced_maps(&self, font: &OsStr) -> Vec<Source> {
        let installed = self.view.setup.installed_maps();
        let mut files = self.world.inventory().map_files();
        files.retain(|file| installed.binary_search_by(|it| it.path.cmp(file)).is_err());
        let sources = files
            .into_iter()
            .filter_map(|file| Source::read(file, &self.world.disk));
        sources.filter(|it| it.mentions(font.as_bytes())).collect()
    }

    /// updmap has garbled the line, since its file is enabled as the wrong kind. The line as it was
    /// meant has a fault too.
    pub fn garbled_line(&self, fault: &Symptom, advice: &Diagnostic) -> Option<Diagnostic> {
        let file = self.source_of(fault)?.file;
        let mut offers = self.offers(fault, self.view.setup.installed_maps());
        offers.retain(|offer| offer.source.path == file);
        let is_garbled = |offer: &Offer| fault.line().is_some_and(|it| !offer.line.is(it.text));
        self.faulty_offer(fault, advice, offers.into_iter().filter(is_garbled))
    }

    /// A map file has a line for the font, but that would need mending first.
    fn faulty_offer<'s>(
        &self,
        fault: &Symptom,
        advice: &Diagnostic,
        mut offers: impl Iterator<Item = Offer<'s>>,
    ) -> Option<Diagnostic> {
        offers.find_map(|offer| {
            let chain = self.chain_with(fault.font, &offer.line);
            let faults = Symptom::all_in(&chain);
            let is_new = |next: &&Symptom| {
                next.font == fault.font
                    && !matches!(next.link.problem, None | Some(Problem::Unmapped))
            };
            let next = faults.iter().find(is_new)?;
            let file = offer.source.path.display();
            let state = match offer
                .entry
                .filter(|it| it.is_enabled && it.kind != offer.kind)
            {
                Some(entry) => format!("is enabled as a {}", entry.kind),
                None => "is not enabled".into(),
            };
            let advice = advice.clone().because(format!(
                "{file} has a line for it, but {state} and would not be enough"
            ));
            Some(advice.explained_by(self.as_it_stands(next, next.statement())))
        })
    }

    fn working_offer<'s>(
        &self,
        fault: &Symptom,
        advice: &Diagnostic,
        maps: &[InUse],
        sources: &'s [Source],
    ) -> Option<Diagnostic>
    where
        'a: 's,
    {
        let offers = self.offers(fault, sources).into_iter();
        let outcome = |offer: Offer<'s>| Some((self.outcome_with(fault, &offer.line)?, offer));
        let mut working = Vec::from_iter(offers.filter_map(outcome));
        working.sort_by_key(|(gaps, _)| gaps.len());
        let mut completed = working.into_iter().filter_map(|(gaps, offer)| {
            let is_for_kanji =
                |map: &&InUse| (map.kind == Generated::Kanjix) == (offer.kind == MapKind::Kanji);
            let advice = self.take_up(&offer, advice.clone(), maps.iter().find(is_for_kanji)?)?;
            Some(gaps.into_iter().fold(advice, Diagnostic::because))
        });
        let first = completed.next()?;
        Some(match first.has_command() {
            true => first,
            false => completed.find(Diagnostic::has_command).unwrap_or(first),
        })
    }

    /// The likeliest come first.
    fn offers<'s>(&self, fault: &Symptom, sources: &'s [Source]) -> Vec<Offer<'s>>
    where
        'a: 's,
    {
        let updmap = self.world.updmap();
        let is_kanji_driver = self.view.driver.reads_kanji_maps;
        // Where a line only lacks a file, another package's line is no remedy.
        let is_left_over = self.is_updmap_set_up() && self.source_of(fault).is_none();
        let wants_line = fault.line().is_none()
            || is_left_over
            || fault.link.kind == LinkKind::Pk
            || fault.link.problem == Some(Problem::NotEmbedded);
        let offer = |source: &'s Source| {
            let (definition, name) = (
                source.definition_of(fault.font.as_bytes())?,
                source.path.file_name()?,
            );
            let entry = updmap.entry(name);
            let (kind, generated) = match (
                Syntax::of(&definition.text()),
                entry.map(|entry| entry.kind),
            ) {
                (Some(Syntax::Dvipdfm), _) => (
                    is_kanji_driver.then_some(MapKind::Kanji)?,
                    Generated::Kanjix,
                ),
                (_, Some(MapKind::Mixed)) => (MapKind::Mixed, Generated::Pdftex),
                _ => (MapKind::Plain, Generated::Pdftex),
            };
            let enabled = entry.filter(|entry| entry.is_enabled);
            let is_used = enabled.is_some_and(|entry| entry.kind == kind)
                && updmap.enabled().any(|(_, used)| used.path == source.path);
            let is_wanted = wants_line
                || enabled.is_some()
                || updmap.configuration.is_chosen_by_option(name.as_bytes());
            let is_updmaps_own = Updmap::is_standard(name) || Generated::named(name).is_some();
            let line = updmap.line(generated, kind, definition)?;
            (is_wanted && !is_used && !is_updmaps_own).then_some(Offer {
                source,
                name,
                kind,
                line,
                entry,
            })
        };
        let mut offers: Vec<_> = sources.iter().filter_map(offer).collect();
        offers.sort_by_key(|offer| (offer.entry.is_none(), offer.name.len()));
        offers
    }

    /// `None` if updmap cannot be made to use it.
    fn take_up(&self, offer: &Offer, advice: Diagnostic, map: &InUse) -> Option<Diagnostic> {
        let (updmap, sources) = (self.world.updmap(), self.world.sources());
        let (file, name) = (&offer.source.path, offer.name.display());
        let advice = advice
            .at(file)
            .because(format!("{} has a line that would embed it", file.display()));
        let deliver = |advice, change| Some(self.deliver(advice, map, change, Some(&offer.line)));
        // updmap takes a map file by its name.
        if let Some(other) = sources
            .named(offer.name)
            .filter(|found| found.path != *file)
        {
            offer.entry.filter(|entry| entry.is_enabled)?;
            let advice = advice.at(&other.path).because(format!(
                "updmap reads {} in its place",
                other.path.display()
            ));
            return Some(advice.then(self.edit_map("remove or rename the one that it reads")));
        }
        if updmap
            .configuration
            .is_chosen_by_option(offer.name.as_bytes())
        {
            let exists = |name: &OsStr| sources.named(name).is_some();
            let (option, value) = updmap
                .configuration
                .choice_of(offer.name.as_bytes(), exists)?;
            let advice = advice.remedy(format!("choose it with the option {option}"));
            return deliver(
                advice,
                Some(MapChange::Set(option, OsStr::from_bytes(value).into())),
            );
        }
        let addition = self.view.driver.map_addition;
        let addition = addition.replace("NAME", &name.to_string());
        let for_one_document = format!("for one document, {addition}");
        let advice = match offer.entry {
            Some(entry) if entry.is_enabled && entry.kind == offer.kind => {
                return deliver(advice, None);
            }
            Some(Entry {
                is_enabled,
                kind,
                file,
                line,
                ..
            }) => advice.because(match is_enabled {
                true => format!("{} enables it as a {}", line_of(file, *line), kind),
                false => format!("{} disables it", line_of(file, *line)),
            }),
            None if updmap.contradicts(offer.source, offer.line.source.font) => {
                let advice = advice.because("enabling it would change the lines of other fonts");
                return Some(advice.remedy(for_one_document));
            }
            None => advice,
        };
        let advice = match trees::holds("TEXMF", file, self.kpse) {
            true => advice.remedy(format!("enable {name}")),
            false => advice.remedy(format!(
                "{for_one_document}; or install and enable it for all"
            )),
        };
        deliver(advice, Some(MapChange::Enable(offer.kind, file.clone())))
    }
}
