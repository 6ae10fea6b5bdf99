//! The lines that updmap would write for a font (`read_map_files` and `mkMaps` in updmap.pl).

use std::ffi::OsStr;
use std::path::Path;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::configuration::{Configuration, Entry, MapKind};
use super::generated::Generated;
use super::sources::{Definition, Source, Sources, words};
use super::{kanji, lw35};

/// updmap's own map files, for the 35 standard fonts: with all outlines, without those that a
/// printer has, and without those that a PDF reader has.
const STANDARD_MAPS: [&str; 3] = ["ps2pk35.map", "dvips35.map", "pdftex35.map"];

/// updmap under one configuration.
pub struct Updmap {
    pub configuration: Configuration,
    entries: Vec<(Entry, Option<Arc<Source>>)>,
    standard: [Option<Arc<Source>>; 3],
}

/// A line of a generated file, and where it comes from.
#[derive(Clone)]
pub struct Line<'a> {
    pub text: Vec<u8>,
    pub source: Definition<'a>,
}

/// All that the enabled map files say of one font.
#[derive(Default)]
struct Claims<'a> {
    standard: Option<Definition<'a>>,
    enabled: Vec<(&'a Entry, Definition<'a>)>,
}

impl Updmap {
    pub fn new(configuration: Configuration, sources: &Sources) -> Self {
        let with_source = |entry: Entry| {
            let source = entry.is_enabled.then(|| sources.named(&entry.name));
            (entry, source.flatten())
        };
        let entries = configuration.entries(|name| sources.named(name).is_some());
        Self {
            entries: entries.into_iter().map(with_source).collect(),
            standard: STANDARD_MAPS.map(|name| sources.named(name.as_ref())),
            configuration,
        }
    }

    /// The line of updmap.cfg that enables or disables a map file.
    pub fn entry(&self, map: &OsStr) -> Option<&Entry> {
        let mut entries = self.entries.iter().map(|(entry, _)| entry);
        entries.find(|entry| entry.name == map)
    }

    /// The enabled map files that are not found. While there is one, updmap writes nothing.
    pub fn dead_entries(&self) -> impl Iterator<Item = &Entry> {
        let lost = self.entries.iter().filter(|(_, source)| source.is_none());
        lost.map(|(entry, _)| entry)
            .filter(|entry| entry.is_enabled)
    }

