//! The `.fls` file, in which `-recorder` lists all that a run has read and written.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use os::OsBytes;

use super::{Engine, PastLimit, limits, lines};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recording {
    /// Where the run took place.
    pub directory: PathBuf,
    /// Each once, in order.
    pub inputs: Vec<PathBuf>,
    pub outputs: Vec<PathBuf>,
}

impl Recording {
    /// `None` if the text is no such file.
    pub fn parse(file: &[u8]) -> Result<Option<Self>, PastLimit> {
        let file = limits::plain_text(file)?;
        let path = |name| PathBuf::from(OsStr::from_bytes(name));
        let Some(directory) = lines::split(&file)
            .next()
            .and_then(|it| it.strip_prefix(b"PWD "))
        else {
            return Ok(None);
        };
        let listed = |label: &[u8]| {
            let names = lines::split(&file).filter_map(|line| line.strip_prefix(label));
            limits::distinct(names.map(path))
        };
        Ok(Some(Self {
            directory: path(directory),
            inputs: listed(b"INPUT ")?,
            outputs: listed(b"OUTPUT ")?,
        }))
    }

    pub fn inputs_ending_in(&self, suffix: &str) -> impl Iterator<Item = &Path> {
        let inputs = self.inputs.iter().map(PathBuf::as_path);
        inputs.filter(move |file| file.as_os_str().as_bytes().ends_with(suffix.as_bytes()))
    }

    /// A format lies in a directory that is named after its engine.
    pub fn engine(&self) -> Option<Engine> {
        let format = self.inputs_ending_in(".fmt").next()?;
        Engine::named(format.parent()?.file_name()?.to_str()?)
    }
}
