//! Files that are made when they are needed, and names that are fonts rather than files.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use kpse::Format;

use super::formats;
use super::replay::Replay;
use crate::diagnostic::{Code, Diagnostic, Step};
use crate::explain::font;
use crate::read::file_name;
use crate::world::drivers::Driver;
use crate::world::{Question, scripts};

/// TeX names a font without a suffix in its errors.
pub fn font_name(replay: &Replay) -> Option<Diagnostic> {
    let name = &replay.question.name;
    if replay.question.format.is_some() || Format::guess(name).is_some() {
        return None;
    }
    let file = metrics_of(name, replay).or_else(|| family_source_of(name, replay))?;
    Some(to_font(name, &file, "belongs to a font of that name"))
}

pub fn explain(replay: &Replay) -> Option<Diagnostic> {
    let name = replay.names.first().map(Path::new)?.file_stem()?;
    let source_of = |font| replay.world.source_of(font, &replay.kpse);
    let made = |script: &str, source: PathBuf, step| {
        let predicate = format!("is its source, from which {script} makes it when it is needed");
        Code::MadeOnDemand.about(&source, predicate).then(step)
    };
    let by = |script, source| made(script, source, Step::Make(script, name.into()));
    match replay.format {
        Format::Tfm => Some(by("mktextfm", source_of(name)?)),
        Format::Mf => Some(by("mktexmf", family_source_of(name, replay)?)),
        Format::Pk | Format::AnyGlyph => {
            let font = replay.question.font_and_dpi().0;
            let bitmap = source_of(font).map(|source| made("mktexpk", source, mktexpk(replay)));
            bitmap.or_else(|| without_source(font, replay))
        }
        Format::Fmt | Format::Base => formats::unbuilt(replay),
        _ => None,
    }
}

fn metrics_of(font: &OsStr, replay: &Replay) -> Option<PathBuf> {
    replay.kpse.first(file_name(font, "tfm"), Format::Tfm)
}

/// The source of all sizes, for which mktexmf would write a file of this font's name.
fn family_source_of(font: &OsStr, replay: &Replay) -> Option<PathBuf> {
    scripts::source_names(font)
        .iter()
        .skip(1)
        .find_map(|it| replay.kpse.first(it, Format::Mf))
}

fn to_font(font: &OsStr, file: &Path, predicate: &str) -> Diagnostic {
    Code::FontName
        .about(file, predicate)
        .remedy("follow the font from its tfm file to its glyphs")
        .then(Step::FollowFont(font.into(), None))
}

/// A driver asks for a bitmap when it finds no map line.
fn without_source(font: &OsStr, replay: &Replay) -> Option<Diagnostic> {
    let driver = Driver::ALL
        .into_iter()
        .find(|&driver| replay.question.progname == <&str>::from(driver));
    let view = replay.world.seen_by(driver.unwrap_or(Driver::Pdftex));
    let (name, driver) = (font.display(), view.driver);
    let cause = format!("{name} has no METAFONT source, and no line in the map files of {driver}");
    let line = || font::map_line_for(view, font, &Code::BitmapOfUnmapped.because(cause));
    let predicate = "belongs to a font with no METAFONT source to make a bitmap from";
    let line = view.line_for(font).is_none().then(line).flatten();
    line.or_else(|| Some(to_font(font, &metrics_of(font, replay)?, predicate)))
}

/// mktexpk drops a mode unless it is told that device's own resolution.
fn mktexpk(Replay { question, kpse, .. }: &Replay) -> Step {
    let (font, dpi) = question.font_and_dpi();
    let own = |mode| scripts::resolution_of(mode, kpse).unwrap_or(question.dpi);
    let base = question.mode.as_deref().map_or(Question::USUAL_DPI, own);
    Step::MakeBitmap {
        font: font.into(),
        mode: question.mode.clone(),
        base,
        dpi,
    }
}
