//! The `aliases` files beside ls-R: lines of a real name and another name for it.

use rustc_hash::FxHashMap;

use crate::bytes::as_path;
use crate::host::Host;
use crate::{Event, Result, limits, text};

#[derive(Default)]
pub(crate) struct Aliases(FxHashMap<Vec<u8>, Vec<Vec<u8>>>);

impl Aliases {
    pub(crate) fn read(files: &[Vec<u8>], host: &Host) -> Result<Self> {
        let mut aliases = Self::default();
        for file in files {
            host.trace(Event::ReadingFile(as_path(file)));
            let text = text::read(as_path(file), limits::TEXT_FILE_BYTES, host.marks)?;
            for line in text::lines(&text).filter(|line| !matches!(line.first(), Some(b'%' | b'#')))
            {
                // The alias is the whole rest of the line, spaces and all.
                if let (real, alias @ [_, ..]) = text::split_word(&line) {
                    aliases
                        .0
                        .entry(alias.to_vec())
                        .or_default()
                        .push(real.to_vec());
                }
            }
        }
        Ok(aliases)
    }

    pub(crate) fn real_names(&self, alias: &[u8]) -> &[Vec<u8>] {
        self.0.get(alias).map_or(&[], Vec::as_slice)
    }
}
