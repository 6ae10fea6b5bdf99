//! Chooses the checks for one file.

use std::collections::BTreeSet;

use super::machine::Machine;
use super::sound::Item;
use super::target::{FileType, Target};
use super::{drawing, map_files};
use crate::audit::base::{Base, check_sums_differ};
use crate::audit::findings::Findings;
use crate::audit::japanese::is_japanese;
use crate::audit::kind::Kind;
use crate::audit::{afm, bitmaps, dvi, metrics, texts};
use crate::format::pk::Summary;
use crate::format::pl::{self, Dialect};
use crate::format::tfm::Tfm;
use crate::metrics::decompile;
use crate::texmf::disk;

/// `None` for a file met on the way that has only its suffix in common with a font: a Perl script,
/// or the `config.pk` of dvips.
pub fn judge(target: &Target, machine: &Machine) -> Option<Findings> {
    let read = match target.file_type {
        FileType::Tfm => machine
            .cache
            .metric_bytes(&target.path)
            .map(|it| it.to_vec()),
        _ => disk::read(&target.path),
    };
    let file = match read {
        Ok(file) => file,
        Err(reason) => return Some(Findings::of(Kind::Unreadable, reason)),
    };
    let is_perl = || {
        !pl::to_plain_bytes(&file)
            .trim_ascii_start()
            .starts_with(b"(")
    };
    let is_text = || {
        !file.is_empty()
            && file
                .iter()
                .all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace())
    };
    let is_empty = file.is_empty();
    let mut findings = match target.file_type {
        FileType::Gf | FileType::Pk if !target.is_named && is_text() => return None,
        FileType::Pl if !target.is_named && is_perl() => return None,
        FileType::Pl => texts::property_list(&file, machine.settings(Dialect::Pl)),
        FileType::Vpl => {
            let find = |font: &_| machine.metrics_or_list(font, &target.path);
            texts::virtual_list(
                &file,
                machine.settings(Dialect::Vpl),
                target.font_name(),
                &find,
            )
        }
        FileType::Tfm => metric_file(&file, target, machine),
        FileType::Vf => virtual_font(&file, target, machine),
        FileType::Afm => afm::afm(&file, machine.settings(Dialect::Pl).is_lenient),
        FileType::Gf => bitmaps::gf(&file),
        FileType::Pk => packed_font(&file, target, machine),
        FileType::Map => map_files::judge(file, target, machine)?,
        FileType::Dvi => document(&file, target, machine),
    };
    if is_empty {
        findings.blame_emptiness(disk::EMPTY);
    }
    Some(findings)
}

fn metric_file(file: &[u8], target: &Target, machine: &Machine) -> Findings {
    let findings = metrics::tfm(file);
    if let Some(sound) = machine.sound_for(target).filter(|_| findings.0.is_empty()) {
        sound.add(Item::Metrics(&target.path));
    }
    drawing::after(findings, file, target, machine)
}

fn virtual_font(file: &[u8], target: &Target, machine: &Machine) -> Findings {
    let find = |font: &_| machine.metrics(font, &target.path);
    match find(target.font_name()) {
        Base::File(own) => {
            let sound = machine.sound_for(target);
            let mut findings = match sound.is_some_and(|it| it.has(Item::Metrics(&own.path))) {
                true => metrics::vf_of_sound_tfm(file, &own.bytes, &find),
                false => metrics::vf(file, &own.bytes, &find),
            };
            if own.bytes.is_empty() {
                findings.blame_emptiness("Its TFM file is empty");
            }
            machine.cache.offer_virtual_font(&target.path, file);
            drawing::after(findings, &own.bytes, target, machine)
        }
        Base::OnDemand => Findings::default(),
        Base::Missing => Findings::of(Kind::VfNoMetrics, ""),
    }
}

fn document(file: &[u8], target: &Target, machine: &Machine) -> Findings {
    let (mut findings, fonts) = dvi::dvi(file, &|font| machine.metrics(font, &target.path));
    for font in BTreeSet::from_iter(fonts) {
        let is_japanese = match machine.metrics(font.as_ref(), &target.path) {
            Base::File(own) if decompile::refusal(&own.bytes).is_some() => continue,
            Base::File(own) => is_japanese(&own.bytes),
            Base::OnDemand => false,
            Base::Missing => continue,
        };
        drawing::judge(font.as_ref(), is_japanese, target, machine, &mut findings);
    }
    findings
}

fn packed_font(file: &[u8], target: &Target, machine: &Machine) -> Findings {
    let contents = Summary::of(file);
    let mut findings = bitmaps::pk(&contents);
    if let Base::File(metrics) = machine.metrics(target.font_name(), &target.path)
        && let Ok(font) = Tfm::parse(&metrics.bytes)
        && check_sums_differ(contents.check_sum, font.check_sum())
    {
        findings.add(Kind::PkCheckSum, metrics.path.display());
    }
    findings
}
