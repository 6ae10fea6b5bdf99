//! Which installed map file has a font, and the `updmap` call that enables it.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::{Format, Kpse, Options};

use super::advice::Advice;
use super::{mktexlsr, packages};
use crate::format::map::Syntax;
use crate::os::OsBytes;
use crate::os::files::{Right, may};
use crate::os::shell::quoted;
use crate::texmf::chain::{self, Driver, Setup, Site};
use crate::texmf::{disk, installed_maps};

/// A map file with a line that embeds the font.
struct Offer {
    file: PathBuf,
    name: String,
    is_kanji: bool,
    /// The first file of the line that is missing.
    lacks: Option<OsString>,
}

/// Completes `advice`, if an installed map file has the font.
pub fn enable(advice: &Advice, font: &OsStr, setup: &Setup) -> Option<Advice> {
    let mut offers = offers(font, setup);
    offers.sort_by_key(|offer| (offer.lacks.is_some(), offer.name.len()));
    let lines = configuration(&setup.kpse);
    let first_call = offers
        .iter()
        .filter(|offer| offer.lacks.is_none())
        .find_map(|offer| Some((offer, options(offer, &lines, &setup.kpse)?)));
    let offer = first_call
        .as_ref()
        .map_or(offers.first(), |(offer, _)| Some(offer))?;
    let mut advice = Advice {
        file: Some(offer.file.clone()),
        ..advice.clone()
    };
    advice.cause += &format!("; {} has a line that would embed it", offer.file.display());
    let Some((_, options)) = first_call else {
        let lacking = offer.lacks.as_ref()?;
        advice.cause += &format!(", but that needs {}, which is not found", lacking.display());
        let installed = packages::install(&advice, std::slice::from_ref(lacking), &setup.kpse);
        return Some(installed.unwrap_or_else(|| packages::search(advice, lacking, &setup.kpse)));
    };
    advice = advice.remedy(match options.is_empty() {
        true => format!(
            "{} is enabled, but the drivers' map files are out of date",
            offer.name
        ),
        false => format!("enable {}", offer.name),
    });
    if find(&offer.name, &setup.kpse).is_none() {
        advice = mktexlsr::refresh(advice, mktexlsr::listed_tree(&offer.file, &setup.kpse)?);
    }
    Some(update(advice, &options, Some(&offer.file), setup))
}

/// Adds the call of `updmap`. Once a user has map files of their own, the system's no longer count.
pub fn update(mut advice: Advice, options: &str, added: Option<&Path>, setup: &Setup) -> Advice {
    let tree = |variable| setup.kpse.var(variable).ok().flatten().map(PathBuf::from);
    let is_in = |file: &Path, variable| tree(variable).is_some_and(|tree| file.starts_with(tree));
    let is_personal = setup
        .maps
        .iter()
        .any(|map| is_in(&map.path, "TEXMFVAR") && !is_in(&map.path, "TEXMFSYSVAR"))
        || added.is_some_and(|file| is_in(file, "TEXMFHOME"));
    if is_personal {
        return advice.run(format!("updmap-user{options}"));
    }
    advice.needs_root |=
        tree("TEXMFSYSVAR").is_some_and(|tree| tree.exists() && !may(Right::Write, &tree));
    advice.run(format!("updmap-sys{options}"))
}

fn offers(font: &OsStr, setup: &Setup) -> Vec<Offer> {
    let (site, driver) = (Site::of(setup), setup.driver);
    let offer = |map: chain::MapFile| {
        let line = map.lines_for(font.as_bytes()).pop()?;
        let entry = Driver::Dvipdfmx.entry(line.text);
        let is_kanji = entry.syntax == Syntax::Dvipdfm;
        let is_usable = entry.outline.is_some()
            && driver.objection(&entry).is_none()
            && (!is_kanji || driver == Driver::Dvipdfmx);
        let name = map
            .path
            .file_name()
            .filter(|_| is_usable)?
            .to_str()?
            .to_owned();
        // updmap takes a map file by its name, so one that is shadowed cannot be had.
        find(&name, &setup.kpse)
            .is_none_or(|found| found == map.path)
            .then(|| Offer {
                lacks: chain::files_of(&site, &entry)
                    .into_iter()
                    .find(|link| link.file.is_none())
                    .map(|link| link.name),
                file: map.path.clone(),
                name,
                is_kanji,
            })
    };
    installed_maps(&setup.kpse).filter_map(offer).collect()
}

fn find(map: &str, kpse: &Kpse) -> Option<PathBuf> {
    kpse.find(map, Format::FontMap).ok()?
}

/// The map files that all updmap.cfg files name, strongest first, and whether each is enabled.
fn configuration(kpse: &Kpse) -> Vec<(String, bool)> {
    let files = kpse
        .find_with("updmap.cfg", Format::Web2c, Options::default().all(true))
        .unwrap_or_default();
    let text: Vec<_> = files
        .iter()
        .filter_map(|file| disk::read(file).ok())
        .collect();
    let line = |line: &str| {
        let mut words = line.trim_start_matches("#!").split_whitespace();
        words
            .next()
            .filter(|&kind| matches!(kind, "Map" | "MixedMap" | "KanjiMap"))?;
        Some((words.next()?.into(), !line.starts_with("#!")))
    };
    String::from_utf8_lossy(&text.join(&b'\n'))
        .lines()
        .filter_map(line)
        .collect()
}

/// What follows `updmap`; `None` if it would fail. A kanji map that fits a pattern such as
/// `ptex-@jaEmbed@.map` is chosen by that option, together with its fellows.
fn options(offer: &Offer, lines: &[(String, bool)], kpse: &Kpse) -> Option<String> {
    let patterns: Vec<_> = lines
        .iter()
        .filter(|(_, is_enabled)| *is_enabled)
        .filter_map(|(name, _)| pattern(name))
        .collect();
    let choices = patterns.iter().filter_map(|&[start, option, end]| {
        Some((option, offer.name.strip_prefix(start)?.strip_suffix(end)?))
    });
    if let Some((option, value)) = choices.min_by_key(|(_, value)| value.len()) {
        let mut fellows = patterns.iter().filter(|[_, other, _]| *other == option);
        let is_complete =
            fellows.all(|[start, _, end]| find(&format!("{start}{value}{end}"), kpse).is_some());
        return is_complete.then(|| format!(" --setoption {} {}", quoted(option), quoted(value)));
    }
    let kind = if offer.is_kanji { "KanjiMap" } else { "Map" };
    Some(match lines.iter().find(|(name, _)| *name == offer.name) {
        Some((_, true)) => String::new(),
        _ => format!(" --enable {}", quoted(format!("{kind}={}", offer.name))),
    })
}

/// The text before the first option, its name, and the text after the last.
fn pattern(name: &str) -> Option<[&str; 3]> {
    let mut parts = name.split('@');
    Some([parts.next()?, parts.next()?, parts.next_back()?])
}
