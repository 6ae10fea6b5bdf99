//! Finds the fonts of a DVI file.

use std::fs::File;

use fonts::dvi::{FontKind, Halt};
use kpse::internals::Topics;
use kpse::{Format, Kpse, Options};

use crate::cli::invocation::Invocation;
use crate::cli::lookup;

/// What a file means that is found, but cannot be opened.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unreadable {
    IsMissing,
    IsFatal,
}

/// The search of a program that, unlike the font programs, has no font variables of its own.
pub struct FontSearch {
    kpse: Kpse,
    unreadable: Unreadable,
}

impl FontSearch {
    pub fn new(invocation: &Invocation, unreadable: Unreadable) -> Self {
        let name = invocation.program.name.as_ref();
        Self {
            kpse: lookup::builder(invocation, name, Topics::NONE).build(),
            unreadable,
        }
    }

    pub fn read(
        &self,
        invocation: &mut Invocation,
        name: &str,
        kind: FontKind,
    ) -> Result<Option<Vec<u8>>, Halt> {
        invocation.console.catch_up();
        // Most fonts have no VF file, so the disk is not searched for one that ls-R lacks.
        let options = Options::default().must_exist(kind == FontKind::Metrics);
        let found = self.kpse.find_with(name, format(kind), options);
        let found = found.map_err(|error| lookup::give_up(invocation, &error))?;
        let Some(path) = found.last() else {
            return Ok(None);
        };
        match File::open(path) {
            Ok(file) => Ok(Some(invocation.read_opened(file, path)?)),
            Err(_) if self.unreadable == Unreadable::IsMissing => Ok(None),
            Err(error) => Err(invocation.file_error(path, &error).into()),
        }
    }
}

fn format(kind: FontKind) -> Format {
    match kind {
        FontKind::Metrics => Format::Tfm,
        FontKind::Virtual => Format::Vf,
    }
}
