//! Carries out a plan: the only code here that changes files.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use os::files::{CAN_REPLACE_RUNNING_PROGRAMS, set_mode};

use super::error::{Error, Result};
use super::folder::Folder;
use super::lookups::{Answers, expect_to_run};
use super::plan::{self, Step};

const STAGED_RECORD: &str = "record";

/// What became of the directory after a step of an installation failed.
#[derive(Debug)]
pub enum Rollback {
    /// Nothing had been changed yet.
    NotNeeded,
    /// It has the programs that it had before any installation.
    Done,
    Failed(Box<Error>),
}

/// Runs the steps of an installation, and takes them back if one fails.
pub fn run_or_roll_back(
    folder: &Folder,
    steps: &[Step],
) -> std::result::Result<(), (Error, Rollback)> {
    let is_staging =
        |step: &&Step| matches!(step, Step::Prepare | Step::StageRecord(_) | Step::Stage(..));
    let (staging, rest) = steps.split_at(steps.iter().take_while(is_staging).count());
    let was_interrupted = folder.staging().exists();
    let (error, cleanup, rollback) = match run(folder, staging) {
        Err(error) if !was_interrupted => (error, Ok(vec![Step::Tidy]), Rollback::NotNeeded),
        staged => match staged.and_then(|()| run(folder, rest)) {
            Ok(()) => return Ok(()),
            Err(error) => (error, plan::uninstall(folder), Rollback::Done),
        },
    };
    match cleanup.and_then(|steps| run(folder, &steps)) {
        Ok(()) => Err((error, rollback)),
        Err(second) => Err((error, Rollback::Failed(second.into()))),
    }
}

/// Runs steps until one fails.
pub fn run(folder: &Folder, steps: &[Step]) -> Result<()> {
    let mut answers = None;
    (steps.iter()).try_for_each(|step| step.run(folder, &mut answers))
}

impl Step {
    fn run(&self, folder: &Folder, answers: &mut Option<Answers>) -> Result<()> {
        let staged = |name: &str| folder.staging().join(name);
        let original = |name: &str| folder.original(name);
        match self {
            Self::Prepare => prepare(folder),
            Self::StageRecord(record) => {
                write(&staged(STAGED_RECORD), record.to_string().as_bytes(), 0o644)
            }
            Self::Stage(name, source) => {
                let source = File::open(source).map_err(Error::at(source))?;
                write(&staged(name), source, 0o755)
            }
            Self::NoteAnswers(kpsewhich) => {
                Answers::of(kpsewhich).map(|noted| *answers = Some(noted))
            }
            Self::PlaceRecord => rename(&staged(STAGED_RECORD), &folder.record_file()),
            Self::PutAside(name) => put_aside(&folder.program(name), &original(name)),
            Self::Place(name) => rename(&staged(name), &folder.program(name)),
            Self::Check(names) => check(folder, names, answers.as_ref()),
            Self::Restore(name) => {
                retire(folder, name)?;
                rename(&original(name), &folder.program(name))?;
                // Renaming does nothing if both names are links to one file.
                remove(&original(name), fs::remove_file)
            }
            Self::Remove(name) => {
                retire(folder, name)?;
                remove(&folder.program(name), fs::remove_file)
            }
            Self::Leave(name) | Self::KeepRemoved(name) | Self::KeepNewer(name) => {
                remove(&original(name), fs::remove_file)
            }
            Self::RemoveRecord => remove(&folder.record_file(), fs::remove_file),
            Self::Tidy => tidy(folder),
        }
    }
}

/// The store gets the bin directory's mode whatever the umask, so that the same users can change it.
fn prepare(folder: &Folder) -> Result<()> {
    for path in [folder.store(), folder.staging(), folder.originals()] {
        fs::create_dir_all(&path).map_err(Error::at(&path))?;
        // Setting the mode fails if another member of the group has made the store.
        let _ = fs::metadata(folder.path())
            .and_then(|like| fs::set_permissions(&path, like.permissions()));
    }
    Ok(())
}

fn write(path: &Path, mut content: impl Read, mode: u32) -> Result<()> {
    let written = File::create(path).and_then(|mut file| {
        io::copy(&mut content, &mut file)?;
        set_mode(&file, mode)?;
        file.sync_all()
    });
    written.map_err(Error::at(path))
}

/// Keeps the original by a hard link, so that its name is never missing. Where links cannot be
/// made, or a running program cannot be replaced, it is renamed instead, and the name is missing
/// until the next step.
fn put_aside(program: &Path, original: &Path) -> Result<()> {
    if !CAN_REPLACE_RUNNING_PROGRAMS || fs::hard_link(program, original).is_err() {
        fs::rename(program, original).map_err(Error::at(program))?;
    }
    flush_folder_of(original);
    Ok(())
}

/// Moves one of our programs out of the way, on systems that cannot delete it while it runs.
fn retire(folder: &Folder, name: &str) -> Result<()> {
    let program = folder.program(name);
    if CAN_REPLACE_RUNNING_PROGRAMS || !program.exists() {
        return Ok(());
    }
    // If we are interrupted, the staged file shows that the distribution did not remove the program.
    let (staging, retired) = (folder.staging(), folder.retired());
    let moved = (fs::create_dir_all(&staging).and_then(|()| fs::create_dir_all(&retired)))
        .and_then(|()| {
            File::options()
                .append(true)
                .create(true)
                .open(staging.join(name))
        })
        .and_then(|_| {
            let mut places = (0..).map(|number| retired.join(format!("{name}-{number}")));
            fs::rename(
                &program,
                places.find(|place| !place.exists()).unwrap_or_default(),
            )
        });
    moved.map_err(Error::at(&program))
}

fn rename(from: &Path, to: &Path) -> Result<()> {
    fs::rename(from, to).map_err(Error::at(to))?;
    flush_folder_of(to);
    Ok(())
}

/// Writes the directory to the disk where that is possible, so that a power cut cannot reorder steps.
fn flush_folder_of(file: &Path) {
    if let Some(folder) = file.parent() {
        let _ = File::open(folder).and_then(|folder| folder.sync_all());
    }
}

/// A file that does not exist is no error.
fn remove<'a>(path: &'a Path, how: fn(&'a Path) -> io::Result<()>) -> Result<()> {
    match how(path) {
        Err(error) if error.kind() != io::ErrorKind::NotFound => Err(Error::at(path)(error)),
        _ => Ok(()),
    }
}

fn check(folder: &Folder, names: &[String], answers: Option<&Answers>) -> Result<()> {
    for name in names {
        expect_to_run(&folder.program(name))?;
    }
    answers.map_or(Ok(()), |answers| {
        answers.expect_from(&folder.program("kpsewhich"))
    })
}

fn tidy(folder: &Folder) -> Result<()> {
    // A program that is still running cannot be deleted, and is left to the next command.
    let retired = folder.retired().read_dir().into_iter().flatten().flatten();
    retired.for_each(|file| _ = fs::remove_file(file.path()));
    let _ = fs::remove_dir(folder.retired());
    remove(&folder.staging(), fs::remove_dir_all)?;
    if !folder.record_file().exists() {
        remove(&folder.originals(), fs::remove_dir)?;
        remove(&folder.store(), fs::remove_dir)?;
    }
    Ok(())
}
