//! Files that are made when they are needed, and names that are fonts rather than files.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::{Format, Kpse, Options};

use super::question::Question;
use super::replay::Replay;
use crate::explain::advice::Advice;
use crate::explain::font::Adviser;
use crate::os::OsBytes;
use crate::os::shell::{command_line, last_argument, quoted};
use crate::texmf::chain::{Driver, Setup, file_name};
use crate::texmf::{disk, on_demand};

/// TeX names a font without a suffix in its errors.
pub fn font_name(replay: &Replay) -> Option<Advice> {
    let (name, kpse) = (&replay.question.name, &replay.kpse);
    if replay.question.format.is_some() || Format::guess(name).is_some() {
        return None;
    }
    let file = metrics_of(name, kpse).or_else(|| on_demand::family_source_of(name, kpse))?;
    Some(to_font(
        name,
        Advice::about("font-name", &file, "belongs to a font of that name"),
    ))
}

pub fn explain(replay: &Replay) -> Option<Advice> {
    let (question, kpse) = (&replay.question, &replay.kpse);
    let name = replay.names.first().map(Path::new)?.file_stem()?;
    let made = |script: &str, source: &Path| {
        Advice::about(
            "made-on-demand",
            source,
            format_args!("is its source, from which {script} makes it when it is needed"),
        )
    };
    match replay.format {
        Format::Tfm => Some(
            made("mktextfm", &on_demand::source_of(name, kpse)?)
                .run(format!("mktextfm {}", quoted(name))),
        ),
        Format::Mf => Some(
            made("mktexmf", &on_demand::family_source_of(name, kpse)?)
                .run(format!("mktexmf {}", quoted(name))),
        ),
        Format::Pk | Format::AnyGlyph => {
            let font = question.font_and_dpi().0;
            let bitmap = on_demand::source_of(font, kpse)
                .map(|source| made("mktexpk", &source).run(mktexpk(question, kpse)));
            bitmap.or_else(|| without_source(font, replay))
        }
        Format::Fmt | Format::Base => memory_dump(name, replay),
        _ => None,
    }
}

fn metrics_of(font: &OsStr, kpse: &Kpse) -> Option<PathBuf> {
    kpse.find(file_name(font, "tfm"), Format::Tfm).ok()?
}

fn to_font(font: &OsStr, advice: Advice) -> Advice {
    advice
        .remedy("follow the font from its tfm file to its glyphs")
        .run(command_line("fontware font", &last_argument(font)))
}

/// A driver asks for a bitmap when it finds no map line.
fn without_source(font: &OsStr, replay: &Replay) -> Option<Advice> {
    let driver = Driver::ALL
        .into_iter()
        .find(|driver| replay.question.progname == driver.name());
    let setup = Setup::new(driver.unwrap_or(Driver::Pdftex), replay.question.is_strict);
    let unmapped = Advice::new(
        "unmapped",
        format_args!(
            "{} has no METAFONT source, and no line in the map files of {}",
            font.display(),
            setup.driver.name()
        ),
    );
    let is_mapped = setup.line_for(font).is_some();
    (!is_mapped)
        .then(|| Adviser::new(&setup, replay.question.is_strict).map_line_for(font, &unmapped))
        .flatten()
        .or_else(|| {
            let file = metrics_of(font, &replay.kpse)?;
            Some(to_font(
                font,
                Advice::about(
                    "font-name",
                    &file,
                    "belongs to a font with no METAFONT source to make a bitmap from",
                ),
            ))
        })
}

/// mktexpk drops a mode unless it is told that device's own resolution.
fn mktexpk(question: &Question, kpse: &Kpse) -> String {
    let (font, dpi) = question.font_and_dpi();
    let (mode, base) = match &question.mode {
        Some(mode) => (
            quoted(mode),
            on_demand::resolution_of(mode, kpse).unwrap_or(question.dpi),
        ),
        None => ("/".into(), Question::USUAL_DPI),
    };
    format!(
        "mktexpk --mfmode {mode} --bdpi {base} --mag {dpi}/{base} --dpi {dpi} {}",
        quoted(font)
    )
}

/// Each enabled line of fmtutil.cnf starts with a format and its engine.
fn memory_dump(name: &OsStr, replay: &Replay) -> Option<Advice> {
    let files = replay
        .kpse
        .find_with("fmtutil.cnf", Format::Web2c, Options::default().all(true))
        .ok()?;
    files.iter().find_map(|file| {
        let text = disk::read(file).ok()?;
        let engine = text.split(|&byte| byte == b'\n').find_map(|line| {
            let mut words = line
                .split(u8::is_ascii_whitespace)
                .filter(|word| !word.is_empty());
            words
                .next()
                .filter(|&format| format == name.as_bytes())
                .and(words.next())
        })?;
        let is_metafont = engine.starts_with(b"mf");
        let engine = OsString::from(if is_metafont {
            OsStr::new("metafont")
        } else {
            OsStr::from_bytes(engine)
        });
        let is_right_kind = is_metafont == (replay.format == Format::Base);
        let question = Question {
            engine: Some(engine),
            ..replay.question.clone()
        };
        (is_right_kind && question.answer_after(&[]).is_none()).then(|| {
            let advice = Advice::about(
                "made-on-demand",
                file,
                "lists it, so mktexfmt makes it when it is needed",
            );
            question.offer(advice.run(format!("mktexfmt {}", quoted(&replay.names[0]))))
        })
    })
}
