//! The names in one directory.

use std::ffi::OsString;
use std::fs::ReadDir;

use crate::base::chains::{self, Chains};
use crate::os::bytes_of;

pub(super) struct Names {
    all: Vec<OsString>,
    /// Over the names in lower case, so that a miss costs no more in a large directory.
    chains: Chains,
}

impl Names {
    pub(super) fn read(folder: ReadDir) -> Self {
        let entries = folder.map_while(Result::ok);
        Self::new(entries.map(|entry| entry.file_name()).collect())
    }

    pub(super) fn new(all: Vec<OsString>) -> Self {
        let hash = |name| chains::hash(&bytes_of(name).to_ascii_lowercase());
        let chains = Chains::new(all.iter().map(hash).collect());
        Self { all, chains }
    }

    /// Those that are `wanted` but for their case, in the system's order.
    pub(super) fn spellings(&self, wanted: &[u8]) -> Vec<Vec<u8>> {
        let candidates = self.chains.candidates(&wanted.to_ascii_lowercase());
        let names = candidates.map(|number| bytes_of(&self.all[number]));
        let alike = names.filter(|name| name.eq_ignore_ascii_case(wanted));
        alike.map(<[u8]>::to_vec).collect()
    }
}
