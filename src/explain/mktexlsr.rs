//! The command that brings an ls-R up to date.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;

use kpse::{Format, Kpse};

use super::advice::Advice;
use crate::os::files::{Right, may};
use crate::os::shell::quoted_path;
use crate::texmf::disk::start_of;

/// mktexlsr leaves alone a file that starts with anything else.
const FIRST_LINES: [&str; 2] = [
    "% ls-R -- filename database for kpathsea; do not change this line.",
    "% ls-R -- maintained by MakeTeXls-R; do not change this line.",
];

/// The folder of `TEXMFDBS` that `path` is in.
pub fn listed_tree<'k>(path: &Path, kpse: &'k Kpse) -> Option<&'k Path> {
    let trees = kpse
        .search_path(Format::Database)
        .ok()?
        .elements()
        .map(|element| start_of(element).0);
    trees
        .filter(|tree| path.starts_with(tree))
        .max_by_key(|tree| tree.as_os_str().len())
}

/// Adds the command for `tree` to some advice.
pub fn refresh(mut advice: Advice, tree: &Path) -> Advice {
    let existing = ["ls-R", "ls-r"]
        .map(|name| tree.join(name))
        .into_iter()
        .find(|file| file.is_file());
    let real = existing.as_ref().and_then(|file| file.canonicalize().ok());
    let folder = real.as_deref().and_then(Path::parent).unwrap_or(tree);
    advice.needs_root |= real
        .as_deref()
        .into_iter()
        .chain([folder])
        .any(|path| path.exists() && !may(Right::Write, path));
    if let Some(file) = existing.filter(|file| !is_accepted(file)) {
        let reason =
            "empty the ls-R first, since mktexlsr declines one without its usual first line";
        advice.remedy = [&advice.remedy, reason]
            .join("; ")
            .trim_start_matches("; ")
            .into();
        advice = advice.run(format!("cp /dev/null {}", quoted_path(&file)));
    }
    advice.run(format!("mktexlsr {}", quoted_path(tree)))
}

fn is_accepted(file: &Path) -> bool {
    let first = File::open(file)
        .ok()
        .and_then(|file| BufReader::new(file.take(256)).split(b'\n').next()?.ok());
    first.is_none_or(|line| {
        FIRST_LINES
            .iter()
            .any(|known| known.as_bytes() == line.strip_suffix(b"\r").unwrap_or(&line))
    })
}
