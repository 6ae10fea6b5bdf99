//! The package's map lines, each followed as pdfTeX and dvips follow it.

use std::collections::{BTreeMap, HashSet};
use std::ffi::OsStr;
use std::path::Path;

use os::OsBytes;
use rayon::prelude::*;

use super::fit::Followed;
use super::fonts::{Font, Fonts};
use super::mistakes::{Mistakes, Spot};
use super::staging::Staging;
use crate::chain::{Link, LinkKind, Problem, follow_line};
use crate::diagnostic::Code;
use crate::read::map::{Entry, Syntax};
use crate::read::{FileKind, file_name};
use crate::words::{listed, name_of};
use crate::world::drivers::{Driver, MapFile, MapLine};

/// The families that every PostScript printer has, and that updmap can supply.
const RESIDENT: [&str; 10] = [
    "AvantGarde",
    "Bookman",
    "Courier",
    "Helvetica",
    "NewCenturySchlbk",
    "Palatino",
    "Symbol",
    "Times",
    "ZapfChancery",
    "ZapfDingbats",
];

pub fn read_maps(staging: &Staging, mistakes: &mut Mistakes) -> Vec<MapFile> {
    let maps = staging.own(&[FileKind::Map]).filter_map(|member| {
        let text = staging.package.read(member);
        let text = text.inspect_err(|it| mistakes.damaged(&it.0, &it.1));
        Some(MapFile::new(text.ok()?, staging.package.path_of(member)))
    });
    maps.collect()
}

/// Lists of glyphs and of fonts' names, and other programs' maps, also end in `.map`.
pub fn is_for_dvips(map: &MapFile) -> bool {
    let is_foreign = ["fontname", "glyphlist", "vtex", "ttf2pk"]
        .iter()
        .any(|it| map.path.iter().any(|part| part == *it));
    !is_foreign
        && map
            .lines()
            .any(|(_, line)| Syntax::of(line.text) == Some(Syntax::Dvips))
}

pub struct Lines<'a> {
    /// One line for each font, unless the package's lines disagree about it.
    chosen: BTreeMap<&'a [u8], MapLine<'a>>,
    /// The fonts that have a line, in any syntax.
    mapped: HashSet<&'a [u8]>,
    /// What precedes the `@` in the lines for families of subfonts.
    families: Vec<&'a [u8]>,
}

impl<'a> Lines<'a> {
    pub fn of(maps: &'a [MapFile], mistakes: &mut Mistakes) -> Self {
        let mapped = HashSet::from_iter(maps.iter().flat_map(MapFile::lines).map(|(font, _)| font));
        let mut by_font = BTreeMap::<_, Vec<_>>::new();
        for (font, line) in maps
            .iter()
            .filter(|map| is_for_dvips(map))
            .flat_map(MapFile::lines)
        {
            by_font.entry(font).or_default().push(line);
        }
        let mut conflicts = BTreeMap::<_, Vec<_>>::new();
        by_font.retain(|&font, lines| {
            let first = lines[0];
            let differs = |line: &&MapLine<'a>| {
                audience(line.file) == audience(first.file) && !is_alike(first, **line)
            };
            let other = lines.iter().find(differs);
            if let Some(&other) = other {
                let between = conflicts.entry((first.file, other.file)).or_default();
                between.push((font, first, other));
            }
            other.is_none()
        });
        for conflicts in conflicts.into_values() {
            let fonts = Vec::from_iter(
                conflicts
                    .iter()
                    .map(|it| String::from_utf8_lossy(it.0).into()),
            );
            let [first, other] = [conflicts[0].1, conflicts[0].2].map(spot_of);
            let (one, another, list) = (other.short(), first.short(), listed(&fonts));
            let detail = format!("{one} and {another} map {list} differently");
            mistakes.add(Code::PackageMapConflict, other, detail, fonts);
        }
        let families = mapped
            .iter()
            .filter_map(|font| Some(&font[..memchr::memchr(b'@', font)?]));
        Self {
            chosen: by_font
                .into_iter()
                .map(|(font, lines)| (font, lines[0]))
                .collect(),
            families: families.collect(),
            mapped,
        }
    }

    pub fn has(&self, font: &OsStr) -> bool {
        let font = font.as_bytes();
        self.mapped.contains(font) || self.families.iter().any(|family| font.starts_with(family))
    }

    /// Returns the lines that lead to an outline with nothing wrong on the way.
    pub fn judge(
        &self,
        staging: &Staging,
        fonts: &Fonts,
        on_file: &(dyn Fn() + Sync),
        mistakes: &mut Mistakes,
    ) -> Vec<Followed> {
        let mut by_outline = BTreeMap::<_, Vec<_>>::new();
        for (&font, &line) in self.chosen.iter().filter(|(font, _)| !font.contains(&b'@')) {
            let font = OsStr::from_bytes(font);
            let entry = line.entry(Driver::Pdftex);
            match (Driver::Pdftex.objection(&entry), fonts.get(font)) {
                (_, Font::Missing) => mistakes.want(&file_name(font, "tfm"), spot_of(line)),
                (None, _) if is_rival(staging, font, line, mistakes) => {}
                _ if entry.outline.is_none() && entry.slip.is_none() && is_resident(&entry) => {}
                (Some(reason), _) => {
                    let detail = format!("pdfTeX ignores the line of {}: {reason}", font.display());
                    wrong_line(font, line, &detail, mistakes)
                }
                (None, metrics) => by_outline
                    .entry(entry.outline)
                    .or_default()
                    .push((font, line, metrics)),
            }
        }
        // Each outline is read once, by one thread.
        let groups = by_outline.par_iter().inspect(|_| on_file());
        let chains = groups.flat_map_iter(|(_, lines)| {
            lines.iter().map(|(font, line, metrics)| {
                (*font, *line, metrics, follow(staging, font, *line, metrics))
            })
        });
        let mut followed = Vec::new();
        for (font, line, metrics, chains) in chains.collect::<Vec<_>>() {
            // What the first driver stumbles over explains the other's trouble too.
            let is_broken = chains
                .iter()
                .any(|chain| note_problems(font, line, chain, mistakes));
            if let (false, Font::Sound(metrics)) = (is_broken, metrics) {
                followed.extend(Followed::of(spot_of(line), metrics, &chains[0]));
            }
        }
        followed
    }
}

