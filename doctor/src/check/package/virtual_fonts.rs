//! The package's virtual fonts, against their own metrics and those of the fonts under them.

use std::collections::{BTreeMap, HashSet};
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use fonts::font::widths_differ;
use fonts::format::vf::Contents;
use kpse::Format;
use os::OsBytes;
use rayon::prelude::*;

use super::fonts::{Font, Fonts, GROSS, are_glaring};
use super::mistakes::Mistakes;
use super::staging::Staging;
use crate::check::vf_metrics::{self, Header, Observation};
use crate::diagnostic::Code;
use crate::read::{FileKind, file_name};
use crate::words::{counted, decimal, name_of};

enum Symptom {
    Wants(OsString),
    /// Its own TFM file is not the one that it was made with.
    OwnMetrics(Reason),
    /// The TFM file of a font under it is not the one that it was made for.
    Base(PathBuf, Reason),
}

struct Reason {
    words: String,
    /// Whether the page goes wrong. Otherwise a driver at most warns.
    is_grave: bool,
}

impl Reason {
    fn code(&self, of_error: Code) -> Code {
        if self.is_grave {
            of_error
        } else {
            Code::PackageDrift
        }
    }
}

/// `misfits` are the TFM files that have been found wrong already.
pub fn judge(
    staging: &Staging,
    fonts: &Fonts,
    misfits: &HashSet<PathBuf>,
    on_file: &(dyn Fn() + Sync),
    mistakes: &mut Mistakes,
) {
    let members = staging.own(&[FileKind::Vf]);
    let files = members.map(|it| staging.package.path_of(it));
    let files = Vec::from_iter(files.filter(|it| !mistakes.is_damaged(it)));
    let symptoms = files
        .par_iter()
        .inspect(|_| on_file())
        .map(|file| examine(staging, fonts, file).unwrap_or_default());
    let (mut bases, mut blamed) = (BTreeMap::<_, Vec<_>>::new(), misfits.clone());
    for (file, symptoms) in files.iter().zip(symptoms.collect::<Vec<_>>()) {
        for symptom in symptoms {
            match symptom {
                Symptom::Wants(font) => {
                    mistakes.want(&file_name(&font, "tfm"), file.clone().into())
                }
                Symptom::OwnMetrics(reason) => {
                    let (vf, tfm) = (name_of(file), file.with_extension("tfm"));
                    let detail =
                        format!("{vf} was not made with {}: {}", name_of(&tfm), reason.words);
                    mistakes
                        .add(
                            reason.code(Code::PackageVfMetrics),
                            file.clone(),
                            detail,
                            vec![vf],
                        )
                        .remedy("make both files anew, in one run of vptovf");
                    let font = tfm.file_stem().unwrap_or_default();
                    blamed.extend(
                        staging
                            .pdftex()
                            .find_font(font, Format::Tfm)
                            .filter(|_| reason.is_grave),
                    );
                }
                Symptom::Base(base, reason) => bases
                    .entry((base, reason.is_grave))
                    .or_default()
                    .push((file, reason)),
            }
        }
    }
    // An error about a font says all that a warning about it would.
    let mut by_gravity = Vec::from_iter(bases);
    by_gravity.sort_by_key(|((_, is_grave), _)| !is_grave);
    for ((base, _), users) in by_gravity {
        if !blamed.insert(base.clone()) {
            continue;
        }
        let (first, reason) = &users[0];
        let mut names = Vec::from_iter(users.iter().map(|(file, _)| name_of(file)));
        names.dedup();
        let others = match names.len() - 1 {
            0 => String::new(),
            count => format!(" ({} too)", counted(count, "other virtual font")),
        };
        let (tfm, vf) = (name_of(&base), &names[0]);
        let detail = format!(
            "{tfm} is not the font that {vf} was made for: {}{others}",
            reason.words
        );
        let remedy =
            format!("make {vf} anew for this {tfm}, or ship the {tfm} that it was made for");
        names.insert(0, name_of(&base));
        let spot = (if staging.is_own(&base) { &base } else { first }).clone();
        mistakes
            .add(reason.code(Code::PackageBaseChanged), spot, detail, names)
            .remedy(remedy);
    }
}

/// How one font's metrics differ from what the VF file has of them.
#[derive(Clone, Default)]
struct Differences {
    lacking: Option<String>,
    /// Each character, with two widths that should be equal.
    widths: Vec<(u32, [f64; 2])>,
}

