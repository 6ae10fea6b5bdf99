//! A font of which the driver finds no glyphs, and for which no map file in its path would do.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::Format;
use memchr::memmem;
use os::OsBytes;

use super::case::Case;
use super::symptom::Symptom;
use crate::chain::Problem;
use crate::diagnostic::Diagnostic;
use crate::explain::lookup::few_edits;
use crate::explain::remedies::{from_lists, install, unreadable};
use crate::read::file_name;
use crate::words::line_of;
use crate::world::trees::is_packaged;
use crate::world::trees::packages::Among;
use crate::world::updmap::Source;

/// Enough of a font's neighbours to tell the map file of their package.
const NEIGHBOURS: usize = 8;

impl Case<'_> {
    pub fn unmapped(&self, fault: &Symptom, advice: Diagnostic) -> Diagnostic {
        let bitmap = format!("{}pk", self.view.settings.dpi);
        let files = [
            ("vf", Format::Vf),
            (&bitmap, Format::Pk),
            ("mf", Format::Mf),
        ];
        let files = files.map(|(suffix, format)| (file_name(fault.font, suffix), format));
        let (mut gone, mut obstacle) = (None, None);
        // A magnified font needs another bitmap than this one.
        let unmagnified = self.view.find(&files[1].0, Format::Pk);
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
            let advice = advice.at(file).because(format!(
                "{} is for another resolution or mode",
                file.display()
            ));
            return self.with_resolution(advice).remedy(
                "use the font at that resolution, or install its outlines or its METAFONT source",
            );
        }
        let [virtual_font, bitmap, source] = files.each_ref().map(|(name, _)| name.display());
        let advice = self.with_origin(fault, advice).because(format!(
            "no tree has {virtual_font}, {bitmap} or {source}, and no map file in them has a line that the driver could use"
        ));
        if let Some(file) = gone {
            return self.gone(advice, &file);
        }
        if let Some(obstacle) = obstacle {
            return advice.explained_by(obstacle);
        }
        // An installed package that had lost the font's glyphs would also have brought its metrics.
        let among = match self.metrics_of(fault.font) {
            Some(file) if !is_packaged(&file, self.world.kpse()) => Among::Available,
            _ => Among::All,
        };
        self.lost_line(fault, advice.clone())
            .unwrap_or_else(|| from_lists(advice, &glyph_files(fault.font), among, self.world))
    }

    /// For want of a line, dvipdfmx has taken an outline file of the font's name, and that will not
    /// do. Completes `advice`, if there is a sign of the line that it should have had.
    pub fn namesake(&self, fault: &Symptom, advice: &Diagnostic) -> Option<Diagnostic> {
        let advice = (advice.clone())
            .because("the driver has no map line for the font, and so takes the file of its name");
        let is_sound = !matches!(fault.link.problem, Some(Problem::Damaged(_)));
        self.any_offer(fault, &advice)
            .or_else(|| is_sound.then(|| self.lost_line(fault, advice))?)
    }

    /// Where the font's line may be, or should have been.
    fn lost_line(&self, fault: &Symptom, advice: Diagnostic) -> Option<Diagnostic> {
        if let Some(obstacle) = self.closed_map() {
            return Some(advice.explained_by(obstacle));
        }
        if let Some(file) = self
            .world
            .updmap()
            .standard_source_without(self.view.driver.main_map, fault.font.as_bytes())
        {
            let advice = advice.at(file).because(format!(
                "it is a standard PostScript font, but {} has no line for it",
                file.display()
            ));
            let remedy = "correct the font's line there, or install that file again";
            return Some(advice.then(self.edit_map(remedy)));
        }
        if let Some((file, number)) = self.likely_line(fault.font) {
            let advice = advice.because(format!("{} may be meant for it", line_of(file, number)));
            return Some((advice.at(file)).then(self.edit_map("if so, correct that line")));
        }
        let file = self.neighbours_map(fault.font)?;
        let advice = advice.at(file).because(format!(
            "{} has lines for other fonts of its package",
            file.display()
        ));
        let known = install(&glyph_files(fault.font), self.world);
        let otherwise = || self.edit_map("restore its virtual font, or give it a line there");
        Some(advice.then(known.unwrap_or_else(otherwise)))
    }

    /// Any PK file of the font.
    fn other_resolution(&self, font: &OsStr) -> Option<&Path> {
        let files = self.world.inventory().resembling(font.as_bytes(), &[]);
        let bitmaps = files.filter(|file| file.as_os_str().as_bytes().ends_with(b"pk"));
        Some(bitmaps.filter(|it| it.file_stem() == Some(font)).min()?)
    }

    /// A map file, or a directory of them, that we could not look into.
    fn closed_map(&self) -> Option<Diagnostic> {
        let inventory = self.world.inventory();
        let directory = inventory
            .closed
            .iter()
            .find(|it| self.kpse.reaches(Format::FontMap, &it.join("file")));
        let is_closed = |file: &PathBuf| !self.world.disk.may_read(file);
        let file = || inventory.map_files().into_iter().find(is_closed);
        Some(unreadable(&directory.cloned().or_else(file)?, self.world))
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
        let in_use = self.world.updmap().in_use();
        in_use
            .chain(self.view.setup.installed_maps())
            .find_map(|source| {
                let (_, number) = source.lines().find(|(line, _)| is_meant(line))?;
                Some((source.path.as_path(), number))
            })
    }

    /// The map file of the fonts whose TFM files lie beside this one's.
    fn neighbours_map(&self, font: &OsStr) -> Option<&Path> {
        let metrics = self.metrics_of(font)?;
        let files = self.world.disk.entries(metrics.parent()?).into_iter();
        let files = files.filter(|file| file.extension() == metrics.extension());
        let mut fonts: Vec<OsString> = files
            .filter_map(|file| Some(file.file_stem()?.into()))
            .collect();
        fonts.sort();
        fonts.truncate(NEIGHBOURS);
        let has =
            |source: &Source, font: &OsString| source.definition_of(font.as_bytes()).is_some();
        let count = |source| fonts.iter().filter(|font| has(source, font)).count();
        let sources = self.world.updmap().in_use();
        let counts = sources.map(|source| (count(source), source.path.as_path()));
        Some(counts.filter(|&(count, _)| count > 0).max()?.1)
    }

    fn metrics_of(&self, font: &OsStr) -> Option<PathBuf> {
        self.kpse.first(file_name(font, "tfm"), Format::Tfm)
    }
}

/// The files by which a package that can draw a font is known.
fn glyph_files(font: &OsStr) -> [OsString; 3] {
    ["vf", "pfb", "mf"].map(|suffix| file_name(font, suffix))
}
