//! texfonts.map: other names for fonts.

use rustc_hash::FxHashMap;

use super::request::{Names, Options};
use super::search::Searcher;
use crate::base::{Error, Result, limits, text};
use crate::config::Host;
use crate::model::Format;
use crate::os::{SYNTAX, as_path};
use crate::report::{DiagnosticKind, Event};

const FILE_NAME: &[u8] = b"texfonts.map";

/// The real names of each alias.
#[derive(Default)]
pub struct FontMap(FxHashMap<Vec<u8>, Vec<Vec<u8>>>);

impl FontMap {
    /// Reads every texfonts.map along `path`.
    pub fn load(path: &[u8], searcher: Searcher<'_>, host: &dyn Host) -> Result<Self> {
        let mut loader = Loader {
            searcher,
            host,
            path,
            map: Self::default(),
            includes: 0,
            bytes_left: limits::TEXT_FILE_BYTES,
        };
        for file in searcher.search(path, Names::One(FILE_NAME), Options::EXHAUSTIVE)? {
            loader.read(&file, 0)?;
        }
        Ok(loader.map)
    }

    /// The fonts that a name is an alias of. Those without a suffix get the name's own.
    pub fn real_names(&self, name: &[u8]) -> Vec<Vec<u8>> {
        let parts = SYNTAX.split_suffix(name);
        let entry = |name| self.0.get(&*SYNTAX.folded(name));
        let found = entry(name).or_else(|| entry(parts?.0));
        let complete = |real: &Vec<u8>| match parts {
            Some((_, suffix)) if SYNTAX.split_suffix(real).is_none() => {
                [real, &b"."[..], suffix].concat()
            }
            _ => real.clone(),
        };
        found.into_iter().flatten().map(complete).collect()
    }
}

struct Loader<'a> {
    searcher: Searcher<'a>,
    host: &'a dyn Host,
    path: &'a [u8],
    map: FontMap,
    includes: usize,
    bytes_left: usize,
}

impl Loader<'_> {
    fn read(&mut self, file: &[u8], depth: usize) -> Result<()> {
        let host = self.host;
        host.trace(Event::ReadingFile(as_path(file)));
        host.record_input(as_path(file));
        let text = text::read(
            &host.directory().path_to(as_path(file)),
            self.bytes_left,
            host.reading(Format::FontMap),
        )?;
        self.bytes_left = self.bytes_left.saturating_sub(text.len());
        for (line, number) in text::lines(&text).zip(1..) {
            let (first, rest) = text::split_word(without_comment(&line));
            let (second, _) = text::split_word(rest);
            match first {
                b"include" => self.include(second, file, number, depth)?,
                b"" => {}
                _ => self
                    .map
                    .0
                    .entry(SYNTAX.folded(second).into())
                    .or_default()
                    .push(first.to_vec()),
            }
        }
        Ok(())
    }

    fn include(&mut self, name: &[u8], from: &[u8], line: usize, depth: usize) -> Result<()> {
        self.includes += 1;
        if depth == limits::INCLUDE_DEPTH || self.includes > limits::INCLUDES {
            return Err(Error::TooManyIncludes(as_path(from).into()));
        }
        if let Some(file) = self
            .searcher
            .search_expanding(self.path, name, Options::default())?
            .first()
        {
            return self.read(file, depth + 1);
        }
        let problem = format!(":{line}: Can't find fontname include file `");
        self.host.warn(
            DiagnosticKind::BadConfig,
            &[b"kpathsea: ", from, problem.as_bytes(), name, b"'"],
        );
        Ok(())
    }
}

/// A comment starts at the last `%`, or else at Texinfo's `@c`.
fn without_comment(line: &[u8]) -> &[u8] {
    let start =
        memchr::memrchr(b'%', line).or_else(|| line.windows(2).position(|pair| pair == b"@c"));
    &line[..start.unwrap_or(line.len())]
}
