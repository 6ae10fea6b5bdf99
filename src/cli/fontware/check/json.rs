//! The result of an audit as JSON.

use std::io::{self, Write};

use doctor::diagnostic::{Code, Diagnostic, Verdict};
use os::OsBytes;
use serde::Serialize;

use super::groups::file_of;
use super::report::Report;
use crate::cli::fontware::json::{self, Stream, Text};
use crate::cli::fontware::remedy::Remedy;
use crate::cli::fontware::terminal::printable;
use crate::cli::fontware::verdict::JsonVerdict;

/// Only a package has `unchecked`.
pub fn write(report: &Report, unchecked: Option<&[String]>, out: &mut dyn Write) -> io::Result<()> {
    let count = |(code, files): (Code, _)| Count {
        code: code.name(),
        files,
        severity: code.severity().into(),
    };
    let audit = &report.audit;
    let findings = || {
        let own = report.listed(&audit.findings);
        let shipped = report.listed(&audit.of_distribution).map(|it| Finding {
            in_distribution: true,
            ..Finding::of(it, false)
        });
        (own.map(|it| Finding::of(it, unchecked.is_some()))).chain(shipped)
    };
    let whole = Json {
        checked: audit.checked,
        failed: report.failed_files(),
        findings: Stream(findings),
        health: report.health().map(<&str as From<Verdict>>::from),
        summary: report.files_by_code().map(count).collect(),
        unchecked,
        verdict: JsonVerdict::new(report.verdict(), &audit.coverage),
    };
    json::write(&whole, out)
}

#[derive(Serialize)]
struct Json<'a, Findings> {
    checked: usize,
    failed: usize,
    findings: Findings,
    #[serde(skip_serializing_if = "Option::is_none")]
    health: Option<&'static str>,
    summary: Vec<Count>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unchecked: Option<&'a [String]>,
    #[serde(flatten)]
    verdict: JsonVerdict<'a>,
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
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    in_distribution: bool,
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
            in_distribution: false,
            line: is_in_package.then_some(it.line),
            message: it.code.meaning(),
            remedy: remedy.as_ref().map(|it| it.text(printable)),
            command: remedy.map(|it| it.command),
            severity: it.code.severity().into(),
            subjects: is_in_package.then_some(&it.subjects),
        }
    }
}
