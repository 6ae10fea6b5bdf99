//! What is new in the crate `kpse`.

use std::ffi::OsString;

use kpse::{Kpse, Origin, OutputFolders, Setting};

fn builder(folder: &tempfile::TempDir) -> kpse::Builder {
    let settings = "A = $B/a\nopenin_any = p\n";
    std::fs::write(folder.path().join("texmf.cnf"), settings).unwrap();
    Kpse::builder("user").environment([("TEXMFCNF", folder.path())])
}

#[test]
fn where_a_variable_is_set() -> kpse::Result<()> {
    let folder = tempfile::tempdir().unwrap();
    let kpse = builder(&folder).var("B", "b").build();
    let settings: [Option<Setting>; 3] = [
        kpse.var_setting("A")?,
        kpse.var_setting(OsString::from("B"))?,
        kpse.var_setting("C")?,
    ];
    let [Some(a), Some(b), None] = settings else {
        panic!("{settings:?}");
    };
    assert_eq!([&a.text, &b.text], ["$B/a", "b"]);
    assert_eq!(b.origin, Origin::Environment("B".into()));
    assert!(matches!(a.origin, Origin::ConfigFile { line: 1, .. }));
    Ok(())
}

#[test]
fn inputs() -> kpse::Result<()> {
    let folder = tempfile::tempdir().unwrap();
    let kpse = builder(&folder).strict(false).build();
    assert!(kpse.may_read("story.tex", OutputFolders::Standard)?);
    assert!(!kpse.may_read(OsString::from("/story.tex"), OutputFolders::Extended)?);
    let strict = builder(&folder).strict(true).build();
    assert!(strict.may_read("/story.tex", OutputFolders::Standard)?);
    Ok(())
}
