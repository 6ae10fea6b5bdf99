//! The variables of all texmf.cnf files.

pub(crate) mod line;

use std::borrow::Cow;
use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::bytes::{as_os, bytes_of, with_colons};
use crate::chains::{self, Chains};
use crate::host::Host;
use crate::{DiagnosticKind, Event, Origin, Result, limits, text};

/// The definitions, in the order read.
#[derive(Default)]
pub(crate) struct Cnf {
    pub(crate) files: Vec<PathBuf>,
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
    pub(crate) fn read(files: Vec<PathBuf>, host: &Host) -> Result<Self> {
        let texts = files.into_iter().map(|file| {
            host.trace(Event::ReadingFile(&file));
            text::read(&file, limits::TEXT_FILE_BYTES, host.marks).map(|text| (file, text))
        });
        Self::parse(texts, host)
    }

    pub(crate) fn parse(
        texts: impl IntoIterator<Item = Result<(PathBuf, Vec<u8>)>>,
        host: &Host,
    ) -> Result<Self> {
        let mut cnf = Self::default();
        let mut last_faultless = None;
        for text in texts {
            let (file, text) = text?;
            // Debian's path reaches one file twice. A copy defines nothing, but repeats warnings.
            if last_faultless.as_ref() != Some(&text) {
                let is_faultless = cnf.add_file(&file, &text, host);
                last_faultless = is_faultless.then_some(text);
            }
            cnf.files.push(file);
        }
        let names = cnf
            .definitions
            .iter()
            .map(|definition| &cnf.pool[definition.name.clone()]);
        cnf.index = Chains::new(names.map(chains::hash).collect());
        Ok(cnf)
    }

    /// Returns whether there was nothing to warn of.
    fn add_file(&mut self, file: &Path, text: &[u8], host: &Host) -> bool {
        let mut is_faultless = true;
        let mut warn = |number: usize, parts: &[&[u8]]| {
            is_faultless = false;
            let place = format!(":{number}: (kpathsea) ");
            host.warn(
                DiagnosticKind::BadConfig,
                &[bytes_of(file), place.as_bytes(), &parts.concat()],
            );
        };
        let mut lines = text::lines(text);
        let mut number = 0;
        while let Some(first) = lines.next() {
            number += 1;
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
        self.pool.extend(with_colons(assignment.value));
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
                .candidates(key)
                .map(|item| &self.definitions[item]);
            definitions.find(|definition| self.pool[definition.name.clone()] == *key)
        };
        named(&[name, b".", program].concat()).or_else(|| named(name))
    }

    pub(crate) fn value(&self, name: &[u8], program: &[u8]) -> Option<&[u8]> {
        Some(&self.pool[self.definition(name, program)?.value.clone()])
    }

    pub(crate) fn origin(&self, name: &[u8], program: &[u8]) -> Option<Origin> {
        let definition = self.definition(name, program)?;
        Some(Origin::ConfigFile {
            variable: as_os(&self.pool[definition.name.clone()]).into(),
            file: self.files[definition.file].clone(),
            line: definition.line,
        })
    }
}
