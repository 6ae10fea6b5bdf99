//! The first link of every font: its TFM file.

use std::ffi::OsStr;

use kpse::Format;

use super::link::{Link, LinkKind};
use super::problem::Problem;
use crate::read::file_name;
use crate::world::View;
use crate::world::contents::{MetricFile, Metrics};
use crate::world::scripts::Script;

/// Which program reads a font's metrics.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Loader {
    Tex,
    /// dvips and dvipdfmx take only the dimensions, and overlook faults elsewhere.
    DviDriver,
}

pub fn follow(view: View, font: &OsStr, loader: Loader) -> (Link, Metrics) {
    let (driver, is_tex) = (view.driver, loader == Loader::Tex);
    let reads_ofm = !is_tex || driver.tex_reads_ofm;
    let file = view
        .find_font(font, Format::Tfm)
        .or_else(|| reads_ofm.then(|| view.search(font, Format::Ofm))?);
    let link = Link::new(LinkKind::Tfm, &file_name(font, "tfm"), file);
    let Some(file) = &link.file else {
        let made = view.made_by(Script::Mktextfm, font, link.clone());
        return (
            made.unwrap_or(link.with(Problem::Missing(Format::Tfm))),
            Metrics::Unknown,
        );
    };
    let MetricFile {
        metrics,
        refusal,
        remnant,
    } = view.world.contents.metrics(file);
    if let Some(remnant) = remnant.filter(|_| !is_tex && driver.reads_only_widths) {
        return (link, remnant);
    }
    let problem = match (&metrics, refusal) {
        (Metrics::Omega, _) if !reads_ofm => Problem::Unsupported("Omega's font metrics"),
        (Metrics::Japanese, _) if is_tex && !driver.takes_japanese_fonts => Problem::Japanese,
        (_, Some(reason)) if is_tex || matches!(metrics, Metrics::Unknown) => {
            Problem::Damaged(reason)
        }
        _ => return (link, metrics),
    };
    (link.with(problem), Metrics::Unknown)
}
