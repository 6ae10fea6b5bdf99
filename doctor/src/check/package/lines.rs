//! The package's map lines, each followed as pdfTeX and dvips follow it.

use std::collections::BTreeMap;
use std::ffi::OsStr;

use os::OsBytes;
use rayon::prelude::*;

use super::fit::Followed;
use super::fonts::{Font, Fonts};
use super::maps::{audience, spot_of};
use super::mistakes::Mistakes;
use super::staging::Staging;
use crate::chain::{Link, LinkKind, Problem, follow_line};
use crate::diagnostic::Code;
use crate::read::map::Entry;
use crate::read::{FileKind, file_name};
use crate::words::{listed, name_of};
use crate::world::drivers::{Driver, MapLine};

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

/// Returns the lines that lead to an outline with nothing wrong on the way.
pub fn judge(
    lines: &[(&OsStr, MapLine)],
    staging: &Staging,
    fonts: &Fonts,
    on_file: &(dyn Fn() + Sync),
    mistakes: &mut Mistakes,
) -> Vec<Followed> {
    let (mut by_outline, mut bare) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
    for &(font, line) in lines {
        let entry = line.entry(Driver::Pdftex);
        let has_no_file = entry.outline.is_none() && entry.slip.is_none() && entry.fault.is_none();
        // A line may also bring a PostScript program that defines the font.
        let is_bare = has_no_file
            && line
                .entry(Driver::Dvips)
                .headers
                .iter()
                .all(|&it| Some(it) == entry.encoding);
        match (Driver::Pdftex.objection(&entry), fonts.get(font)) {
            (_, Font::Missing) => mistakes.want(&file_name(font, "tfm"), spot_of(line)),
            (None, _) if is_rival(staging, font, line, mistakes) => {}
            _ if has_no_file && is_resident(&entry) => {}
            _ if is_bare && line.entry(Driver::Dvips).outline.is_none() => bare.push((font, line)),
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
    report_bare(staging, &bare, mistakes);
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

/// The lines that name no outline, as afm2tfm prints them. Those for one outline are one mistake.
fn report_bare(staging: &Staging, bare: &[(&OsStr, MapLine)], mistakes: &mut Mistakes) {
    let outlines = staging.own(FileKind::OUTLINES).filter(|_| !bare.is_empty());
    let mut files = BTreeMap::new();
    for member in outlines {
        let outline = staging
            .world
            .contents
            .outline(&staging.package.path_of(member), 0);
        let name = outline
            .glyphs
            .ok()
            .and_then(|it| it.postscript_name.clone());
        if member.kind == FileKind::Type1 || !files.contains_key(&name) {
            files.insert(name, name_of(&member.path));
        }
    }
    let mut by_name = BTreeMap::<_, Vec<_>>::new();
    for &(font, line) in bare {
        let name = line
            .entry(Driver::Pdftex)
            .postscript_name
            .unwrap_or(font.as_bytes());
        let lines = by_name.entry(String::from_utf8_lossy(name).into_owned());
        lines.or_default().push((font.display().to_string(), line));
    }
    for (name, lines) in by_name {
        let fonts = Vec::from_iter(lines.iter().map(|it| it.0.clone()));
        let (detail, which) = match &fonts[..] {
            [font] => (format!("The line of {font} embeds no outline"), "the line"),
            _ => (
                format!("The lines of {} embed no outline", listed(&fonts)),
                "each line",
            ),
        };
        let remedy = match files.get(&Some(name.clone())) {
            Some(file) => format!("add <{file} to the end of {which}"),
            None => format!(
                "ship the outline of {name}, and name its file after a < at the end of {which}"
            ),
        };
        mistakes
            .add(Code::PackageWrongLine, spot_of(lines[0].1), detail, fonts)
            .remedy(remedy);
    }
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
    mistakes.add(Code::PackageAlternatives, spot_of(line), detail, subjects).remedy("remove the lines for other packages' fonts, unless users are to choose between the two");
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
    mistakes
        .add(Code::PackageWrongLine, spot_of(line), detail, subjects)
        .remedy(format_args!(
            "correct line {} of {}",
            line.number,
            name_of(line.file)
        ));
}
