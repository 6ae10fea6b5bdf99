//! Whether a file is found when it is asked for in another way. Each way is tried before it is
//! offered.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::{Format, Result};
use os::OsBytes;

use super::disk_scan::DiskScan;
use super::replay::Replay;
use crate::diagnostic::{Code, Diagnostic, Step};
use crate::world::{Question, trees};

/// A name like `README` has thousands of files, and each trial reads the configuration anew.
pub const MOST_FILES: usize = 8;
/// More suggestions than this are noise.
const NEAR_SPELLINGS: usize = 3;

/// With another engine, mode or program.
pub fn in_same_format(replay: &Replay, file: &Path) -> Option<Diagnostic> {
    let question = replay.question.clone().in_format(replay.format);
    let found = find(replay, &question, file, &[replay.format])?;
    Some(advice(replay, &found))
}

pub fn in_any_format(replay: &Replay, file: &Path) -> Option<Diagnostic> {
    Some(advice(replay, &by_file_name(replay, file)?))
}

/// The files whose name only has a suffix more, and a bitmap font's other resolutions.
pub fn of_kin(replay: &Replay, scan: &DiskScan) -> Vec<Diagnostic> {
    let is_bitmap = |file: &&Path| Format::guess(file).is_some_and(Format::is_bitmap_font);
    let mut kin: Vec<&Path> = scan.kin.iter().map(AsRef::as_ref).collect();
    kin.retain(|file| !replay.format.is_bitmap_font() || is_bitmap(file));
    kin.sort_by_key(|file| {
        let format = Format::guess(file);
        (format != Some(Format::Tfm), format.is_none())
    });
    kin.iter()
        .take(MOST_FILES)
        .filter_map(|file| in_any_format(replay, file))
        .collect()
}

pub fn other_case(replay: &Replay, file: &Path) -> Option<Diagnostic> {
    let (question, _) = by_file_name(replay, file)?;
    let advice = Code::OtherCase.about(file, "has the name in another letter case");
    if let Some(name) = definitions_name(replay) {
        return Some(rename_definitions(replay, file, name, advice));
    }
    let advice = advice.remedy(format!("ask for {}", question.name.display()));
    Some(advice.then(Step::Ask(question)))
}

/// The name that was asked for, if it is one that LaTeX makes of an encoding and a family. LaTeX
/// tries it in lower case first, and a document cannot ask for it in another way.
fn definitions_name(replay: &Replay) -> Option<&OsStr> {
    let name = &*replay.question.name;
    let is_bare = Path::new(name).file_name() == Some(name);
    (is_bare && name.as_bytes().ends_with(b".fd") && name.to_ascii_lowercase() == name)
        .then_some(name)
}

fn rename_definitions(
    replay: &Replay,
    file: &Path,
    name: &OsStr,
    advice: Diagnostic,
) -> Diagnostic {
    let advice = advice.because(format!("LaTeX looks for {}", name.display()));
    let place = file.with_file_name(name);
    match trees::is_managed(file, &replay.kpse) || replay.world.disk.is_taken(&place) {
        true => advice
            .remedy("put a copy with the right name beside the document")
            .then(Step::Copy(file.into(), name.into())),
        false => advice.then(Step::SetAside(file.into(), place)),
    }
}

pub fn near_spellings(replay: &Replay, scan: &DiskScan) -> Result<Vec<Diagnostic>> {
    let path = replay.path()?;
    let is_in_path =
        |file: &&Path| replay.question.is_explicit() || path.element_of(file).is_some();
    let near = scan.near.iter().map(|it| it.1.as_path()).filter(is_in_path);
    let offers = near.take(MOST_FILES).filter_map(|file| {
        let question = renamed(&replay.question, file)?.in_format(replay.format);
        question.answer_from(&replay.kpse)?;
        let words = format!(
            "if that is what you meant, ask for {}",
            question.name.display()
        );
        let advice = Code::NearSpelling.about(file, "has nearly that name");
        Some(advice.remedy(words).then(Step::Ask(question)))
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
        .find_map(|formats| find(replay, &question, file, formats))
}

/// A question in one of `formats` that has an answer. The names of the file's directories are the
/// engines, modes and programs worth trying.
fn find(
    replay: &Replay,
    question: &Question,
    file: &Path,
    formats: &[Format],
) -> Option<(Question, PathBuf)> {
    let names = file.ancestors().skip(1).filter_map(Path::file_name);
    let folders = || names.clone().map(OsString::from);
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
    let programs = programs.map(|progname| question.clone().by(progname));
    [question.clone()]
        .into_iter()
        .chain(modes)
        .chain(engines)
        .chain(programs)
        .find_map(|question| {
            let kpse = replay.world.new_searcher(&question.program());
            let reaches = |&&format: &&Format| question.is_explicit() || kpse.reaches(format, file);
            formats.iter().filter(reaches).find_map(|&format| {
                let question = question.clone().in_format(format);
                let answer = question.answer_from(&kpse)?;
                Some((question, answer))
            })
        })
}

/// Names the chief difference between the two questions.
fn advice(replay: &Replay, (new, file): &(Question, PathBuf)) -> Diagnostic {
    let old = &replay.question;
    let shown = |name: &Option<OsString>| name.clone().unwrap_or_default().display().to_string();
    let are_bitmaps = replay.format.is_bitmap_font() && new.format() == replay.format;
    let (dpi, format) = (new.font_and_dpi().1, new.format());
    let (code, predicate) = match () {
        () if are_bitmaps && dpi != old.font_and_dpi().1 => {
            (Code::OtherResolution, format!("is the font at {dpi} dpi"))
        }
        () if new.mode != old.mode => (
            Code::OtherMode,
            format!("is for the mode {}", shown(&new.mode)),
        ),
        () if new.name != old.name && Path::new(&old.name).file_name() == Some(&new.name) => (
            Code::OtherFolder,
            "has that name, in another directory".into(),
        ),
        () if new.name != old.name && !replay.names.contains(&new.name) => {
            (Code::OtherSuffix, "has that name with a suffix".into())
        }
        () if format != replay.format => {
            let (own, asked) = (format.name(), replay.format.name());
            (
                Code::InOtherFormat,
                format!("is in the path for {own}, not for {asked}"),
            )
        }
        () if new.engine != old.engine => (
            Code::OtherEngine,
            format!("is for the engine {}", shown(&new.engine)),
        ),
        () => (
            Code::OtherProgram,
            format!("is in the path of the program {}", new.progname.display()),
        ),
    };
    code.about(file, predicate).then(Step::Ask(new.clone()))
}
