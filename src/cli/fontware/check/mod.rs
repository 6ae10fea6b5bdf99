//! `fontware check`: audits font files on all cores.

mod report;
mod selection;

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use indicatif::{ParallelProgressIterator, ProgressBar, ProgressFinish};
use kpse::{Format, Kpse};
use rayon::prelude::*;

use crate::audit::{self, Findings, Kind};
use crate::cli::console::{strerror, write_stderr};
use crate::cli::input;
use crate::cli::invocation::is_strict;
use crate::cli::names::with_suffix;
use crate::format::pl::{self, Dialect};
use crate::metrics::compile::Settings;
use crate::metrics::decompile::MappedFile;
use report::Report;
use selection::{FileType, Selection, Target};

/// Audit TFM, VF, PL, VPL, GF and PK files
#[derive(clap::Args)]
pub struct Arguments {
    /// Files, folders, patterns like 'ptm*', or fonts' names [default: the whole distribution]
    #[arg(value_name = "PATH|PATTERN|NAME", value_hint = clap::ValueHint::AnyPath)]
    fonts: Vec<OsString>,

    /// Print one JSON object instead of text
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> ExitCode {
    let fail = |message: &str, status: u8| {
        write_stderr(format!("fontware check: {message}\n").as_bytes());
        ExitCode::from(status)
    };
    let kpse = Kpse::builder("vftovp").strict(is_strict()).build();
    let selection = match Selection::of(&arguments.fonts, &kpse) {
        Ok(selection) => selection,
        Err(message) => return fail(&message, 2),
    };
    let report = audit_all(selection, &kpse, !arguments.fonts.is_empty());
    let mut out = BufWriter::new(io::stdout().lock());
    let written = if arguments.json {
        report.write_json(&mut out)
    } else {
        report.write_text(&mut out)
    };
    match written.and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            fail(&format!("standard output: {}", strerror(&error)), 1)
        }
        _ => ExitCode::from(u8::from(report.has_failed())),
    }
}

/// `is_chosen` says that the user picked the files, which then may not be installed.
fn audit_all(
    Selection {
        targets,
        unreadable,
    }: Selection,
    kpse: &Kpse,
    is_chosen: bool,
) -> Report {
    let metrics = targets
        .iter()
        .rev()
        .filter(|target| is_chosen && target.file_type == FileType::Tfm);
    let chosen = metrics
        .filter_map(|target| Some((target.path.file_name()?, &*target.path)))
        .collect();
    let finder = MetricsFinder { kpse, chosen };
    let bar = ProgressBar::new(targets.len() as u64).with_finish(ProgressFinish::AndClear);
    let audited: Vec<_> = targets
        .par_iter()
        .progress_with(bar)
        .map(|target| audit_one(target, &finder))
        .collect();
    let checked = audited.iter().flatten().count() + unreadable.len();
    let files = targets
        .into_iter()
        .zip(audited)
        .filter_map(|(target, findings)| Some((target.path, findings?)));
    let unreadable = unreadable
        .into_iter()
        .map(|(path, reason)| (path, Findings::of(Kind::Unreadable, reason)));
    Report::new(checked, unreadable.chain(files))
}

/// `None` for a file met on the way that has only its suffix in common with a font: a Perl script,
/// or the `config.pk` of dvips.
fn audit_one(target: &Target, finder: &MetricsFinder) -> Option<Findings> {
    let file = match read(&target.path) {
        Ok(file) => file,
        Err(error) => return Some(Findings::of(Kind::Unreadable, strerror(&error))),
    };
    let settings = |dialect| Settings {
        dialect,
        is_lenient: !is_strict(),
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
            match find(with_suffix(target.path.file_name()?, "tfm").as_os_str()) {
                Some(metrics) => audit::vf(&file, &metrics.bytes, &find),
                None => Findings::of(Kind::VfNoMetrics, ""),
            }
        }
    })
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    Ok(input::read(File::open(path)?)?.0)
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
