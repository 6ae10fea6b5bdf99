//! A font of which the driver finds no glyphs, and for which no map file in its path would do.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::Format;
use memchr::memmem;

use super::case::{Case, Fault};
use super::lines::numbered;
use crate::explain::advice::Advice;
use crate::explain::lookup::few_edits;
use crate::explain::permissions::unreadable;
use crate::os::OsBytes;
use crate::os::files::{Right, may};
use crate::texmf::chain::{Problem, file_name};
use crate::texmf::updmap::{Generated, Source};

/// Enough of a font's neighbours to tell the map file of their package.
const NEIGHBOURS: usize = 8;

impl Case<'_> {
    pub fn unmapped(&self, fault: &Fault, advice: Advice) -> Advice {
        let bitmap = format!("{}pk", self.setup.dpi);
        let files = [
            ("vf", Format::Vf),
            (&bitmap, Format::Pk),
            ("mf", Format::Mf),
        ];
        let files = files.map(|(suffix, format)| (file_name(fault.font, suffix), format));
        let (mut gone, mut obstacle) = (None, None);
        // A magnified font needs another bitmap than this one.
        let unmagnified = self.setup.find(&files[1].0, Format::Pk);
        for (name, format) in &files {
            if *format == Format::Pk && unmagnified.is_some() {
                continue;
            }
            let miss = self.miss(name, *format);
            if let Some(reason) = miss.reason {
                return advice.explained_by(reason);
            }
            (gone, obstacle) = (gone.or(miss.gone), obstacle.or(miss.obstacle));
        }
        if let Some(advice) = self.any_offer(fault, &advice) {
            return advice;
        }
        if let Some(file) = unmagnified
            .as_deref()
            .or_else(|| self.other_resolution(fault.font))
        {
            let advice = advice.at(file).because(format_args!(
                "{} is for another resolution or mode",
                file.display()
            ));
            return self.with_resolution(advice).remedy(
                "use the font at that resolution, or install its outlines or its METAFONT source",
            );
        }
        let [virtual_font, bitmap, source] = files.each_ref().map(|(name, _)| name.display());
        let advice = self.with_origin(fault, advice).because(format_args!(
            "no tree has {virtual_font}, {bitmap} or {source}, and no map file in them has a line that the driver could use"
        ));
        if let Some(file) = gone {
            return self.gone(advice, &file);
        }
        if let Some(obstacle) = obstacle {
            return advice.explained_by(obstacle);
        }
        self.lost_line(fault, advice.clone()).unwrap_or_else(|| {
            advice.remedy(
                "install its outlines with their map file, its virtual font, or its METAFONT source",
            )
        })
    }

    /// For want of a line, dvipdfmx has taken an outline file of the font's name, and that will not
    /// do. Completes `advice`, if there is a sign of the line that it should have had.
    pub fn namesake(&self, fault: &Fault, advice: &Advice) -> Option<Advice> {
        let advice = (advice.clone())
            .because("the driver has no map line for the font, and so takes the file of its name");
        let is_sound = !matches!(fault.link.problem, Some(Problem::Damaged(_)));
        self.any_offer(fault, &advice)
            .or_else(|| is_sound.then(|| self.lost_line(fault, advice))?)
    }

    /// Where the font's line may be, or should have been.
    fn lost_line(&self, fault: &Fault, advice: Advice) -> Option<Advice> {
        if let Some(obstacle) = self.closed_map() {
            return Some(advice.explained_by(obstacle));
        }
        if let Some(file) = self.standard_map_without(fault.font) {
            let advice = advice.at(file).because(format_args!(
                "it is a standard PostScript font, but {} has no line for it",
                file.display()
            ));
            let remedy = "correct the font's line there, or install that file again";
            return Some(advice.remedy(self.then_updmap(remedy)));
        }
        if let Some((file, number)) = self.likely_line(fault.font) {
            let advice = advice.because(format_args!(
                "{} may be meant for it",
                numbered(number, file)
            ));
            return Some((advice.at(file)).remedy(self.then_updmap("if so, correct that line")));
        }
        let file = self.neighbours_map(fault.font)?;
        let advice = advice.at(file).because(format_args!(
            "{} has lines for other fonts of its package",
            file.display()
        ));
        Some(advice.remedy(
            "install the package again; if the font is your own, give it a line or a virtual font",
        ))
    }

    /// Any PK file of the font.
    fn other_resolution(&self, font: &OsStr) -> Option<&Path> {
        let files = self.installation.inventory().files.iter();
        let bitmaps = files.filter(|file| file.as_os_str().as_bytes().ends_with(b"pk"));
        Some(
            bitmaps
                .filter(|file| file.file_stem() == Some(font))
                .min()?,
        )
    }

    /// A map file, or a directory of them, that we could not look into.
    fn closed_map(&self) -> Option<Advice> {
        let (inventory, path) = (
            self.installation.inventory(),
            self.kpse.search_path(Format::FontMap).ok()?,
        );
        let mut directories = inventory.closed.iter().cloned();
        let directory = directories.find(|it| path.element_of(it.join("file")).is_some());
        let file = || {
            inventory
                .map_files()
                .into_iter()
                .find(|it| !may(Right::Read, it))
        };
        Some(unreadable(&directory.or_else(file)?))
    }

    /// The one of updmap's own map files from which the driver should have had the font.
    fn standard_map_without(&self, font: &OsStr) -> Option<&Path> {
        let main = Generated::named(self.setup.driver.main_map().as_ref())?;
        let updmap = self.installation.updmap();
        updmap.standard_source_without(main, font.as_bytes())
    }

    /// A line with a font file, in which the name is out of place, commented out or misspelt.
    fn likely_line(&self, font: &OsStr) -> Option<(&Path, usize)> {
        let is_misspelt = |name: &OsStr| {
            let is_near = few_edits(font, name).is_some()
                || name.eq_ignore_ascii_case(font)
                || name.as_bytes().starts_with(font.as_bytes());
            is_near && self.metrics_of(name).is_none()
        };
        let is_meant = |line: &[u8]| {
            let words = line.split(|byte| byte.is_ascii_whitespace() || b"%#\"<[".contains(byte));
            let mut words = words.filter(|word| !word.is_empty()).map(OsStr::from_bytes);
            let is_named = words.clone().next().is_some_and(is_misspelt)
                || memmem::find(line, font.as_bytes()).is_some() && words.any(|word| word == font);
            is_named && line.contains(&b'<')
        };
        let in_use = self.installation.updmap().in_use();
        in_use
            .chain(self.adviser.installed_maps())
            .find_map(|source| {
                let (_, number) = source.lines().find(|(line, _)| is_meant(line))?;
                Some((source.path.as_path(), number))
            })
    }

    /// The map file of the fonts whose TFM files lie beside this one's.
    fn neighbours_map(&self, font: &OsStr) -> Option<&Path> {
        let metrics = self.metrics_of(font)?;
        let entries = metrics.parent()?.read_dir().ok()?.flatten();
        let files = entries
            .map(|entry| entry.path())
            .filter(|file| file.extension() == metrics.extension());
        let mut fonts: Vec<OsString> = files
            .filter_map(|file| Some(file.file_stem()?.into()))
            .collect();
        fonts.sort();
        fonts.truncate(NEIGHBOURS);
        let count = |source: &Source| {
            fonts
                .iter()
                .filter(|font| source.definition_of(font.as_bytes()).is_some())
                .count()
        };
        let counts = self
            .installation
            .updmap()
            .in_use()
            .map(|source| (count(source), source.path.as_path()));
        Some(counts.filter(|&(count, _)| count > 0).max()?.1)
    }

    fn metrics_of(&self, font: &OsStr) -> Option<PathBuf> {
        self.kpse.find(file_name(font, "tfm"), Format::Tfm).ok()?
    }
}
