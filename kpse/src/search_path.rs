//! A format's search path, built from layers of settings.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use crate::bytes::{as_os, bytes_of, into_os, path_elements, with_colons, with_single_root};
use crate::cnf::Cnf;
use crate::db::pattern;
use crate::expand::{Expander, Fallback};
use crate::host::Host;
use crate::{Event, Format, Result};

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
}

impl SearchPath {
    /// The path with variables, braces and `~` expanded, as `kpsewhich -show-path` prints it.
    pub fn as_os_str(&self) -> &OsStr {
        as_os(&self.expanded)
    }

    /// The elements of the expanded path. They keep their `!!` and `//`.
    pub fn elements(&self) -> impl Iterator<Item = &OsStr> {
        path_elements(&self.expanded).map(as_os)
    }

    /// The first element that takes in the folder of `file`, going by the names alone.
    pub fn element_of(&self, file: impl AsRef<Path>) -> Option<&OsStr> {
        self.elements().find(|element| {
            let element = bytes_of(element);
            let element = with_single_root(element.strip_prefix(b"!!").unwrap_or(element));
            pattern::matches(bytes_of(file.as_ref()), element)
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

    pub(crate) fn as_bytes(&self) -> &[u8] {
        &self.expanded
    }

    /// Without `cnf`, only the environment counts, as it must for the path to texmf.cnf.
    pub(crate) fn build(
        format: Format,
        host: &Host,
        cnf: Option<&Cnf>,
        overriding: Option<Setting>,
    ) -> Result<Self> {
        let variables = format.variables(&host.program);
        let from_environment = variables
            .iter()
            .find_map(|name| environment_setting(name, host));
        let from_cnf = cnf.and_then(|cnf| {
            variables
                .iter()
                .find_map(|name| cnf_setting(name, cnf, host))
        });
        let mut settings: Vec<_> = [overriding, from_environment, from_cnf]
            .into_iter()
            .flatten()
            .collect();
        settings.push(Setting {
            text: into_os(built_in(format, host, cnf)),
            origin: Origin::BuiltIn,
        });

        let texts = settings.iter().rev().map(|setting| bytes_of(&setting.text));
        let text = texts.fold(Vec::new(), |weaker, text| with_default(text, &weaker));
        let mut expanded =
            Expander::new(host, cnf.map_or(Fallback::None, Fallback::Cnf)).path(&text)?;
        if format == Format::Database {
            expanded = without_database_marks(&expanded);
        }
        let path = Self {
            expanded,
            variables: variables.into_iter().map(into_os).collect(),
            settings,
        };
        host.trace(Event::PathBuilt(format, &path));
        Ok(path)
    }
}

fn environment_setting(name: &[u8], host: &Host) -> Option<Setting> {
    let (value, separator) = host.variable(name, b"._")?;
    let variable = match separator {
        Some(separator) => [name, &[separator], &host.program].concat(),
        None => name.to_vec(),
    };
    Some(Setting {
        text: into_os(with_colons(value).collect()),
        origin: Origin::Environment(into_os(variable)),
    })
}

fn cnf_setting(name: &[u8], cnf: &Cnf, host: &Host) -> Option<Setting> {
    Some(Setting {
        text: as_os(cnf.value(name, &host.program)?).into(),
        origin: cnf.origin(name, &host.program)?,
    })
}

/// Whether there is neither a distribution nor any attempt to name one.
pub(crate) fn is_standalone(host: &Host, cnf: &Cnf) -> bool {
    cnf.files.is_empty()
        && host.variable(b"TEXMFCNF", b"._").is_none()
        && !host.location().has_distribution()
}

fn built_in(format: Format, host: &Host, cnf: Option<&Cnf>) -> Vec<u8> {
    match format {
        Format::Cnf => host.location().cnf_path().into(),
        Format::ProgramText | Format::ProgramBinary => {
            [b".:$TEXMF/", &host.program[..], b"//"].concat()
        }
        Format::TroffFont => b"/usr{/local,}/share/groff/{current/font,site-font}/devps".into(),
        Format::Clua => b"$TEXMFDOTDIR:$SELFAUTOLOC/lib/{$progname,$engine,}/lua//".into(),
        _ if format != Format::Database && cnf.is_some_and(|cnf| is_standalone(host, cnf)) => {
            b".".into()
        }
        _ => b"/nonesuch".into(),
    }
}

/// Puts `default` in the place of the first extra colon: a leading, a trailing or a doubled one.
pub(crate) fn with_default(path: &[u8], default: &[u8]) -> Vec<u8> {
    let place = match path {
        [] | [b':'] => return default.to_vec(),
        [b':', ..] => 0,
        [.., b':'] => path.len(),
        _ => match path.windows(2).position(|pair| pair == b"::") {
            Some(first) => first + 1,
            None => return path.to_vec(),
        },
    };
    [&path[..place], default, &path[place..]].concat()
}

/// ls-R files themselves can only be found on the disk.
fn without_database_marks(path: &[u8]) -> Vec<u8> {
    let elements = path.split(|&byte| byte == b':').map(|mut element| {
        while let Some(rest) = element.strip_prefix(b"!!") {
            element = rest;
        }
        element
    });
    elements.collect::<Vec<_>>().join(&b':')
}

#[cfg(test)]
mod tests {
    use super::with_default;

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
        for (path, expected) in cases {
            assert_eq!(
                with_default(path.as_bytes(), b"D"),
                expected.as_bytes(),
                "{path}"
            );
        }
    }
}
