//! Goes through the trees, past all the rules of searching, for what a lookup missed.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::{Format, Origin};
use os::{OsBytes, SYNTAX};

use super::replay::Replay;
use crate::words::push_new;
use crate::world::World;
use crate::world::disk::start_of;
use crate::world::trees::{Inventory, Reach};

/// How far to look below a directory that may only lack its `//`. It could be the whole disk.
const BELOW_A_FOLDER: Reach = Reach {
    depth: 5,
    entries: 50_000,
};
const WHOLE_TREE: Reach = Reach {
    depth: usize::MAX,
    entries: usize::MAX,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Asker {
    Person,
    /// It cannot ask in another way.
    Driver,
}

/// What is on the disk.
#[derive(Default)]
pub struct DiskScan {
    wanted: Vec<OsString>,
    /// The name asked for, or a bitmap font's, with a dot.
    stem: Vec<u8>,
    /// The directories of `TEXMF`.
    pub trees: Vec<PathBuf>,
    /// Files with a name that was looked for.
    pub same: Vec<PathBuf>,
    /// Files with that name and another suffix.
    pub kin: Vec<PathBuf>,
    /// Files with such a name in another case.
    pub other_case: Vec<PathBuf>,
    /// Files whose name is this few edits away.
    pub near: Vec<(usize, PathBuf)>,
    pub broken_links: Vec<PathBuf>,
    pub closed_folders: Vec<PathBuf>,
}

impl DiskScan {
    pub fn take(replay: &Replay, asker: Asker) -> kpse::Result<Self> {
        let question = &replay.question;
        let stem = match replay.format.is_bitmap_font() {
            true => question.font_and_dpi().0,
            false => &question.name,
        };
        let names = replay.names.iter().chain([&question.name]);
        let mut scan = Self {
            wanted: names
                .filter_map(|name| Some(Path::new(name).file_name()?.into()))
                .collect(),
            stem: [
                Path::new(stem).file_name().unwrap_or_default().as_bytes(),
                b".",
            ]
            .concat(),
            trees: replay.kpse.expand_path("$TEXMF")?,
            ..Self::default()
        };
        if let Some(name) = replay
            .names
            .first()
            .filter(|name| SYNTAX.is_explicit(name.as_bytes()))
        {
            let folder = Path::new(name).parent().unwrap_or(Path::new(name));
            scan.note_broken_link(folder, &replay.world);
            let (depth, entries) = (1, usize::MAX);
            scan.add(&replay.world.inventory_of(folder, Reach { depth, entries }));
        } else {
            scan.search_everywhere(replay, asker)?;
        }
        scan.near.sort();
        scan.near.dedup();
        Ok(scan)
    }

    fn search_everywhere(&mut self, replay: &Replay, asker: Asker) -> kpse::Result<()> {
        let (world, inventory) = (&replay.world, replay.world.inventory());
        self.add(inventory);
        for files in [&mut self.same, &mut self.kin, &mut self.other_case] {
            *files = inventory.in_order(files.iter());
        }
        let trees = inventory.trees.iter();
        let mut done: Vec<_> = trees.map(|tree| (tree.as_path(), WHOLE_TREE)).collect();
        // The inventory leaves out trees that are relative to the current directory.
        let own = self.trees.clone();
        let own = own.iter().map(|tree| (tree.as_path(), WHOLE_TREE));
        for (place, reach) in own.chain(places(replay, asker)?) {
            let covers = |&(other, its): &(&Path, Reach)| {
                its == WHOLE_TREE && place.starts_with(other) || place == other && its >= reach
            };
            self.note_broken_link(place, world);
            if !done.iter().any(covers) {
                self.add(&world.inventory_of(place, reach));
                done.push((place, reach));
            }
        }
        Ok(())
    }

    fn note_broken_link(&mut self, place: &Path, world: &World) {
        // Above a directory that exists, every link is sound.
        let mut absent = place
            .ancestors()
            .take_while(|path| !world.disk.exists(path));
        if let Some(link) = absent.find(|path| world.disk.is_taken(path)) {
            push_new(&mut self.broken_links, link.into());
        }
    }

    fn add(&mut self, inventory: &Inventory) {
        let wanted = Vec::from_iter(self.wanted.iter().map(|name| name.as_bytes()));
        let files = Vec::from_iter(inventory.resembling(&self.stem, &wanted));
        files.into_iter().for_each(|file| self.compare(file));
        self.broken_links.extend_from_slice(&inventory.broken_links);
        self.closed_folders.extend_from_slice(&inventory.closed);
    }

    fn compare(&mut self, file: &Path) {
        let name = OsStr::from_bytes(SYNTAX.split_folder(file.as_os_str().as_bytes()).1);
        let list = if self.wanted.iter().any(|wanted| wanted == name) {
            &mut self.same
        } else if name.as_bytes().starts_with(&self.stem) {
            &mut self.kin
        } else if self
            .wanted
            .iter()
            .any(|wanted| wanted.eq_ignore_ascii_case(name))
        {
            &mut self.other_case
        } else {
            let edits = self.wanted.iter().filter_map(|it| few_edits(it, name));
            let edits = edits.min();
            return self.near.extend(edits.map(|edits| (edits, file.into())));
        };
        push_new(list, file.into());
    }
}

/// The directories of the lookup's own path, and for a person those of every other format's.
fn places(replay: &Replay, asker: Asker) -> kpse::Result<Vec<(&Path, Reach)>> {
    let path = replay.path()?;
    let names = replay.names.iter().map(Path::new);
    let depth = names.map(|it| it.components().count()).max().unwrap_or(1);
    let entries = BELOW_A_FOLDER.entries;
    let is_chosen = matches!(
        path.settings()[0].origin,
        Origin::Environment(_) | Origin::ProgramOverride(_)
    );
    let place = |element, may_lack_slashes: bool| match start_of(element) {
        (start, true) => (start, WHOLE_TREE),
        (start, false)
            if may_lack_slashes && (start != Path::new(".") || asker == Asker::Person) =>
        {
            (start, BELOW_A_FOLDER)
        }
        (start, false) => (start, Reach { depth, entries }),
    };
    let formats = Format::ALL.iter().filter(|_| asker == Asker::Person);
    let others = formats
        .filter_map(|&format| replay.kpse.search_path(format).ok())
        .flat_map(|path| path.elements());
    let own = path.elements().map(|element| place(element, is_chosen));
    Ok(own
        .chain(others.map(|element| place(element, false)))
        .collect())
}

/// The number of slips between two names, if it is small for their length.
pub fn few_edits(wanted: &OsStr, name: &OsStr) -> Option<usize> {
    const LONG_STEM: usize = 6;
    const MOST: usize = 2;
    let is_foreign = |byte: &&u8| !wanted.as_bytes().contains(byte);
    let foreign = || name.as_bytes().iter().filter(is_foreign).count();
    if wanted.len().abs_diff(name.len()) > MOST || foreign() > MOST {
        return None;
    }
    let is_long = Path::new(wanted).file_stem()?.len() >= LONG_STEM;
    let edits = strsim::osa_distance(&wanted.to_string_lossy(), &name.to_string_lossy());
    (edits <= if is_long { MOST } else { 1 }).then_some(edits)
}
