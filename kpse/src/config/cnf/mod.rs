//! The variables of all texmf.cnf files.

mod line;

use std::borrow::Cow;
use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::base::chains::{self, Chains};
use crate::base::{Result, text};
use crate::model::{Origin, Setting};
use crate::os::{SYNTAX, as_os, bytes_of, is_same_file};
use crate::report::{DiagnosticKind, Observer};

/// The definitions, in the order read.
#[derive(Default)]
pub struct Cnf {
    pub files: Vec<PathBuf>,
    /// All names and values, end to end.
    pool: Vec<u8>,
    definitions: Vec<Definition>,
    index: Chains,
}

struct Definition {
    /// `NAME` or `NAME.program`.
    name: Range<usize>,
    value: Range<usize>,
    file: usize,
    line: usize,
}

impl Cnf {
    /// `read` gives a file's text, or nothing if it is told that the text is not needed.
    pub fn parse(
        files: Vec<PathBuf>,
        mut read: impl FnMut(&Path, bool) -> Result<Vec<u8>>,
        observer: &dyn Observer,
    ) -> Result<Self> {
        let mut cnf = Self::default();
        let mut was_faultless = false;
        for file in files {
            // Debian's path reaches one file twice. A copy defines nothing, but repeats warnings.
            let is_last = |last: &PathBuf| is_same_file(bytes_of(last), bytes_of(&file));
            let is_needed = !(was_faultless && cnf.files.last().is_some_and(is_last));
            was_faultless = cnf.add_file(&file, &read(&file, is_needed)?, observer);
            cnf.files.push(file);
        }
        let names = cnf
            .definitions
            .iter()
            .map(|definition| &cnf.pool[definition.name.clone()]);
        cnf.index = Chains::new(
            names
                .map(|name| chains::hash(&SYNTAX.folded(name)))
                .collect(),
        );
        Ok(cnf)
    }

    /// Returns whether there was nothing to warn of.
    fn add_file(&mut self, file: &Path, text: &[u8], observer: &dyn Observer) -> bool {
        let mut is_faultless = true;
        let mut warn = |number: usize, parts: &[&[u8]]| {
            is_faultless = false;
            let place = format!(":{number}: (kpathsea) ");
            observer.warn(
                DiagnosticKind::BadConfig,
                &[bytes_of(file), place.as_bytes(), &parts.concat()],
            );
        };
        let mut lines = text::lines(text);
        let mut number = 0;
        while let Some(first) = lines.next() {
            number += 1;
            if matches!(first[..], [] | [b'%', .., b'!'..=b'[' | b']'..]) {
                // Most lines are comments, which only a final backslash could prolong.
                continue;
            }
            let start = number;
            let mut joined = Cow::Borrowed(text::trim_end(&first));
            while joined.ends_with(b"\\") {
                number += 1;
                joined.to_mut().pop();
                let Some(next) = lines.next() else {
                    warn(number, &[b"Last line of file ends with \\"]);
                    break;
                };
                joined.to_mut().extend_from_slice(&next);
            }
            match line::parse(&joined) {
                Ok(Some(assignment)) => self.define(&assignment, start),
                Ok(None) => {}
                Err(bad) => warn(number, &[bad.problem.as_bytes(), b" on line: ", bad.text]),
            }
        }
        is_faultless
    }

    fn define(&mut self, assignment: &line::Assignment<'_>, line: usize) {
        let start = self.pool.len();
        self.pool.extend_from_slice(assignment.variable);
        if let Some(program) = assignment.program {
            self.pool.push(b'.');
            self.pool.extend_from_slice(program);
        }
        let middle = self.pool.len();
        self.pool
            .extend(SYNTAX.with_own_separators(assignment.value));
        self.definitions.push(Definition {
            name: start..middle,
            value: middle..self.pool.len(),
            file: self.files.len(),
            line,
        });
    }

    /// The first `NAME.program` in any file, else the first `NAME`.
    fn definition(&self, name: &[u8], program: &[u8]) -> Option<&Definition> {
        let named = |key: &[u8]| {
            let mut definitions = self
                .index
                .candidates(&SYNTAX.folded(key))
                .map(|item| &self.definitions[item]);
            definitions.find(|definition| SYNTAX.same(&self.pool[definition.name.clone()], key))
        };
        named(&[name, b".", program].concat()).or_else(|| named(name))
    }

    pub fn value(&self, name: &[u8], program: &[u8]) -> Option<&[u8]> {
        Some(&self.pool[self.definition(name, program)?.value.clone()])
    }

    pub fn setting(&self, name: &[u8], program: &[u8]) -> Option<Setting> {
        let definition = self.definition(name, program)?;
        Some(Setting {
            text: as_os(&self.pool[definition.value.clone()]).into(),
            origin: Origin::ConfigFile {
                variable: as_os(&self.pool[definition.name.clone()]).into(),
                file: self.files[definition.file].clone(),
                line: definition.line,
            },
        })
    }
}

/// The environment variables that a line of `-cnf-line` sets, with their values.
pub fn cnf_line_settings(
    line: &[u8],
    program: Option<&[u8]>,
    observer: &dyn Observer,
) -> Vec<[Vec<u8>; 2]> {
    match line::parse(line) {
        Ok(Some(assignment)) => {
            let value: Vec<_> = SYNTAX.with_own_separators(assignment.value).collect();
            let qualify = |program| [assignment.variable, b"_", program].concat();
            let qualified = assignment.program.or(program).map(qualify);
            let names = std::iter::once(assignment.variable.to_vec()).chain(qualified);
            names.map(|name| [name, value.clone()]).collect()
        }
        Ok(None) => Vec::new(),
        Err(bad) => {
            let problem = format!("command line (kpathsea): {} in argument: ", bad.problem);
            observer.warn(DiagnosticKind::BadConfig, &[problem.as_bytes(), bad.text]);
            Vec::new()
        }
    }
}
