//! Audits many files on all cores, each by itself and with the files that it depends on.

mod drawing;
mod judge;
mod machine;
mod map_files;
mod selection;
mod sound;
mod target;

pub use selection::Selection;

use std::path::PathBuf;

use kpse::Kpse;
use rayon::prelude::*;

use super::findings::Findings;
use super::kind::Kind;
use crate::texmf::chain::Link;
use machine::Machine;
use target::FileType;

/// The most files that a thread takes at once, so that none is left working alone for long.
const BATCH: usize = 256;

/// The result of an audit.
pub struct Audit {
    pub checked: usize,
    /// The files that have findings.
    pub files: Vec<(PathBuf, Findings)>,
}

impl Audit {
    /// Adds files that were judged elsewhere. One that is here already keeps its findings.
    pub fn put_first(&mut self, mut files: Vec<(PathBuf, Findings)>) {
        for (path, findings) in &mut files {
            match self.files.iter().position(|(known, _)| known == path) {
                Some(index) => findings.0.extend(self.files.remove(index).1.0),
                None => self.checked += 1,
            }
        }
        self.files.splice(..0, files);
    }
}

/// Calls `on_file` after each file.
pub fn audit(
    selection: Selection,
    kpse: &Kpse,
    is_strict: bool,
    on_file: &(dyn Fn() + Sync),
) -> Audit {
    let machine = Machine::new(&selection, kpse, is_strict);
    let Selection {
        targets,
        unreadable,
        ..
    } = selection;
    // Virtual fonts come last, when it is known which of the fonts under them are sound.
    let mut audited = vec![None; targets.len()];
    for are_virtual in [false, true] {
        (targets.par_iter().zip(&mut audited).with_max_len(BATCH))
            .filter(|(target, _)| (target.file_type == FileType::Vf) == are_virtual)
            .for_each(|(target, findings)| {
                *findings = judge::judge(target, &machine);
                on_file();
            });
    }
    let configuration: Vec<_> = machine.bad_configuration().filter_map(of_line).collect();
    let checked = audited.iter().flatten().count() + unreadable.len() + configuration.len();
    let files = targets
        .into_iter()
        .zip(audited)
        .filter_map(|(target, findings)| Some((target.path, findings?)))
        .filter(|(_, findings)| !findings.0.is_empty());
    let unreadable = unreadable
        .into_iter()
        .map(|(path, reason)| (path, Findings::of(Kind::Unreadable, reason)));
    Audit {
        checked,
        files: unreadable.chain(configuration).chain(files).collect(),
    }
}

fn of_line(link: &Link) -> Option<(PathBuf, Findings)> {
    let (number, text) = link.line.as_ref()?;
    let detail = format_args!("line {number}: {}", text.display());
    Some((
        link.file.clone()?,
        Findings::of(Kind::DriverConfiguration, detail),
    ))
}
