//! Whether a document may make a program write to a name: `openout_any`.

use std::ffi::OsStr;

use crate::bytes::{bytes_of, is_absolute};
use crate::{Kpse, Result};

/// The folders in which an absolute name may be written under the paranoid setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputFolders {
    /// `TEXMF_OUTPUT_DIRECTORY` and `TEXMFOUTPUT`.
    Standard,
    /// Those, and also `TEXMFVAR` and `TEXMFSYSVAR`.
    Extended,
}

impl Kpse {
    /// Whether `openout_any` allows writing to this name. Only the name is judged, never the disk.
    /// There is no such check for reading, which kpathsea 6.4.2 always allows.
    ///
    /// ```
    /// # use kpse::{Kpse, OutputFolders::Standard};
    /// let kpse = Kpse::builder("example").var("openout_any", "p").build();
    /// assert!(kpse.may_write("chapters/one.aux", Standard)?);
    /// assert!(!kpse.may_write("../one.aux", Standard)?);
    /// assert!(!kpse.may_write(".profile", Standard)?);
    /// # Ok::<(), kpse::Error>(())
    /// ```
    pub fn may_write(&self, name: impl AsRef<OsStr>, folders: OutputFolders) -> Result<bool> {
        let name = bytes_of(&name);
        let level = self
            .expander()
            .value(b"openout_any")?
            .and_then(|value| value.first().copied());
        if matches!(level, Some(b'a' | b'y' | b'1')) {
            return Ok(true);
        }
        let expanded = self.expander().name(name)?;
        // TEXMFVAR is usually inside a hidden folder.
        let may_be_hidden = folders == OutputFolders::Extended && is_absolute(&expanded);
        if has_hidden_component(name) && !may_be_hidden {
            return Ok(false);
        }
        if matches!(level, Some(b'r' | b'n' | b'0')) {
            return Ok(true);
        }
        if is_absolute(&expanded) && !self.is_in_output_folder(&expanded, folders)? {
            return Ok(false);
        }
        Ok(!components(name).any(|component| component == b"../"))
    }

    fn is_in_output_folder(&self, name: &[u8], folders: OutputFolders) -> Result<bool> {
        if self
            .host
            .environment
            .get(b"TEXMF_OUTPUT_DIRECTORY")
            .is_some_and(|folder| is_inside(name, folder))
        {
            return Ok(true);
        }
        let variables: &[&[u8]] = match folders {
            OutputFolders::Standard => &[b"TEXMFOUTPUT"],
            OutputFolders::Extended => &[b"TEXMFOUTPUT", b"TEXMFVAR", b"TEXMFSYSVAR"],
        };
        for variable in variables {
            if self
                .expander()
                .value(variable)?
                .is_some_and(|folder| is_inside(name, &folder))
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// The components of a name, each with the slash that follows it.
fn components(name: &[u8]) -> impl Iterator<Item = &[u8]> {
    name.split_inclusive(|&byte| byte == b'/')
}

fn has_hidden_component(name: &[u8]) -> bool {
    components(name)
        .any(|component| component.starts_with(b".") && !matches!(component, b"./" | b"../"))
}

fn is_inside(name: &[u8], folder: &[u8]) -> bool {
    !folder.is_empty() && matches!(name.strip_prefix(folder), Some([] | [b'/', ..]))
}
