//! Whether the drivers can read the lines of a map file, and use the files that those name.

use std::ffi::OsStr;

use os::OsBytes;

use super::sound::Item;
use super::surroundings::{DRIVERS, Surroundings};
use crate::chain::{self, Problem};
use crate::check::findings::Findings;
use crate::diagnostic::Code;
use crate::read::FileKind;
use crate::read::map::has_suffix;
use crate::world::drivers::{Driver, MapFile, MapLine};

impl Surroundings<'_> {
    /// `None` for a file met on the way that names no file with `<`. Many other things end in
    /// `.map`, and most kanji maps offer a choice of fonts that are sold apart.
    pub fn map_file(&self, text: Vec<u8>) -> Option<Findings> {
        let map = MapFile::new(text, self.target.path.clone());
        let mut readers = Vec::from(DRIVERS);
        readers.retain(|&driver| self.is_read_by(driver));
        let names_files = map.lines().any(|(_, line)| {
            let entry = line.entry(Driver::Dvips);
            let mut files = entry.outline.iter().chain(&entry.headers);
            files.any(|name| {
                FileKind::of(OsStr::from_bytes(name)).is_outline() || has_suffix(name, &[".t3"])
            })
        });
        if readers.is_empty() && !names_files {
            readers.push(self.target.is_named.then_some(Driver::Dvipdfmx)?);
        }
        let mut findings = Findings::default();
        if let Some((line, why)) = readers.iter().find_map(|&driver| map.fatal_line(driver)) {
            findings.add(Code::MapSyntax, format_args!("line {}: {why}", line.number));
        }
        for (font, line) in map.lines() {
            let drivers = if readers.is_empty() {
                users_of(line)
            } else {
                &readers
            };
            let faults = drivers.iter().find_map(|&driver| {
                let item = Item::MapLine(driver, line.text);
                if self.sound.is_some_and(|sound| sound.has(item)) {
                    return None;
                }
                let faults = self.faults_of(OsStr::from_bytes(font), line, driver);
                if let Some(sound) = self.sound.filter(|_| faults.is_empty()) {
                    sound.add(item);
                }
                Some(faults).filter(|faults| !faults.is_empty())
            });
            for (code, words) in faults.into_iter().flatten() {
                findings.add(code, format_args!("line {}: {words}", line.number));
            }
        }
        Some(findings)
    }

    /// Whether the driver reads this very file, or would if it lay in its place.
    fn is_read_by(&self, driver: Driver) -> bool {
        let (requests, path) = (
            &self.world.seen_by(driver).setup.settings.requests,
            &self.target.path,
        );
        requests
            .iter()
            .any(|it| it.file.as_ref() == Some(path) || path.file_name() == Some(&it.name))
    }

    fn faults_of(&self, font: &OsStr, line: MapLine, driver: Driver) -> Vec<(Code, String)> {
        if let Some(objection) = driver.objection(&line.entry(driver)) {
            return vec![(Code::MapSyntax, format!("for {driver}, {objection}"))];
        }
        let chain = chain::follow_line(self.world.seen_by(driver), font, &[], line);
        let faults = chain.broken().into_iter().filter_map(|(link, problem)| {
            let name = link.name.display();
            Some(match problem {
                Problem::Missing(_) => (Code::MapFileMissing, name.to_string()),
                Problem::Damaged(_) => (Code::MapFileDamaged, format!("{name} {problem}")),
                Problem::Mistaken(why) => (Code::MapMistake, format!("for {driver}, {why}")),
                // The font's own TFM file gets the finding.
                _ => return None,
            })
        });
        faults.collect()
    }
}

/// The drivers for which a line is meant, in a file that reaches them only through updmap. That
/// leaves a line without a font file out of pdfTeX's map, or gives it one.
fn users_of(line: MapLine) -> &'static [Driver] {
    let entry = line.entry(Driver::Pdftex);
    match entry.fault.is_some() || entry.outline_kind().is_some_and(FileKind::is_outline) {
        true => &[Driver::Pdftex, Driver::Dvips],
        false => &[Driver::Dvips],
    }
}
