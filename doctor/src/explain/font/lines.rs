//! Why the driver has a wrong line for a font, or none, when updmap's files hold a better one.

use std::ffi::OsStr;

use kpse::Format;
use os::OsBytes;

use super::case::Case;
use super::delivery::InUse;
use super::symptom::Symptom;
use crate::chain::{Link, LinkKind, Problem};
use crate::diagnostic::{Diagnostic, MapChange, Step};
use crate::words::line_of;
use crate::world::drivers::MapLine;
use crate::world::trees;
use crate::world::updmap::{Definition, Generated, Line, OPTIONS, Updmap};

impl<'a> Case<'a> {
    /// Completes `advice`, if the driver could be given a line without the fault.
    pub fn better_line(&self, fault: &Symptom, advice: &Diagnostic) -> Option<Diagnostic> {
        let (line, mut maps) = (fault.line(), self.generated_maps());
        match line {
            Some(line) => maps.retain(|map| map.file == line.file),
            None if fault.link.problem == Some(Problem::Missing(Format::FontMap)) => {
                return self.lost_map(Generated::named(&fault.link.name)?, advice);
            }
            None => {
                if let Some(advice) = self.main_map_unread(fault, advice) {
                    return Some(advice);
                }
            }
        }
        let each = |cause: fn(&Self, &Symptom, &Diagnostic, &InUse) -> Option<Diagnostic>| {
            maps.iter().find_map(|map| cause(self, fault, advice, map))
        };
        each(Self::out_of_date)
            .or_else(|| each(Self::switched_off))
            .or_else(|| each(Self::outranked))
            .or_else(|| each(Self::configuration_unseen))
            .or_else(|| self.not_enabled(fault, advice, &maps))
            .or_else(|| self.garbled_line(fault, advice))
            .or_else(|| each(Self::source_unseen))
    }

    /// The line is in none of the map files that updmap finds, and there are some that it does not.
    /// A line that only lacks a file may be a removed package's, unless one of those still exists.
    fn source_unseen(
        &self,
        fault: &Symptom,
        advice: &Diagnostic,
        map: &InUse,
    ) -> Option<Diagnostic> {
        let updmap = self.world.updmap();
        let mut lost = Vec::from_iter(updmap.lost_standard_maps().map(OsStr::new));
        lost.extend(updmap.dead_entries().map(|entry| entry.name.as_os_str()));
        lost.first().and(fault.line())?;
        let is_any_there = || {
            let files = trees::map_files(self.world.kpse());
            files
                .iter()
                .any(|file| lost.iter().any(|name| file.ends_with(name)))
        };
        let is_left_over = self.is_updmap_set_up() && self.source_of(fault).is_none();
        (is_left_over && (fault.link.line.is_some() || is_any_there()))
            .then(|| self.deliver(advice.clone(), map, None, None))
    }

    /// updmap would write a line that cures the fault, and not the one that the driver has.
    fn out_of_date(&self, fault: &Symptom, advice: &Diagnostic, map: &InUse) -> Option<Diagnostic> {
        let lines = predicted(self.world.updmap(), fault, map);
        let is_current = |line: MapLine| lines.iter().any(|it| it.is(line.text));
        if fault.line().is_some_and(is_current) {
            return None;
        }
        if lines.is_empty() && is_for_another_font(fault) && self.is_updmap_set_up() {
            let advice = advice.clone().because("no enabled map file has that line");
            return Some(self.deliver(advice, map, None, None));
        }
        // A line that is wrong in itself is not to be corrected in a file that updmap writes.
        let is_wrong = fault.link.line.is_some();
        let line = lines
            .iter()
            .find(|line| is_wrong || self.helps(fault, line))?;
        let source = line.source.file;
        let state = fault.line().map_or("a", |_| "another");
        let clause = format!(
            "{} is enabled and has {state} line for it",
            source.display()
        );
        let advice = advice.clone().because(clause);
        Some(self.deliver(advice, map, None, Some(line)))
    }

    /// Under an option's usual value, updmap would write a better line.
    fn switched_off(
        &self,
        fault: &Symptom,
        advice: &Diagnostic,
        map: &InUse,
    ) -> Option<Diagnostic> {
        let (updmap, sources) = (self.world.updmap(), self.world.sources());
        let present = predicted(updmap, fault, map);
        OPTIONS.iter().find_map(|option| {
            let (name, usual) = (option.name, *option.choices.first()?);
            let value = updmap.configuration.value(name);
            let file = (updmap.configuration.origin(name)).filter(|_| value != usual.as_bytes())?;
            let changed = Updmap::new(updmap.configuration.with(name, usual.as_bytes()), sources);
            let lines = predicted(&changed, fault, map);
            let is_new = |line: &&Line| present.iter().all(|old| old.text != line.text);
            let line = lines
                .iter()
                .filter(is_new)
                .find(|line| self.helps(fault, line))?;
            let (place, value) = (file.display(), OsStr::from_bytes(value).display());
            let advice = (advice.clone().at(file))
                .because(format!("{place} sets updmap's option {name} to {value}"))
                .remedy(format!("set it to {usual}"));
            let change = MapChange::Set(name, usual.into());
            Some(self.deliver(advice, map, Some(change), Some(line)))
        })
    }