fn spot_of(line: MapLine) -> Spot {
    Spot::at(line.file, line.number)
}

/// The driver that a map file is for, if its directory names another than dvips.
fn audience(file: &Path) -> Option<&str> {
    let drivers = ["pdftex", "dvipdfm", "dvipdfmx", "luatex"];
    drivers
        .into_iter()
        .find(|driver| file.iter().rev().take(3).any(|part| part == *driver))
}

fn is_alike<'a>(one: MapLine<'a>, other: MapLine<'a>) -> bool {
    let [one, other] = [one, other].map(|line| {
        let it = line.entry(Driver::Pdftex);
        let name = it.postscript_name.unwrap_or(it.font);
        (it.outline, it.encoding, it.slant, it.extension, name)
    });
    one == other
}

fn is_resident(entry: &Entry) -> bool {
    let name = entry.postscript_name.unwrap_or_default();
    RESIDENT
        .iter()
        .any(|family| name.starts_with(family.as_bytes()))
}

/// Whether the line takes over another package's font, which that draws with its own outline.
fn is_rival(staging: &Staging, font: &OsStr, line: MapLine, mistakes: &mut Mistakes) -> bool {
    let outline = |line: MapLine| {
        let name = OsStr::from_bytes(line.entry(Driver::Pdftex).outline?);
        staging.pdftex().find(name, kpse::Format::Type1)
    };
    let installed = (!staging.has(font, "tfm"))
        .then(|| staging.pdftex().line_for(font))
        .flatten();
    let Some(theirs) = installed
        .and_then(outline)
        .filter(|it| !staging.is_own(it) && Some(it) != outline(line).as_ref())
    else {
        return false;
    };
    let (map, place) = (name_of(line.file), theirs.parent().unwrap_or(&theirs));
    let detail = format!(
        "{map} maps fonts that another package maps too, in {}",
        place.display()
    );
    let subjects = vec![font.to_string_lossy().into()];
    mistakes.add(Code::PackageNameClash, spot_of(line), detail, subjects);
    true
}

/// The line's chain for each driver that can take its kind of outline.
fn follow(staging: &Staging, font: &OsStr, line: MapLine, metrics: &Font) -> Vec<Link> {
    let codes = match metrics {
        Font::Sound(metrics) => &metrics.visible[..],
        _ => &[],
    };
    let drivers: &[_] = match line.entry(Driver::Pdftex).outline_kind() {
        Some(kind) if kind.is_native() || audience(line.file).is_some() => &[Driver::Pdftex],
        Some(FileKind::Type1) => &[Driver::Pdftex, Driver::Dvips],
        _ => &[Driver::Dvips],
    };
    drivers
        .iter()
        .map(|&it| follow_line(staging.world.seen_by(it), font, codes, line))
        .collect()
}

/// Tells whether there is any. Missing glyphs are left for the comparison with the widths.
fn note_problems(font: &OsStr, line: MapLine, chain: &Link, mistakes: &mut Mistakes) -> bool {
    let mut problems = chain.broken();
    problems.retain(|(_, problem)| !matches!(problem, Problem::MissingGlyphs(_)));
    for &(link, problem) in &problems {
        let encoding = chain.below(LinkKind::Encoding);
        match (problem, &link.file) {
            (Problem::Missing(_), _) => mistakes.want(&link.name, spot_of(line)),
            (Problem::Damaged(reason), Some(file)) => mistakes.damaged(file, reason),
            (Problem::Mistaken(reason), _) => {
                let file = encoding
                    .filter(|_| reason.contains("encoding"))
                    .map(|it| format!(" ({})", it.name.display()));
                let detail = format!("The line is wrong: {reason}{}", file.unwrap_or_default());
                wrong_line(font, line, &detail, mistakes);
            }
            _ => {
                let detail = format!("{} {problem}", link.name.display());
                wrong_line(font, line, &detail, mistakes)
            }
        }
    }
    !problems.is_empty()
}

fn wrong_line(font: &OsStr, line: MapLine, detail: &str, mistakes: &mut Mistakes) {
    let (detail, subjects) = (detail.into(), vec![font.to_string_lossy().into()]);
    mistakes.add(Code::PackageWrongLine, spot_of(line), detail, subjects);
}
