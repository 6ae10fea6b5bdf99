//! The result of an audit, as text or JSON.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use clap::builder::styling::{AnsiColor, Style};
use serde_json::json;

use crate::audit::collection::Audit;
use crate::audit::{Finding, Findings, Kind, Severity};
use crate::cli::fontware::terminal::printable;
use crate::os::OsBytes;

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

    pub fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        let has_colour = io::stdout().is_terminal()
            && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        let label = |severity: Severity| {
            let colour = [
                AnsiColor::Cyan,
                AnsiColor::Yellow,
                AnsiColor::Magenta,
                AnsiColor::Red,
            ][severity as usize];
            let style = if has_colour {
                colour.on_default().bold()
            } else {
                Style::new()
            };
            format!("{style}{}{style:#}", severity.name())
        };
        for (
            path,
            Finding {
                kind,
                detail,
                count,
            },
        ) in self.listed()
        {
            let file = printable(path.as_os_str().as_bytes());
            write!(
                out,
                "{file}: {} [{}] {}",
                label(kind.severity()),
                kind.code(),
                kind.sentence()
            )?;
            match (printable(detail.as_bytes()), count - 1) {
                (detail, _) if detail.is_empty() => writeln!(out),
                (detail, 0) => writeln!(out, " ({detail})"),
                (detail, more) => writeln!(out, " ({detail}; and {more} more)"),
            }?;
        }
        if self.listed().next().is_some() {
            writeln!(out)?;
        }
        for (kind, files) in self.files_by_kind() {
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

    pub fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        let findings = self.listed().map(
            |(
                path,
                Finding {
                    kind,
                    detail,
                    count,
                },
            )| {
                let mut finding = json!({
                    "file": path.to_string_lossy(),
                    "code": kind.code(),
                    "severity": kind.severity().name(),
                    "message": kind.sentence(),
                    "detail": detail,
                    "count": count,
                });
                if path.to_str().is_none() {
                    finding["file_bytes"] = path.as_os_str().as_bytes().into();
                }
                finding
            },
        );
        let kinds = self.files_by_kind().map(|(kind, files)| {
            json!({ "code": kind.code(), "severity": kind.severity().name(), "files": files })
        });
        let report = json!({
            "checked": self.checked,
            "failed": self.failed_files(),
            "findings": findings.collect::<Vec<_>>(),
            "summary": kinds.collect::<Vec<_>>(),
        });
        writeln!(out, "{report:#}")
    }

    fn findings(&self) -> impl Iterator<Item = (&PathBuf, &Finding)> {
        self.files
            .iter()
            .flat_map(|(path, findings)| findings.0.iter().map(move |finding| (path, finding)))
    }

    fn listed(&self) -> impl Iterator<Item = (&PathBuf, &Finding)> {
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
