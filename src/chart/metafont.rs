//! Has TeX Live's scripts make what a METAFONT font still lacks, in a temporary directory.

use std::collections::{BTreeSet, HashMap};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use kpse::internals::is_safe_for_scripts;

use crate::os::errors::strerror;
use crate::os::joined_path;
use crate::os::process::find_program;
use crate::package::suffix_of;
use crate::texmf::chain::{Link, LinkKind};
use crate::texmf::trial::Scratch;

/// The files that were made last as long as this does.
#[derive(Default)]
pub struct Workroom(Option<Scratch>);

impl Workroom {
    /// Makes the chain's TFM or PK files that have only a source, and adds them to `files`. Tells
    /// whether there were any.
    pub fn make(
        &mut self,
        kind: LinkKind,
        font: &Link,
        dpi: u32,
        files: &mut HashMap<OsString, PathBuf>,
    ) -> Result<bool, String> {
        let mut names = BTreeSet::new();
        add_unmade(font, kind, &mut names);
        for &name in &names {
            let scratch = match &mut self.0 {
                Some(scratch) => scratch,
                empty => empty.insert(prepared(files).map_err(|error| {
                    format!("No temporary directory can be made: {}", strerror(&error))
                })?),
            };
            files.insert(name.into(), run(scratch, name, dpi)?);
        }
        Ok(!names.is_empty())
    }
}

fn add_unmade<'a>(link: &'a Link, kind: LinkKind, names: &mut BTreeSet<&'a Path>) {
    let has_source = link.links.iter().any(|it| it.kind == LinkKind::Source);
    if link.kind == kind && link.file.is_none() && has_source {
        names.insert(link.name.as_ref());
    }
    link.links
        .iter()
        .for_each(|link| add_unmade(link, kind, names));
}

/// The sources may be a package's, which are in no search path.
fn prepared(files: &HashMap<OsString, PathBuf>) -> std::io::Result<Scratch> {
    let mut scratch = Scratch::with(&[])?;
    let sources = files.values().filter(|file| suffix_of(file) == "mf");
    let directories = BTreeSet::from_iter(sources.filter_map(|file| file.parent()));
    let usual = std::env::var_os("MFINPUTS").unwrap_or_default();
    let inputs = directories
        .into_iter()
        .map(Path::as_os_str)
        .chain([&*usual]);
    scratch.variables = vec![("MFINPUTS", joined_path(inputs))];
    Ok(scratch)
}

/// `file` is a name such as `pebble.tfm` or `pebble.600pk`, and `base` the device's resolution.
fn run(scratch: &Scratch, file: &Path, base: u32) -> Result<PathBuf, String> {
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
    let program = find_program(script).filter(|_| is_safe_for_scripts(font.as_bytes()));
    let ending = program.and_then(|it| scratch.run(&it, arguments).ok());
    let made = scratch.path().join(file);
    let error = ending
        .as_ref()
        .and_then(|it| it.messages.lines().find_map(|line| line.strip_prefix("! ")));
    let reason = error
        .map(|error| format!(" (METAFONT says: {error})"))
        .unwrap_or_default();
    made.is_file().then_some(made).ok_or(format!(
        "{script} could not make {}{reason}",
        file.display()
    ))
}
