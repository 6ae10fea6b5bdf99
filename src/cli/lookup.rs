//! Finds and reads the fonts that a program is asked for.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use super::invocation::Invocation;
use super::names::with_default_suffix;
use super::program::Exit;

/// The kinds of file that the font programs search for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Tfm,
    Vf,
    Gf,
    Pk,
}

/// A program's font search. So far it looks only in the current folder.
pub struct Lookup;

impl Lookup {
    /// `variable_prefix` starts the program's own variables, as in `TFTOPLFONTS`.
    pub fn new(_invocation: &Invocation, _variable_prefix: &'static str) -> Self {
        Self
    }

    /// The file of that name, if there is one.
    pub fn find(&self, _invocation: &mut Invocation, name: &OsStr, kind: Kind) -> Option<PathBuf> {
        let suffixed = with_default_suffix(name, &format!("{kind:?}").to_lowercase());
        [suffixed, name.into()]
            .map(|name| Path::new(".").join(name))
            .into_iter()
            .find(|p| p.is_file())
    }

    /// The content of the file of that name, or kpathsea's fatal error.
    pub fn read(
        &self,
        invocation: &mut Invocation,
        name: &OsStr,
        kind: Kind,
    ) -> Result<Vec<u8>, Exit> {
        let Some(path) = self.find(invocation, name, kind) else {
            let kind = format!("{kind:?}").to_lowercase();
            let message = [kind.as_bytes(), b" file `", name.as_bytes(), b"' not found"].concat();
            return Err(invocation.fatal(&message));
        };
        invocation.read(&path)
    }
}
