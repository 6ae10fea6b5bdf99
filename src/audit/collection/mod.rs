//! Audits many files, on all cores.

mod selection;

pub use selection::Selection;

use std::collections::HashMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use kpse::{Format, Kpse};
use rayon::prelude::*;

use crate::audit::disk::read;
use crate::audit::{self, Findings, Kind};
use crate::format::pl::{self, Dialect};
use crate::metrics::compile::Settings;
use crate::metrics::decompile::MappedFile;
use selection::{FileType, Target};

/// The result of an audit.
pub struct Audit {
    pub checked: usize,
    /// The files that have findings.
    pub files: Vec<(PathBuf, Findings)>,
}

/// Calls `on_file` after each file.
pub fn audit(
    selection: Selection,
    kpse: &Kpse,
    is_strict: bool,
    on_file: &(dyn Fn() + Sync),
) -> Audit {
    let Selection {
        targets,
        unreadable,
        is_chosen,
    } = selection;
    let metrics = targets
        .iter()
        .rev()
        .filter(|target| is_chosen && target.file_type == FileType::Tfm);
    let chosen = metrics
        .filter_map(|target| Some((target.path.file_name()?, &*target.path)))
        .collect();
    let finder = MetricsFinder { kpse, chosen };
    let audited: Vec<_> = targets
        .par_iter()
        .map(|target| audit_one(target, &finder, is_strict))
        .inspect(|_| on_file())
        .collect();
    let checked = audited.iter().flatten().count() + unreadable.len();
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
        files: unreadable.chain(files).collect(),
    }
}

/// `None` for a file met on the way that has only its suffix in common with a font: a Perl script,
/// or the `config.pk` of dvips.
fn audit_one(target: &Target, finder: &MetricsFinder, is_strict: bool) -> Option<Findings> {
    let file = match read(&target.path) {
        Ok(file) => file,
        Err(reason) => return Some(Findings::of(Kind::Unreadable, reason)),
    };
    let settings = |dialect| Settings {
        dialect,
        is_lenient: !is_strict,
    };
    let is_perl = || {
        !pl::to_plain_bytes(&file)
            .trim_ascii_start()
            .starts_with(b"(")
    };
    let is_text = || {
        !file.is_empty()
            && file
                .iter()
                .all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace())
    };
    Some(match target.file_type {
        FileType::Gf | FileType::Pk if !target.is_named && is_text() => return None,
        FileType::Pl if !target.is_named && is_perl() => return None,
        FileType::Pl => audit::property_list(&file, settings(Dialect::Pl)),
        FileType::Vpl => audit::property_list(&file, settings(Dialect::Vpl)),
        FileType::Tfm => audit::tfm(&file),
        FileType::Gf => audit::gf(&file),
        FileType::Pk => audit::pk(&file),
        FileType::Vf => {
            let find = |name: &OsStr| finder.find(name, &target.path);
            match find(target.path.with_extension("tfm").file_name()?) {
                Some(metrics) => audit::vf(&file, &metrics.bytes, &find),
                None => Findings::of(Kind::VfNoMetrics, ""),
            }
        }
    })
}

struct MetricsFinder<'a> {
    kpse: &'a Kpse,
    /// The TFM files that the user picked, by name.
    chosen: HashMap<&'a OsStr, &'a Path>,
}

impl MetricsFinder<'_> {
    /// Looks beside the virtual font, then among the chosen files, then in the distribution.
    fn find(&self, name: &OsStr, virtual_font: &Path) -> Option<MappedFile> {
        let mut file_name = PathBuf::from(name);
        if file_name.extension().is_none_or(|suffix| suffix != "tfm") {
            file_name.add_extension("tfm");
        }
        let path = Some(virtual_font.with_file_name(&file_name))
            .filter(|beside| beside.is_file())
            .or_else(|| Some(self.chosen.get(file_name.as_os_str())?.into()))
            .or_else(|| self.kpse.find(name, Format::Tfm).ok()?)?;
        Some(MappedFile {
            bytes: read(&path).ok()?,
            path,
        })
    }
}
