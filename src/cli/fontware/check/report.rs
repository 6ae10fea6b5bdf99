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
}

impl Report {
    pub fn new(Audit { checked, files }: Audit) -> Self {
        Self { checked, files }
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
        ) in self.findings()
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
        if !self.files.is_empty() {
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
        let harmless = self.files.len() - failed;
        writeln!(
            out,
            "{} file{plural} checked: {failed} with faults, {harmless} with harmless findings only",
            self.checked
        )
    }

    pub fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        let findings = self.findings().map(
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

    fn failed_files(&self) -> usize {
        let is_fault = |finding: &Finding| finding.kind.severity() > Severity::Harmless;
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
