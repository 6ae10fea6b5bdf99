//! A call of updmap, with all that has to be put right before it would succeed.

use std::collections::BTreeSet;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::{Format, Kpse};

use super::advice::Advice;
use super::lookup::{self, Question};
use super::mktexlsr;
use super::permissions::{make_writable, unreadable};
use crate::os::files::{Right, is_own, may};
use crate::os::shell::{Chore, quoted};
use crate::texmf::updmap::{Entry, Generated, MapKind, Owner};
use crate::texmf::{Installation, trees};

const PROGRAMS: [&str; 2] = ["updmap-sys", "updmap-user"];

/// What updmap is to change before it writes the map files.
#[derive(Clone, Copy)]
pub enum Change<'a> {
    Nothing,
    /// The map file need not be where updmap finds it yet.
    Enable(MapKind, &'a Path),
    Disable(&'a OsStr),
    Set(&'static str, &'a OsStr),
}

/// The updmap that keeps this user's map files.
pub struct Keeper<'a> {
    installation: &'a Installation,
    is_personal: bool,
}

impl<'a> Keeper<'a> {
    /// Once a user has map files or an updmap.cfg of their own, the system's updmap no longer
    /// counts.
    pub fn of(installation: &'a Installation) -> Self {
        let kpse = installation.kpse();
        let is_user_s = |map: Generated| {
            let place = map.place(Owner::User, kpse).filter(|place| place.exists());
            place.is_some_and(|place| map.owner_of(&place, kpse) == Owner::User)
        };
        let unseen = installation.unseen_configuration();
        let mut files = installation
            .updmap()
            .configuration
            .files
            .iter()
            .chain(&unseen);
        Self {
            installation,
            is_personal: Generated::ALL.into_iter().any(is_user_s)
                || files.any(|file| trees::is_personal(file, kpse)),
        }
    }

    pub fn program(&self) -> &'static str {
        PROGRAMS[usize::from(self.is_personal)]
    }

    fn owner(&self) -> Owner {
        [Owner::System, Owner::User][usize::from(self.is_personal)]
    }

    /// A new ls-R can show updmap an updmap.cfg with entries that stop it. Those are then mended
    /// along with the `advice`, so that it does no harm.
    pub fn keep_running(installation: &'a Installation, advice: Advice) -> Advice {
        let lists_without_updmap = |command: &String| {
            command.contains("mktexlsr") && !PROGRAMS.iter().any(|it| command.contains(it))
        };
        let is_shown = |(entry, _): &(Entry, _)| {
            mktexlsr::is_refreshed_by(&advice, &entry.file, installation.kpse())
        };
        let would_stop = advice.command.as_ref().is_some_and(lists_without_updmap)
            && installation.latent_dead_entries().iter().any(is_shown);
        match would_stop {
            true => Self::of(installation).call(advice, Change::Nothing),
            false => advice,
        }
    }

    /// Adds the call to `advice`.
    pub fn call(mut self, advice: Advice, change: Change) -> Advice {
        let kpse = self.installation.kpse();
        if let Change::Enable(_, file) = change {
            self.is_personal |= trees::is_personal(file, kpse);
        }
        let (mut advice, disabled) = self.prepare(self.open_directories(advice));
        let mut words: Vec<_> = disabled.iter().map(|map| disabling(map)).collect();
        match change {
            Change::Nothing => {}
            Change::Disable(map) => words.push(disabling(map)),
            Change::Enable(kind, file) => {
                advice = self.bring_in_reach(advice, file);
                let entry = [
                    kind.keyword().as_ref(),
                    file.file_name().unwrap_or_default(),
                ];
                words.push(format!(" --enable {}", quoted(entry.join(OsStr::new("=")))));
            }
            Change::Set(option, value) => {
                // In a call that sets an option, updmap neither enables nor disables.
                if !words.is_empty() {
                    let disabling = std::mem::take(&mut words).concat();
                    advice = advice.run(format!("{} --nomkmap{disabling}", self.program()));
                }
                words.push(format!(" --setoption {option} {}", quoted(value)));
            }
        }
        let call = format!("{}{}", self.program(), words.concat());
        // updmap would take a namesake in the current directory for the installed file.
        let mut enabled = self.installation.updmap().enabled();
        advice.run(
            match enabled.any(|(entry, _)| Path::new(&entry.name).is_file()) {
                true => Chore::InRoot(&call).command(),
                false => call,
            },
        )
    }

    /// Adds what it takes to write the map files. updmap removes the old ones first, so one closed
    /// directory would leave every driver without them.
    fn open_directories(&self, mut advice: Advice) -> Advice {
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

    /// Adds what would stop updmap or make it lose fonts. The map files that are nowhere, and have
    /// to be disabled, come second.
    fn prepare(&self, mut advice: Advice) -> (Advice, Vec<OsString>) {
        let (updmap, kpse) = (self.installation.updmap(), self.installation.kpse());
        for file in self.installation.unseen_configuration() {
            let unseen = match may(Right::Read, &file) {
                true => mktexlsr::refresh_around(
                    Advice::about("", &file, "is not in its tree's ls-R"),
                    &file,
                    kpse,
                ),
                false => unreadable(&file),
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
                None => disabled.push(entry.name.clone()),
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

    /// A file that updmap has written, and that its tree's ls-R keeps from the drivers. updmap cannot
    /// add to an ls-R that is closed or damaged.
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
    fn bring_in_reach(&self, advice: Advice, file: &Path) -> Advice {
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

pub fn dead_entry(
    Entry {
        name, file, line, ..
    }: &Entry,
) -> String {
    let (name, file) = (name.display(), file.display());
    format!("updmap stops, as line {line} of {file} enables {name}, which it does not find")
}

fn disabling(map: &OsStr) -> String {
    format!(" --disable {}", quoted(map))
}

/// One `mktexlsr` serves all the files of a tree.
fn once(advice: Advice, step: Advice) -> Advice {
    let commands = advice.command.as_deref().zip(step.command.as_deref());
    match commands.is_some_and(|(all, new)| all.ends_with(new)) {
        true => advice,
        false => advice.then(step),
    }
}

/// The words for a file that has the name of one of updmap's, but lies where updmap does not write.
pub fn hides(stray: &Path, hidden: Option<&Path>) -> String {
    let stray = stray.display();
    match hidden {
        Some(hidden) => format!("{stray} is a stray copy, which hides {}", hidden.display()),
        None => format!("{stray} is a stray copy, which hides what updmap writes"),
    }
}

/// Renames a file that hides another, so that nothing is lost.
pub fn set_aside(file: &Path, kpse: &Kpse) -> Advice {
    let suffixes = (1..).map(|number| {
        if number == 1 {
            "old".into()
        } else {
            format!("old{number}")
        }
    });
    let mut names = suffixes.map(|suffix: String| file.with_added_extension(suffix));
    let name = names
        .find(|name| name.symlink_metadata().is_err())
        .unwrap_or_default();
    let advice = Advice {
        needs_root: file.parent().and_then(trees::closed).is_some(),
        ..Advice::default()
    };
    let advice = advice.remedy(format_args!("rename {}", file.display()));
    let advice = advice.run(Chore::Rename(file, &name).command());
    mktexlsr::refresh_around(advice, file, kpse)
}
