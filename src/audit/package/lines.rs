//! The package's map lines, each followed as pdfTeX and dvips follow it.

use std::collections::{BTreeMap, HashSet};
use std::ffi::OsStr;
use std::path::Path;

use rayon::prelude::*;

use super::fault::{Faults, Spot, name_of};
use super::fit::Followed;
use super::fonts::{Font, Fonts};
use super::scene::Scene;
use crate::audit::Kind;
use crate::format::map::{Entry, Syntax, has_suffix};
use crate::os::OsBytes;
use crate::texmf::chain::{
    Driver, Link, LinkKind, MapFile, MapLine, Problem, Site, file_name, follow_line_for,
};
use crate::words::listed;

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
const TYPE1: &[&str] = &[".pfb", ".pfa"];
const SFNT: &[&str] = &[".otf", ".ttf", ".ttc"];

pub fn read_maps(scene: &Scene, faults: &mut Faults) -> Vec<MapFile> {
    let maps = scene.own(&["map"]).filter_map(|member| {
        let text = scene
            .package
            .read(member)
            .inspect_err(|it| faults.damaged(&it.0, &it.1));
        Some(MapFile::new(text.ok()?, scene.package.path_of(member)))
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
    pub fn of(maps: &'a [MapFile], faults: &mut Faults) -> Self {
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
            let differs = |line: &&MapLine| {
                audience(line.file) == audience(first.file) && !is_alike(first, **line)
            };
            let other = lines.iter().find(differs);
            other.inspect(|&&other| {
                conflicts
                    .entry((first.file, other.file))
                    .or_default()
                    .push((font, first, other))
            });
            other.is_none()
        });
        for conflicts in conflicts.into_values() {
            let fonts = Vec::from_iter(
                conflicts
                    .iter()
                    .map(|it| String::from_utf8_lossy(it.0).into_owned()),
            );
            let [first, other] = [conflicts[0].1, conflicts[0].2].map(spot_of);
            let detail = format!(
                "{} and {} map {} differently",
                other.short(),
                first.short(),
                listed(&fonts)
            );
            faults.add(Kind::PackageMapConflict, other, detail, fonts);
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
        scene: &Scene,
        fonts: &Fonts,
        on_file: &(dyn Fn() + Sync),
        faults: &mut Faults,
    ) -> Vec<Followed> {
        let mut by_outline = BTreeMap::<_, Vec<_>>::new();
        for (&font, &line) in self.chosen.iter().filter(|(font, _)| !font.contains(&b'@')) {
            let font = OsStr::from_bytes(font);
            let entry = line.entry(Driver::Pdftex);
            match (Driver::Pdftex.objection(&entry), fonts.get(font)) {
                (_, Font::Missing) => faults.want(&file_name(font, "tfm"), spot_of(line)),
                (None, _) if is_rival(scene, font, line, faults) => {}
                _ if entry.outline.is_none() && entry.slip.is_none() && is_resident(&entry) => {}
                (Some(reason), _) => wrong_line(
                    font,
                    line,
                    &format!("pdfTeX ignores the line of {}: {reason}", font.display()),
                    faults,
                ),
                (None, metrics) => by_outline
                    .entry(entry.outline)
                    .or_default()
                    .push((font, line, metrics)),
            }
        }
        // Each outline is read once, by one thread.
        let chains = by_outline
            .par_iter()
            .inspect(|_| on_file())
            .flat_map_iter(|(_, lines)| {
                lines.iter().map(|(font, line, metrics)| {
                    (*font, *line, metrics, follow(scene, font, *line, metrics))
                })
            });
        let mut followed = Vec::new();
        for (font, line, metrics, chains) in chains.collect::<Vec<_>>() {
            // What the first driver stumbles over explains the other's trouble too.
            let is_broken = chains
                .iter()
                .any(|chain| note_problems(font, line, chain, faults));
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

fn is_alike(one: MapLine, other: MapLine) -> bool {
    let [one, other] = [one, other].map(|line| line.entry(Driver::Pdftex));
    let name = |entry: &Entry| entry.postscript_name.unwrap_or(entry.font).to_vec();
    (
        one.outline,
        one.encoding,
        one.slant,
        one.extension,
        name(&one),
    ) == (
        other.outline,
        other.encoding,
        other.slant,
        other.extension,
        name(&other),
    )
}

fn is_resident(entry: &Entry) -> bool {
    let name = entry.postscript_name.unwrap_or_default();
    RESIDENT
        .iter()
        .any(|family| name.starts_with(family.as_bytes()))
}

/// Whether the line takes over another package's font, which that draws with its own outline.
fn is_rival(scene: &Scene, font: &OsStr, line: MapLine, faults: &mut Faults) -> bool {
    let outline = |line: MapLine| {
        let name = OsStr::from_bytes(line.entry(Driver::Pdftex).outline?);
        scene.pdftex.find(name, kpse::Format::Type1)
    };
    let installed = (!scene.has(font, "tfm"))
        .then(|| scene.pdftex.line_for(font))
        .flatten();
    let Some(theirs) = installed
        .and_then(outline)
        .filter(|it| !scene.is_own(it) && Some(it) != outline(line).as_ref())
    else {
        return false;
    };
    let detail = format!(
        "{} maps fonts that another package maps too, in {}",
        name_of(line.file),
        theirs.parent().unwrap_or(&theirs).display()
    );
    faults.add(
        Kind::PackageNameClash,
        spot_of(line),
        detail,
        vec![font.to_string_lossy().into()],
    );
    true
}

/// The line's chain for each driver that can take its kind of outline.
fn follow(scene: &Scene, font: &OsStr, line: MapLine, metrics: &Font) -> Vec<Link> {
    let codes = match metrics {
        Font::Sound(metrics) => &metrics.visible[..],
        _ => &[],
    };
    let setups = match line.entry(Driver::Pdftex).outline {
        Some(name) if has_suffix(name, SFNT) || audience(line.file).is_some() => {
            &[&scene.pdftex][..]
        }
        Some(name) if has_suffix(name, TYPE1) => &[&scene.pdftex, &scene.dvips],
        _ => &[&scene.dvips],
    };
    let chain = |setup: &&_| follow_line_for(&Site::of(setup), font, codes, line);
    setups.iter().map(chain).collect()
}

/// Tells whether there is any. Missing glyphs are left for the comparison with the widths.
fn note_problems(font: &OsStr, line: MapLine, chain: &Link, faults: &mut Faults) -> bool {
    let mut problems = chain.broken();
    problems.retain(|(_, problem)| !matches!(problem, Problem::MissingGlyphs(_)));
    for &(link, problem) in &problems {
        let encoding = chain.links.iter().rfind(|it| it.kind == LinkKind::Encoding);
        match (problem, &link.file) {
            (Problem::Missing(_), _) => faults.want(&link.name, spot_of(line)),
            (Problem::Damaged(reason), Some(file)) => faults.damaged(file, reason),
            (Problem::Mistaken(reason), _) => {
                let file = encoding
                    .filter(|_| reason.contains("encoding"))
                    .map(|it| format!(" ({})", it.name.display()));
                wrong_line(
                    font,
                    line,
                    &format!("The line is wrong: {reason}{}", file.unwrap_or_default()),
                    faults,
                );
            }
            _ => wrong_line(
                font,
                line,
                &format!("{} {problem}", link.name.display()),
                faults,
            ),
        }
    }
    !problems.is_empty()
}

fn wrong_line(font: &OsStr, line: MapLine, detail: &str, faults: &mut Faults) {
    faults.add(
        Kind::PackageWrongLine,
        spot_of(line),
        detail.into(),
        vec![font.to_string_lossy().into()],
    );
}
