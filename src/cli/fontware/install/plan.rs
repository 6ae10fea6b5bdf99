//! Works out the steps of a command, without changing anything.
//!
//! An original is always under its own name or among the originals, and the record is in place
//! before the first original moves and until the last is back. So whichever step was the last,
//! [`uninstall`] can tell from the files what is left to do. To install over an earlier
//! installation, finished or not, is to uninstall it first; the check therefore always compares
//! with the distribution's own `kpsewhich`.

use super::content::{Content, is_fontware};
use super::error::{Error, Result};
use super::folder::Folder;
use super::record::{Entry, Record};
use super::steps::Step;

/// The programs that TeX Live also has.
pub const PROGRAMS: [&str; 13] = [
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
    "tftopl",
    "vftovp",
    "vptovf",
];

/// Where an installation goes.
pub enum Place {
    /// In place of a distribution's programs.
    Distribution,
    /// In a folder of the user's, ahead of this distribution on `PATH`.
    Before(Option<Folder>),
}

/// The steps that install the programs of `source`: none, if that has been done.
pub fn install(source: &Folder, target: &Folder, place: &Place) -> Result<Vec<Step>> {
    let earlier = target.record()?;
    let record = new_record(source, target, &earlier)?;
    if record == earlier && is_in_place(target, &record)? {
        return Ok(Vec::new());
    }
    let judge = match place {
        Place::Distribution => Some(target),
        Place::Before(distribution) => {
            if let Some(entry) = record.0.iter().find(|entry| entry.original.exists()) {
                return Err(Error::InTheWay(target.program(&entry.name)));
            }
            distribution.as_ref()
        }
    };

    // Everything that needs room comes first, so that a full disk changes nothing.
    let mut steps = vec![Step::Prepare, Step::StageRecord(record.clone())];
    steps.extend(PROGRAMS.map(|name| Step::Stage(name, source.program(name))));
    steps.extend(undo_all(target, &earlier)?);
    steps.extend(judge.map(|folder| Step::NoteAnswers(folder.program("kpsewhich"))));
    steps.push(Step::PlaceRecord);
    for entry in record.0 {
        let has_original = entry.original.exists();
        steps.extend(has_original.then(|| Step::PutAside(entry.name.clone())));
        steps.push(Step::Place(entry.name));
    }
    steps.extend([Step::Check, Step::Tidy]);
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
        let real = program.canonicalize();
        let ours = Content::of(&real.map_err(|_| Error::MissingProgram(program))?)?;
        let earlier = earlier.0.iter().find(|entry| entry.name == name);
        let original = match earlier.map(|entry| undo(target, entry)).transpose()? {
            Some(Step::Restore(_)) => Content::of(&target.originals().join(name))?,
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

fn is_in_place(target: &Folder, record: &Record) -> Result<bool> {
    for entry in &record.0 {
        if Content::of(&target.program(&entry.name))? != entry.ours {
            return Ok(false);
        }
    }
    Ok(!target.staging().exists())
}

fn undo_all(target: &Folder, record: &Record) -> Result<Vec<Step>> {
    record.0.iter().map(|entry| undo(target, entry)).collect()
}

/// The step that gives one name back.
fn undo(target: &Folder, entry: &Entry) -> Result<Step> {
    let name = entry.name.clone();
    let (program, original) = (target.program(&name), target.originals().join(&name));
    let current = Content::of(&program)?;
    let is_ours = current == entry.ours;
    let is_aside = original.symlink_metadata().is_ok();
    if is_aside && (is_ours || !current.exists()) {
        Ok(Step::Restore(name))
    } else if current == entry.original || !current.exists() {
        Ok(Step::Leave(name))
    } else if is_ours && entry.original.exists() {
        Err(Error::LostOriginal(original))
    } else if is_ours {
        Ok(Step::Remove(name))
    } else if is_aside && is_fontware(&program) && !is_fontware(&original) {
        // Most likely copied in by hand, and then no reason to discard the original.
        Err(Error::UnknownBuild { program, original })
    } else {
        Ok(Step::KeepNewer(name))
    }
}
