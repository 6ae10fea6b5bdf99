//! The package's map files, and which of their lines count.

use std::collections::{BTreeMap, HashSet};
use std::ffi::OsStr;
use std::path::Path;

use os::OsBytes;

use super::mistakes::{Mistakes, Spot};
use super::staging::Staging;
use crate::diagnostic::Code;
use crate::read::FileKind;
use crate::read::map::Syntax;
use crate::words::{counted, listed, name_of};
use crate::world::drivers::{Driver, MapFile, MapLine};

/// So many different lines for one font are followed.
const MOST_ALTERNATIVES: usize = 8;

pub fn read_maps(staging: &Staging, mistakes: &mut Mistakes) -> Vec<MapFile> {
    let maps = staging.own(&[FileKind::Map]).filter_map(|member| {
        let text = staging.package.read(member);
        let text = text.inspect_err(|it| mistakes.damaged(&it.0, &it.1));
        Some(MapFile::new(text.ok()?, staging.package.path_of(member)))
    });
    maps.collect()
}

/// Lists of glyphs and of fonts' names, and other programs' maps, also end in `.map`.
fn is_foreign(map: &MapFile) -> bool {
    ["fontname", "glyphlist", "vtex", "ttf2pk"]
        .iter()
        .any(|it| map.path.iter().any(|part| part == *it))
}

pub fn is_for_dvips(map: &MapFile) -> bool {
    !is_foreign(map)
        && map
            .lines()
            .any(|(_, line)| Syntax::of(line.text) == Some(Syntax::Dvips))
}

pub struct Lines<'a> {
    /// Each font with its line in each of the alternative map files, unless those are in conflict.
    pub by_font: BTreeMap<&'a OsStr, Vec<MapLine<'a>>>,
    /// The fonts that have a line, in any syntax.
    mapped: HashSet<&'a [u8]>,
    /// What precedes the `@` in the lines for families of subfonts.
    families: Vec<&'a [u8]>,
}

impl<'a> Lines<'a> {
    pub fn of(maps: &'a [MapFile], mistakes: &mut Mistakes) -> Self {
        let mapped = HashSet::from_iter(maps.iter().flat_map(MapFile::lines).map(|(font, _)| font));
        let (mut by_font, mut fonts_in) = (
            BTreeMap::<_, Vec<MapLine>>::new(),
            BTreeMap::<_, HashSet<_>>::new(),
        );
        for (font, line) in maps
            .iter()
            .filter(|map| is_for_dvips(map))
            .flat_map(MapFile::lines)
        {
            fonts_in.entry(line.file).or_default().insert(font);
            let lines = by_font.entry(font).or_default();
            let is_rival = |first: &MapLine| audience(first.file) == audience(line.file);
            let is_new =
                lines.first().is_none_or(is_rival) && !lines.iter().any(|&it| is_alike(it, line));
            if is_new && lines.len() < MOST_ALTERNATIVES {
                lines.push(line);
            }
        }
        let mut disagreements = BTreeMap::<_, Vec<_>>::new();
        for (&font, lines) in &by_font {
            for pair in lines.windows(2) {
                let between = disagreements.entry((pair[0].file, pair[1].file));
                between.or_default().push((font, [pair[0], pair[1]]));
            }
        }
        for ((one, other), all) in disagreements {
            let mut both = [&fonts_in[one], &fonts_in[other]];
            both.sort_by_key(|it| it.len());
            // A user who needs fonts of each has to enable both.
            let are_alternatives =
                one != other && 2 * both[0].intersection(both[1]).count() > both[0].len();
            let fonts = Vec::from_iter(all.iter().map(|it| String::from_utf8_lossy(it.0).into()));
            let ([first, second], list) = (all[0].1.map(spot_of), listed(&fonts));
            if are_alternatives {
                let detail = format!(
                    "{} and {} map {list} differently",
                    name_of(other),
                    name_of(one)
                );
                mistakes
                    .add(Code::PackageAlternatives, second, detail, fonts)
                    .remedy("tell your users to enable only one of the two");
            } else {
                let detail = format!(
                    "{} and {} map {list} differently",
                    second.short(),
                    first.short()
                );
                mistakes
                    .add(Code::PackageMapConflict, second, detail, fonts)
                    .remedy("remove the line that is wrong");
                all.iter().for_each(|(font, _)| _ = by_font.remove(font));
            }
        }
        let families = mapped
            .iter()
            .filter_map(|font| Some(&font[..memchr::memchr(b'@', font)?]));
        by_font.retain(|font, _| !font.contains(&b'@'));
        let ours = maps
            .iter()
            .filter(|it| !is_foreign(it))
            .flat_map(MapFile::lines);
        let followed = HashSet::<_>::from_iter(fonts_in.values().flatten().copied());
        if let count @ 1.. = ours
            .filter(|(font, _)| font.contains(&b'@') || !followed.contains(font))
            .count()
        {
            let why = "lines for subfonts and in dvipdfm's syntax are not followed";
            mistakes.coverage.pass_over(counted(count, "map line"), why);
        }
        let named = |(font, lines)| (OsStr::from_bytes(font), lines);
        Self {
            by_font: by_font.into_iter().map(named).collect(),
            families: families.collect(),
            mapped,
        }
    }

    pub fn has(&self, font: &OsStr) -> bool {
        let font = font.as_bytes();
        self.mapped.contains(font) || self.families.iter().any(|family| font.starts_with(family))
    }
}

pub fn spot_of(line: MapLine) -> Spot {
    Spot::at(line.file, line.number)
}

/// The driver that a map file is for, if its directory names another than dvips.
pub fn audience(file: &Path) -> Option<&str> {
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
