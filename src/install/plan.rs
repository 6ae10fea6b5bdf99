//! Works out the steps of a command, without changing anything.
//!
//! An original is always under its own name or among the originals, and the record is in place
//! before the first original moves and until the last is back. So whichever step was the last,
//! [`uninstall`] can tell from the files what is left to do. To install over an earlier
//! installation, finished or not, is to uninstall it first; the check therefore always compares
//! with the distribution's own `kpsewhich`.

use std::path::PathBuf;

use super::content::{Content, is_fontware};
use super::error::{Error, Result};
use super::folder::Folder;
use super::record::{Entry, Record};

/// The programs that TeX Live also has.
pub const PROGRAMS: [&str; 20] = [
    "afm2tfm",
    "dvicopy",
    "dvitype",
    "gftodvi",
    "gftopk",
    "gftype",
    "kpseaccess",
    "kpsereadlink",
    "kpsestat",
    "kpsewhich",
    "pktogf",
    "pktype",
    "pltotf",
    "ppltotf",
    "ptftopl",
    "tftopl",
    "uppltotf",
    "uptftopl",
    "vftovp",
    "vptovf",
];

/// One step of a plan. A `String` is a program's name.
#[derive(Debug)]
pub enum Step {
    /// Creates the store.
    Prepare,
    StageRecord(Record),
    /// Copies a program into the store from this file.
    Stage(String, PathBuf),
    /// Asks this `kpsewhich` the questions that `Check` repeats.
    NoteAnswers(PathBuf),
    PlaceRecord,
    PutAside(String),
    Place(String),
    /// Runs these programs, and compares `kpsewhich`'s answers with those that were noted.
    Check(Vec<String>),
    /// Moves the original back.
    Restore(String),
    /// Deletes our program, which had no original.
    Remove(String),
    /// Leaves a file that was never replaced, or has been restored already.
    Leave(String),
    /// Leaves the name empty, as the distribution has removed the program.
    KeepRemoved(String),
    /// Leaves a file that has replaced ours, and deletes the original that it supersedes.
    KeepNewer(String),
    RemoveRecord,
    /// Deletes staged files, and the store if it has no record.
    Tidy,
}

/// Where an installation goes.
pub enum Place {
    /// In place of a distribution's programs.
    Distribution,
    /// In a directory of the user's, ahead of this distribution on `PATH`.
    Before(Option<Folder>),
}

pub struct Installation {
    /// Empty if there is nothing to do.
    pub steps: Vec<Step>,
    /// The programs that are left out, because other files in the user's directory have their names.
    pub taken: Vec<String>,
}

/// Plans to install the programs of `source`.
pub fn install(source: &Folder, target: &Folder, place: &Place) -> Result<Installation> {
    let earlier = target.record()?;
    let mut record = new_record(source, target, &earlier)?;
    let mut taken = Vec::new();
    if matches!(place, Place::Before(_)) {
        if earlier.has_originals() {
            return Err(Error::ReplacedAlready(target.path().into()));
        }
        let in_the_way = record.0.extract_if(.., |entry| entry.original.exists());
        taken.extend(in_the_way.map(|entry| entry.name));
    }
    let steps = match record == earlier && is_in_place(target, &record)? {
        true => Vec::new(),
        false => install_steps(source, target, place, record, &earlier)?,
    };
    Ok(Installation { steps, taken })
}

fn install_steps(
    source: &Folder,
    target: &Folder,
    place: &Place,
    record: Record,
    earlier: &Record,
) -> Result<Vec<Step>> {
    let names: Vec<_> = record.0.iter().map(|entry| entry.name.clone()).collect();
    let distribution = match place {
        // `make install` has filled the free names of this directory, so builds of ours are expected.
        Place::Distribution if source.path() == target.spares() => Some(target),
        Place::Distribution => {
            expect_true_originals(target, &record, earlier)?;
            Some(target)
        }
        Place::Before(distribution) => distribution.as_ref(),
    };
    let reference = distribution.filter(|_| names.iter().any(|name| name == "kpsewhich"));

    // Everything that needs room comes first, so that a full disk changes nothing.
    let mut steps = vec![Step::Prepare, Step::StageRecord(record.clone())];
    steps.extend(
        names
            .iter()
            .map(|name| Step::Stage(name.clone(), source.program(name))),
    );
    steps.extend(undo_all(target, earlier)?);
    steps.extend(reference.map(|folder| Step::NoteAnswers(folder.program("kpsewhich"))));
    steps.push(Step::PlaceRecord);
    for entry in record.0 {
        let has_original = entry.original.exists();
        steps.extend(has_original.then(|| Step::PutAside(entry.name.clone())));
        steps.push(Step::Place(entry.name));
    }
    steps.extend([Step::Check(names), Step::Tidy]);
    Ok(steps)
}