/// `None` if the file cannot be read, which the plain check tells.
fn examine(staging: &Staging, fonts: &Fonts, file: &Path) -> Option<Vec<Symptom>> {
    let (name, bytes) = (
        file.file_stem().unwrap_or_default(),
        staging.world.contents.read_font(file).ok()?,
    );
    let font = Contents::parse(&bytes).ok()?;
    let (mut symptoms, names) = (
        Vec::new(),
        font.fonts.iter().map(|it| OsStr::from_bytes(it.name)),
    );
    let mut metrics_of = |name: &OsStr| match fonts.get(name) {
        Font::Sound(metrics) => Some(metrics),
        Font::Opaque => None,
        Font::Missing => {
            symptoms.push(Symptom::Wants(name.into()));
            None
        }
    };
    let (own, bases) = (metrics_of(name), Vec::from_iter(names.map(metrics_of)));
    let (mut of_own, mut of_bases) = (
        Differences::default(),
        vec![Differences::default(); bases.len()],
    );
    let widths = Vec::from_iter(bases.iter().map(|it| Some(it.as_ref()?.widths())));
    let own_widths = own.as_ref().map(|it| it.widths());
    vf_metrics::compare(&font, own_widths.as_ref(), &widths, |seen| {
        let note = |it: &mut Differences, words, code| {
            let reason = format!("{words} {}", character(code));
            it.lacking.get_or_insert(reason);
        };
        match seen {
            Observation::Stray(code) => note(&mut of_own, "only the VF file has", code),
            Observation::NoPacket(code)
                if own.as_ref().is_some_and(|it| it.visible.contains(&code)) =>
            {
                note(&mut of_own, "only the TFM file has", code)
            }
            Observation::Absent { base, code } => note(&mut of_bases[base], "it lacks", code),
            Observation::Width(code, widths) => {
                of_own.widths.push((code, widths.map(|it| it.to_f64())))
            }
            // A character without a width is meant to lie over the next.
            Observation::PassedOn { base, code, widths } if widths_differ(widths[1], 0.0) => {
                of_bases[base].widths.push((code, widths))
            }
            _ => {}
        }
    });
    let header = own.as_ref().map(|it| {
        it.widths()
            .header_mismatch(font.check_sum, font.design_size)
    });
    let is_glaring =
        of_own.are_most_apart(font.packets.len()) || of_own.gaps().any(|it| it.abs() > GROSS);
    let reason = header.and_then(|it| of_own.reason(it, is_glaring));
    symptoms.extend(reason.map(Symptom::OwnMetrics));
    for ((base, mut differences), mapped) in bases.iter().zip(of_bases).zip(&font.fonts) {
        let Some(base) = base else { continue };
        let header = base
            .widths()
            .header_mismatch(mapped.check_sum, mapped.design_size);
        // A virtual font gives characters new widths on purpose, but not most of them.
        let (differing, compared) = (differences.gaps().count(), differences.widths.len());
        let are_most = differing > 1 && 2 * differing > compared;
        let has_changed = matches!(header, Some(Header::CheckSum));
        let is_own = staging.is_own(&base.file);
        let is_telling = has_changed || are_most && (is_own || differing > 2);
        let is_worth_a_look = is_telling || is_own && !base.is_for_math();
        differences
            .widths
            .retain(|_| is_worth_a_look && !base.has_idle_widths());
        let is_glaring = match has_changed {
            true => differences.gaps().any(|it| it.abs() > 0.01),
            false => is_telling && are_glaring(differences.gaps(), compared, true),
        };
        let reason = differences.reason(header, is_glaring);
        symptoms.extend(reason.map(|reason| Symptom::Base(base.file.clone(), reason)));
    }
    Some(symptoms)
}

/// Such as `A`, or `code 32` for one that cannot be shown.
fn character(code: u32) -> String {
    match char::from_u32(code).filter(char::is_ascii_graphic) {
        Some(visible) => visible.into(),
        None => format!("code {code}"),
    }
}

impl Differences {
    /// The two files of a virtual font are made together, so even a small difference is telling.
    fn are_most_apart(&self, characters: usize) -> bool {
        2 * self.gaps().filter(|it| it.abs() > 0.01).count() > characters
    }

    /// By how much each width differs that does.
    fn gaps(&self) -> impl Iterator<Item = f64> + Clone {
        let differing = self
            .widths
            .iter()
            .filter(|(_, [a, b])| widths_differ(*a, *b));
        differing.map(|(_, [a, b])| a - b)
    }

    fn reason(self, header: Option<Header>, is_glaring: bool) -> Option<Reason> {
        let distance = |(_, [one, other]): &&(u32, [f64; 2])| (one - other).abs();
        let largest = self
            .widths
            .iter()
            .max_by(|a, b| distance(a).total_cmp(&distance(b)));
        let count = self.gaps().count();
        let widths = largest.filter(|_| count > 0).map(|&(code, widths)| {
            let (count, code) = (counted(count, "width"), character(code));
            let [one, other] = widths.map(|it| decimal(it, 3));
            format!("they differ in {count}, most of all in {code}: {one} against {other}")
        });
        // pdfTeX warns of these, but keeps a design size without its last four bits.
        let header = match header {
            Some(Header::CheckSum) => Some("their checksums differ"),
            Some(Header::DesignSize([a, b])) if a.0 >> 4 != b.0 >> 4 => {
                Some("their design sizes differ")
            }
            _ => None,
        };
        Some(Reason {
            is_grave: is_glaring || self.lacking.is_some(),
            words: self.lacking.or(widths).or(header.map(String::from))?,
        })
    }
}
