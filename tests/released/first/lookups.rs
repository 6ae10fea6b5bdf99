//! Finding files, and what is reported meanwhile.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::mpsc::channel;

use kpse::{
    Diagnostic, DiagnosticKind, Error, Event, Format, Glyph, Kpse, Options, SearchPath, Source,
};

use super::{Tree, is_value};

#[test]
fn files() -> kpse::Result<()> {
    is_value::<Options>();
    let tree = Tree::new();
    let kpse = tree.builder().script(Format::Tfm, false).build();
    let found: Option<PathBuf> = kpse.find("quill", Format::Tfm)?;
    assert_eq!(found, Some(tree.path("tfm/quill/quill.tfm")));
    let all = Options::default().all(true).must_exist(true);
    assert_ne!(all, Options::default());
    let stories: Vec<PathBuf> = kpse.find_with("story.tex", Format::Tex, all)?;
    assert_eq!(
        stories,
        ["one/story.tex", "two/story.tex"].map(|it| tree.path(it))
    );
    let in_path: Vec<PathBuf> = kpse.find_in_path("story.tex", tree.path("two"), all)?;
    assert_eq!(in_path, stories[1..]);
    Ok(())
}

#[test]
fn bitmap_fonts() -> Result<(), Error> {
    is_value::<Glyph>();
    let tree = Tree::new();
    let builder = tree
        .builder()
        .driver("USER", 600u32, Some(OsStr::new("ljfour")));
    let kpse = builder.build();
    let glyph: Option<Glyph> = kpse.find_glyph("quill", 601u32, Format::Pk)?;
    assert_eq!(glyph, kpse.find_glyph("quill", 600, Format::Pk)?);
    let Glyph {
        path, dpi, format, ..
    } = glyph.unwrap();
    assert_eq!(
        (path, dpi, format),
        (tree.path("pk/quill.600pk"), 600u32, Format::Pk)
    );
    Ok(())
}

#[test]
fn an_instance_serves_many_threads() {
    fn is_shared<T: Send + Sync + std::fmt::Debug + 'static>(_: &T) {}
    is_shared(&Kpse::new("user"));
    is_shared(&Kpse::builder("user"));
    let version: &'static str = kpse::KPATHSEA_VERSION;
    assert_eq!(version.split('.').count(), 3);
}

fn name_of(event: &Event<'_>) -> &'static str {
    fn typed<T>(name: &'static str, _: T) -> &'static str {
        name
    }
    match *event {
        Event::ReadingFile(file) => typed::<&Path>("file", file),
        Event::ReadingDatabase { file, indexing } => {
            typed::<(&Path, bool)>("database", (file, indexing))
        }
        Event::Variable { name, value } => {
            typed::<(&OsStr, Option<&OsStr>)>("variable", (name, value))
        }
        Event::PathBuilt(format, path) => typed::<(Format, &SearchPath)>("path", (format, path)),
        Event::FoldersListed { element, count } => {
            typed::<(&OsStr, usize)>("folders", (element, count))
        }
        Event::SearchStarted { names } => typed::<&[&OsStr]>("start", names),
        Event::Searching { element, source } => {
            typed::<(&OsStr, Source)>("element", (element, source))
        }
        Event::StaleEntry(file) => typed::<&Path>("stale", file),
        Event::Found(file, Source::Database) => typed::<&Path>("listed", file),
        Event::Found(_, Source::Disk | Source::DiskIgnoringCase) => "on disk",
        Event::SearchEnded => "end",
        _ => "new",
    }
}

#[test]
fn traces() -> kpse::Result<()> {
    is_value::<(Event, Source)>();
    assert_ne!(Source::Database, Source::Disk);
    let (tree, (sender, receiver)) = (Tree::new(), channel());
    let observer = move |event: &Event<'_>| sender.send(name_of(event)).unwrap();
    let kpse = tree.builder().on_trace(observer).build();
    for (name, format) in [
        ("quill", Format::Tfm),
        ("gone", Format::Tfm),
        ("story", Format::Tex),
    ] {
        kpse.find(name, format)?;
    }
    kpse.var("ROOT")?;
    let seen = Vec::from_iter(receiver.try_iter());
    let steps = "file,database,variable,path,folders,start,element,stale,listed,on disk,end";
    assert_eq!(steps.split(',').find(|step| !seen.contains(step)), None);
    Ok(())
}

#[test]
fn diagnostics() -> kpse::Result<()> {
    use DiagnosticKind::*;
    is_value::<(Diagnostic, DiagnosticKind)>();
    let (tree, (sender, receiver)) = (Tree::new(), channel());
    let observer = move |diagnostic: &Diagnostic| sender.send(diagnostic.clone()).unwrap();
    let kpse = tree
        .builder()
        .var("LOOP", "$LOOP")
        .on_diagnostic(observer)
        .build();
    kpse.expand_variables("$LOOP")?;
    let warning: Diagnostic = receiver.try_recv().unwrap();
    assert_eq!(warning, warning.clone());
    assert_eq!(warning.kind(), BadExpansion);
    let others = [
        MissingConfig,
        BadConfig,
        UnusableDatabase,
        FileAccess,
        Script,
    ];
    assert!(!others.contains(&warning.kind()));
    let bytes: &[u8] = warning.as_bytes();
    assert!(bytes.starts_with(warning.to_string().as_bytes()));
    Ok(())
}

#[test]
fn errors() {
    is_value::<Error>();
    let file = PathBuf::from("culprit");
    let reason = String::from("no reason");
    let about_files = [
        Error::FileTooLarge(file.clone()),
        Error::TooManyIncludes(file.clone()),
        Error::TooManyFolders(file.clone()),
        Error::Unreadable { file, reason },
    ];
    for error in about_files {
        assert!(
            Box::<dyn std::error::Error>::from(error)
                .to_string()
                .contains("culprit")
        );
    }
    assert_ne!(Error::ExpansionTooDeep, Error::ResolutionTooHigh(1u32));
    let tree = Tree::new();
    let endless = tree.builder().build().expand_braces("{a,b}".repeat(60));
    assert_eq!(endless, Err(Error::ExpansionTooLarge));
}