    /// Two enabled map files have a line for the font, and updmap has taken the wrong one.
    fn outranked(&self, fault: &Symptom, advice: &Diagnostic, map: &InUse) -> Option<Diagnostic> {
        let (updmap, used) = (self.world.updmap(), fault.line()?);
        let definitions = updmap.definitions_of(fault.font.as_bytes()).into_iter();
        let lines = definitions.filter_map(|(entry, it)| updmap.line(map.kind, entry.kind, it));
        // The line of a standard font is written too, and dvipdfmx takes the later one.
        let lines = lines.chain(predicted(updmap, fault, map));
        let (winners, losers): (Vec<_>, Vec<_>) = lines.partition(|line| line.is(used.text));
        let winner = winners.first()?.source;
        let gaps = |line| Some((self.outcome_with(fault, line)?.len(), line));
        let (_, loser) = losers.iter().filter_map(gaps).min_by_key(|it| it.0)?;
        let advice = advice.clone().at(winner.file).because(format!(
            "updmap has taken {} in place of {}, which works",
            place(&winner),
            place(&loser.source)
        ));
        let (entry, source) = updmap.enabled().find(|(_, it)| it.path == winner.file)?;
        Some(match updmap.is_only_source_of_a_font(source, &[]) {
            true => advice.then(self.edit_map("remove the first, as its file has other fonts too")),
            false => {
                let advice = advice.remedy(format!("disable {}", entry.name.display()));
                let change = MapChange::Disable(entry.name.clone());
                self.deliver(advice, map, Some(change), Some(loser))
            }
        })
    }

    /// While updmap misses an updmap.cfg, there is no telling which map files are enabled. The same
    /// goes for a standard font while it misses one of its own map files.
    fn configuration_unseen(
        &self,
        fault: &Symptom,
        advice: &Diagnostic,
        map: &InUse,
    ) -> Option<Diagnostic> {
        let updmap = self.world.updmap();
        let is_unseen = !self.world.unseen_configuration().is_empty()
            || updmap.lost_standard_maps().next().is_some()
                && updmap.is_standard_font(fault.font.as_bytes());
        let is_broken = fault.line().is_none() && fault.link.problem.is_some();
        if !(is_unseen && is_broken) {
            return None;
        }
        // A closed file may enable the font's map file, and would then stop updmap once opened.
        let is_closed = self.world.has_closed_configuration();
        let fetched = is_closed
            .then(|| self.out_of_reach(fault, advice))
            .flatten();
        fetched.or_else(|| Some(self.deliver(advice.clone(), map, None, None)))
    }

    fn helps(&self, fault: &Symptom, line: &Line) -> bool {
        let driver = self.view.driver;
        match is_for_another_font(fault) {
            true => driver.objection(&driver.entry(&line.text)).is_none(),
            false => self.is_cured_by(fault, line),
        }
    }

    pub fn is_updmap_set_up(&self) -> bool {
        !self.world.updmap().configuration.files.is_empty()
    }

    /// The remedy for a line that only a person can put right.
    pub fn correct_line(&self, fault: &Symptom, advice: Diagnostic) -> Diagnostic {
        let advice = self.with_fellows(fault, self.with_origin(fault, advice));
        match self.source_of(fault) {
            Some(source) => advice
                .at(source.file)
                .then(self.edit_map("correct that line")),
            None => advice.remedy("correct that line"),
        }
    }

    pub fn edit_map(&self, words: &str) -> Step {
        Step::EditMap(words.into(), self.world.updmap_owner())
    }

    /// Adds the line or the virtual font that asks for what is broken.
    pub fn with_origin(&self, fault: &Symptom, advice: Diagnostic) -> Diagnostic {
        let Some(line) = fault.line() else {
            return match fault.above {
                Some(file) => advice.because(format!(
                    "{} maps to {}",
                    file.display(),
                    fault.font.display()
                )),
                None => advice,
            };
        };
        let source = self.source_of(fault);
        let place = source.map_or_else(|| line_of(line.file, line.number), |it| place(&it));
        match fault.link.line {
            Some(_) if source.is_none() => advice.because(format!("that is line {}", line.number)),
            Some(_) => advice.because(format!("updmap has it from {place}")),
            None => advice.because(format!("{place} asks for it")),
        }
    }

    /// Adds the other files of the line, where it takes two to disagree.
    pub fn with_fellows(&self, fault: &Symptom, advice: Diagnostic) -> Diagnostic {
        let is_fellow = |link: &&Link| {
            matches!(link.kind, LinkKind::Encoding | LinkKind::Outline)
                && link.name != fault.link.name
        };
        let links = fault.map.iter().flat_map(|it| &it.links).filter(is_fellow);
        let files: Vec<_> = links
            .filter_map(|it| Some(it.file.as_ref()?.to_string_lossy()))
            .collect();
        match files.is_empty() {
            true => advice,
            false => advice.because(format!("the line uses {}", files.join(" and "))),
        }
    }

    /// The line of a package's map file from which updmap has made the driver's.
    pub fn source_of(&self, fault: &Symptom) -> Option<Definition<'a>> {
        let line = fault.line()?;
        let map = InUse::of(line.file)?;
        let lines = predicted(self.world.updmap(), fault, &map);
        Some(lines.iter().find(|it| it.is(line.text))?.source)
    }
}

/// Every line that updmap might write in place of the one at fault.
fn predicted<'u>(updmap: &'u Updmap, fault: &Symptom, map: &InUse) -> Vec<Line<'u>> {
    let font = (fault.line()).map_or(fault.font.as_bytes(), |it| updmap.name_behind(it.text));
    updmap.outcomes(map.kind, font).concat()
}

/// Whether the line at fault is not the font's own, but one at which the driver stops.
fn is_for_another_font(fault: &Symptom) -> bool {
    let font = fault.line().map(first_word);
    font.is_some_and(|font| font != fault.font.as_bytes() && !font.contains(&b'@'))
}

fn first_word<'l>(line: MapLine<'l>) -> &'l [u8] {
    let mut words = line.text.trim_ascii_start().split(u8::is_ascii_whitespace);
    words.next().unwrap_or_default()
}

fn place(line: &Definition) -> String {
    line_of(line.file, line.number)
}
