//! The package's virtual fonts, against their own metrics and those of the fonts under them.

use std::collections::{BTreeMap, HashSet};
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use fonts::font::{VirtualFont, widths_differ};
use fonts::format::vf::Contents;
use kpse::Format;
use os::OsBytes;
use rayon::prelude::*;

use super::fonts::{Font, Fonts};
use super::mistakes::Mistakes;
use super::staging::Staging;
use crate::chain::{Problem, Use, follow_use};
use crate::check::vf_metrics::{self, Header, Observation};
use crate::diagnostic::Code;
use crate::read::{FileKind, file_name};
use crate::words::{Character, counted, decimal, name_of};

enum Symptom {
    Damaged(String),
    Wants(OsString),
    /// Its own TFM file is not the one that it was made with.
    OwnMetrics(String),
    /// The TFM file of a font under it is not the one that it was made for.
    Base(PathBuf, String),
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
    let files = Vec::from_iter(members.map(|it| staging.package.path_of(it)));
    let symptoms = files.par_iter().inspect(|_| on_file()).map(|file| {
        examine(staging, fonts, file).unwrap_or_else(|reason| vec![Symptom::Damaged(reason)])
    });
    let (mut bases, mut blamed) = (BTreeMap::<_, Vec<_>>::new(), misfits.clone());
    for (file, symptoms) in files.iter().zip(symptoms.collect::<Vec<_>>()) {
        for symptom in symptoms {
            match symptom {
                Symptom::Damaged(reason) => mistakes.damaged(file, &reason),
                Symptom::Wants(font) => {
                    mistakes.want(&file_name(&font, "tfm"), file.clone().into())
                }
                Symptom::OwnMetrics(reason) => {
                    let (vf, tfm) = (name_of(file), file.with_extension("tfm"));
                    let detail = format!("{vf} was not made with {}: {reason}", name_of(&tfm));
                    mistakes.add(Code::PackageVfMetrics, file.clone(), detail, vec![vf]);
                    let font = tfm.file_stem().unwrap_or_default();
                    blamed.extend(staging.pdftex().find_font(font, Format::Tfm));
                }
                Symptom::Base(base, reason) => bases.entry(base).or_default().push((file, reason)),
            }
        }
    }
    for (base, users) in bases.into_iter().filter(|(base, _)| !blamed.contains(base)) {
        let (first, reason) = &users[0];
        let mut names = Vec::from_iter(users.iter().map(|(file, _)| name_of(file)));
        names.dedup();
        let others = match names.len() - 1 {
            0 => String::new(),
            count => format!(" ({} too)", counted(count, "other virtual font")),
        };
        let (tfm, vf) = (name_of(&base), &names[0]);
        let detail = format!("{tfm} is not the font that {vf} was made for: {reason}{others}");
        names.insert(0, name_of(&base));
        let spot = (if staging.is_own(&base) { &base } else { first }).clone();
        mistakes.add(Code::PackageBaseChanged, spot, detail, names);
    }
}

/// How one font's metrics differ from what the VF file has of them.
#[derive(Clone, Default)]
struct Differences {
    lacking: Option<String>,
    /// Each character, with two widths that should be equal.
    widths: Vec<(u32, [f64; 2])>,
}

/// The error is why the file cannot be read.
fn examine(staging: &Staging, fonts: &Fonts, file: &Path) -> Result<Vec<Symptom>, String> {
    let (name, bytes) = (
        file.file_stem().unwrap_or_default(),
        staging.world.contents.read_font(file)?,
    );
    VirtualFont::parse(&bytes).map_err(|it| it.to_string())?;
    let font = Contents::parse(&bytes).map_err(|it| it.to_string())?;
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
    let (own, bases) = (
        metrics_of(name),
        Vec::from_iter(names.clone().map(metrics_of)),
    );
    let (mut of_own, mut of_bases) = (
        Differences::default(),
        vec![Differences::default(); bases.len()],
    );
    let widths = Vec::from_iter(bases.iter().map(|it| Some(&it.as_ref()?.widths)));
    vf_metrics::compare(&font, own.as_ref().map(|it| &it.widths), &widths, |seen| {
        let note = |it: &mut Differences, words, code| {
            let reason = format!("{words} the character {}", Character(code));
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
    let header = own.map(|it| it.widths.header_mismatch(font.check_sum, font.design_size));
    let reason = header.and_then(|it| of_own.reason(it));
    symptoms.extend(reason.map(Symptom::OwnMetrics));
    for ((base, mut differences), mapped) in bases.iter().zip(of_bases).zip(&font.fonts) {
        let Some(base) = base else { continue };
        // Packages give another package's characters new widths on purpose, but not most of them.
        let widths = differences.widths.iter();
        let differing = widths.filter(|(_, [a, b])| widths_differ(*a, *b)).count();
        let is_telling =
            staging.is_own(&base.file) || differing > 2 && 2 * differing > differences.widths.len();
        differences
            .widths
            .retain(|_| is_telling && !base.has_idle_widths());
        let reason = differences.reason(
            base.widths
                .header_mismatch(mapped.check_sum, mapped.design_size),
        );
        symptoms.extend(reason.map(|reason| Symptom::Base(base.file.clone(), reason)));
    }
    // Only through the package's own virtual fonts can a chain come back.
    if names.clone().any(|name| staging.has(name, "vf")) {
        let chain = follow_use(staging.pdftex(), Use::whole(name));
        let endless = chain
            .broken()
            .into_iter()
            .find(|it| matches!(it.1, Problem::Ring | Problem::TooDeep));
        symptoms.extend(endless.map(|(_, problem)| Symptom::Damaged(format!("it {problem}"))));
    }
    Ok(symptoms)
}

impl Differences {
    fn reason(mut self, header: Option<Header>) -> Option<String> {
        self.widths
            .retain(|&(_, [one, other])| widths_differ(one, other));
        let distance = |(_, [one, other]): &&(u32, [f64; 2])| (one - other).abs();
        let largest = self
            .widths
            .iter()
            .max_by(|a, b| distance(a).total_cmp(&distance(b)));
        let widths = largest.map(|&(code, widths)| {
            let (count, code) = (counted(self.widths.len(), "width"), Character(code));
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
        self.lacking.or(widths).or(header.map(String::from))
    }
}
