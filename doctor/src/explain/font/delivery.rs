//! What it takes for a line that updmap writes to reach the driver.

use std::ffi::OsStr;
use std::path::Path;

use kpse::Format;
use os::OsBytes;

use super::case::Case;
use super::symptom::Symptom;
use crate::diagnostic::{Code, Diagnostic, MapChange, Step};
use crate::explain::remedies::{hides, set_aside, unreadable};
use crate::words::line_of;
use crate::world::drivers::Configuration;
use crate::world::updmap::{Generated, Line, Owner, Source};

/// A file that the driver reads, and that has the name of one of updmap's.
pub struct InUse<'a> {
    pub kind: Generated,
    pub file: &'a Path,
}

impl<'a> InUse<'a> {
    pub fn of(file: &'a Path) -> Option<Self> {
        let kind = Generated::named(file.file_name()?)?;
        Some(Self { kind, file })
    }
}

impl<'a> Case<'a> {
    pub fn generated_maps(&self) -> Vec<InUse<'a>> {
        let maps = self.view.setup.maps.iter();
        maps.filter_map(|map| InUse::of(&map.path)).collect()
    }

    /// Completes `advice` with the steps that make the change and bring `line` to the driver.
    pub fn deliver(
        &self,
        advice: Diagnostic,
        map: &InUse,
        change: Option<MapChange>,
        line: Option<&Line>,
    ) -> Diagnostic {
        let (call, read) = (Step::updmap(change.clone()), |file: &Path| {
            Source::read(file.into(), &self.world.disk)
        });
        if let Some(closed) = self.closed_copy(map.kind) {
            return advice
                .because(closed.whole_cause())
                .then_all(closed.plan)
                .then_all(change.and(Some(call)));
        }
        let hidden = map.kind.copies(self.kpse).into_iter().nth(1);
        match map.kind.owner_of(map.file, self.kpse) {
            None if map.kind.place(Owner::System, self.kpse).is_some() => {
                let advice = advice
                    .at(map.file)
                    .because(hides(map.file, hidden.as_deref()));
                let (updmap, mut coming) = (self.world.updmap(), self.world.awaited_maps());
                if let Some(MapChange::Enable(_, file)) = &change {
                    coming.extend(read(file));
                }
                match read(map.file).filter(|it| updmap.is_only_source_of_a_font(it, &coming)) {
                    Some(stray) => {
                        // The other drivers, which the stray file does not reach, need the line too.
                        let is_enabling = matches!(change, Some(MapChange::Enable(..)));
                        let advice = amend(advice, &stray, line);
                        let call = (is_enabling && advice.has_command()).then_some(call);
                        advice.then_all(call)
                    }
                    None => advice.then_all([set_aside(map.file, self.world), call]),
                }
            }
            _ if change.is_some() => advice.then(call),
            owner => {
                let file = map.file.display();
                let advice = advice.at(map.file).because(match (owner, hidden) {
                    (Some(Owner::User), Some(_)) => {
                        format!("your own {file} hides the system's, and is out of date")
                    }
                    _ => format!("{file} is out of date"),
                });
                advice
                    .remedy("regenerate the drivers' map files")
                    .then(call)
            }
        }
    }

    /// The driver passes over a generated file that it may not read, and updmap keeps its mode.
    fn closed_copy(&self, kind: Generated) -> Option<Diagnostic> {
        let places = [Owner::User, Owner::System].map(|owner| kind.place(owner, self.kpse));
        let mut places = places.into_iter().flatten();
        let first = places.find(|place| self.world.disk.at(place).try_exists().unwrap_or(true))?;
        (!self.world.disk.may_read(&first)).then(|| unreadable(&first, self.world))
    }

    /// The driver does not find one of updmap's files at all.
    pub fn lost_map(&self, kind: Generated, advice: &Diagnostic) -> Option<Diagnostic> {
        let miss = self.miss(kind.name().as_ref(), Format::FontMap);
        let is_astray = |reason: &Diagnostic| reason.code == Code::OutsidePath;
        Some(
            match self
                .closed_copy(kind)
                .or(miss.reason.filter(|it| !is_astray(it)))
            {
                Some(reason) => advice.clone().explained_by(reason),
                None => advice
                    .clone()
                    .remedy("write the drivers' map files")
                    .then(Step::updmap(None)),
            },
        )
    }

    /// The font has no line because the driver does not read the file in which updmap puts them.
    pub fn main_map_unread(&self, fault: &Symptom, advice: &Diagnostic) -> Option<Diagnostic> {
        let (setup, name) = (self.view.setup, self.view.driver.main_map.name());
        let (main, driver) = (setup.driver.main_map, setup.driver.program);
        if setup.lost_maps.iter().any(|(lost, _)| lost.name == name) {
            let advice = advice
                .clone()
                .because(format!("{driver} does not find {name}"));
            return self.lost_map(main, &advice);
        }
        if self.generated_maps().iter().any(|map| map.kind == main) {
            return None;
        }
        let advice = advice.clone();
        if setup.driver.configuration == Some(Configuration::Dvipdfmx)
            && setup.settings.files.is_empty()
        {
            let advice = advice.because("dvipdfmx.cfg, which names the map files, is not found");
            return Some(
                match self
                    .miss("dvipdfmx.cfg".as_ref(), Format::ProgramText)
                    .reason
                {
                    Some(reason) => advice.explained_by(reason),
                    None => self.install(advice, "dvipdfmx.cfg".as_ref()),
                },
            );
        }
        let in_main = self.world.sources().named(name.as_ref());
        let has_font = |source: &Source| source.definition_of(fault.font.as_bytes()).is_some();
        let mut sources = (in_main.as_deref().into_iter()).chain(self.view.setup.installed_maps());
        if !sources.any(has_font) && !self.misplaced_maps(fault.font).iter().any(has_font) {
            return None;
        }
        let advice = advice.because(format!(
            "{driver} does not read {name}, in which updmap puts the lines"
        ));
        let first = setup.settings.requests.first();
        let replacement = first.and_then(|request| request.by.as_ref());
        Some(match (setup.driver.configuration, replacement, setup.settings.files.first()) {
            (Some(Configuration::Dvips), Some((file, line)), _) => advice
                .at(file)
                .because(format!("{} puts another in its place", line_of(file, *line)))
                .remedy("write that line with \"p +\", which adds a map file"),
            (Some(Configuration::Dvipdfmx), _, Some(file)) => advice
                .at(file)
                .because(format!("{} does not name it", file.display()))
                .remedy(format!("add the line \"f {name}\" there")),
            _ => advice.remedy("start the name of the document's own map file with +, which adds it to the usual one"),
        })
    }
}

/// A stray file that has fonts of its own is kept, and gets the line.
fn amend(advice: Diagnostic, stray: &Source, line: Option<&Line>) -> Diagnostic {
    let Some(line) = line else {
        return advice.remedy("correct that line, since the file has fonts of its own");
    };
    let text = OsStr::from_bytes(&line.text);
    match stray.definition_of(line.source.font) {
        Some(old) => advice.remedy(format!(
            "since the file has fonts of its own, keep it, and replace its line {} by: {}",
            old.number,
            text.display()
        )),
        None => advice
            .remedy("since the file has fonts of its own, keep it, and add the line")
            .then(Step::AddLine(text.into(), stray.path.clone())),
    }
}
