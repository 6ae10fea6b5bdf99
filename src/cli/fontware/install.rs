//! The command lines and reports of `fontware install` and `fontware uninstall`.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use doctor::words::counted;
use os::process::keep_child_statuses;

use crate::cli::console::write_stderr;
use crate::install::plan::{self, Installation, PROGRAMS, Place, Step};
use crate::install::steps::{self, Rollback};
use crate::install::{Folder, Result, Target, locate};
use crate::shell::{Builtin, quoted};

// The options of both commands. A doc comment would become their help.
#[derive(clap::Args)]
pub struct Arguments {
    /// The distribution's bin directory [default: that of the kpsewhich on PATH, or else the
    /// newest TeX Live in its usual place]
    #[arg(long, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    bin_dir: Option<PathBuf>,

    /// Use your own bin directory, ~/.local/bin, and replace nothing
    #[arg(long, conflicts_with = "bin_dir")]
    user: bool,

    /// Show what would be done, and change nothing
    #[arg(short = 'n', long)]
    dry_run: bool,
}

impl Arguments {
    fn target(&self) -> Target {
        match &self.bin_dir {
            Some(folder) => Target::BinDir(folder.clone()),
            None if self.user => Target::User,
            None => Target::Found,
        }
    }
}

pub fn install(arguments: &Arguments) -> ExitCode {
    keep_child_statuses();
    try_install(arguments).unwrap_or_else(|error| fail("install", error))
}

pub fn uninstall(arguments: &Arguments) -> ExitCode {
    keep_child_statuses();
    try_uninstall(arguments).unwrap_or_else(|error| fail("uninstall", error))
}

fn try_install(arguments: &Arguments) -> Result<ExitCode> {
    let source = locate::source()?;
    let (folder, place) = arguments.target().for_install(&source)?;
    let path = folder.path().display();
    let _lock = folder.lock()?;
    let Installation { steps, taken } = plan::install(&source, &folder, &place)?;
    report_taken(&folder, &taken);
    if steps.is_empty() {
        say(match taken.len() {
            0 => format!("These programs are already installed in {path}."),
            _ => format!("There is nothing else to install in {path}."),
        });
        return Ok(ExitCode::SUCCESS);
    }
    say(format!("Installing into {path}"));
    if arguments.dry_run {
        return Ok(list_steps(&steps));
    }
    if let Err((error, rollback)) = steps::run_or_roll_back(&folder, &steps) {
        let rollback = explain(&rollback, &undoing(&folder, &place));
        return Ok(fail("install", format!("{error}\n{rollback}")));
    }
    if matches!(place, Place::Distribution) {
        report_newer(&steps, "is now the original");
    }
    report_installation(&folder, &place, &taken);
    Ok(ExitCode::SUCCESS)
}

fn try_uninstall(arguments: &Arguments) -> Result<ExitCode> {
    let folder = arguments.target().for_uninstall()?;
    let path = folder.path().display();
    if !folder.store().exists() {
        say(format!("Nothing is installed in {path}."));
        report_strays(&folder);
        if locate::user_folder().is_ok_and(|user| user.store().exists()) {
            say(
                "To remove the programs from your own bin directory, run: fontware uninstall --user",
            );
        }
        return Ok(ExitCode::SUCCESS);
    }
    let _lock = folder.lock()?;
    let steps = plan::uninstall(&folder)?;
    say(format!("Uninstalling from {path}"));
    if arguments.dry_run {
        return Ok(list_steps(&steps));
    }
    steps::run(&folder, &steps)?;
    report_newer(&steps, "stays");
    for step in &steps {
        if let Step::KeepRemoved(name) = step {
            say(format!("{name} had been removed, and stays so."));
        }
    }
    if !report_strays(&folder) {
        say("Done. None of fontware's programs is left there.");
    }
    Ok(ExitCode::SUCCESS)
}

fn list_steps(steps: &[Step]) -> ExitCode {
    for step in steps {
        say(match step {
            Step::PutAside(name) => format!("  put {name} aside"),
            Step::Place(name) => format!("  install {name}"),
            Step::Check(_) => "  check that lookups give the same answers".into(),
            Step::Restore(name) => format!("  restore the original {name}"),
            Step::Remove(name) => format!("  remove {name}"),
            Step::KeepRemoved(name) => format!("  delete the original of the removed {name}"),
            Step::KeepNewer(name) => format!("  keep the newer {name}"),
            _ => continue,
        });
    }
    say("This was a dry run: nothing was changed.");
    ExitCode::SUCCESS
}

fn report_taken(folder: &Folder, taken: &[String]) {
    if !taken.is_empty() {
        say(format!(
            "These names are taken in {}, and are left alone: {}\n\
             To replace your TeX's own programs, and keep the originals, run: fontware install",
            folder.path().display(),
            taken.join(" ")
        ));
    }
}

fn report_newer(steps: &[Step], fate: &str) {
    for step in steps {
        if let Step::KeepNewer(name) = step {
            say(format!("{name} had been replaced; the newer file {fate}."));
        }
    }
}

/// Names the builds of ours that no installation accounts for, and tells if there are any.
fn report_strays(folder: &Folder) -> bool {
    let strays: Vec<_> = (PROGRAMS.into_iter().filter(|name| folder.holds_ours(name))).collect();
    if !strays.is_empty() {
        say(format!(
            "These are fontware's, but `fontware install' did not put them there: {}\n\
             If make or cargo installed them, use its uninstall command. If they have overwritten \
             a distribution's programs, have the distribution reinstall those.",
            strays.join(" ")
        ));
    }
    !strays.is_empty()
}

fn report_installation(folder: &Folder, place: &Place, taken: &[String]) {
    let programs = counted(PROGRAMS.len() - taken.len(), "program");
    let verdict = match place {
        Place::Before(None) => "No TeX distribution is on PATH.",
        _ if taken.iter().any(|name| name == "kpsewhich") => "kpsewhich is not among them.",
        _ => "Lookups give the same answers as before.",
    };
    say(format!("Installed {programs}. {verdict}"));
    if matches!(place, Place::Before(_)) && !locate::comes_first_on_path(folder) {
        say(format!(
            "To use them: {}",
            Builtin::PutFirstOnPath(folder.path()).command()
        ));
    }
    say(format!("To undo: {}", undoing(folder, place)));
}

/// The command that takes an installation out again.
fn undoing(folder: &Folder, place: &Place) -> String {
    match place {
        Place::Distribution => format!("fontware uninstall --bin-dir {}", quoted(folder.path())),
        Place::Before(_) => "fontware uninstall --user".into(),
    }
}

fn explain(rollback: &Rollback, undoing: &str) -> String {
    match rollback {
        Rollback::NotNeeded => "Nothing was changed.".into(),
        Rollback::Done => "Rolled back: the directory has only its original programs again.".into(),
        Rollback::Failed(error) => {
            format!("Rolling back failed too: {error}\nFix that, then run: {undoing}")
        }
    }
}

/// A closed pipe is no reason to stop halfway.
fn say(line: impl Display) {
    let _ = writeln!(io::stdout(), "{line}");
}

fn fail(command: &str, message: impl Display) -> ExitCode {
    write_stderr(format!("fontware {command}: {message}\n").as_bytes());
    ExitCode::FAILURE
}
