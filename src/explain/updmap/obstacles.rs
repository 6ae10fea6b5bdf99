//! What has to be put right before updmap would succeed, and the drivers get what it writes.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use kpse::Format;

use super::{Keeper, dead_entry, disabling};
use crate::explain::advice::Advice;
use crate::explain::lookup::{self, Question};
use crate::explain::mktexlsr;
use crate::explain::permissions::{make_writable, unreadable};
use crate::os::files::{Right, is_own, may};
use crate::os::shell::Chore;
use crate::texmf::trees;
use crate::texmf::updmap::{Entry, Generated};

impl Keeper<'_> {
    /// Adds what it takes to write the map files. updmap removes the old ones first, so one closed
    /// directory would leave every driver without them.
    pub(super) fn open_directories(&self, mut advice: Advice) -> Advice {
        let kpse = self.installation.kpse();
        let is_closed = |tree: PathBuf| tree.exists() && !may(Right::Write, &tree);
        if !self.is_personal && trees::named("TEXMFSYSVAR", kpse).is_some_and(is_closed) {
            advice.needs_root = true;
            return advice;
        }
        let owner = self.owner();
        let closed = |map: Generated| trees::closed(map.place(owner, kpse)?.parent()?);
        for directory in BTreeSet::from_iter(Generated::ALL.into_iter().filter_map(closed)) {
            let place = directory.display();
            advice = advice.because(format_args!("updmap may not write in {place}"));
            match self.is_personal || is_own(&directory) {
                true => advice = advice.then(make_writable(Advice::default(), &directory)),
                false => advice.needs_root = true,
            }
        }
        advice
    }

    /// Adds what would stop updmap or make it lose fonts. The entries whose map files are nowhere,
    /// and have to be disabled, come second.
    pub(super) fn prepare(&self, mut advice: Advice) -> (Advice, Vec<Entry>) {
        let (updmap, kpse) = (self.installation.updmap(), self.installation.kpse());
        for file in self.installation.unseen_configuration() {
            let unseen = match may(Right::Read, &file) {
                true => mktexlsr::refresh_around(
                    Advice::about("", &file, "is not in its tree's ls-R"),
                    &file,
                    kpse,
                ),
                false => self.disable_again(self.list_all_maps(unreadable(&file))),
            };
            advice = once(
                advice.because(format_args!("updmap would lose fonts, as {}", unseen.cause)),
                unseen,
            );
        }
        if let Some(file) = self.unlisted_output() {
            let clause = format!("the drivers do not find {}", file.display());
            let refresh = mktexlsr::refresh_around(Advice::default(), &file, kpse);
            advice = once(advice.because(clause), refresh);
        }
        let mut disabled = Vec::new();
        let latent = self.installation.latent_dead_entries();
        let latent = latent.iter().map(|(entry, file)| (entry, file.as_deref()));
        for (entry, closed) in updmap.dead_entries().map(|it| (it, None)).chain(latent) {
            advice = advice.because(dead_entry(entry));
            match closed.map(unreadable).or_else(|| self.recover(&entry.name)) {
                Some(recovery) => advice = once(advice, recovery),
                None => disabled.push(entry.clone()),
            }
        }
        for map in updmap
            .lost_standard_maps()
            .filter(|_| !updmap.configuration.files.is_empty())
        {
            advice = advice.because(format_args!("updmap stops, as its own {map} is not found"));
            let reinstall = || Advice::default().remedy(format_args!("install {map} again"));
            advice = once(advice, self.recover(map.as_ref()).unwrap_or_else(reinstall));
        }
        (advice, disabled)
    }

    /// There is no telling which map files a closed updmap.cfg enables, so updmap must find all.
    fn list_all_maps(&self, advice: Advice) -> Advice {
        let (kpse, sources) = (self.installation.kpse(), &self.installation.sources);
        let is_lost = |file: &PathBuf| {
            file.file_name()
                .is_some_and(|it| sources.named(it).is_none())
        };
        let closed = trees::closed_map_directories(kpse).into_iter();
        let advice = closed.fold(advice, |advice, directory| {
            let opened = advice.run(unreadable(&directory).command);
            mktexlsr::refresh_around(opened, &directory, kpse)
        });
        let lost = trees::map_files(kpse).into_iter().filter(is_lost);
        lost.fold(advice, |advice, file| match may(Right::Read, &file) {
            true => once(
                advice,
                mktexlsr::refresh_around(Advice::default(), &file, kpse),
            ),
            false => advice.run(unreadable(&file).command),
        })
    }

    /// A closed updmap.cfg may also enable a map file that is gone, and outrank the file that
    /// disables it.
    fn disable_again(&self, advice: Advice) -> Advice {
        let is_gone = |entry: &&Entry| self.installation.sources.named(&entry.name).is_none();
        let gone = self.installation.updmap().disabled().filter(is_gone);
        let words: String = gone.map(|entry| disabling(&entry.name)).collect();
        advice.run((!words.is_empty()).then(|| format!("{} --nomkmap{words}", self.program())))
    }

    /// A file that updmap has written, and that its tree's ls-R keeps from the drivers. updmap
    /// cannot add to an ls-R that is closed or damaged.
    fn unlisted_output(&self) -> Option<PathBuf> {
        let kpse = self.installation.kpse();
        Generated::ALL.into_iter().find_map(|map| {
            let place = map.place(self.owner(), kpse)?;
            let is_listed = || map.copies(kpse).iter().any(|(file, _)| *file == place);
            let needs_listing = trees::listed_tree(&place, kpse).is_some();
            (needs_listing && may(Right::Read, &place) && !is_listed()).then_some(place)
        })
    }

    /// What would let updmap find a map file, if it is anywhere.
    fn recover(&self, map: &OsStr) -> Option<Advice> {
        let beside = Path::new(".").join(map);
        if beside.is_file() {
            return Some(self.bring_in_reach(Advice::default(), &beside));
        }
        let question = Question {
            format: Some(Format::FontMap),
            is_strict: self.installation.is_strict,
            ..Question::new(map)
        };
        let miss = lookup::miss(&question, self.installation).ok()?;
        Some(match miss.reason.or(miss.obstacle)? {
            Advice {
                code: "outside-path" | "hidden-folder",
                file: Some(file),
                ..
            } => self.bring_in_reach(Advice::default(), &file),
            reason => reason,
        })
    }

    /// An entry for a map file that only some directory or variable lets updmap find would stop it
    /// everywhere else. So such a file is copied into a tree.
    pub(super) fn bring_in_reach(&self, advice: Advice, file: &Path) -> Advice {
        let kpse = self.installation.kpse();
        let name = file.file_name().unwrap_or_default();
        let is_in_path = |path: &kpse::SearchPath| path.element_of(file).is_some();
        if trees::holds("TEXMF", file, kpse)
            && kpse.search_path(Format::FontMap).is_ok_and(is_in_path)
        {
            return match self.installation.sources.named(name) {
                Some(_) => advice,
                None => once(
                    advice,
                    mktexlsr::refresh_around(Advice::default(), file, kpse),
                ),
            };
        }
        let variable = ["TEXMFLOCAL", "TEXMFHOME"][usize::from(self.is_personal)];
        let Some(tree) = trees::named(variable, kpse).or_else(|| trees::named("TEXMF", kpse))
        else {
            return advice;
        };
        let directory = tree
            .join("fonts/map/dvips")
            .join(file.file_stem().unwrap_or(name));
        let mut copy = Advice::default()
            .run(Chore::MakeDirectory(&directory).command())
            .run(Chore::CopyInto(file, &directory).command());
        copy.needs_root = trees::closed(&directory).is_some();
        advice.then(mktexlsr::refresh_around(copy, &directory, kpse))
    }
}

/// One `mktexlsr` serves all the files of a tree.
fn once(advice: Advice, step: Advice) -> Advice {
    let commands = advice.command.as_deref().zip(step.command.as_deref());
    match commands.is_some_and(|(all, new)| all.ends_with(new)) {
        true => advice,
        false => advice.then(step),
    }
}
