//! Finding files, and what is reported meanwhile.

use std::ffi::OsStr;
use std::path::PathBuf;
use std::sync::mpsc::channel;

use kpse::{Diagnostic, DiagnosticKind, Error, Event, Format, Glyph, Kpse, Options};

use super::Tree;

#[test]
fn files() -> kpse::Result<()> {
    let tree = Tree::new();
    let kpse = tree.builder().script(Format::Tfm, false).build();
    let found: Option<PathBuf> = kpse.find("quill", Format::Tfm)?;
    assert_eq!(found, Some(tree.path("tfm/quill/quill.tfm")));
    let all = Options::default().all(true).must_exist(true);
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
    let tree = Tree::new();
    let kpse: Kpse = tree.builder().build();
    std::thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| assert!(kpse.find("quill", Format::Tfm).unwrap().is_some()));
        }
    });
}

#[test]
fn the_version_of_kpathsea() {
    assert_eq!(kpse::KPATHSEA_VERSION.split('.').count(), 3);
}

#[test]
fn a_trace_tells_of_a_stale_entry() -> kpse::Result<()> {
    let (tree, (sender, receiver)) = (Tree::new(), channel());
    let builder = tree.builder().on_trace(move |event| {
        if let Event::StaleEntry(file) = event {
            sender.send(file.to_path_buf()).unwrap();
        }
    });
    assert_eq!(builder.build().find("gone", Format::Tfm)?, None);
    assert_eq!(receiver.try_recv(), Ok(tree.path("tfm/quill/gone.tfm")));
    Ok(())
}

#[test]
fn diagnostics() -> kpse::Result<()> {
    let (tree, (sender, receiver)) = (Tree::new(), channel());
    let observer = move |diagnostic: &Diagnostic| sender.send(diagnostic.clone()).unwrap();
    let kpse = tree
        .builder()
        .var("LOOP", "$LOOP")
        .on_diagnostic(observer)
        .build();
    kpse.expand_variables("$LOOP")?;
    let warning: Diagnostic = receiver.try_recv().unwrap();
    assert_eq!(warning.kind(), DiagnosticKind::BadExpansion);
    assert!(warning.to_string().contains("LOOP"));
    Ok(())
}

#[test]
fn errors() {
    let tree = Tree::new();
    let endless = tree.builder().build().expand_braces("{a,b}".repeat(60));
    assert!(matches!(endless, Err(Error::ExpansionTooLarge)));
}
