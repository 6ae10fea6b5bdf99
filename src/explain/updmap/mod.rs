//! A call of updmap that makes a lasting change and does no harm.

mod obstacles;

use std::ffi::OsStr;
use std::path::Path;

use kpse::Kpse;

use super::advice::Advice;
use super::mktexlsr;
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
        let (mut advice, dead) = self.prepare(self.open_directories(advice));
        let mut words: Vec<_> = dead.iter().map(|entry| disabling(&entry.name)).collect();
        let updmap = self.installation.updmap();
        let file_with = |map: &OsStr| updmap.entry(map).map(|entry| &entry.file);
        let mut overruled: Vec<_> = dead.iter().map(|entry| &entry.file).collect();
        let mut setting = None;
        match change {
            Change::Nothing => {}
            Change::Disable(map) => {
                overruled.extend(file_with(map));
                words.push(disabling(map));
            }
            Change::Enable(kind, file) => {
                advice = self.bring_in_reach(advice, file);
                let map = file.file_name().unwrap_or_default();
                let entry = [kind.keyword().as_ref(), map].join(OsStr::new("="));
                overruled.extend(file_with(map));
                words.push(format!(" --enable {}", quoted(entry)));
            }
            Change::Set(option, value) => {
                overruled.extend(updmap.configuration.origin(option));
                setting = Some(format!(" --setoption {option} {}", quoted(value)));
            }
        }
        // In a call that sets an option, updmap neither enables nor disables.
        let mut calls = Vec::from_iter((!words.is_empty()).then(|| words.concat()));
        calls.extend(setting);
        if overruled.iter().any(|file| self.outranks_changes(file)) {
            calls.splice(..0, calls.first().cloned());
        }
        let last = calls.pop().unwrap_or_default();
        for arguments in calls {
            advice = advice.run(format!("{} --nomkmap{arguments}", self.program()));
        }
        let call = format!("{}{last}", self.program());
        // updmap would take a namesake in the current directory for the installed file.
        let mut enabled = updmap.enabled();
        advice.run(
            match enabled.any(|(entry, _)| Path::new(&entry.name).is_file()) {
                true => Chore::InRoot(&call).command(),
                false => call,
            },
        )
    }

    /// Whether an updmap.cfg outranks the one that updmap would create for a change. The change
    /// then lasts for that run only, but the next call makes it in the strongest file. That is so
    /// for the local tree on Debian.
    fn outranks_changes(&self, file: &Path) -> bool {
        let kpse = self.installation.kpse();
        let Some(own) = trees::named("TEXMFSYSCONFIG", kpse).filter(|_| !self.is_personal) else {
            return false;
        };
        let trees = trees::all_named("TEXMF", kpse);
        let stronger = &trees[..trees.iter().position(|tree| *tree == own).unwrap_or(0)];
        !own.join("web2c/updmap.cfg").exists() && stronger.iter().any(|tree| file.starts_with(tree))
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
