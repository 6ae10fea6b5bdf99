//! Whether an outline, through its encoding, has the glyphs and the widths that a TFM file
//! promises.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::fonts::{Metrics, are_glaring};
use super::mistakes::{Mistakes, Spot};
use super::slant;
use super::staging::Staging;
use super::usage::Usage;
use crate::chain::{Link, Means};
use crate::diagnostic::Code;
use crate::read::map::{BLANK, Encoding, Reader};
use crate::read::outline::Outline;
use crate::words::{counted, decimal, listed, name_of, push_new};

/// Some converters fill every unused code with one box. So many equal ones are taken for that.
const FILLERS: usize = 16;

/// In ems, between the ink of a glyph and the end of its width.
const WIDEST_BEARING: f64 = 0.25;

/// An outline with the widths that have been asked of it, since dozens of fonts may share it.
struct Measured {
    outline: Outline,
    widths: RefCell<FxHashMap<Vec<u8>, Option<f64>>>,
}

impl Measured {
    fn width(&self, name: &[u8]) -> Option<f64> {
        let mut widths = self.widths.borrow_mut();
        widths.get(name).copied().unwrap_or_else(|| {
            let width = self
                .outline
                .glyph(name)
                .and_then(|it| self.outline.width(it));
            widths.insert(name.into(), width);
            width
        })
    }
}

/// A font whose map line leads to an outline.
pub struct Followed {
    line: Spot,
    metrics: Arc<Metrics>,
    outline: PathBuf,
    encoding: Option<PathBuf>,
    extension: f64,
    is_slanted: bool,
    missing_glyphs: Vec<String>,
}

impl Followed {
    pub fn of(line: Spot, metrics: &Arc<Metrics>, chain: &Link) -> Option<Self> {
        let Means::Outline {
            file,
            encoding,
            extension,
            slant,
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
            is_slanted: slant.is_some_and(|it| it != 0.0),
            missing_glyphs: chain.missing_glyphs().into(),
        })
    }

    /// The files that it shares with other fonts.
    fn parts(&self) -> impl Iterator<Item = &Path> {
        let files = [&self.outline].into_iter().chain(&self.encoding);
        files.map(PathBuf::as_path)
    }

    fn misfit(&self, staging: &Staging, usage: &Usage, measured: &Measured) -> Option<Misfit> {
        let outline = &measured.outline;
        let read = |file| staging.world.contents.encoding(file, Reader::Pdftex).ok();
        let encoding = self
            .encoding
            .as_deref()
            .map_or_else(|| outline.encoding().cloned().map(Arc::new), read)?;
        let font = self.metrics.file.file_stem()?;
        let (needed, idle): (Vec<u32>, Vec<u32>) = self
            .metrics
            .visible
            .iter()
            .copied()
            .partition(usage.needs(font));
        let of_needed = self.compare(&needed, measured, &encoding);
        if of_needed
            .as_ref()
            .is_some_and(|it| it.code != Code::PackageDrift)
        {
            return of_needed;
        }
        let of_idle = || {
            let misfit = self.compare(&idle, measured, &encoding)?;
            Some(Misfit {
                code: Code::PackageLeftover,
                detail: misfit.detail + ", which the package does not use",
                ..misfit
            })
        };
        self.lost_slant(outline, &encoding)
            .or(of_needed)
            .or_else(of_idle)
    }

    fn lost_slant(&self, outline: &Outline, encoding: &Encoding) -> Option<Misfit> {
        let slant = slant::lost(&self.metrics, outline, encoding).filter(|_| !self.is_slanted)?;
        let (tfm, file, slant) = (
            name_of(&self.metrics.file),
            name_of(&self.outline),
            decimal(slant, 3),
        );
        Some(Misfit {
            code: Code::PackageSlant,
            detail: format!(
                "{tfm} has a slant of {slant}, but {file} is upright and the line does not slant it"
            ),
            remedy: format!("put \"{slant} SlantFont\" into the line, or name the italic outline"),
        })
    }

    fn compare(&self, codes: &[u32], measured: &Measured, encoding: &Encoding) -> Option<Misfit> {
        let (mut missing, mut blanks, mut widths) = (Vec::new(), Vec::new(), Vec::new());
        for &code in codes {
            let (name, claimed) = (
                encoding.name(code),
                self.metrics.widths().of(code)?.to_f64(),
            );
            match measured.width(name).map(|width| width * self.extension) {
                _ if name == BLANK => blanks.push((code, claimed)),
                _ if let Some(name) =
                    self.missing_glyphs.iter().find(|it| it.as_bytes() == name) =>
                {
                    push_new(&mut missing, name.clone())
                }
                Some(width) if !self.metrics.suits(code, width) => {
                    widths.push((name, width, claimed))
                }
                _ => {}
            }
        }
        let are_fillers = blanks.len() >= FILLERS && blanks.iter().all(|it| it.1 == blanks[0].1);
        blanks.retain(|_| self.encoding.is_some() || !are_fillers);
        widths.retain(|_| !self.metrics.has_idle_widths());
        missing.extend(blanks.into_iter().map(|(code, _)| format!("code {code}")));
        let through = self
            .encoding
            .as_ref()
            .map(|file| format!(" with {}", name_of(file)));
        let (drawn, tfm) = (
            name_of(&self.outline) + &through.unwrap_or_default(),
            name_of(&self.metrics.file),
        );
        let remedy =
            format!("make {tfm} anew from {drawn}, or name the files that it was made from");
        let telling = widths
            .iter()
            .filter(|it| is_telling(&measured.outline, it.0, it.1 / self.extension));
        let gaps = Vec::from_iter(telling.map(|it| it.1 - it.2));
        let is_glaring = are_glaring(gaps.into_iter(), codes.len(), self.metrics.is_for_math());
        if !missing.is_empty() && (widths.len() <= missing.len() || !is_glaring) {
            let glyphs = counted(missing.len(), "glyph");
            let detail = format!(
                "{drawn} lacks {glyphs} that {tfm} has: {}",
                listed(&missing)
            );
            return Some(Misfit {
                code: Code::PackageGlyphs,
                detail,
                remedy,
            });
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
        let code = if is_glaring {
            Code::PackageWidths
        } else {
            Code::PackageDrift
        };
        Some(Misfit {
            code,
            detail,
            remedy,
        })
    }
}

