//! Map files that have a line for a font, but that updmap does not use.

use std::ffi::OsStr;

use super::case::{Case, Fault};
use super::delivery::InUse;
use super::lines::numbered;
use crate::explain::advice::Advice;
use crate::explain::updmap::Change;
use crate::format::map::{Reader, Syntax};
use crate::os::OsBytes;
use crate::texmf::chain::{LinkKind, Problem};
use crate::texmf::trees;
use crate::texmf::updmap::{Entry, Generated, Line, MapKind, Source, Updmap};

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
    pub fn not_enabled(&self, fault: &Fault, advice: &Advice, maps: &[InUse]) -> Option<Advice> {
        self.working_offer(fault, advice, maps, self.adviser.installed_maps())
    }

    /// The same for map files anywhere in the trees, and then for lines with which it would not.
    pub fn any_offer(&self, fault: &Fault, advice: &Advice) -> Option<Advice> {
        let misplaced = self.misplaced_maps(fault.font);
        let sources = [self.adviser.installed_maps(), &misplaced];
        let offers = || sources.into_iter().flat_map(|it| self.offers(fault, it));
        self.working_offer(fault, advice, &self.generated_maps(), &misplaced)
            .or_else(|| self.faulty_offer(fault, advice, offers()))
    }

    /// Completes `advice`, if the font would work with a map file, but updmap finds none for it.
    pub fn out_of_reach(&self, fault: &Fault, advice: &Advice) -> Option<Advice> {
        let names = (self.adviser.installed_maps().iter())
            .filter(|source| source.definition_of(fault.font.as_bytes()).is_some())
            .filter_map(|source| source.path.file_name());
        let mut found = names.filter_map(|name| self.installation.sources.named(name));
        if found.next().is_some() {
            return None;
        }
        let maps = self.generated_maps();
        self.not_enabled(fault, advice, &maps)
            .or_else(|| self.working_offer(fault, advice, &maps, &self.misplaced_maps(fault.font)))
    }

    /// The map files outside the driver's path that may have a line for the font.
    pub fn misplaced_maps(&self, font: &OsStr) -> Vec<Source> {
        let installed = self.adviser.installed_maps();
        let mut files = self.installation.inventory().map_files();
        files.retain(|file| installed.binary_search_by(|it| it.path.cmp(file)).is_err());
        let sources = files.into_iter().filter_map(Source::read);
        sources.filter(|it| it.mentions(font.as_bytes())).collect()
    }

    /// updmap has garbled the line, since its file is enabled as the wrong kind. The line as it was
    /// meant has a fault too.
    pub fn garbled_line(&self, fault: &Fault, advice: &Advice) -> Option<Advice> {
        let file = self.source_of(fault)?.file;
        let mut offers = self.offers(fault, self.adviser.installed_maps());
        offers.retain(|offer| offer.source.path == file);
        let is_garbled = |offer: &Offer| fault.line().is_some_and(|it| !offer.line.is(it.text));
        self.faulty_offer(fault, advice, offers.into_iter().filter(is_garbled))
    }

    /// A map file has a line for the font, but that would need mending first.
    fn faulty_offer<'s>(
        &self,
        fault: &Fault,
        advice: &Advice,
        mut offers: impl Iterator<Item = Offer<'s>>,
    ) -> Option<Advice> {
        offers.find_map(|offer| {
            let chain = self.chain_with(fault.font, &offer.line);
            let faults = Fault::all_in(&chain);
            let is_new = |next: &&Fault| {
                next.font == fault.font
                    && next
                        .link
                        .problem
                        .as_ref()
                        .is_some_and(|it| *it != Problem::Unmapped)
            };
            let next = faults.iter().find(is_new)?;
            let file = offer.source.path.display();
            let state = match offer
                .entry
                .filter(|it| it.is_enabled && it.kind != offer.kind)
            {
                Some(entry) => format!("is enabled as a {}", entry.kind.keyword()),
                None => "is not enabled".into(),
            };
            let advice = advice.clone().because(format_args!(
                "{file} has a line for it, but {state} and would not be enough"
            ));
            Some(advice.explained_by(self.as_it_stands(next, next.statement())))
        })
    }

    fn working_offer(
        &self,
        fault: &Fault,
        advice: &Advice,
        maps: &[InUse],
        sources: &[Source],
    ) -> Option<Advice> {
        let offers = self.offers(fault, sources).into_iter();
        let working = offers.filter(|offer| self.works_with(fault.font, &offer.line));
        let mut completed = working.filter_map(|offer| {
            let is_for_kanji =
                |map: &&InUse| (map.kind == Generated::Kanjix) == (offer.kind == MapKind::Kanji);
            self.take_up(&offer, advice.clone(), maps.iter().find(is_for_kanji)?)
        });
        let first = completed.next()?;
        Some(match first.command {
            Some(_) => first,
            None => completed
                .find(|advice| advice.command.is_some())
                .unwrap_or(first),
        })
    }

    /// The likeliest come first.
    fn offers<'s>(&self, fault: &Fault, sources: &'s [Source]) -> Vec<Offer<'s>>
    where
        'a: 's,
    {
        let updmap = self.installation.updmap();
        let is_kanji_driver = self.setup.driver.reader() == Reader::Dvipdfmx;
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
            let is_updmap_s = Updmap::is_standard(name) || Generated::named(name).is_some();
            let line = updmap.line(generated, kind, definition)?;
            (is_wanted && !is_used && !is_updmap_s).then_some(Offer {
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
    fn take_up(&self, offer: &Offer, advice: Advice, map: &InUse) -> Option<Advice> {
        let (updmap, sources) = (self.installation.updmap(), &self.installation.sources);
        let (file, name) = (&offer.source.path, offer.name.display());
        let advice = advice.at(file).because(format_args!(
            "{} has a line that would embed it",
            file.display()
        ));
        let deliver = |advice, change| Some(self.deliver(advice, map, change, Some(&offer.line)));
        // updmap takes a map file by its name.
        if let Some(other) = sources
            .named(offer.name)
            .filter(|found| found.path != *file)
        {
            offer.entry.filter(|entry| entry.is_enabled)?;
            let advice = advice.at(&other.path).because(format_args!(
                "updmap reads {} in its place",
                other.path.display()
            ));
            return Some(advice.remedy(self.then_updmap("remove or rename the one that it reads")));
        }
        if updmap
            .configuration
            .is_chosen_by_option(offer.name.as_bytes())
        {
            let exists = |name: &OsStr| sources.named(name).is_some();
            let (option, value) = updmap
                .configuration
                .choice_of(offer.name.as_bytes(), exists)?;
            let advice = advice.remedy(format_args!("choose it with the option {option}"));
            return deliver(advice, Change::Set(option, OsStr::from_bytes(value)));
        }
        let for_one_document = self.for_one_document(offer);
        let advice = match offer.entry {
            Some(entry) if entry.is_enabled && entry.kind == offer.kind => {
                return deliver(advice, Change::Nothing);
            }
            Some(Entry {
                is_enabled,
                kind,
                file,
                line,
                ..
            }) => advice.because(match is_enabled {
                true => format!(
                    "{} enables it as a {}",
                    numbered(*line, file),
                    kind.keyword()
                ),
                false => format!("{} disables it", numbered(*line, file)),
            }),
            None if updmap.contradicts(offer.source, offer.line.source.font) => {
                let advice = advice.because("enabling it would change the lines of other fonts");
                return Some(advice.remedy(for_one_document));
            }
            None => advice,
        };
        let advice = match trees::holds("TEXMF", file, self.kpse) {
            true => advice.remedy(format_args!("enable {name}")),
            false => advice.remedy(format_args!(
                "{for_one_document}; or install and enable it for all"
            )),
        };
        deliver(advice, Change::Enable(offer.kind, file))
    }

    fn for_one_document(&self, offer: &Offer) -> String {
        let name = offer.name.display();
        match self.setup.driver.reader() {
            Reader::Pdftex => format!("for one document, write \\pdfmapfile{{+{name}}} in it"),
            Reader::Luatex => {
                format!("for one document, write \\pdfextension mapfile{{+{name}}} in it")
            }
            Reader::Dvips => format!("for one document, give dvips the option -u +{name}"),
            Reader::Dvipdfmx => {
                format!("for one document, write \\special{{pdf:mapfile {name}}} in it")
            }
        }
    }
}
