//! `fontware check --package`: the run, and its report as text or JSON.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::Path;
use std::process::ExitCode;

use serde_json::json;

use super::Arguments;
use crate::audit::package::{self, Fault, Verdict};
use crate::cli::fontware::terminal::{conclude, fail, printable, verdict, with_progress};
use crate::cli::invocation::is_strict;
use crate::os::OsBytes;
use crate::words::{counted, listed};

pub fn run(root: &Path, arguments: &Arguments) -> ExitCode {
    let mut result = match with_progress(|on_file| package::check(root, is_strict(), on_file)) {
        Ok(result) => result,
        Err(trouble) => {
            fail("check", &trouble.to_string());
            return ExitCode::from(2);
        }
    };
    result.faults.retain(|Fault { kind, .. }| {
        !arguments.ignore.contains(kind) && Some(kind.severity()) >= arguments.severity
    });
    let report = if arguments.json {
        to_json(&result)
    } else {
        to_text(root, &result)
    };
    conclude("check", &report, result.faults.is_empty())
}

fn to_text(root: &Path, result: &Verdict) -> String {
    let mut text = String::new();
    for Fault {
        kind, spot, detail, ..
    } in &result.faults
    {
        let line = spot.line.map(|line| format!(":{line}")).unwrap_or_default();
        let [file, detail] = [spot.file.as_os_str().as_bytes(), detail.as_bytes()].map(printable);
        let severity = verdict(false, kind.severity().name());
        let _ = writeln!(text, "{file}{line}: {severity} [{}] {detail}", kind.code());
    }
    let outcome = match result.faults.len() {
        0 => verdict(true, "sound"),
        count => verdict(false, &counted(count, "finding")),
    };
    let root = printable(root.as_os_str().as_bytes());
    let _ = write!(text, "{root}: {outcome} ({}).", result.contents.join(", "));
    if !result.unchecked.is_empty() {
        let unchecked = printable(listed(&result.unchecked).as_bytes());
        let _ = write!(text, " Not checked, as no TeX was found: {unchecked}.");
    }
    text + "\n"
}

/// It has the keys of a plain check, and three more.
fn to_json(result: &Verdict) -> String {
    let (mut counts, mut files) = (BTreeMap::<_, usize>::new(), Vec::new());
    let findings = result.faults.iter().map(
        |Fault {
             kind,
             spot,
             detail,
             subjects,
         }| {
            *counts.entry(*kind).or_default() += 1;
            files.push(&spot.file);
            json!({
                "file": spot.file.to_string_lossy(),
                "line": spot.line,
                "code": kind.code(),
                "severity": kind.severity().name(),
                "message": kind.sentence(),
                "detail": detail,
                "count": subjects.len().max(1),
                "subjects": subjects,
            })
        },
    );
    let findings: Vec<_> = findings.collect();
    files.sort();
    files.dedup();
    let summary = counts.iter().map(|(kind, count)| {
        json!({ "code": kind.code(), "severity": kind.severity().name(), "files": count })
    });
    let report = json!({
        "checked": result.checked,
        "failed": files.len(),
        "findings": findings,
        "summary": summary.collect::<Vec<_>>(),
        "unchecked": result.unchecked,
    });
    format!("{report:#}\n")
}
