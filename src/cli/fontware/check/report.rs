//! The result of an audit, as text or JSON.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use clap::builder::styling::{AnsiColor, Style};
use serde_json::{Value, json};

use super::groups;
use crate::audit::collection::Audit;
use crate::audit::{Finding, Findings, Kind, Severity};
use crate::cli::fontware::terminal::printable;
use crate::os::OsBytes;

/// A list up to this length fits a screen as it is.
const LONGEST_LIST: usize = 20;

pub struct Report {
    checked: usize,
    /// The files that have findings.
    files: Vec<(PathBuf, Findings)>,
    /// Findings below this are only counted.
    least: Severity,
}

impl Report {
    pub fn new(Audit { checked, mut files }: Audit, least: Severity, ignored: &[Kind]) -> Self {
        files.retain_mut(|(_, findings)| {
            findings
                .0
                .retain(|finding| !ignored.contains(&finding.kind));
            !findings.0.is_empty()
        });
        Self {
            checked,
            files,
            least,
        }
    }

    pub fn has_failed(&self) -> bool {
        self.failed_files() > 0
    }

    /// With `may_group`, a long list is summed up by cause and package.
    pub fn write_text(&self, may_group: bool, out: &mut impl Write) -> io::Result<()> {
        let (ailments, others): (Vec<_>, Vec<_>) = self
            .listed()
            .partition(|(_, finding)| finding.remedy.is_some());
        write_findings(&ailments, out)?;
        let is_grouped = may_group && others.len() > LONGEST_LIST;
        if is_grouped {
            groups::write(others.into_iter(), out)?;
            writeln!(
                out,
                "\nTo list every file, name a directory or pipe the output.\n"
            )?;
        } else {
            write_findings(&others, out)?;
        }
        self.write_summary(is_grouped, out)
    }

    /// The groups have their own counts.
    fn write_summary(&self, is_grouped: bool, out: &mut impl Write) -> io::Result<()> {
        let kinds = self.files_by_kind();
        for (kind, files) in kinds.filter(|(kind, _)| !is_grouped || kind.severity() < self.least) {
            writeln!(
                out,
                "{files:7}  {}  {}",
                label(kind.severity()),
                kind.code()
            )?;
        }
        let (failed, plural) = (
            self.failed_files(),
            if self.checked == 1 { "" } else { "s" },
        );
        if let hidden @ 1.. = self.findings().count() - self.listed().count() {
            writeln!(out, "{hidden:7}  not listed; --severity harmless lists all")?;
        }
        let others = self.files.len() - failed;
        let lesser = if self.least > Severity::Repaired {
            "lesser"
        } else {
            "harmless"
        };
        writeln!(
            out,
            "{} file{plural} checked: {failed} with faults, {others} with {lesser} findings only",
            self.checked
        )
    }

    /// The findings of a distribution are too many to be held as one value.
    pub fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        let (checked, failed) = (self.checked, self.failed_files());
        writeln!(
            out,
            "{{\n  \"checked\": {checked},\n  \"failed\": {failed},"
        )?;
        let findings = self.listed().map(|(path, finding)| as_json(path, finding));
        write_json_list("findings", findings, out)?;
        writeln!(out, ",")?;
        let kinds = self.files_by_kind().map(|(kind, files)| {
            json!({ "code": kind.code(), "severity": kind.severity().name(), "files": files })
        });
        write_json_list("summary", kinds, out)?;
        writeln!(out, "\n}}")
    }

    fn findings(&self) -> impl Iterator<Item = (&Path, &Finding)> {
        self.files
            .iter()
            .flat_map(|(path, findings)| findings.0.iter().map(move |finding| (&**path, finding)))
    }

    fn listed(&self) -> impl Iterator<Item = (&Path, &Finding)> {
        self.findings()
            .filter(|(_, finding)| finding.kind.severity() >= self.least)
    }

    fn failed_files(&self) -> usize {
        let is_fault =
            |finding: &Finding| finding.kind.severity() >= self.least.max(Severity::Repaired);
        self.files
            .iter()
            .filter(|(_, findings)| findings.0.iter().any(is_fault))
            .count()
    }

    /// The gravest kind comes first.
    fn files_by_kind(&self) -> impl Iterator<Item = (Kind, usize)> {
        let mut counts = BTreeMap::new();
        for (_, finding) in self.findings() {
            *counts
                .entry((Reverse(finding.kind.severity()), finding.kind))
                .or_insert(0) += 1;
        }
        counts.into_iter().map(|((_, kind), files)| (kind, files))
    }
}

fn write_findings(findings: &[(&Path, &Finding)], out: &mut impl Write) -> io::Result<()> {
    for (path, finding) in findings {
        let (file, kind) = (printable(path.as_os_str().as_bytes()), finding.kind);
        let (severity, code) = (label(kind.severity()), kind.code());
        write!(out, "{file}: {severity} [{code}] {}", kind.sentence())?;
        match (printable(finding.detail.as_bytes()), finding.count - 1) {
            (detail, _) if detail.is_empty() => writeln!(out),
            (detail, 0) => writeln!(out, " ({detail})"),
            (detail, more) => writeln!(out, " ({detail}; and {more} more)"),
        }?;
        if let Some(remedy) = &finding.remedy {
            writeln!(out, "  remedy: {}", remedy.text)?;
        }
    }
    if findings.is_empty() {
        Ok(())
    } else {
        writeln!(out)
    }
}

/// Writes a member of the outermost object, laid out as `serde_json` would.
fn write_json_list(
    key: &str,
    items: impl Iterator<Item = Value>,
    out: &mut impl Write,
) -> io::Result<()> {
    write!(out, "  \"{key}\": [")?;
    let (mut separator, mut end) = ("", "]");
    for item in items {
        let lines = format!("\n{item:#}").replace('\n', "\n    ");
        write!(out, "{separator}{lines}")?;
        (separator, end) = (",", "\n  ]");
    }
    write!(out, "{end}")
}

fn as_json(path: &Path, finding: &Finding) -> Value {
    let mut object = json!({
        "file": path.to_string_lossy(),
        "code": finding.kind.code(),
        "severity": finding.kind.severity().name(),
        "message": finding.kind.sentence(),
        "detail": finding.detail,
        "count": finding.count,
    });
    if path.to_str().is_none() {
        object["file_bytes"] = path.as_os_str().as_bytes().into();
    }
    if let Some(remedy) = &finding.remedy {
        object["remedy"] = json!(remedy.text);
        object["command"] = json!(remedy.command);
    }
    object
}

/// A severity's name, in its colour at a terminal.
pub fn label(severity: Severity) -> String {
    static HAS_COLOUR: LazyLock<bool> = LazyLock::new(|| {
        io::stdout().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|it| it.is_empty())
    });
    let colours = [
        AnsiColor::Cyan,
        AnsiColor::Yellow,
        AnsiColor::Magenta,
        AnsiColor::Red,
    ];
    let style = match *HAS_COLOUR {
        true => colours[severity as usize].on_default().bold(),
        false => Style::new(),
    };
    format!("{style}{}{style:#}", severity.name())
}
