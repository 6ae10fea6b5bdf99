use super::Syntax::{self, Unix, Windows};

fn text(bytes: impl AsRef<[u8]>) -> String {
    String::from_utf8(bytes.as_ref().into()).unwrap()
}

#[test]
fn parents_are_those_of_dirname() {
    for (syntax, name, folder) in [
        (Unix, "a", "."),
        (Unix, "/a", "/"),
        (Unix, "///a", "/"),
        (Unix, "a//b", "a"),
        (Unix, "/", "/"),
        (Unix, r"a\b", "."),
        (Windows, r"C:\texlive\2026", r"C:\texlive"),
        (Windows, "C:/texlive", "C:/"),
        (Windows, "C:/", "C:/"),
        (Windows, "//server/share/a/b", "//server/share/a"),
        (Windows, "//server/share/a", "//server/share/"),
    ] {
        assert_eq!(text(syntax.parent(name.as_bytes())), folder, "{name}");
    }
}

#[test]
fn a_dot_in_a_folder_starts_no_suffix() {
    assert_eq!(Unix.split_suffix(b"a.b/c"), None);
    assert_eq!(Windows.split_suffix(br"a.b\c"), None);
    assert_eq!(Unix.split_suffix(b"a.b.c"), Some((&b"a.b"[..], &b"c"[..])));
}

#[test]
fn braces_protect_separators() {
    let elements = |syntax: Syntax, path: &str| {
        Vec::from_iter(syntax.path_elements(path.as_bytes()).map(text))
    };
    assert_eq!(elements(Unix, "a;{b:c}:"), ["a", "{b:c}", ""]);
    assert_eq!(elements(Windows, "c:/a;{b;c};"), ["c:/a", "{b;c}", ""]);
    assert_eq!(elements(Windows, "c:/a;d:b"), ["c:/a", "d:b"]);
}

#[test]
fn drives_and_backslashes_say_where_a_name_is_only_on_windows() {
    for name in [r"c:\a", "c:a", r"\a", r".\a", r"..\a", r"\\server\share"] {
        assert!(Windows.is_explicit(name.as_bytes()), "{name}");
        assert!(!Unix.is_explicit(name.as_bytes()), "{name}");
    }
    assert!(!Windows.is_explicit(br"a\b") && !Windows.is_explicit(b"..a"));
}

#[test]
fn a_root_has_one_slash_but_a_server_has_two() {
    for (syntax, name, normal) in [
        (Unix, r"///a//B\", r"/a//B\"),
        (Windows, r"C:\\A\\b", "c:/A//b"),
        (Windows, r"\\Server\\share//", "//Server/share//"),
        (Windows, "///a", "/a"),
        (Windows, "C:a", "c:a"),
    ] {
        assert_eq!(text(syntax.normalised(name.as_bytes())), normal);
    }
}

#[test]
fn programs_are_known_by_their_suffixes() {
    for name in ["a.EXE", r"b\a.bat. ", "a.dll"] {
        assert!(Windows.names_a_program(name.as_bytes(), None), "{name}");
        assert!(!Unix.names_a_program(name.as_bytes(), None), "{name}");
    }
    assert!(!Windows.names_a_program(b"a.exe/b", None));
    assert!(Windows.names_a_program(b"a.tex", Some(b".TEX")));
    assert!(!Windows.names_a_program(b"a.exe", Some(b".TEX")));
}

#[test]
fn a_name_is_respelled_below_its_root() {
    let capitals = |name: &[u8]| Some(Windows.split_folder(name).1.to_ascii_uppercase());
    let respelled = |name: &str| Windows.respelled(name.as_bytes(), capitals).map(text);
    assert_eq!(respelled(r"c:\a/../b").unwrap(), "c:/A/../B");
    assert_eq!(respelled("//server/share/a").unwrap(), "//server/share/A");
    assert_eq!(respelled("./a").unwrap(), "./A");
    assert_eq!([respelled("/a"), respelled("a//b")], [None, None]);
}
