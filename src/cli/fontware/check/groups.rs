//! A long report in short: the findings by cause, and then by package.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::io::{self, Write};
use std::path::Path;

use clap::builder::styling::AnsiColor;
use doctor::diagnostic::{Code, Diagnostic, Severity};
use doctor::words::{and_more, name_of};

use crate::cli::fontware::terminal::{padded, printable, wrapped};

/// How many packages of each cause get a line of their own, and how many more are named.
const WITH_EXAMPLE: usize = 3;
const NAMED: usize = 6;

/// The gravest cause comes first, and under it the package with the most files.
pub fn write(findings: &[&Diagnostic], out: &mut dyn Write) -> io::Result<()> {
    let mut causes = BTreeMap::<_, BTreeMap<_, Vec<_>>>::new();
    for finding in findings {
        let cause = causes.entry((Reverse(finding.code.severity()), finding.code));
        let package = package_of(file_of(finding));
        cause.or_default().entry(package).or_default().push(finding);
    }
    for ((_, code), packages) in causes {
        let title = format!("{} {}", heading(code), code.meaning());
        write!(out, "{}", wrapped("", &title))?;
        let mut packages = Vec::from_iter(packages);
        packages.sort_by_key(|(_, files)| Reverse(files.len()));
        let others = packages.split_off(WITH_EXAMPLE.min(packages.len()));
        for (package, files) in packages {
            let example = [&[name_of(file_of(files[0]))], &files[0].cause[..]]
                .concat()
                .join(": ");
            let (count, package) = (files.len(), padded(&printable(package), 16));
            let head = format!("{count:7}  {package}  ");
            write!(out, "{}", wrapped(&head, &printable(&example)))?;
        }
        let count: usize = others.iter().map(|(_, files)| files.len()).sum();
        let names = Vec::from_iter(others.iter().take(NAMED).map(|it| printable(it.0))).join(", ");
        match others.len().saturating_sub(NAMED) {
            _ if count == 0 => {}
            0 => writeln!(out, "{count:7}  {names}")?,
            more => writeln!(out, "{count:7}  {names} {}", and_more(more))?,
        }
    }
    Ok(())
}

/// Every finding of an audit has one.
pub fn file_of(finding: &Diagnostic) -> &Path {
    finding.file.as_deref().unwrap_or("".as_ref())
}

pub fn heading(code: Code) -> String {
    format!("{} [{}]", label(code), code.name())
}

/// A code's severity, with a colour that the stream drops unless it is a terminal.
pub fn label(code: Code) -> String {
    let colour = match code.severity() {
        Severity::Harmless => AnsiColor::Cyan,
        Severity::Warning | Severity::Repaired => AnsiColor::Yellow,
        Severity::Broken => AnsiColor::Magenta,
        Severity::Refused => AnsiColor::Red,
    };
    let style = colour.on_default().bold();
    format!("{style}{}{style:#}", <&str>::from(code.severity()))
}

/// The standard layout has `fonts/TYPE/SUPPLIER/PACKAGE` and `fonts/map/DRIVER/PACKAGE`. Elsewhere,
/// the file's own directory stands for its package.
fn package_of(file: &Path) -> &OsStr {
    let directory = file.parent().unwrap_or(file);
    let parts: Vec<_> = directory.iter().collect();
    let fonts = parts.iter().rposition(|&part| part == "fonts");
    let package = fonts.and_then(|at| parts.get(at + 3)).or(parts.last());
    package.copied().unwrap_or_default()
}
