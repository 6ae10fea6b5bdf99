//! Finds the directories to install from and into.

use std::env;
use std::path::{Path, PathBuf};

use os::files::{real_name, user_bin_folder};
use os::program_name;

use super::content::is_fontware;
use super::error::{Error, Result, USUAL_PLACE};
use super::folder::Folder;
use super::lookups::finds_configuration;

fn usual_folders() -> String {
    format!("{USUAL_PLACE}/*/bin/*")
}

/// The directory with the programs to install.
pub fn source() -> Result<Folder> {
    let own = own_folder()?;
    Ok(Folder::open(&own.spares()).unwrap_or(own))
}

/// The directory of the running `fontware`.
pub fn own_folder() -> Result<Folder> {
    let program = env::current_exe().and_then(|program| real_name(&program));
    let program = program.map_err(Error::at(Path::new("fontware")))?;
    Folder::open(program.parent().unwrap_or(&program))
}

pub fn user_folder() -> Result<Folder> {
    Folder::open_or_new(&user_bin_folder().ok_or(Error::NoHome)?)
}

/// The distributions on `PATH`, starting with the one that the user's commands run.
pub fn on_path() -> impl Iterator<Item = Folder> {
    folders_on_path().into_iter().filter(holds_distribution)
}

/// The distribution on `PATH`, else the newest TeX Live that runs on this machine.
pub fn distribution() -> Option<Folder> {
    on_path()
        .next()
        .or_else(|| working_distribution(&usual_folders()))
}

/// The first directory on `PATH`, or of a TeX Live in its usual place, that has an installation.
/// The user's own bin directory does not count.
pub fn installation() -> Option<Folder> {
    let user = user_folder().ok();
    let folders = folders_on_path().into_iter();
    folders
        .chain(newest_first(&usual_folders()))
        .find(|folder| folder.store().exists() && Some(folder) != user.as_ref())
}

/// Whether a shell would take `kpsewhich` from this directory.
pub fn comes_first_on_path(folder: &Folder) -> bool {
    let mut folders = folders_on_path().into_iter();
    folders.find(|other| other.program("kpsewhich").exists()) == Some(folder.clone())
}

/// The directories of `PATH`. One whose `kpsewhich` is a link, as after `tlmgr path add`, comes
/// after the directory that the link leads to.
pub fn folders_on_path() -> Vec<Folder> {
    let path = env::var_os("PATH").unwrap_or_default();
    let with_target = |folder: PathBuf| {
        let real = real_name(&folder.join(program_name("kpsewhich"))).ok();
        let target = real.and_then(|file| Some(file.parent()?.to_owned()));
        target.into_iter().chain([folder])
    };
    let folders = env::split_paths(&path).flat_map(with_target);
    folders.flat_map(|path| Folder::open(&path)).collect()
}

fn working_distribution(pattern: &str) -> Option<Folder> {
    newest_first(pattern).find(|folder| finds_configuration(&folder.program("kpsewhich")))
}

fn newest_first(pattern: &str) -> impl Iterator<Item = Folder> + use<> {
    let sorted: Vec<_> = glob::glob(pattern)
        .into_iter()
        .flatten()
        .flatten()
        .collect();
    sorted.into_iter().rev().flat_map(|dir| Folder::open(&dir))
}

/// A directory with only our programs, such as `~/.cargo/bin`, is no distribution's.
pub fn holds_distribution(folder: &Folder) -> bool {
    let kpsewhich = folder.program("kpsewhich");
    folder.record().is_ok_and(|record| record.has_originals())
        || kpsewhich.is_file() && (folder.program("tex").exists() || !is_fontware(&kpsewhich))
}

#[cfg(all(test, unix))]
mod tests {
    use super::super::test_support::write_program;
    use super::*;

    #[test]
    fn the_newest_tex_live_that_runs_here_is_chosen() {
        let sandbox = tempfile::tempdir().unwrap();
        let root = sandbox.path();
        let works = "#!/bin/sh\necho texmf.cnf\n";
        write_program(&root.join("2025/bin/here/kpsewhich"), works);
        write_program(&root.join("2026/bin/here/kpsewhich"), works);
        write_program(&root.join("2026/bin/other/kpsewhich"), "\x7fELF");
        write_program(&root.join("texmf-local/bin/scripts/tool"), works);
        let found = working_distribution(&format!("{}/*/bin/*", root.display()));
        assert_eq!(found, Folder::open(&root.join("2026/bin/here")).ok());
    }
}
