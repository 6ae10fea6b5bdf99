//! Whether the drivers can read the lines of a map file, and use the files that those name.

use std::ffi::OsStr;

use super::machine::{DRIVERS, Machine};
use super::sound::Item;
use super::target::Target;
use crate::audit::findings::Findings;
use crate::audit::kind::Kind;
use crate::format::map::has_suffix;
use crate::os::OsBytes;
use crate::texmf::chain::{self, Driver, MapFile, MapLine, Problem};

const OUTLINES: &[&str] = &[".pfb", ".pfa", ".ttf", ".ttc", ".otf"];

/// `None` for a file met on the way that names no file with `<`. Many other things end in `.map`,
/// and most kanji maps offer a choice of fonts that are sold apart.
pub fn judge(text: Vec<u8>, target: &Target, machine: &Machine) -> Option<Findings> {
    let map = MapFile::new(text, target.path.clone());
    let mut readers = Vec::from(DRIVERS);
    readers.retain(|&driver| is_read_by(driver, target, machine));
    let names_files = map.lines().any(|(_, line)| {
        let entry = line.entry(Driver::Dvips);
        let mut files = entry.outline.iter().chain(&entry.headers);
        files.any(|name| has_suffix(name, OUTLINES) || has_suffix(name, &[".t3"]))
    });
    if readers.is_empty() && !names_files {
        readers.push(target.is_named.then_some(Driver::Dvipdfmx)?);
    }
    let mut findings = Findings::default();
    if let Some((line, why)) = readers.iter().find_map(|&driver| map.fatal_line(driver)) {
        let detail = format_args!("line {}: {why}", line.number);
        findings.add(Kind::MapSyntax, detail);
    }
    for (font, line) in map.lines() {
        let drivers = if readers.is_empty() {
            users_of(line)
        } else {
            &readers
        };
        let mut drivers = drivers.iter();
        let faults = drivers.find_map(|&driver| {
            let (sound, item) = (machine.sound_for(target), Item::MapLine(driver, line.text));
            if sound.is_some_and(|sound| sound.has(item)) {
                return None;
            }
            let faults = faults_of(font, line, driver, target, machine);
            if let Some(sound) = sound.filter(|_| faults.is_empty()) {
                sound.add(item);
            }
            Some(faults).filter(|faults| !faults.is_empty())
        });
        for (kind, words) in faults.into_iter().flatten() {
            findings.add(kind, format_args!("line {}: {words}", line.number));
        }
    }
    Some(findings)
}

/// Whether the driver reads this very file, or would if it lay in its place.
fn is_read_by(driver: Driver, target: &Target, machine: &Machine) -> bool {
    let requests = &machine.site(driver, target).setup.requests;
    let has_name = |name: &OsStr| target.path.file_name() == Some(name);
    requests.iter().any(|request| match &request.file {
        Some(file) if *file == target.path => true,
        _ => has_name(&request.name),
    })
}

/// The drivers for which a line is meant, in a file that reaches them only through updmap. That
/// gives a line without a font file one for pdfTeX, or else leaves it out.
fn users_of(line: MapLine) -> &'static [Driver] {
    let entry = line.entry(Driver::Pdftex);
    match entry.fault.is_some() || entry.outline_ends_in(OUTLINES) {
        true => &[Driver::Pdftex, Driver::Dvips],
        false => &[Driver::Dvips],
    }
}

fn faults_of(
    font: &[u8],
    line: MapLine,
    driver: Driver,
    target: &Target,
    machine: &Machine,
) -> Vec<(Kind, String)> {
    if let Some(objection) = driver.objection(&line.entry(driver)) {
        return vec![(
            Kind::MapSyntax,
            format!("for {}, {objection}", driver.name()),
        )];
    }
    let chain = chain::follow_line(&machine.site(driver, target), OsStr::from_bytes(font), line);
    let faults = chain.broken().into_iter().filter_map(|(link, problem)| {
        let name = link.name.display();
        Some(match problem {
            Problem::Missing(_) => (Kind::MapFileMissing, name.to_string()),
            Problem::Damaged(_) => (Kind::MapFileDamaged, format!("{name} {problem}")),
            Problem::Mistaken(why) => (Kind::MapMistake, format!("for {}, {why}", driver.name())),
            _ => return None,
        })
    });
    faults.collect()
}
