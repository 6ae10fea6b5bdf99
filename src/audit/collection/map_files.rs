//! Whether the lines of a map file are whole, and their files there.

use std::collections::HashSet;

use super::machine::Machine;
use super::target::Target;
use crate::audit::findings::Findings;
use crate::audit::kind::Kind;
use crate::os::OsBytes;
use crate::texmf::chain::{self, Driver, MapFile};

/// `None` for a file met on the way that names no file with `<`. Many other things end in `.map`,
/// and most kanji maps offer a choice of fonts that are sold apart.
pub fn judge(text: Vec<u8>, target: &Target, machine: &Machine) -> Option<Findings> {
    let map = MapFile::new(text, target.path.clone());
    let is_in_use = || {
        machine
            .site(Driver::Dvipdfmx, target)
            .setup
            .maps
            .iter()
            .any(|map| map.path == target.path)
    };
    let has_files = map.lines().any(|(_, line)| {
        Driver::Dvips
            .entry(line.text)
            .outline_ends_in(&[".pfb", ".pfa", ".ttf", ".ttc", ".otf"])
    });
    let driver = match has_files {
        true => Driver::Dvips,
        false if target.is_named || is_in_use() => Driver::Dvipdfmx,
        false => return None,
    };
    let site = machine.site(driver, target);
    let (mut findings, mut present) = (Findings::default(), HashSet::new());
    for (_, line) in map.lines() {
        let entry = driver.entry(line.text);
        if let Some(objection) = driver.objection(&entry) {
            findings.add(
                Kind::MapSyntax,
                format_args!("line {}: {objection}", line.number),
            );
        }
        if entry
            .encoding
            .iter()
            .chain(&entry.outline)
            .chain(&entry.headers)
            .all(|&name| present.contains(name))
        {
            continue;
        }
        for link in chain::files_of(&site, &entry) {
            match link.file {
                Some(_) => _ = present.insert(link.name.as_bytes().to_vec()),
                None => findings.add(
                    Kind::MapFileMissing,
                    format_args!("line {}: {}", line.number, link.name.display()),
                ),
            }
        }
    }
    Some(findings)
}
