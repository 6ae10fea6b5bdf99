//! A format's search path, and the layers of settings behind it.

use std::ffi::{OsStr, OsString};
use std::fmt;
use std::path::{Path, PathBuf};

use super::pattern;
use crate::os::{SYNTAX, as_os, bytes_of, into_os};

/// Where a format's files are looked for, and which settings said so.
#[derive(Clone, Debug)]
pub struct SearchPath {
    expanded: Vec<u8>,
    variables: Vec<OsString>,
    /// Never empty: the built-in path is the last.
    settings: Vec<Setting>,
}

/// One definition of a search path.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Setting {
    /// The path, unexpanded.
    pub text: OsString,
    /// Where it was made.
    pub origin: Origin,
}

impl Setting {
    #[doc(hidden)]
    pub fn new(text: OsString, origin: Origin) -> Self {
        Self { text, origin }
    }

    /// Whether it has a leading, trailing or doubled colon, which brings in the next setting.
    pub fn has_extra_colon(&self) -> bool {
        let text = bytes_of(&self.text);
        with_default(text, b"default") != text
    }
}

/// Where a [`Setting`] was made.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// In this crate.
    BuiltIn,
    /// In a texmf.cnf.
    ConfigFile {
        /// The variable as written, perhaps with a program's name.
        variable: OsString,
        /// The texmf.cnf.
        file: PathBuf,
        /// The line on which the definition starts, from 1.
        line: usize,
    },
    /// In this environment variable, or by [`Builder::cnf_line`](crate::Builder::cnf_line).
    Environment(OsString),
    /// In this environment variable of the program's own, such as `XDVIFONTS`.
    ProgramOverride(OsString),
    /// In a C program's own configuration, such as dvips's `config.ps`.
    #[doc(hidden)]
    ProgramConfig,
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ConfigFile {
                variable,
                file,
                line,
            } => {
                write!(
                    f,
                    "{}, set in {}:{line}",
                    variable.display(),
                    file.display()
                )
            }
            Self::Environment(variable) | Self::ProgramOverride(variable) => {
                write!(f, "{}, set in the environment", variable.display())
            }
            Self::ProgramConfig => f.write_str("the program's own configuration"),
            Self::BuiltIn => f.write_str("the built-in default"),
        }
    }
}

impl SearchPath {
    /// The path with variables, braces and `~` expanded, as `kpsewhich -show-path` prints it.
    pub fn as_os_str(&self) -> &OsStr {
        as_os(&self.expanded)
    }

    /// The elements of the expanded path. They keep their `!!` and `//`.
    pub fn elements(&self) -> impl Iterator<Item = &OsStr> {
        SYNTAX.path_elements(&self.expanded).map(as_os)
    }

    /// The first element that takes in the directory of `file`, going by the names alone.
    pub fn element_of(&self, file: impl AsRef<Path>) -> Option<&OsStr> {
        let mut file = bytes_of(file.as_ref()).to_vec();
        SYNTAX.straighten(&mut file);
        self.elements().find(|element| {
            let element = bytes_of(element);
            let element = SYNTAX.normalised(element.strip_prefix(b"!!").unwrap_or(element));
            pattern::matches(&file, &element)
        })
    }

    /// The variables that can set this path, strongest first.
    pub fn variables(&self) -> &[OsString] {
        &self.variables
    }

    /// The definitions, strongest first and ending with the built-in one.
    /// Each hides the next, unless it has an extra colon for the next to fill.
    pub fn settings(&self) -> &[Setting] {
        &self.settings
    }

    pub(crate) fn new(expanded: Vec<u8>, variables: Vec<Vec<u8>>, settings: Vec<Setting>) -> Self {
        Self {
            expanded,
            variables: variables.into_iter().map(into_os).collect(),
            settings,
        }
    }
}

/// Puts `default` in the place of the first extra colon: a leading, a trailing or a doubled one.
pub fn with_default(path: &[u8], default: &[u8]) -> Vec<u8> {
    const COLON: u8 = SYNTAX.path_separator();
    let place = match path {
        [] | [COLON] => return default.to_vec(),
        [COLON, ..] => 0,
        [.., COLON] => path.len(),
        _ => match path.windows(2).position(|pair| pair == [COLON; 2]) {
            Some(first) => first + 1,
            None => return path.to_vec(),
        },
    };
    [&path[..place], default, &path[place..]].concat()
}

#[cfg(test)]
mod tests {
    use super::{SYNTAX, with_default};

    #[test]
    fn only_one_extra_colon_is_filled() {
        let cases = [
            ("", "D"),
            (":", "D"),
            (":a:", "D:a:"),
            ("a::b:", "a::b:D"),
            ("a::b::c", "a:D:b::c"),
            ("a:b", "a:b"),
        ];
        let own = |path: &str| {
            Vec::from_iter(SYNTAX.with_own_separators(path.replace(':', ";").as_bytes()))
        };
        for (path, expected) in cases {
            assert_eq!(with_default(&own(path), b"D"), own(expected), "{path}");
        }
    }
}
