//! What it takes for a line that updmap writes to reach the driver.

use std::ffi::OsStr;
use std::path::Path;

use kpse::Format;

use super::case::{Case, Fault};
use super::lines::numbered;
use crate::explain::advice::Advice;
use crate::explain::permissions::unreadable;
use crate::explain::updmap::{Change, Keeper, hides, set_aside};
use crate::format::map::Reader;
use crate::os::OsBytes;
use crate::os::files::{Right, may};
use crate::os::shell::Chore;
use crate::texmf::updmap::{Generated, Line, Owner, Source};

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
        (self
            .setup
            .maps
            .iter()
            .filter_map(|map| InUse::of(&map.path)))
        .collect()
    }

    /// Completes `advice` with the commands that make the change and bring `line` to the driver.
    pub fn deliver(
        &self,
        advice: Advice,
        map: &InUse,
        change: Change,
        line: Option<&Line>,
    ) -> Advice {
        let is_news = matches!(change, Change::Nothing);
        let call = |advice| Keeper::of(self.installation).call(advice, change);
        if let Some(closed) = self.closed_copy(map.kind) {
            let advice = advice.because(&closed.cause).then(closed);
            return if is_news { advice } else { call(advice) };
        }
        let hidden = map
            .kind
            .copies(self.kpse)
            .into_iter()
            .skip(1)
            .map(|(file, _)| file)
            .next();
        match map.kind.owner_of(map.file, self.kpse) {
            Owner::Stray if map.kind.place(Owner::System, self.kpse).is_some() => {
                let advice = advice
                    .at(map.file)
                    .because(hides(map.file, hidden.as_deref()));
                let stray = Source::read(map.file.into());
                let (updmap, mut coming) =
                    (self.installation.updmap(), self.installation.awaited_maps());
                if let Change::Enable(_, file) = change {
                    coming.extend(Source::read(file.into()));
                }
                match stray.filter(|it| updmap.is_only_source_of_a_font(it, &coming)) {
                    Some(stray) => amend(advice, &stray, line),
                    None => call(advice.then(set_aside(map.file, self.kpse))),
                }
            }
            _ if !is_news => call(advice),
            owner => {
                let file = map.file.display();
                let advice = advice.at(map.file).because(match (owner, hidden) {
                    (Owner::User, Some(_)) => {
                        format!("your own {file} hides the system's, and is out of date")
                    }
                    _ => format!("{file} is out of date"),
                });
                call(advice.remedy("regenerate the drivers' map files"))
            }
        }
    }

    /// The driver passes over a generated file that it may not read, and updmap keeps its mode.
    fn closed_copy(&self, kind: Generated) -> Option<Advice> {
        let places = [Owner::User, Owner::System].map(|owner| kind.place(owner, self.kpse));
        let mut places = places.into_iter().flatten();
        let first = places.find(|place| place.try_exists().unwrap_or(true))?;
        (!may(Right::Read, &first)).then(|| unreadable(&first))
    }

    /// The driver does not find one of updmap's files at all.
    pub fn lost_map(&self, kind: Generated, advice: &Advice) -> Option<Advice> {
        let miss = self.miss(kind.name().as_ref(), Format::FontMap);
        let is_astray = |reason: &Advice| reason.code == "outside-path";
        Some(
            match self
                .closed_copy(kind)
                .or(miss.reason.filter(|it| !is_astray(it)))
            {
                Some(reason) => advice.clone().explained_by(reason),
                None => {
                    let advice = advice.clone().remedy("write the drivers' map files");
                    Keeper::of(self.installation).call(advice, Change::Nothing)
                }
            },
        )
    }

    /// The font has no line because the driver does not read the file in which updmap puts them.
    pub fn main_map_unread(&self, fault: &Fault, advice: &Advice) -> Option<Advice> {
        let (setup, name) = (self.setup, self.setup.driver.main_map());
        let (main, driver) = (Generated::named(name.as_ref())?, setup.driver.program());
        if setup.lost_maps.iter().any(|lost| lost.name == name) {
            let advice = advice
                .clone()
                .because(format_args!("{driver} does not find {name}"));
            return self.lost_map(main, &advice);
        }
        if self.generated_maps().iter().any(|map| map.kind == main) {
            return None;
        }
        let advice = advice.clone();
        if setup.driver.reader() == Reader::Dvipdfmx && setup.config_files.is_empty() {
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
        let in_main = self.installation.sources.named(name.as_ref());
        let has_font = |source: &Source| source.definition_of(fault.font.as_bytes()).is_some();
        let mut sources = (in_main.as_deref().into_iter()).chain(self.adviser.installed_maps());
        if !sources.any(has_font) && !self.misplaced_maps(fault.font).iter().any(has_font) {
            return None;
        }
        let advice = advice.because(format_args!(
            "{driver} does not read {name}, in which updmap puts the lines"
        ));
        let replacement = setup
            .requests
            .first()
            .and_then(|request| request.by.as_ref());
        Some(match (setup.driver.reader(), replacement, setup.config_files.first()) {
            (Reader::Dvips, Some((file, line)), _) => advice
                .at(file)
                .because(format_args!("{} puts another in its place", numbered(*line, file)))
                .remedy("write that line with \"p +\", which adds a map file"),
            (Reader::Dvipdfmx, _, Some(file)) => advice
                .at(file)
                .because(format_args!("{} does not name it", file.display()))
                .remedy(format_args!("add the line \"f {name}\" there")),
            _ => advice.remedy("start the name of the document's own map file with +, which adds it to the usual one"),
        })
    }
}

/// A stray file that has fonts of its own is kept, and gets the line.
fn amend(advice: Advice, stray: &Source, line: Option<&Line>) -> Advice {
    let Some(line) = line else {
        return advice.remedy("correct that line, since the file has fonts of its own");
    };
    let text = OsStr::from_bytes(&line.text);
    match stray.definition_of(line.source.font) {
        Some(old) => advice.remedy(format_args!(
            "since the file has fonts of its own, keep it, and replace its line {} by: {}",
            old.number,
            text.display()
        )),
        None => advice
            .remedy("since the file has fonts of its own, keep it, and add the line")
            .run(Chore::AddLine(text, &stray.path).command()),
    }
}
