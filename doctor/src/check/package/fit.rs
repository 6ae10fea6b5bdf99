//! Whether an outline, through its encoding, has the glyphs and the widths that a TFM file
//! promises.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use ::fonts::font::widths_differ;
use rayon::prelude::*;

use super::fonts::Metrics;
use super::mistakes::{Mistakes, Spot};
use super::staging::Staging;
use crate::chain::{Link, Means};
use crate::diagnostic::Code;
use crate::read::map::{BLANK, Reader};
use crate::read::outline::Outline;
use crate::words::{counted, decimal, listed, name_of};

/// Some converters fill every unused code with one box. So many equal ones are taken for that.
const FILLERS: usize = 16;

/// A font whose map line leads to an outline.
pub struct Followed {
    line: Spot,
    metrics: Arc<Metrics>,
    outline: PathBuf,
    encoding: Option<PathBuf>,
    extension: f64,
    missing_glyphs: Vec<String>,
}

impl Followed {
    pub fn of(line: Spot, metrics: &Arc<Metrics>, chain: &Link) -> Option<Self> {
        let Means::Outline {
            file,
            encoding,
            extension,
            ..
        } = &chain.drawings().first()?.means
        else {
            return None;
        };
        Some(Self {
            line,
            metrics: Arc::clone(metrics),
            outline: file.clone(),
            encoding: encoding.clone(),
            extension: extension.unwrap_or(1.0),
            missing_glyphs: chain.missing_glyphs().into(),
        })
    }

    /// The files that it shares with other fonts.
    fn parts(&self) -> impl Iterator<Item = &Path> {
        let files = [&self.outline].into_iter().chain(&self.encoding);
        files.map(PathBuf::as_path)
    }

    fn misfit(&self, staging: &Staging, outline: &Outline) -> Option<(Code, String)> {
        let read = |file| staging.world.contents.encoding(file, Reader::Pdftex).ok();
        let encoding = self
            .encoding
            .as_deref()
            .map_or_else(|| outline.encoding().cloned().map(Arc::new), read)?;
        let (mut blanks, mut widths) = (Vec::new(), Vec::new());
        for &code in &self.metrics.visible {
            let (name, claimed) = (encoding.name(code), self.metrics.widths.of(code)?.to_f64());
            let width = outline.glyph(name).and_then(|glyph| outline.width(glyph));
            match width.map(|width| width * self.extension) {
                _ if name == BLANK => blanks.push((code, claimed)),
                Some(width) if widths_differ(width, claimed) => widths.push((name, width, claimed)),
                _ => {}
            }
        }
        let are_fillers = blanks.len() >= FILLERS && blanks.iter().all(|it| it.1 == blanks[0].1);
        blanks.retain(|_| self.encoding.is_some() || !are_fillers);
        widths.retain(|_| !self.metrics.has_idle_widths());
        let blanks = blanks.into_iter().map(|(code, _)| format!("code {code}"));
        let missing = Vec::from_iter(self.missing_glyphs.iter().cloned().chain(blanks));
        let through = self
            .encoding
            .as_ref()
            .map(|file| format!(" with {}", name_of(file)));
        let (drawn, tfm) = (
            name_of(&self.outline) + &through.unwrap_or_default(),
            name_of(&self.metrics.file),
        );
        if widths.len() <= missing.len() {
            let glyphs = counted(missing.len(), "glyph");
            let detail = format!(
                "{drawn} lacks {glyphs} that {tfm} has: {}",
                listed(&missing)
            );
            return (!missing.is_empty()).then_some((Code::PackageGlyphs, detail));
        }
        let count = counted(widths.len(), "width");
        let (name, width, claimed) = widths
            .into_iter()
            .max_by(|a, b| (a.1 - a.2).abs().total_cmp(&(b.1 - b.2).abs()))?;
        let (name, [width, claimed]) = (
            String::from_utf8_lossy(name),
            [width, claimed].map(|it| decimal(it, 3)),
        );
        let detail = format!(
            "{drawn} differs from {tfm} in {count}, most of all in {name}: {width} against {claimed}"
        );
        Some((Code::PackageWidths, detail))
    }
}

/// Returns the TFM files that do not fit.
pub fn judge(staging: &Staging, fonts: &[Followed], mistakes: &mut Mistakes) -> HashSet<PathBuf> {
    let groups = fonts.par_chunk_by(|a, b| a.outline == b.outline);
    let misfits = groups.flat_map_iter(|fonts| {
        let file = staging.world.contents.read_font(&fonts[0].outline);
        let outline = file.and_then(|file| Outline::parse(file, 0));
        let misfit = move |font: &Followed| font.misfit(staging, outline.as_ref().ok()?);
        fonts.iter().filter_map(move |it| Some((it, misfit(it)?)))
    });
    let mut misfits: Vec<_> = misfits.collect();
    let files = misfits
        .iter()
        .map(|(font, _)| font.metrics.file.clone())
        .collect();
    let users = tally(fonts.iter());
    while let Some(&(first, _)) = misfits.first() {
        // The file to blame is the one that explains the most, and leaves the fewest sound fonts
        // unexplained.
        let suspects = tally(misfits.iter().map(|&(font, _)| font))
            .into_iter()
            .filter(|&(_, count)| count > 1);
        let culprit = suspects
            .max_by_key(|&(file, count)| (count, std::cmp::Reverse(users[file])))
            .map(|it| it.0);
        let is_explained = |font: &Followed| match culprit {
            Some(culprit) => font.parts().any(|it| it == culprit),
            None => std::ptr::eq(font, first),
        };
        let explained: Vec<_> = misfits
            .extract_if(.., |(font, _)| is_explained(font))
            .collect();
        let (font, (code, detail)) = &explained[0];
        let spot = culprit
            .filter(|file| staging.is_own(file))
            .map_or(font.line.clone(), |file| file.to_owned().into());
        let others = match explained.len() - 1 {
            0 => String::new(),
            count => format!(" ({} too)", counted(count, "other font")),
        };
        let subjects = explained
            .iter()
            .map(|(font, _)| name_of(&font.metrics.file));
        mistakes.add(*code, spot, format!("{detail}{others}"), subjects.collect());
    }
    files
}

/// How many of the fonts use each outline and encoding.
fn tally<'a>(fonts: impl Iterator<Item = &'a Followed>) -> BTreeMap<&'a Path, usize> {
    let mut counts = BTreeMap::new();
    fonts
        .flat_map(Followed::parts)
        .for_each(|file| *counts.entry(file).or_default() += 1);
    counts
}
