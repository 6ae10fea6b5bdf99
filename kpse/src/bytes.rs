//! File names and paths as bytes, with kpathsea's idea of their parts.

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::{Path, PathBuf};

pub(crate) fn as_os(bytes: &[u8]) -> &OsStr {
    OsStr::from_bytes(bytes)
}

pub(crate) fn as_path(bytes: &[u8]) -> &Path {
    Path::new(as_os(bytes))
}

pub(crate) fn into_os(bytes: Vec<u8>) -> OsString {
    OsString::from_vec(bytes)
}

pub(crate) fn into_path(bytes: Vec<u8>) -> PathBuf {
    into_os(bytes).into()
}

pub(crate) fn bytes_of(text: &(impl AsRef<OsStr> + ?Sized)) -> &[u8] {
    text.as_ref().as_bytes()
}

pub(crate) fn is_absolute(name: &[u8]) -> bool {
    name.starts_with(b"/")
}

/// Whether a name says where it is, so that no search path applies.
pub(crate) fn is_explicit(name: &[u8]) -> bool {
    is_absolute(name) || name.starts_with(b"./") || name.starts_with(b"../")
}

/// The folder with its final slash (empty if there is none), and the rest.
pub(crate) fn split_folder(name: &[u8]) -> (&[u8], &[u8]) {
    name.split_at(memchr::memrchr(b'/', name).map_or(0, |slash| slash + 1))
}

/// The folder that holds `name`, as `dirname` gives it.
pub(crate) fn parent(name: &[u8]) -> &[u8] {
    let (folder, _) = split_folder(name);
    match folder.iter().rposition(|&byte| byte != b'/') {
        Some(last) => &folder[..=last],
        None if folder.is_empty() => b".",
        None => b"/",
    }
}

/// What precedes and what follows the last dot of the last component.
pub(crate) fn split_suffix(name: &[u8]) -> Option<(&[u8], &[u8])> {
    let dot = memchr::memrchr2(b'.', b'/', name).filter(|&at| name[at] == b'.')?;
    Some((&name[..dot], &name[dot + 1..]))
}

/// Leaves one of several leading slashes, which would otherwise mean the whole disk.
pub(crate) fn with_single_root(mut name: &[u8]) -> &[u8] {
    while name.starts_with(b"//") {
        name = &name[1..];
    }
    name
}

/// Splits a path at each `:` or `;` outside braces. An empty path has one empty element.
pub(crate) fn path_elements(path: &[u8]) -> impl Iterator<Item = &[u8]> {
    // A format's path is split at every lookup, and has neither braces nor semicolons by then.
    let is_plain = memchr::memchr3(b'{', b'}', b';', path).is_none();
    let mut unread = Some(path);
    std::iter::from_fn(move || {
        let path = unread?;
        let end = if is_plain {
            memchr::memchr(b':', path)
        } else {
            separator_outside_braces(path)
        };
        unread = end.map(|end| &path[end + 1..]);
        Some(&path[..end.unwrap_or(path.len())])
    })
}

fn separator_outside_braces(path: &[u8]) -> Option<usize> {
    let mut depth = 0_isize;
    path.iter().position(|&byte| {
        depth += isize::from(byte == b'{') - isize::from(byte == b'}');
        depth == 0 && matches!(byte, b':' | b';')
    })
}

/// A copy in which Windows' path separator has become ours.
pub(crate) fn with_colons(path: &[u8]) -> impl Iterator<Item = u8> {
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
