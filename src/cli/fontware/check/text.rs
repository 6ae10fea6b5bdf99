//! The result of an audit as text.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use doctor::diagnostic::{Diagnostic, Severity, Verdict};
use doctor::words::{and_more, counted, listed};

use super::groups::{self, file_of, heading, label};
use super::report::{Report, files_from};
use crate::cli::fontware::remedy::Remedy;
use crate::cli::fontware::terminal::{printable, verdict, wrapped};
use crate::cli::fontware::verdict::gaps_in_words;

/// A list up to this length fits a screen as it is.
const LONGEST_LIST: usize = 20;

/// With `may_group`, a long list is summed up by cause and package.
pub fn write_for_files(report: &Report, may_group: bool, out: &mut dyn Write) -> io::Result<()> {
    let audit = &report.audit;
    if let Some(health) = report.health() {
        write_line(&health_in_words(health), out)?;
    }
    let (with_remedies, others): (Vec<_>, Vec<_>) =
        (report.listed(&audit.findings)).partition(|it| !it.plan.is_empty());
    write_findings(&with_remedies, false, out)?;
    let shipped = Vec::from_iter(report.listed(&audit.of_distribution));
    let is_grouped = may_group && others.len() + shipped.len() > LONGEST_LIST;
    write_findings(&others, is_grouped, out)?;
    if !shipped.is_empty() {
        let title = "These findings are in the distribution's own fonts. You need not act on them, \
                     and they do not fail the check.";
        write_line(title, out)?;
        write_findings(&shipped, is_grouped, out)?;
    }
    if is_grouped {
        writeln!(
            out,
            "To list every file, name a directory or pipe the output.\n"
        )?;
    }
    // The groups have their own counts.
    let is_hidden = |severity| severity < report.least_listed;
    for (code, files) in report.files_by_code() {
        if !is_grouped || is_hidden(code.severity()) {
            writeln!(out, "{files:7}  {}  {}", label(code), code.name())?;
        }
    }
    if let hidden @ 1.. = report
        .all()
        .filter(|it| is_hidden(it.code.severity()))
        .count()
    {
        writeln!(out, "{hidden:7}  not listed; --severity harmless lists all")?;
    }
    write!(out, "{}", gaps_in_words(&audit.coverage))?;
    write_line(&totals(report), out)
}

fn health_in_words(health: Verdict) -> String {
    match health {
        Verdict::Sound => format!(
            "The installation is {}: its map files and its ls-R files are up to date.",
            verdict(true, "healthy")
        ),
        Verdict::Faulty => format!("The installation {}.", verdict(false, "needs repair")),
        Verdict::CannotTell => "Whether the installation is healthy cannot be told.".into(),
    }
}

fn totals(report: &Report) -> String {
    let (audit, failed) = (&report.audit, report.failed_files());
    let shipped = files_from(report.least_failing, &audit.of_distribution);
    let others = files_from(Severity::Harmless, report.all()).saturating_sub(failed + shipped);
    let is_lesser = |it: &Diagnostic| {
        it.code.severity() > Severity::Harmless && it.code.severity() < report.least_failing
    };
    let lesser = match report.least_failing > Severity::Repaired || report.all().any(is_lesser) {
        true => "lesser",
        false => "harmless",
    };
    let shipped = match shipped {
        0 => String::new(),
        count => format!("{count} with faults of the distribution's, "),
    };
    let files = counted(audit.checked, "file");
    let totals = format!(
        "{files} checked: {failed} with faults, {shipped}{others} with {lesser} findings only"
    );
    match report.verdict() {
        Verdict::CannotTell if audit.checked == 0 => "Cannot tell: no file was checked.".into(),
        Verdict::CannotTell => format!("Cannot tell. {totals}"),
        Verdict::Sound | Verdict::Faulty => totals,
    }
}

pub fn write_for_package(
    report: &Report,
    root: &Path,
    contents: &[String],
    out: &mut dyn Write,
) -> io::Result<()> {
    let findings = &report.audit.findings;
    for it in report.listed(findings) {
        let (file, detail) = (shown(file_of(it)), printable(&it.whole_cause()));
        let line = it.line.map(|line| format!(":{line}")).unwrap_or_default();
        write_line(&format!("{file}{line}: {} {detail}", heading(it.code)), out)?;
        write_remedy(it, out)?;
    }
    write!(out, "{}", gaps_in_words(&report.audit.coverage))?;
    let is_error = |it: &&Diagnostic| it.code.severity() > Severity::Warning;
    let errors = findings.iter().filter(is_error).count();
    let outcome = match report.verdict() {
        Verdict::Sound if errors > 0 => "passed at this severity".into(),
        Verdict::Sound => verdict(true, "sound"),
        Verdict::Faulty => verdict(false, "faulty"),
        Verdict::CannotTell => "cannot tell".into(),
    };
    let counts = [(errors, "error"), (findings.len() - errors, "warning")];
    let counts = counts.into_iter().filter(|&(count, _)| count > 0);
    let mut line = format!("{}: {outcome}", shown(root));
    if !findings.is_empty() {
        let counts = Vec::from_iter(counts.map(|(count, noun)| counted(count, noun)));
        line += &format!(", with {}", listed(&counts));
    }
    if !contents.is_empty() {
        line += &format!(" ({})", contents.join(", "));
    }
    write_line(&(line + "."), out)
}

fn write_findings(
    findings: &[&Diagnostic],
    is_grouped: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    if is_grouped {
        groups::write(findings, out)?;
    }
    for it in findings.iter().filter(|_| !is_grouped) {
        let detail = match (printable(&it.whole_cause()), it.count - 1) {
            (detail, _) if detail.is_empty() => detail,
            (detail, 0) => format!(" ({detail})"),
            (detail, more) => format!(" ({detail}; {})", and_more(more)),
        };
        let (file, code) = (shown(file_of(it)), it.code);
        write_line(
            &format!("{file}: {} {}{detail}", heading(code), code.meaning()),
            out,
        )?;
        write_remedy(it, out)?;
    }
    findings.first().map_or(Ok(()), |_| writeln!(out))
}

/// A command stays on one line, so that it can be copied.
fn write_remedy(finding: &Diagnostic, out: &mut dyn Write) -> io::Result<()> {
    let (head, text) = ("  remedy: ", || Remedy::of(finding).text(printable));
    match finding.has_command() {
        true => writeln!(out, "{head}{}", text()),
        false if finding.plan.is_empty() => Ok(()),
        false => write!(out, "{}", wrapped(head, &text())),
    }
}

fn write_line(text: &str, out: &mut dyn Write) -> io::Result<()> {
    write!(out, "{}", wrapped("", text))
}

/// Without the steps that lead nowhere, as in `././a.tfm`.
fn shown(file: &Path) -> String {
    printable(&PathBuf::from_iter(file.components()))
}
