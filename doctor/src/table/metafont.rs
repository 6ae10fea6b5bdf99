//! Has TeX Live's scripts make what a METAFONT font still lacks, in a temporary directory.

use std::collections::{BTreeSet, HashMap};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use kpse::internals::is_safe_for_scripts;
use os::errors::strerror;
use os::joined_path;

use crate::chain::{Link, LinkKind};
use crate::read::FileKind;
use crate::trial::Scratch;
use crate::world::World;
use crate::world::drivers::Driver;

/// The files that were made last as long as this does.
#[derive(Default)]
pub struct MadeFonts(Option<Scratch>);

impl MadeFonts {
    /// Makes the chain's TFM or PK files that have only a source, and adds them to `files`. Tells
    /// whether there were any.
    pub fn make(
        &mut self,
        kind: LinkKind,
        font: &Link,
        world: &World,
        files: &mut HashMap<OsString, PathBuf>,
    ) -> Result<bool, String> {
        let is_unmade = |it: &&Link| {
            it.kind == kind && it.file.is_none() && it.below(LinkKind::Source).is_some()
        };
        let unmade = font.all().into_iter().filter(is_unmade);
        let names = BTreeSet::from_iter(unmade.map(|it| Path::new(&it.name)));
        for &name in &names {
            let scratch = match &mut self.0 {
                Some(scratch) => scratch,
                empty => empty.insert(prepared(files, world).map_err(|error| {
                    format!("No temporary directory can be made: {}", strerror(&error))
                })?),
            };
            files.insert(name.into(), run(scratch, name, world)?);
        }
        Ok(!names.is_empty())
    }
}

/// The sources may be a package's, which are in no search path.
fn prepared(files: &HashMap<OsString, PathBuf>, world: &World) -> std::io::Result<Scratch> {
    let mut scratch = Scratch::with(&[], world)?;
    let sources = files
        .values()
        .filter(|file| FileKind::of(file) == FileKind::Metafont);
    let directories = BTreeSet::from_iter(sources.filter_map(|file| file.parent()));
    let usual = world.variable("MFINPUTS").unwrap_or_default();
    let inputs = directories.into_iter().map(Path::as_os_str).chain([usual]);
    scratch.variables = vec![("MFINPUTS", joined_path(inputs))];
    Ok(scratch)
}

/// `file` is a name such as `pebble.tfm` or `pebble.600pk`.
fn run(scratch: &Scratch, file: &Path, world: &World) -> Result<PathBuf, String> {
    let base = world.seen_by(Driver::Pdftex).settings.dpi;
    let (font, suffix) = file
        .to_str()
        .and_then(|it| it.rsplit_once('.'))
        .unwrap_or_default();
    let (script, options) = match suffix.strip_suffix("pk") {
        Some(dpi) => (
            "mktexpk",
            format!("--bdpi {base} --dpi {dpi} --mag {dpi}/{base}"),
        ),
        None => ("mktextfm", String::new()),
    };
    let directory = scratch.path().to_string_lossy();
    let arguments = options
        .split_whitespace()
        .chain(["--destdir", &directory, font]);
    let program = world
        .find_program(script)
        .filter(|_| is_safe_for_scripts(font.as_bytes()));
    let ending = program.and_then(|it| scratch.run(&it, arguments).ok());
    let made = scratch.path().join(file);
    let error = ending
        .as_ref()
        .and_then(|it| it.messages.lines().find_map(|line| line.strip_prefix("! ")));
    let reason = error
        .map(|error| format!(" (METAFONT says: {error})"))
        .unwrap_or_default();
    world.disk.is_file(&made).then_some(made).ok_or(format!(
        "{script} could not make {}{reason}",
        file.display()
    ))
}
