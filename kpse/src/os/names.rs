//! File names and paths as bytes, with kpathsea's idea of their parts.

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::{Path, PathBuf};

/// A name from its bytes.
pub fn as_os(bytes: &[u8]) -> &OsStr {
    OsStr::from_bytes(bytes)
}

/// A file name from its bytes.
pub fn as_path(bytes: &[u8]) -> &Path {
    Path::new(as_os(bytes))
}

pub fn into_os(bytes: Vec<u8>) -> OsString {
    OsString::from_vec(bytes)
}

pub fn into_path(bytes: Vec<u8>) -> PathBuf {
    into_os(bytes).into()
}

/// The bytes of a name.
pub fn bytes_of(text: &(impl AsRef<OsStr> + ?Sized)) -> &[u8] {
    text.as_ref().as_bytes()
}

/// Whether a name starts at the root.
pub fn is_absolute(name: &[u8]) -> bool {
    name.starts_with(b"/")
}

/// Whether a name says where it is, so that no search path applies.
pub fn is_explicit(name: &[u8]) -> bool {
    is_absolute(name) || name.starts_with(b"./") || name.starts_with(b"../")
}

/// The folder with its final slash (empty if there is none), and the rest.
pub fn split_folder(name: &[u8]) -> (&[u8], &[u8]) {
    name.split_at(memchr::memrchr(b'/', name).map_or(0, |slash| slash + 1))
}

/// The folder that holds `name`, as `dirname` gives it.
pub fn parent(name: &[u8]) -> &[u8] {
    let (folder, _) = split_folder(name);
    match folder.iter().rposition(|&byte| byte != b'/') {
        Some(last) => &folder[..=last],
        None if folder.is_empty() => b".",
        None => b"/",
    }
}

/// What precedes and what follows the last dot of the last component.
pub fn split_suffix(name: &[u8]) -> Option<(&[u8], &[u8])> {
    let dot = memchr::memrchr2(b'.', b'/', name).filter(|&at| name[at] == b'.')?;
    Some((&name[..dot], &name[dot + 1..]))
}

/// Leaves one of several leading slashes, which would otherwise mean the whole disk.
pub fn with_single_root(mut name: &[u8]) -> &[u8] {
    while name.starts_with(b"//") {
        name = &name[1..];
    }
    name
}

/// Splits a path at each `:` or `;` outside braces. An empty path has one empty element.
pub fn path_elements(path: &[u8]) -> impl Iterator<Item = &[u8]> {
    // A format's path is split at every lookup, and has neither braces nor semicolons by then.
    let is_plain = memchr::memchr3(b'{', b'}', b';', path).is_none();
    let mut unread = Some(path);
    std::iter::from_fn(move || {
        let path = unread?;
        let element;
        (element, unread) = match is_plain {
            true => split_around(path, memchr::memchr(b':', path)),
            false => next_part(path, b":;"),
        };
        Some(element)
    })
}

/// What precedes the first separator outside braces, and what follows it if there is one.
pub fn next_part<'a>(text: &'a [u8], separators: &[u8]) -> (&'a [u8], Option<&'a [u8]>) {
    let mut depth = 0_isize;
    let end = text.iter().position(|&byte| {
        depth += isize::from(byte == b'{') - isize::from(byte == b'}');
        depth == 0 && separators.contains(&byte)
    });
    split_around(text, end)
}

fn split_around(text: &[u8], separator: Option<usize>) -> (&[u8], Option<&[u8]>) {
    separator.map_or((text, None), |at| (&text[..at], Some(&text[at + 1..])))
}

/// The folders in a value of `PATH`.
pub fn path_folders(path: &[u8]) -> impl Iterator<Item = &[u8]> {
    let folders = path.split(|&byte| byte == b':');
    folders.map(|folder| if folder.is_empty() { b"." } else { folder })
}

/// A copy in which Windows' path separator has become ours.
pub fn with_colons(path: &[u8]) -> impl Iterator<Item = u8> {
    path.iter()
        .map(|&byte| if byte == b';' { b':' } else { byte })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parents_are_those_of_dirname() {
        for (name, folder) in [
            ("a", "."),
            ("/a", "/"),
            ("///a", "/"),
            ("a//b", "a"),
            ("/", "/"),
        ] {
            assert_eq!(parent(name.as_bytes()), folder.as_bytes(), "{name}");
        }
    }

    #[test]
    fn a_dot_in_a_folder_starts_no_suffix() {
        assert_eq!(split_suffix(b"a.b/c"), None);
        assert_eq!(split_suffix(b"a.b.c"), Some((&b"a.b"[..], &b"c"[..])));
    }

    #[test]
    fn braces_protect_separators() {
        let elements: Vec<_> = path_elements(b"a;{b:c}:").collect();
        assert_eq!(elements, [&b"a"[..], b"{b:c}", b""]);
    }
}
