//! Variables, search paths, and what may be written.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::{Format, Origin, OutputFolders, SearchPath, Setting};

use super::Tree;

#[test]
fn variables() -> kpse::Result<()> {
    let tree = Tree::new();
    let builder = tree.builder().var("A", "one").cnf_line("B = $A,two");
    let kpse = builder.strict(true).invoked_as(tree.path("user")).build();
    let value: Option<OsString> = kpse.var("B")?;
    assert_eq!(value.unwrap(), "one,two");
    let texts: [OsString; 2] = [kpse.expand_variables("<$A>")?, kpse.expand_braces("{$B}s")?];
    assert_eq!(texts, ["<one>", "ones:twos"]);
    let folders: Vec<PathBuf> = kpse.expand_path("$ROOT/{one,none}")?;
    assert_eq!(folders, [tree.path("one")]);
    let (settings, lists): (&[PathBuf], Vec<&Path>) =
        (kpse.config_files()?, kpse.database_files()?);
    assert_eq!(settings, [tree.path("texmf.cnf")]);
    assert_eq!(lists, [tree.path("ls-R")]);
    Ok(())
}

#[test]
fn search_paths() -> kpse::Result<()> {
    let tree = Tree::new();
    let kpse = tree.builder().var("PKFONTS", "here:").build();
    let path: &SearchPath = kpse.search_path(Format::Pk)?;
    let elements: Vec<&OsStr> = path.elements().collect();
    assert_eq!(elements, [OsStr::new("here"), tree.path("pk").as_os_str()]);
    assert_eq!(path.as_os_str(), elements.join(OsStr::new(":")));
    assert_eq!(
        path.element_of(tree.path("pk/quill.600pk")),
        Some(elements[1])
    );
    let variables: &[OsString] = path.variables();
    assert_eq!(variables[0], "PKFONTS");
    let [first, second, last]: &[Setting; 3] = path.settings().try_into().unwrap();
    assert!(first.has_extra_colon());
    assert_eq!(first.text, OsString::from("here:"));
    assert_eq!(first.origin, Origin::Environment(OsString::from("PKFONTS")));
    let in_file = Origin::ConfigFile {
        variable: OsString::from("PKFONTS"),
        file: tree.path("texmf.cnf"),
        line: 3usize,
    };
    assert_eq!([&second.origin, &last.origin], [&in_file, &Origin::BuiltIn]);
    Ok(())
}

#[test]
fn a_drivers_own_variable() -> kpse::Result<()> {
    let tree = Tree::new();
    let builder = tree.builder().var("USERFONTS", "here");
    let kpse = builder.driver("USER", 600, None).build();
    let origin = &kpse.search_path(Format::Pk)?.settings()[0].origin;
    assert_eq!(
        *origin,
        Origin::ProgramOverride(OsString::from("USERFONTS"))
    );
    Ok(())
}

#[test]
fn outputs() -> kpse::Result<()> {
    let tree = Tree::new();
    let kpse = tree.builder().var("TEXMFVAR", "/var/tex").build();
    let folders = [OutputFolders::Standard, OutputFolders::Extended];
    assert!(kpse.may_write("one.aux", folders[0])?);
    assert!(!kpse.may_write("/var/tex/one", folders[0])?);
    assert!(kpse.may_write("/var/tex/one", folders[1])?);
    Ok(())
}