/// The steps that remove an installation: none, if there is no trace of one.
pub fn uninstall(target: &Folder) -> Result<Vec<Step>> {
    if !target.store().exists() {
        return Ok(Vec::new());
    }
    let mut steps = undo_all(target, &target.record()?)?;
    steps.extend([Step::RemoveRecord, Step::Tidy]);
    Ok(steps)
}

fn new_record(source: &Folder, target: &Folder, earlier: &Record) -> Result<Record> {
    let entry = |name: &str| {
        let program = source.program(name);
        // Where only the command is installed, the files beside it may be TeX Live's programs.
        let real = program.canonicalize().ok().filter(|real| is_fontware(real));
        let ours = Content::of(&real.ok_or(Error::MissingProgram(program))?)?;
        let earlier = earlier.0.iter().find(|entry| entry.name == name);
        let original = match earlier.map(|entry| undo(target, entry)).transpose()? {
            Some(Step::Restore(_)) => Content::of(&target.original(name))?,
            Some(Step::Remove(_)) => Content::Absent,
            _ => Content::of(&target.program(name))?,
        };
        let name = name.to_owned();
        Ok(Entry {
            name,
            original,
            ours,
        })
    };
    let entries: Result<_> = PROGRAMS.into_iter().map(entry).collect();
    entries.map(Record)
}

/// `tlmgr restore` can bring back one of our programs, which must not pass for an original.
fn expect_true_originals(target: &Folder, record: &Record, earlier: &Record) -> Result<()> {
    let is_recorded = |new: &Entry| {
        let is_same = |old: &Entry| old.name == new.name && old.original == new.original;
        earlier.0.iter().any(is_same)
    };
    for entry in record.0.iter().filter(|entry| !is_recorded(entry)) {
        let program = target.program(&entry.name);
        if Content::of(&program)? == entry.original && target.holds_ours(&entry.name) {
            return Err(Error::NoOriginal(program));
        }
    }
    Ok(())
}

fn is_in_place(target: &Folder, record: &Record) -> Result<bool> {
    for entry in &record.0 {
        if Content::of(&target.program(&entry.name))? != entry.ours {
            return Ok(false);
        }
    }
    Ok(!target.staging().exists())
}

fn undo_all(target: &Folder, record: &Record) -> Result<Vec<Step>> {
    // Backwards, so that the link `ptftopl` comes back after `uptftopl`, to which it leads.
    (record.0.iter().rev())
        .map(|entry| undo(target, entry))
        .collect()
}

/// The step that undoes the installation of one program.
fn undo(target: &Folder, entry: &Entry) -> Result<Step> {
    let name = entry.name.clone();
    let (program, original) = (target.program(&name), target.original(&name));
    let current = Content::of(&program)?;
    let is_ours = current == entry.ours;
    let is_aside = original.symlink_metadata().is_ok();
    // Without hard links, a name is empty between `PutAside` and `Place`.
    let awaits_ours = !current.exists() && target.staging().join(&name).exists();
    if is_aside && (is_ours || awaits_ours) {
        Ok(Step::Restore(name))
    } else if is_aside && !current.exists() {
        Ok(Step::KeepRemoved(name))
    } else if current == entry.original || !current.exists() {
        Ok(Step::Leave(name))
    } else if is_ours && entry.original.exists() {
        Err(Error::LostOriginal(original))
    } else if is_ours {
        Ok(Step::Remove(name))
    } else if is_aside && target.holds_ours(&name) && !is_fontware(&original) {
        // Another build of ours is no update from the distribution, so the original must be kept.
        Err(Error::UnknownBuild { program, original })
    } else {
        Ok(Step::KeepNewer(name))
    }
}
