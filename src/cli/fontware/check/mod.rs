//! `fontware check`: audits font files on all cores.

mod groups;
mod health;
mod package;
mod report;

use std::ffi::OsString;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::process::ExitCode;

use indicatif::ProgressBar;
use kpse::Kpse;

use super::terminal::{miktex_refusal, one_of};
use crate::audit::collection::{self, Selection};
use crate::audit::{Kind, Severity};
use crate::cli::console::{strerror, write_stderr};
use crate::cli::invocation::is_strict;
use crate::os::threads;
use crate::texmf::on_demand;
use report::Report;

/// Audit TFM, JFM, VF, PL, VPL, AFM, GF, PK, map and DVI files
#[derive(clap::Args)]
pub struct Arguments {
    /// Files, directories, patterns like 'ptm*', fonts' names, or updmap.cfg for the installation's
    /// health [default: the whole distribution]
    #[arg(value_name = "PATH|PATTERN|NAME", value_hint = clap::ValueHint::AnyPath)]
    fonts: Vec<OsString>,

    /// Judge a font package as its users will get it: a TDS tree, a flat directory or a .tds.zip
    #[arg(long, value_name = "DIR", value_hint = clap::ValueHint::AnyPath, conflicts_with = "fonts")]
    package: Option<std::path::PathBuf>,

    /// List, and fail for, only findings of this severity or worse [default: at a terminal repaired, else
    /// harmless]
    #[arg(long, value_name = "LEVEL", value_parser = one_of(&Severity::ALL, Severity::name))]
    severity: Option<Severity>,

    /// Leave out the findings with this code; may be repeated
    #[arg(long, value_name = "CODE", value_delimiter = ',', hide_possible_values = true, value_parser = one_of(Kind::ALL, Kind::code))]
    ignore: Vec<Kind>,

    /// Print one JSON object instead of text
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> ExitCode {
    if let Some(root) = &arguments.package {
        return package::run(root, arguments);
    }
    let fail = |message: &str, status: u8| {
        write_stderr(format!("fontware check: {message}\n").as_bytes());
        ExitCode::from(status)
    };
    if let Some(refusal) = arguments.fonts.is_empty().then(miktex_refusal).flatten() {
        return fail(&refusal, 1);
    }
    threads::start_pool();
    let kpse = on_demand::without_scripts(Kpse::builder("vftovp"))
        .strict(is_strict())
        .assume_still_disk()
        .build();
    let mut fonts = arguments.fonts.clone();
    fonts.retain(|argument| argument != health::ARGUMENT);
    let wants_health = arguments.fonts.is_empty() || fonts.len() < arguments.fonts.len();
    let (selection, ailing) = rayon::join(
        || match fonts.is_empty() && !arguments.fonts.is_empty() {
            true => Ok(Selection::default()),
            false => Selection::of(&fonts, &kpse),
        },
        || match wants_health {
            true => health::examine(is_strict()),
            false => Vec::new(),
        },
    );
    let selection = match selection {
        Ok(selection) => selection,
        Err(message) => return fail(&message, 2),
    };
    let bar = ProgressBar::new(selection.targets.len() as u64);
    let mut audit = collection::audit(selection, &kpse, is_strict(), &|| bar.inc(1));
    bar.finish_and_clear();
    audit.put_first(ailing);
    // A sound updmap.cfg that was named has been checked too.
    audit.checked = audit.checked.max(arguments.fonts.len() - fonts.len());
    let is_for_a_person = !arguments.json && io::stdout().is_terminal();
    let usual = if is_for_a_person {
        Severity::Repaired
    } else {
        Severity::Harmless
    };
    let report = Report::new(
        audit,
        arguments.severity.unwrap_or(usual),
        &arguments.ignore,
    );
    let mut out = BufWriter::new(anstream::stdout().lock());
    let written = if arguments.json {
        report.write_json(&mut out)
    } else {
        report.write_text(is_for_a_person && arguments.fonts.is_empty(), &mut out)
    };
    match written.and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            fail(&format!("standard output: {}", strerror(&error)), 1)
        }
        _ => ExitCode::from(u8::from(report.has_failed())),
    }
}
