//! File names and paths as bytes, with kpathsea's idea of their parts.
//!
//! Nothing here asks the system, so the rules of each can be tested on any.

#[cfg(test)]
mod tests;
mod windows;

use std::borrow::Cow;

/// A system's way of writing names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// Slashes, and `:` between the elements of a path.
    Unix,
    /// Both slashes, drives and `//server/share`, `;` between elements, and letters in either case.
    Windows,
}

/// That of the system which the program is built for.
pub const SYNTAX: Syntax = match cfg!(windows) {
    true => Syntax::Windows,
    false => Syntax::Unix,
};

impl Syntax {
    /// What stands between the elements of a path.
    pub const fn path_separator(self) -> u8 {
        match self {
            Self::Unix => b':',
            Self::Windows => b';',
        }
    }

    /// The variable that `~` stands for.
    pub const fn home_variable(self) -> &'static str {
        match self {
            Self::Unix => "HOME",
            Self::Windows => "USERPROFILE",
        }
    }

    /// Whether a byte ends a component of a name.
    #[inline]
    pub fn is_slash(self, byte: u8) -> bool {
        byte == b'/' || self == Self::Windows && byte == b'\\'
    }

    /// Turns backslashes into slashes, where they mean the same.
    pub fn straighten(self, name: &mut [u8]) {
        if self == Self::Windows {
            for byte in name.iter_mut().filter(|byte| **byte == b'\\') {
                *byte = b'/';
            }
        }
    }

    /// Whether the case of letters counts for nothing. kpathsea then ignores it in the names of
    /// variables too.
    #[inline]
    pub fn ignores_case(self) -> bool {
        self == Self::Windows
    }

    /// The spelling that a name shares with all that count as the same.
    #[inline]
    pub fn folded(self, name: &[u8]) -> Cow<'_, [u8]> {
        match self.ignores_case() {
            true => name.to_ascii_lowercase().into(),
            false => name.into(),
        }
    }

    /// Whether two names, or parts of names, count as the same.
    #[inline]
    pub fn same(self, first: &[u8], second: &[u8]) -> bool {
        match self.ignores_case() {
            true => first.eq_ignore_ascii_case(second),
            false => first == second,
        }
    }

    /// Whether a name begins with what counts as `start`.
    #[inline]
    pub fn starts_with(self, name: &[u8], start: &[u8]) -> bool {
        (name.get(..start.len())).is_some_and(|own| self.same(own, start))
    }

    /// What precedes `end` in a name that ends so.
    #[inline]
    pub fn without_end<'a>(self, name: &'a [u8], end: &[u8]) -> Option<&'a [u8]> {
        let (rest, own) = name.split_at(name.len().checked_sub(end.len())?);
        self.same(own, end).then_some(rest)
    }

    /// Whether a name ends with what counts as `end`.
    #[inline]
    pub fn ends_with(self, name: &[u8], end: &[u8]) -> bool {
        self.without_end(name, end).is_some()
    }

    /// Whether a name starts at a root, or has a drive.
    #[inline]
    pub fn is_absolute(self, name: &[u8]) -> bool {
        name.first().is_some_and(|&first| self.is_slash(first)) || self.drive(name) > 0
    }

    /// Whether a name says where it is, so that no search path applies.
    #[inline]
    pub fn is_explicit(self, name: &[u8]) -> bool {
        self.is_absolute(name)
            || matches!(*name, [b'.', b'.', next, ..] | [b'.', next, ..] if self.is_slash(next))
    }

    /// The length of the drive, such as `c:`, that a name starts with.
    #[inline]
    fn drive(self, name: &[u8]) -> usize {
        match (self, name) {
            (Self::Windows, [_, b':', ..]) => 2,
            _ => 0,
        }
    }

    /// The length of the drive or the `//server` that a name starts with.
    pub fn device(self, name: &[u8]) -> usize {
        match self {
            Self::Unix => 0,
            Self::Windows => windows::server(name).unwrap_or(self.drive(name)),
        }
    }

    /// The directory with its final slash (empty if there is none), and the rest.
    #[inline]
    pub fn split_folder(self, name: &[u8]) -> (&[u8], &[u8]) {
        let slash = match self {
            Self::Unix => memchr::memrchr(b'/', name),
            Self::Windows => memchr::memrchr2(b'/', b'\\', name),
        };
        name.split_at(slash.map_or(self.drive(name), |slash| slash + 1))
    }

    /// The directory that holds `name`, as `dirname` gives it. A root is its own parent.
    pub fn parent(self, name: &[u8]) -> &[u8] {
        let (folder, _) = self.split_folder(name);
        let root = match self {
            Self::Unix => 0,
            Self::Windows => windows::share(name).unwrap_or(self.drive(name)),
        };
        match folder.iter().rposition(|&byte| !self.is_slash(byte)) {
            _ if folder.is_empty() => b".",
            Some(last) if last >= root => &folder[..=last],
            _ => &name[..name.len().min(root + 1)],
        }
    }

    /// What precedes and what follows the last dot of the last component.
    #[inline]
    pub fn split_suffix(self, name: &[u8]) -> Option<(&[u8], &[u8])> {
        let (folder, base) = self.split_folder(name);
        let dot = folder.len() + memchr::memrchr(b'.', base)?;
        Some((&name[..dot], &name[dot + 1..]))
    }

    /// The spelling that kpathsea searches with. It has only one slash at its root, as two would
    /// mean the whole disk, and on Windows no backslash and no capital for its drive.
    #[inline]
    pub fn normalised(self, mut name: &[u8]) -> Cow<'_, [u8]> {
        if self == Self::Windows {
            return windows::normalised(name).into();
        }
        while name.starts_with(b"//") {
            name = &name[1..];
        }
        name.into()
    }

    /// Splits a path at each separator outside braces, for which `;` does everywhere. An empty
    /// path has one empty element.
    pub fn path_elements(self, path: &[u8]) -> impl Iterator<Item = &[u8]> {
        // A format's path is split at every lookup, and has no braces and one kind of separator by
        // then.
        let own = self.path_separator();
        let is_plain = match self {
            Self::Unix => memchr::memchr3(b'{', b'}', b';', path).is_none(),
            Self::Windows => memchr::memchr2(b'{', b'}', path).is_none(),
        };
        let mut unread = Some(path);
        std::iter::from_fn(move || {
            let path = unread?;
            let element;
            (element, unread) = match is_plain {
                true => split_around(path, memchr::memchr(own, path)),
                false => next_part(path, &[own, b';']),
            };
            Some(element)
        })
    }

    /// The directories in a value of `PATH`.
    pub fn path_folders(self, path: &[u8]) -> impl Iterator<Item = &[u8]> {
        let folders = path.split(move |&byte| byte == self.path_separator());
        folders.map(move |folder| match (self, folder) {
            (_, []) => b".",
            (Self::Windows, [b'"', inner @ .., b'"']) => inner,
            _ => folder,
        })
    }

    /// A copy of a path in which each `;` has become the system's own separator.
    pub fn with_own_separators(self, path: &[u8]) -> impl Iterator<Item = u8> {
        let own = self.path_separator();
        (path.iter()).map(move |&byte| if byte == b';' { own } else { byte })
    }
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