    /// Those of its own map files that are not found, which stops it too.
    pub fn lost_standard_maps(&self) -> impl Iterator<Item = &'static str> {
        let maps = STANDARD_MAPS.into_iter().zip(&self.standard);
        maps.filter_map(|(name, source)| source.is_none().then_some(name))
    }

    /// Whether updmap reads a map file of this name without being told to.
    pub fn is_standard(map: &OsStr) -> bool {
        STANDARD_MAPS.iter().any(|name| map == *name)
    }

    pub fn enabled(&self) -> impl Iterator<Item = (&Entry, &Source)> {
        (self.entries.iter()).filter_map(|(entry, source)| Some((entry, source.as_deref()?)))
    }

    pub fn disabled(&self) -> impl Iterator<Item = &Entry> {
        let entries = self.entries.iter().map(|(entry, _)| entry);
        entries.filter(|entry| !entry.is_enabled)
    }

    /// Every map file that it reads.
    pub fn in_use(&self) -> impl Iterator<Item = &Source> {
        let standard = self.standard.iter().filter_map(Option::as_deref);
        standard.chain(self.enabled().map(|(_, source)| source))
    }

    /// Whether a font would have no line without this file, even with the `further` ones.
    pub fn is_only_source_of_a_font(&self, source: &Source, further: &[Source]) -> bool {
        let mut fonts: FxHashSet<_> = source.definitions().map(|line| line.font).collect();
        let others = self.in_use().filter(|other| other.path != source.path);
        for line in others.chain(further).flat_map(Source::definitions) {
            fonts.remove(line.font);
        }
        !fonts.is_empty()
    }

    /// Whether a map file has another line than an enabled one for a font, `except` apart.
    pub fn contradicts(&self, source: &Source, except: &[u8]) -> bool {
        let own: FxHashMap<_, _> = source.definitions().map(|line| (line.font, line)).collect();
        let differs = |other: Definition| {
            let line = own.get(other.font).filter(|line| line.font != except);
            line.is_some_and(|line| normalised(&line.text()) != normalised(&other.text()))
        };
        (self.enabled().flat_map(|(_, other)| other.definitions())).any(differs)
    }

    /// The font's line in each enabled map file that has one.
    pub fn definitions_of(&self, font: &[u8]) -> Vec<(&Entry, Definition<'_>)> {
        let definitions = self.enabled();
        definitions
            .filter_map(|(entry, source)| Some((entry, source.definition_of(font)?)))
            .collect()
    }

    /// The font's lines in a generated file. There are several outcomes if map files of one rank
    /// disagree, for updmap then goes by the order of a Perl hash, which changes from run to run.
    pub fn outcomes(&self, generated: Generated, font: &[u8]) -> Vec<Vec<Line<'_>>> {
        let standard = self.standard_source(generated);
        let claims = Claims {
            standard: standard.and_then(|source| source.definition_of(font)),
            enabled: self.definitions_of(font),
        };
        self.settle(generated, &claims)
    }

    /// The name under which updmap has kept a line that it wrote. That is not the line's first
    /// word if it had a quote in it, for updmap puts spaces around those.
    pub fn name_behind<'a>(&'a self, line: &'a [u8]) -> &'a [u8] {
        let is_origin = |it: &Definition| {
            it.font.contains(&b'"') && normalised(&it.text()).trim_ascii() == line.trim_ascii()
        };
        let origin = || self.in_use().flat_map(Source::definitions).find(is_origin);
        let is_split = words(line).take(2).any(|word| word == b"\"");
        match is_split.then(origin).flatten() {
            Some(origin) => origin.font,
            None => words(line).next().unwrap_or_default(),
        }
    }

    /// The fonts whose lines in `file` are not what updmap would write now, in order.
    pub fn differences(&self, generated: Generated, file: &Source) -> Vec<Vec<u8>> {
        let mut fonts: FxHashMap<_, (Claims, Vec<Definition>)> = FxHashMap::default();
        let standard = self.standard_source(generated);
        for line in standard.into_iter().flat_map(Source::definitions) {
            fonts.entry(line.font).or_default().0.standard = Some(line);
        }
        for (entry, source) in self.enabled() {
            for line in source.definitions() {
                let claims = &mut fonts.entry(line.font).or_default().0.enabled;
                claims.pop_if(|(earlier, _)| earlier.name == entry.name);
                claims.reserve_exact(1);
                claims.push((entry, line));
            }
        }
        for line in file.definitions() {
            let written = &mut fonts.entry(line.font).or_default().1;
            written.reserve_exact(1);
            written.push(line);
        }
        let differs = |(claims, written): &(Claims, Vec<Definition>)| {
            let agrees = |lines: &Vec<Line>| {
                let mut pairs = lines.iter().zip(written);
                lines.len() == written.len() && pairs.all(|(line, other)| line.is(&other.text()))
            };
            !self.settle(generated, claims).iter().any(agrees)
        };
        let different = fonts.iter().filter(|(_, lines)| differs(lines));
        let mut different: Vec<_> = different.map(|(font, _)| font.to_vec()).collect();
        different.sort();
        different
    }

    /// The map file from which `generated` gets the standard fonts, if it lacks one that updmap's
    /// other ones have.
    pub fn standard_source_without(&self, generated: Generated, font: &[u8]) -> Option<&Path> {
        let source = self.standard_source(generated)?;
        let is_lost = source.definition_of(font).is_none() && self.is_standard_font(font);
        is_lost.then_some(&source.path)
    }

    /// Whether one of updmap's own map files has the font.
    pub fn is_standard_font(&self, font: &[u8]) -> bool {
        (self.standard.iter().flatten()).any(|source| source.definition_of(font).is_some())
    }

    fn standard_source(&self, generated: Generated) -> Option<&Source> {
        let [complete, for_dvips, for_pdftex] = &self.standard;
        match generated {
            Generated::Kanjix => None,
            Generated::Psfonts if !self.is_on("dvipsDownloadBase35") => for_dvips.as_deref(),
            Generated::Pdftex if !self.is_on("pdftexDownloadBase14") => for_pdftex.as_deref(),
            _ => complete.as_deref(),
        }
    }

    fn is_on(&self, option: &str) -> bool {
        self.configuration.value(option) == b"true"
    }

    /// A standard font's line comes first, and is written even if a map file has another.
    fn settle<'a>(&self, generated: Generated, claims: &Claims<'a>) -> Vec<Vec<Line<'a>>> {
        let standard = claims.standard.filter(|line| line.rest.is_some());
        let names = self.configuration.value("LW35");
        let standard = standard.map(|source| Line {
            text: normalised(&lw35::renamed(source.text(), names)),
            source,
        });
        let Some(best) = claims.enabled.iter().map(|(entry, _)| entry.rank).min() else {
            return vec![standard.into_iter().collect()];
        };
        let outcome = |&(entry, source): &(&Entry, Definition<'a>)| {
            let own = self.line(generated, entry.kind, source);
            let mut lines: Vec<_> = standard.clone().into_iter().chain(own).collect();
            lines.dedup_by(|one, other| one.text == other.text);
            lines
        };
        let winners = claims
            .enabled
            .iter()
            .filter(|(entry, _)| entry.rank == best);
        winners.map(outcome).collect()
    }

    /// What `generated` gets of a definition, if its map file is enabled as this kind and wins.
    pub fn line<'a>(
        &self,
        generated: Generated,
        kind: MapKind,
        source: Definition<'a>,
    ) -> Option<Line<'a>> {
        let text = normalised(&source.rest.map(|_| source.text())?);
        let text = match (generated, kind) {
            (Generated::Kanjix, MapKind::Kanji) => text,
            (Generated::Psfonts, MapKind::Kanji) => normalised(&kanji::for_dvips(&text)?),
            (Generated::Kanjix, _) | (_, MapKind::Kanji) => return None,
            (Generated::Psfonts, MapKind::Mixed) if !self.is_on("dvipsPreferOutline") => {
                return None;
            }
            _ => text,
        };
        Some(Line { text, source })
    }
}

impl Line<'_> {
    /// Whether it is this line of a file, but for spaces at the end.
    pub fn is(&self, text: &[u8]) -> bool {
        self.text.trim_ascii_end() == text.trim_ascii_end()
    }
}

/// Single spaces, and one on either side of each quote (`normalizeLines`).
fn normalised(line: &[u8]) -> Vec<u8> {
    let parts = line.split(|&byte| byte == b'"');
    let parts = parts.map(|part| words(part).collect::<Vec<_>>().join(&b' '));
    parts.collect::<Vec<_>>().join(&b" \" "[..])
}

#[cfg(test)]
mod tests {
    #[test]
    fn quotes_get_spaces() {
        let line = super::normalised(b"a\tA  \".2 SlantFont\"<a.pfb \"\"\r");
        assert_eq!(line, b"a A \" .2 SlantFont \" <a.pfb \"  \" ");
    }
}
