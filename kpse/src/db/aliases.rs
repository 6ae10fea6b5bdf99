//! The `aliases` files beside ls-R: lines of a real name and another name for it.

use rustc_hash::FxHashMap;

use crate::base::text::{self, Reading};
use crate::base::{Directory, Result, limits};
use crate::os::{SYNTAX, as_path};
use crate::report::{Event, Observer};

#[derive(Default)]
pub struct Aliases(FxHashMap<Vec<u8>, Vec<Vec<u8>>>);

impl Aliases {
    pub fn read(
        files: &[Vec<u8>],
        reading: Reading,
        directory: &Directory,
        observer: &dyn Observer,
    ) -> Result<Self> {
        let mut aliases = Self::default();
        for file in files {
            observer.trace(Event::ReadingFile(as_path(file)));
            let text = text::read(
                &directory.path_to(as_path(file)),
                limits::TEXT_FILE_BYTES,
                reading,
            )?;
            for line in text::lines(&text).filter(|line| !matches!(line.first(), Some(b'%' | b'#')))
            {
                // The alias is the whole rest of the line, spaces and all.
                if let (real, alias @ [_, ..]) = text::split_word(&line) {
                    aliases
                        .0
                        .entry(SYNTAX.folded(alias).into())
                        .or_default()
                        .push(real.to_vec());
                }
            }
        }
        Ok(aliases)
    }

    pub fn real_names(&self, alias: &[u8]) -> &[Vec<u8>] {
        self.0
            .get(&*SYNTAX.folded(alias))
            .map_or(&[], Vec::as_slice)
    }
}