/// The drivers place a glyph by the TFM file. Its own `width` only tells how much room it needs, and
/// in many traced fonts that has nothing to do with the ink.
fn is_telling(outline: &Outline, name: &[u8], width: f64) -> bool {
    let path = outline.glyph(name).and_then(|glyph| outline.path(glyph));
    let points = path.iter().flatten().flat_map(|segment| segment.points());
    match points.map(|point| point[0]).reduce(f64::max) {
        Some(right) => (right - width).abs() < WIDEST_BEARING,
        None => name != b"space",
    }
}

struct Misfit {
    code: Code,
    detail: String,
    remedy: String,
}

/// Returns the TFM files that do not fit.
pub fn judge(
    staging: &Staging,
    fonts: &[Followed],
    usage: &Usage,
    mistakes: &mut Mistakes,
) -> HashSet<PathBuf> {
    let groups = fonts.par_chunk_by(|a, b| a.outline == b.outline);
    let misfits = groups.flat_map_iter(|fonts| {
        let file = staging.world.contents.read_font(&fonts[0].outline);
        let outline = file.and_then(|file| Outline::parse(file, 0));
        let measured = outline.map(|outline| Measured {
            outline,
            widths: RefCell::default(),
        });
        let misfit = move |font: &Followed| font.misfit(staging, usage, measured.as_ref().ok()?);
        fonts.iter().filter_map(move |it| Some((it, misfit(it)?)))
    });
    let (mut by_code, mut files) = (BTreeMap::<_, Vec<_>>::new(), HashSet::new());
    for (font, misfit) in misfits.collect::<Vec<_>>() {
        if matches!(misfit.code, Code::PackageGlyphs | Code::PackageWidths) {
            files.insert(font.metrics.file.clone());
        }
        // One wrong encoding can take glyphs from one font, and change the widths of another.
        let sort = if misfit.code == Code::PackageGlyphs {
            Code::PackageWidths
        } else {
            misfit.code
        };
        by_code.entry(sort).or_default().push((font, misfit));
    }
    let users = tally(fonts.iter());
    for misfits in by_code.into_values() {
        report(staging, misfits, &users, mistakes);
    }
    files
}

/// `users` tells how many fonts use each outline and encoding.
fn report(
    staging: &Staging,
    mut misfits: Vec<(&Followed, Misfit)>,
    users: &BTreeMap<&Path, usize>,
    mistakes: &mut Mistakes,
) {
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
        let (
            font,
            Misfit {
                code,
                detail,
                remedy,
            },
        ) = &explained[0];
        let spot = culprit
            .filter(|file| staging.is_own(file) && *code != Code::PackageSlant)
            .map_or(font.line.clone(), |file| file.to_owned().into());
        let others = match explained.len() - 1 {
            0 => String::new(),
            count => format!(" ({} too)", counted(count, "other font")),
        };
        let subjects = explained
            .iter()
            .map(|(font, _)| name_of(&font.metrics.file));
        mistakes
            .add(*code, spot, format!("{detail}{others}"), subjects.collect())
            .remedy(remedy);
    }
}

/// How many of the fonts use each outline and encoding.
fn tally<'a>(fonts: impl Iterator<Item = &'a Followed>) -> BTreeMap<&'a Path, usize> {
    let mut counts = BTreeMap::new();
    fonts
        .flat_map(Followed::parts)
        .for_each(|file| *counts.entry(file).or_default() += 1);
    counts
}
