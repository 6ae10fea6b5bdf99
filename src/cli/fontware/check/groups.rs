//! A long report in short: the findings by cause, and then by package.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::io::{self, Write};
use std::path::Path;

use super::report::label;
use crate::audit::Finding;
use crate::cli::fontware::terminal::printable;
use crate::os::OsBytes;

/// How many packages of each cause get a line of their own, and how many more are named.
const WITH_EXAMPLE: usize = 3;
const NAMED: usize = 6;

type Files<'a> = Vec<(&'a Path, &'a Finding)>;

/// The gravest cause comes first, and under it the package with the most files.
pub fn write<'a>(
    findings: impl Iterator<Item = (&'a Path, &'a Finding)>,
    out: &mut impl Write,
) -> io::Result<()> {
    let mut causes = BTreeMap::<_, BTreeMap<_, Files>>::new();
    for (path, finding) in findings {
        let cause = causes.entry((Reverse(finding.kind.severity()), finding.kind));
        let files = cause.or_default().entry(package_of(path)).or_default();
        files.push((path, finding));
    }
    for ((_, kind), packages) in causes {
        let (severity, code) = (label(kind.severity()), kind.code());
        writeln!(out, "{severity} [{code}] {}", kind.sentence())?;
        let mut packages = Vec::from_iter(packages);
        packages.sort_by_key(|(_, files)| Reverse(files.len()));
        let others = packages.split_off(WITH_EXAMPLE.min(packages.len()));
        for (package, files) in packages {
            let (path, finding) = files[0];
            let file = shown(path.file_name().unwrap_or_default());
            let colon = if finding.detail.is_empty() { "" } else { ": " };
            let (count, package) = (files.len(), shown(package));
            let detail = printable(finding.detail.as_bytes());
            writeln!(out, "{count:7}  {package:16}  {file}{colon}{detail}")?;
        }
        write_others(&others, out)?;
    }
    Ok(())
}

fn write_others(packages: &[(&OsStr, Files)], out: &mut impl Write) -> io::Result<()> {
    let count: usize = packages.iter().map(|(_, files)| files.len()).sum();
    let names: Vec<_> = packages.iter().take(NAMED).map(|it| shown(it.0)).collect();
    match packages.len() - names.len() {
        _ if count == 0 => Ok(()),
        0 => writeln!(out, "{count:7}  {}", names.join(", ")),
        more => writeln!(out, "{count:7}  {} and {more} more", names.join(", ")),
    }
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

fn shown(name: &OsStr) -> String {
    printable(name.as_bytes())
}
