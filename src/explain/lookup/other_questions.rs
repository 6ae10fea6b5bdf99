//! Whether a file is found when it is asked for in another way. Each way is tried before it is
//! offered.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::{Format, Result};

use super::disk_scan::DiskScan;
use super::question::Question;
use super::replay::Replay;
use crate::explain::advice::Advice;
use crate::os::OsBytes;

/// A name like `README` has thousands of files, and each trial reads the configuration anew.
pub const MOST_FILES: usize = 8;
/// More suggestions than this are noise.
const NEAR_SPELLINGS: usize = 3;

/// With another engine, mode or program.
pub fn in_same_format(replay: &Replay, file: &Path) -> Option<Advice> {
    let question = Question {
        format: Some(replay.format),
        ..replay.question.clone()
    };
    Some(advice(replay, &find(&question, file, &[replay.format])?))
}

pub fn in_any_format(replay: &Replay, file: &Path) -> Option<Advice> {
    Some(advice(replay, &by_file_name(replay, file)?))
}

/// The files whose name only has a suffix more, and a bitmap font's other resolutions.
pub fn of_kin(replay: &Replay, scan: &DiskScan) -> Vec<Advice> {
    let is_bitmap = |file: &&Path| Format::guess(file).is_some_and(Format::is_bitmap_font);
    let mut kin: Vec<_> = scan
        .kin
        .iter()
        .map(AsRef::as_ref)
        .filter(|file| !replay.format.is_bitmap_font() || is_bitmap(file))
        .collect();
    kin.sort_by_key(|file| {
        let format = Format::guess(file);
        (format != Some(Format::Tfm), format.is_none())
    });
    kin.iter()
        .take(MOST_FILES)
        .filter_map(|file| in_any_format(replay, file))
        .collect()
}

pub fn other_case(replay: &Replay, file: &Path) -> Option<Advice> {
    let (question, _) = by_file_name(replay, file)?;
    let advice = Advice::about("other-case", file, "has the name in another letter case");
    Some(question.offer(advice.remedy(format_args!("ask for {}", question.name.display()))))
}

pub fn near_spellings(replay: &Replay, scan: &DiskScan) -> Result<Vec<Advice>> {
    let path = replay.path()?;
    let is_in_path =
        |file: &&Path| replay.question.is_explicit() || path.element_of(file).is_some();
    let near = scan
        .near
        .iter()
        .map(|(_, file)| file.as_path())
        .filter(is_in_path);
    let offers = near.take(MOST_FILES).filter_map(|file| {
        let question = Question {
            format: Some(replay.format),
            ..renamed(&replay.question, file)?
        };
        question.answer_from(&replay.kpse)?;
        let words = format!(
            "install the package that has it or, if that is what you meant, ask for {}",
            question.name.display()
        );
        Some(
            question
                .offer(Advice::about("near-spelling", file, "has nearly that name").remedy(words)),
        )
    });
    Ok(offers.take(NEAR_SPELLINGS).collect())
}

/// The question for a file under its own name. `dpi300/NAME.pk` goes by `NAME.300pk`.
fn renamed(question: &Question, file: &Path) -> Option<Question> {
    let folder = file.parent().and_then(Path::file_name).unwrap_or_default();
    let name = match (folder.as_bytes().strip_prefix(b"dpi"), file.extension()) {
        _ if question.is_explicit() => file.into(),
        (Some(dpi), Some(suffix)) if suffix == "pk" || suffix == "gf" => {
            let suffix = [dpi, suffix.as_bytes()].concat();
            file.with_extension(OsStr::from_bytes(&suffix))
                .file_name()?
                .into()
        }
        _ => file.file_name()?.into(),
    };
    Some(Question {
        name,
        ..question.clone()
    })
}

fn by_file_name(replay: &Replay, file: &Path) -> Option<(Question, PathBuf)> {
    let question = renamed(&replay.question, file)?;
    let likely: Vec<_> = Format::guess(&question.name)
        .into_iter()
        .chain([replay.format, Format::Tex])
        .collect();
    // With the right program's name, its own files are all those below a tree's top directory.
    let is_ordinary = |format: &Format| {
        !format.is_bitmap_font() && !matches!(format, Format::ProgramText | Format::ProgramBinary)
    };
    let ordinary: Vec<_> = Format::ALL.iter().copied().filter(is_ordinary).collect();
    [&likely[..], &ordinary, &[Format::ProgramText]]
        .into_iter()
        .find_map(|formats| find(&question, file, formats))
}

/// A question in one of `formats` that has an answer. The names of the file's directories are the
/// engines, modes and programs worth trying.
fn find(question: &Question, file: &Path, formats: &[Format]) -> Option<(Question, PathBuf)> {
    let folders = || {
        file.ancestors()
            .skip(1)
            .filter_map(Path::file_name)
            .map(OsString::from)
    };
    let is_bitmap = formats[0].is_bitmap_font();
    let modes = folders().filter(|_| is_bitmap).map(|mode| Question {
        mode: Some(mode),
        ..question.clone()
    });
    let engines = folders().map(|engine| Question {
        engine: Some(engine),
        ..question.clone()
    });
    let programs = ["latex", "tex"]
        .map(OsString::from)
        .into_iter()
        .chain(folders());
    let programs = programs.map(|progname| Question {
        progname,
        ..question.clone()
    });
    [question.clone()]
        .into_iter()
        .chain(modes)
        .chain(engines)
        .chain(programs)
        .find_map(|question| {
            let kpse = question.builder(&[]).build();
            let reaches = |&&format: &&Format| {
                question.is_explicit()
                    || kpse
                        .search_path(format)
                        .is_ok_and(|path| path.element_of(file).is_some())
            };
            formats.iter().filter(reaches).find_map(|&format| {
                let question = Question {
                    format: Some(format),
                    ..question.clone()
                };
                let answer = question.answer_from(&kpse)?;
                Some((question, answer))
            })
        })
}

/// Names the chief difference between the two questions.
fn advice(replay: &Replay, (new, file): &(Question, PathBuf)) -> Advice {
    let old = &replay.question;
    let shown = |name: &Option<OsString>| name.clone().unwrap_or_default().display().to_string();
    let are_bitmaps = replay.format.is_bitmap_font() && new.format() == replay.format;
    let (code, predicate) = if are_bitmaps && new.font_and_dpi().1 != old.font_and_dpi().1 {
        (
            "other-resolution",
            format!("is the font at {} dpi", new.font_and_dpi().1),
        )
    } else if new.mode != old.mode {
        (
            "other-mode",
            format!("is for the mode {}", shown(&new.mode)),
        )
    } else if new.name != old.name && Path::new(&old.name).file_name() == Some(&new.name) {
        ("other-folder", "has that name, in another directory".into())
    } else if new.name != old.name && !replay.names.contains(&new.name) {
        ("other-suffix", "has that name with a suffix".into())
    } else if new.format() != replay.format {
        (
            "other-format",
            format!(
                "is in the path for {}, not for {}",
                new.format().name(),
                replay.format.name()
            ),
        )
    } else if new.engine != old.engine {
        (
            "other-engine",
            format!("is for the engine {}", shown(&new.engine)),
        )
    } else {
        (
            "other-program",
            format!("is in the path of the program {}", new.progname.display()),
        )
    };
    new.offer(Advice::about(code, file, predicate))
}
