//! The result of an audit, as text or JSON.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};
use std::io::{self, Write};
use std::path::Path;

use doctor::check::collection::Audit;
use doctor::diagnostic::{Code, Diagnostic, Severity};
use doctor::words::{and_more, counted, listed};
use os::OsBytes;
use serde::Serialize;

use super::groups::{self, file_of, heading, label};
use crate::cli::fontware::json::{self, Stream, Text};
use crate::cli::fontware::remedy::Remedy;
use crate::cli::fontware::terminal::{printable, verdict};

/// A list up to this length fits a screen as it is.
const LONGEST_LIST: usize = 20;

pub struct Report {
    checked: usize,
    findings: Vec<Diagnostic>,
    /// Findings below this are only counted.
    least: Severity,
}

impl Report {
    pub fn new(
        Audit {
            checked,
            mut findings,
        }: Audit,
        least: Severity,
        ignored: &[Code],
    ) -> Self {
        findings.retain(|finding| !ignored.contains(&finding.code));
        Self {
            checked,
            findings,
            least,
        }
    }

    pub fn failed_files(&self) -> usize {
        self.files_from(self.least.max(Severity::Repaired))
    }

    fn files_from(&self, least: Severity) -> usize {
        let grave = self
            .findings
            .iter()
            .filter(|it| it.code.severity() >= least);
        HashSet::<_>::from_iter(grave.map(|it| file_of(it).as_os_str())).len()
    }

    fn listed(&self) -> impl Iterator<Item = &Diagnostic> {
        self.findings
            .iter()
            .filter(|it| it.code.severity() >= self.least)
    }

    /// The gravest code comes first.
    fn files_by_code(&self) -> impl Iterator<Item = (Code, usize)> {
        let mut files = BTreeMap::<_, HashSet<_>>::new();
        for it in &self.findings {
            files
                .entry((Reverse(it.code.severity()), it.code))
                .or_default()
                .insert(file_of(it).as_os_str());
        }
        files
            .into_iter()
            .map(|((_, code), files)| (code, files.len()))
    }

    /// With `may_group`, a long list is summed up by cause and package.
    pub fn write_text(&self, may_group: bool, out: &mut dyn Write) -> io::Result<()> {
        let (with_remedies, others): (Vec<_>, Vec<_>) =
            self.listed().partition(|it| !it.plan.is_empty());
        write_findings(&with_remedies, out)?;
        let is_grouped = may_group && others.len() > LONGEST_LIST;
        if is_grouped {
            groups::write(&others, out)?;
            writeln!(
                out,
                "\nTo list every file, name a directory or pipe the output.\n"
            )?;
        } else {
            write_findings(&others, out)?;
        }
        // The groups have their own counts.
        for (code, files) in self
            .files_by_code()
            .filter(|it| !is_grouped || it.0.severity() < self.least)
        {
            writeln!(out, "{files:7}  {}  {}", label(code), code.name())?;
        }
        if let hidden @ 1.. = self.findings.len() - self.listed().count() {
            writeln!(out, "{hidden:7}  not listed; --severity harmless lists all")?;
        }
        let (files, failed) = (counted(self.checked, "file"), self.failed_files());
        let others = self.files_from(Severity::Harmless) - failed;
        let lesser = match self.least {
            Severity::Harmless | Severity::Repaired => "harmless",
            _ => "lesser",
        };
        writeln!(
            out,
            "{files} checked: {failed} with faults, {others} with {lesser} findings only"
        )
    }

    pub fn write_for_package(
        &self,
        root: &Path,
        contents: &[String],
        unchecked: &[String],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        for it in &self.findings {
            let (file, detail) = (printable(file_of(it)), printable(&it.whole_cause()));
            let line = it.line.map(|line| format!(":{line}")).unwrap_or_default();
            writeln!(out, "{file}{line}: {} {detail}", heading(it.code))?;
        }
        let outcome = match self.findings.len() {
            0 => verdict(true, "sound"),
            count => verdict(false, &counted(count, "finding")),
        };
        let (root, contents) = (printable(root), contents.join(", "));
        write!(out, "{root}: {outcome} ({contents}).")?;
        if !unchecked.is_empty() {
            let unchecked = printable(&listed(unchecked));
            write!(out, " Not checked, as no TeX was found: {unchecked}.")?;
        }
        writeln!(out)
    }

    /// Only a package has `unchecked`.
    pub fn write_json(&self, unchecked: Option<&[String]>, out: &mut dyn Write) -> io::Result<()> {
        let count = |(code, files): (Code, _)| Count {
            code: code.name(),
            files,
            severity: code.severity().into(),
        };
        let report = Json {
            checked: self.checked,
            failed: self.failed_files(),
            findings: Stream(|| self.listed().map(|it| Finding::of(it, unchecked.is_some()))),
            summary: self.files_by_code().map(count).collect(),
            unchecked,
        };
        json::write(&report, out)
    }
}

fn write_findings(findings: &[&Diagnostic], out: &mut dyn Write) -> io::Result<()> {
    for it in findings {
        let (file, code) = (printable(file_of(it)), it.code);
        write!(out, "{file}: {} {}", heading(code), code.meaning())?;
        match (printable(&it.whole_cause()), it.count - 1) {
            (detail, _) if detail.is_empty() => writeln!(out),
            (detail, 0) => writeln!(out, " ({detail})"),
            (detail, more) => writeln!(out, " ({detail}; {})", and_more(more)),
        }?;
        if !it.plan.is_empty() {
            writeln!(out, "  remedy: {}", Remedy::of(it).text(printable))?;
        }
    }
    findings.first().map_or(Ok(()), |_| writeln!(out))
}

#[derive(Serialize)]
struct Json<'a, Findings> {
    checked: usize,
    failed: usize,
    findings: Findings,
    summary: Vec<Count>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unchecked: Option<&'a [String]>,
}

#[derive(Serialize)]
struct Count {
    code: &'static str,
    files: usize,
    severity: &'static str,
}

#[derive(Serialize)]
struct Finding<'a> {
    code: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    command: Option<Option<String>>,
    count: usize,
    detail: String,
    file: Text<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    file_bytes: Option<&'a [u8]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<Option<usize>>,
    message: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    remedy: Option<String>,
    severity: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    subjects: Option<&'a [String]>,
}

impl<'a> Finding<'a> {
    fn of(it: &'a Diagnostic, is_in_package: bool) -> Self {
        let (file, remedy) = (file_of(it), (!it.plan.is_empty()).then(|| Remedy::of(it)));
        Self {
            code: it.code.name(),
            count: it.count,
            detail: it.whole_cause(),
            file: file.to_string_lossy(),
            file_bytes: file.to_str().is_none().then(|| file.as_os_str().as_bytes()),
            line: is_in_package.then_some(it.line),
            message: it.code.meaning(),
            remedy: remedy.as_ref().map(|it| it.text(printable)),
            command: remedy.map(|it| it.command),
            severity: it.code.severity().into(),
            subjects: is_in_package.then_some(&it.subjects),
        }
    }
}
