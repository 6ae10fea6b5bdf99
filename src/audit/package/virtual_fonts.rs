//! The package's virtual fonts, against their own metrics and those of the fonts under them.

use std::collections::{BTreeMap, HashSet};
use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use kpse::Format;
use rayon::prelude::*;

use super::fault::{Faults, name_of};
use super::fonts::{Font, Fonts, Metrics};
use super::scene::Scene;
use crate::audit::Kind;
use crate::audit::base::check_sums_differ;
use crate::font::{VirtualFont, widths_differ};
use crate::format::tfm::FixWord;
use crate::format::vf::Action;
use crate::texmf::chain::{Problem, Site, file_name, follow};
use crate::words::{Code, counted, decimal};

enum Symptom {
    Damaged(String),
    Wants(OsString),
    /// Its own TFM file is not the one that it was made with.
    OwnMetrics(String),
    /// That of a font under it is not.
    Base(PathBuf, String),
}

/// `misfits` are the TFM files that have been found wrong already.
pub fn judge(
    scene: &Scene,
    fonts: &Fonts,
    misfits: &HashSet<PathBuf>,
    on_file: &(dyn Fn() + Sync),
    faults: &mut Faults,
) {
    let files = Vec::from_iter(
        scene
            .own(&["vf"])
            .map(|member| scene.package.path_of(member)),
    );
    let symptoms = files.par_iter().inspect(|_| on_file()).map(|file| {
        let (name, bytes) = (
            file.file_stem().unwrap_or_default(),
            scene.package.read_path(file),
        );
        let font = bytes.and_then(|bytes| VirtualFont::parse(&bytes).map_err(|it| it.to_string()));
        font.map_or_else(
            |reason| vec![Symptom::Damaged(reason)],
            |font| examine(scene, fonts, name, &font),
        )
    });
    let (mut bases, mut blamed) = (BTreeMap::<_, Vec<_>>::new(), misfits.clone());
    for (file, symptoms) in files.iter().zip(symptoms.collect::<Vec<_>>()) {
        for symptom in symptoms {
            match symptom {
                Symptom::Damaged(reason) => faults.damaged(file, &reason),
                Symptom::Wants(font) => faults.want(&file_name(&font, "tfm"), file.clone().into()),
                Symptom::OwnMetrics(reason) => {
                    let (vf, tfm) = (name_of(file), file.with_extension("tfm"));
                    let detail = format!("{vf} was not made with {}: {reason}", name_of(&tfm));
                    faults.add(Kind::PackageVfMetrics, file.clone(), detail, vec![vf]);
                    blamed.extend(scene.find(tfm.file_stem().unwrap_or_default(), Format::Tfm));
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
        let detail = format!(
            "{} is not the font that {} was made for: {reason}{others}",
            name_of(&base),
            names[0]
        );
        names.insert(0, name_of(&base));
        let spot = if scene.is_own(&base) {
            base
        } else {
            (*first).clone()
        };
        faults.add(Kind::PackageBaseChanged, spot, detail, names);
    }
}

fn examine(scene: &Scene, fonts: &Fonts, name: &OsStr, font: &VirtualFont) -> Vec<Symptom> {
    let mut symptoms = Vec::new();
    match fonts.get(name) {
        Font::Missing => symptoms.push(Symptom::Wants(name.into())),
        Font::Sound(metrics) => {
            symptoms.extend(against_own(font, &metrics).map(Symptom::OwnMetrics))
        }
        Font::Opaque => {}
    }
    for (index, mapped) in font.mapped_fonts().iter().enumerate() {
        match fonts.get(mapped.name.as_ref()) {
            Font::Missing => symptoms.push(Symptom::Wants(mapped.name.clone().into())),
            Font::Sound(base) => {
                let reason = against_base(font, index, &base, scene.is_own(&base.file));
                symptoms.extend(reason.map(|reason| Symptom::Base(base.file.clone(), reason)));
            }
            Font::Opaque => {}
        }
    }
    // Only through the package's own virtual fonts can a chain come back.
    if font
        .mapped_fonts()
        .iter()
        .any(|it| scene.has(it.name.as_ref(), "vf"))
    {
        let chain = follow(&Site::of(&scene.pdftex), name);
        let mut problems = chain.broken().into_iter().map(|(_, problem)| problem);
        let endless = problems.find(|it| matches!(it, Problem::Ring | Problem::TooDeep));
        symptoms.extend(endless.map(|problem| Symptom::Damaged(format!("it {problem}"))));
    }
    symptoms
}

fn against_own(font: &VirtualFont, metrics: &Metrics) -> Option<String> {
    let stray = font.codes().find(|&code| metrics.width(code).is_none());
    let empty = metrics
        .visible
        .iter()
        .find(|&&code| font.packet(code).is_none());
    let widths = font.codes().filter_map(|code| {
        Some((
            code,
            font.packet(code)?.width().to_f64(),
            metrics.width(code)?,
        ))
    });
    (stray.map(|code| format!("only the VF file has the character {}", Code(code))))
        .or_else(|| {
            empty.map(|&code| format!("only the TFM file has the character {}", Code(code)))
        })
        .or_else(|| largest_difference(widths))
        .or_else(|| headers(font.check_sum(), font.design_size(), metrics))
}

/// A character that only sets one of the base font has that one's width, whatever the checksums
/// say. Packages also give another package's characters new widths on purpose, but not most of
/// them.
fn against_base(font: &VirtualFont, index: usize, base: &Metrics, is_own: bool) -> Option<String> {
    let mapped = &font.mapped_fonts()[index];
    let mut widths = Vec::new();
    for packet in font.codes().filter_map(|code| font.packet(code)) {
        for (step, action) in packet.actions().enumerate() {
            let Action::Character {
                font,
                code,
                advances,
            } = action
            else {
                continue;
            };
            match base.width(code) {
                _ if font != index => {}
                None => return Some(format!("it lacks the character {}", Code(code))),
                Some(width) if step == 0 && advances && packet.actions().count() == 1 => {
                    widths.push((code, width * mapped.size.to_f64(), packet.width().to_f64()));
                }
                Some(_) => {}
            }
        }
    }
    // A character without a width is meant to lie over the next.
    widths.retain(|&(_, _, own)| widths_differ(own, 0.0) && !base.has_idle_widths());
    let differing = widths.iter().filter(|it| widths_differ(it.1, it.2)).count();
    let is_telling = is_own || differing > 2 && 2 * differing > widths.len();
    largest_difference(widths.into_iter().filter(|_| is_telling))
        .or_else(|| headers(mapped.check_sum, mapped.design_size, base))
}

fn largest_difference(widths: impl Iterator<Item = (u32, f64, f64)>) -> Option<String> {
    let differing = Vec::from_iter(widths.filter(|&(_, one, other)| widths_differ(one, other)));
    let &(code, one, other) = differing
        .iter()
        .max_by(|a, b| (a.1 - a.2).abs().total_cmp(&(b.1 - b.2).abs()))?;
    let (count, [one, other]) = (
        counted(differing.len(), "width"),
        [one, other].map(|it| decimal(it, 3)),
    );
    Some(format!(
        "they differ in {count}, most of all in {}: {one} against {other}",
        Code(code)
    ))
}

/// pdfTeX warns of both.
fn headers(check_sum: u32, design_size: FixWord, metrics: &Metrics) -> Option<String> {
    match () {
        () if check_sums_differ(check_sum, metrics.check_sum) => {
            Some("their checksums differ".into())
        }
        () if design_size.0 >> 4 != metrics.design_size.0 >> 4 => {
            Some("their design sizes differ".into())
        }
        () => None,
    }
}
