//! The calls of updmap that make a lasting change, and what has to be put right before them.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use kpse::Format;

use super::Planner;
use crate::diagnostic::{Code, MapChange, Step, UpdmapCall};
use crate::explain::lookup;
use crate::explain::remedies::{install, make_writable, refresh_around, unreadable};
use crate::words::line_of;
use crate::world::updmap::{Entry, Generated, Owner};
use crate::world::{Question, trees};

impl Planner<'_> {
    pub(super) fn add_updmap(&mut self, changes: Vec<MapChange>) {
        let (world, disk) = (self.world, &self.world.disk);
        let (updmap, kpse) = (world.updmap(), world.kpse());
        let is_personal = |it: &MapChange| matches!(it, MapChange::Enable(_, file) if trees::is_personal(file, kpse));
        self.owner = match changes.iter().any(is_personal) {
            true => Owner::User,
            false => world.updmap_owner(),
        };
        self.open_directories();
        self.show_configuration();
        let dead = self.recover_maps();
        let mut is_outranked = dead.iter().any(|entry| self.outranks_changes(&entry.file));
        let mut entries =
            Vec::from_iter(dead.into_iter().map(|entry| MapChange::Disable(entry.name)));
        // In a call that sets an option, updmap neither enables nor disables.
        let mut settings = Vec::new();
        for change in changes {
            let file_with = |map: &OsStr| updmap.entry(map).map(|entry| &entry.file);
            let (overruled, call) = match &change {
                MapChange::Disable(map) => (file_with(map), &mut entries),
                MapChange::Enable(_, file) => {
                    self.add_once(self.bring_in_reach(file));
                    (file.file_name().and_then(file_with), &mut entries)
                }
                MapChange::Set(option, _) => (updmap.configuration.origin(option), &mut settings),
            };
            is_outranked |= overruled.is_some_and(|file| self.outranks_changes(file));
            call.push(change);
        }
        let mut calls = Vec::from_iter([entries, settings].into_iter().filter(|it| !it.is_empty()));
        calls.splice(..0, calls.first().filter(|_| is_outranked).cloned());
        let changes = calls.pop().unwrap_or_default();
        self.add(Vec::from_iter(
            calls.into_iter().map(|it| self.without_writing(it)),
        ));
        let is_run_from_root = updmap
            .enabled()
            .any(|(entry, _)| disk.is_file(entry.name.as_ref()));
        self.add([Step::Updmap(UpdmapCall {
            owner: self.owner,
            changes,
            writes_maps: true,
            is_run_from_root,
        })]);
    }

    fn without_writing(&self, changes: Vec<MapChange>) -> Step {
        Step::Updmap(UpdmapCall {
            owner: self.owner,
            changes,
            writes_maps: false,
            is_run_from_root: false,
        })
    }

    /// Whether an updmap.cfg outranks the one that updmap would create for a change, as that of
    /// Debian's local tree does. Only a second call then makes the change last.
    fn outranks_changes(&self, file: &Path) -> bool {
        let kpse = self.world.kpse();
        let Some(own) =
            trees::named("TEXMFSYSCONFIG", kpse).filter(|_| self.owner == Owner::System)
        else {
            return false;
        };
        let trees = trees::all_named("TEXMF", kpse);
        let stronger = &trees[..trees.iter().position(|tree| *tree == own).unwrap_or(0)];
        !kpse.disk.exists(&own.join("web2c/updmap.cfg"))
            && stronger.iter().any(|tree| file.starts_with(tree))
    }

    /// updmap removes the old map files first, so one closed directory would leave every driver
    /// without them.
    fn open_directories(&mut self) {
        let (kpse, disk, owner) = (self.world.kpse(), &self.world.disk, self.owner);
        let is_closed = |tree: PathBuf| disk.exists(&tree) && !disk.may_write(&tree);
        if owner == Owner::System && trees::named("TEXMFSYSVAR", kpse).is_some_and(is_closed) {
            self.diagnostic.needs_root = true;
            return;
        }
        let closed = |map: Generated| disk.closed(map.place(owner, kpse)?.parent()?);
        for directory in BTreeSet::from_iter(Generated::ALL.into_iter().filter_map(closed)) {
            self.because(format!("updmap may not write in {}", directory.display()));
            match make_writable(&directory, self.world) {
                Step::Words(_) if owner == Owner::System => self.diagnostic.needs_root = true,
                step => self.add([step]),
            }
        }
    }

    /// Lets updmap see every updmap.cfg, and the drivers what it writes.
    fn show_configuration(&mut self) {
        let world = self.world;
        for file in world.unseen_configuration() {
            if world.disk.may_read(&file) {
                self.because(format!(
                    "updmap would lose fonts, as {} is not in its tree's ls-R",
                    file.display()
                ));
                let refresh = refresh_around(&file, world);
                refresh.iter().for_each(|step| self.explain(step));
                self.add_once(refresh);
            } else {
                let closed = unreadable(&file, world);
                self.because(format!(
                    "updmap would lose fonts, as {}",
                    closed.whole_cause()
                ));
                self.add(closed.plan);
                self.prepare_for_any_entry();
            }
        }
        if let Some(file) = self.unlisted_output() {
            self.because(format!("the drivers do not find {}", file.display()));
            self.add_once(refresh_around(&file, world));
        }
    }

    /// There is no telling which map files a closed updmap.cfg enables. So updmap must find all that
    /// exist, and those that are gone are disabled again.
    fn prepare_for_any_entry(&mut self) {
        let world = self.world;
        let is_lost = |name: &OsStr| world.sources().named(name).is_none();
        let (files, closed) = trees::walk_map_path(world.kpse());
        for directory in closed {
            let refresh = refresh_around(&directory, world);
            self.add([Step::MakeReadable(directory)].into_iter().chain(refresh));
        }
        for file in files
            .into_iter()
            .filter(|file| file.file_name().is_some_and(is_lost))
        {
            match world.disk.may_read(&file) {
                true => self.add_once(refresh_around(&file, world)),
                false => self.add([Step::MakeReadable(file)]),
            }
        }
        let gone = world
            .updmap()
            .disabled()
            .filter(|entry| is_lost(&entry.name));
        let changes = Vec::from_iter(gone.map(|entry| MapChange::Disable(entry.name.clone())));
        self.add((!changes.is_empty()).then(|| self.without_writing(changes)));
    }

    /// A file that updmap has written, and that its tree's ls-R keeps from the drivers. updmap
    /// cannot add to an ls-R that is closed or damaged.
    fn unlisted_output(&self) -> Option<PathBuf> {
        let kpse = self.world.kpse();
        Generated::ALL.into_iter().find_map(|map| {
            let place = map.place(self.owner, kpse)?;
            trees::listed_tree(&place, kpse)?;
            (kpse.disk.may_read(&place) && !map.copies(kpse).contains(&place)).then_some(place)
        })
    }

    /// updmap stops at a map file that it does not find. Returns the entries whose files are nowhere.
    fn recover_maps(&mut self) -> Vec<Entry> {
        let (world, updmap) = (self.world, self.world.updmap());
        let dead = updmap.dead_entries().map(|entry| (entry.clone(), None));
        let mut hopeless = Vec::new();
        for (entry, closed) in dead.chain(world.latent_dead_entries()) {
            let (place, name) = (line_of(&entry.file, entry.line), entry.name.display());
            self.because(format!(
                "updmap stops, as {place} enables {name}, which it does not find"
            ));
            match closed
                .map(|file| unreadable(&file, world).plan)
                .or_else(|| self.recovery(&entry.name))
            {
                Some(steps) => self.add_once(steps),
                None => hopeless.push(entry),
            }
        }
        for map in updmap
            .lost_standard_maps()
            .filter(|_| !updmap.configuration.files.is_empty())
        {
            self.because(format!("updmap stops, as its own {map} is not found"));
            let restore = || Step::Words(format!("restore {map}"));
            let reinstall = || vec![install(&[map.into()], world).unwrap_or_else(restore)];
            self.add_once(self.recovery(map.as_ref()).unwrap_or_else(reinstall));
        }
        hopeless
    }

    /// What would let updmap find a map file, if it is anywhere.
    fn recovery(&self, map: &OsStr) -> Option<Vec<Step>> {
        let beside = Path::new(".").join(map);
        if self.world.disk.is_file(&beside) {
            return Some(self.bring_in_reach(&beside));
        }
        let miss = lookup::miss(&Question::new(map).in_format(Format::FontMap), self.world).ok()?;
        let reason = miss.reason.or(miss.obstacle)?;
        Some(match (reason.code, &reason.file) {
            (Code::OutsidePath | Code::HiddenFolder, Some(file)) => self.bring_in_reach(file),
            _ => Vec::from_iter(reason.plan.into_iter().filter(|step| !step.is_inquiry())),
        })
    }

    /// An entry for a map file that only some directory or variable lets updmap find would stop it
    /// everywhere else. So such a file is copied into a tree.
    fn bring_in_reach(&self, file: &Path) -> Vec<Step> {
        let (world, kpse) = (self.world, self.world.kpse());
        let name = file.file_name().unwrap_or_default();
        if trees::holds("TEXMF", file, kpse) && kpse.reaches(Format::FontMap, file) {
            let is_lost = world.sources().named(name).is_none();
            return Vec::from_iter(refresh_around(file, world).filter(|_| is_lost));
        }
        let variable = match self.owner {
            Owner::User => "TEXMFHOME",
            Owner::System => "TEXMFLOCAL",
        };
        let Some(tree) = trees::named(variable, kpse).or_else(|| trees::named("TEXMF", kpse))
        else {
            return Vec::new();
        };
        let directory = tree
            .join("fonts/map/dvips")
            .join(file.file_stem().unwrap_or(name));
        let copy = [
            Step::MakeDirectory(directory.clone()),
            Step::CopyInto(file.into(), directory.clone()),
        ];
        copy.into_iter()
            .chain(refresh_around(&directory, world))
            .collect()
    }
}
