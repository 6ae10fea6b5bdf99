//! The value of `--output`, and the writing of the PDF file.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};

use doctor::proof::is_own_file;
use os::FileId;

use crate::cli::output::{self, Output, Unsaved};

/// The suffixes that promise another format, with the options by which `pdftocairo` makes it.
const PICTURES: [(&str, &str); 6] = [
    ("png", "-png -singlefile"),
    ("jpg", "-jpeg -singlefile"),
    ("jpeg", "-jpeg -singlefile"),
    ("svg", "-svg"),
    ("eps", "-eps"),
    ("ps", "-ps"),
];

#[derive(Clone, Debug)]
pub enum Target {
    StandardOutput,
    File(PathBuf),
}

impl Target {
    pub fn parse(name: OsString) -> Result<Self, String> {
        let path = PathBuf::from(name);
        let suffix = path.extension().unwrap_or_default().to_ascii_lowercase();
        let suffix = suffix.to_string_lossy();
        match PICTURES.iter().find(|&&(known, _)| known == suffix) {
            Some((_, options)) => Err(format!(
                "proofs are PDF files; for {}, pipe them: -o - | pdftocairo {options} - NAME",
                suffix.to_ascii_uppercase()
            )),
            None if path.as_os_str() == "-" => Ok(Self::StandardOutput),
            None => Ok(Self::File(path)),
        }
    }

    pub fn name(&self) -> &Path {
        match self {
            Self::StandardOutput => "standard output".as_ref(),
            Self::File(path) => path,
        }
    }

    /// Refuses to overwrite one of the `inputs`.
    pub fn save(&self, bytes: &[u8], inputs: &[FileId]) -> io::Result<()> {
        let Self::File(path) = self else {
            return to_standard_output(bytes);
        };
        let output = Output::open(path)?;
        if output.replaces().is_some_and(|file| inputs.contains(&file)) {
            return Err(io::Error::other("The output would overwrite the font"));
        }
        output::save([(output, bytes)]).map_err(|Unsaved(_, error)| error)
    }
}

/// Whether anything but an earlier proof has this name. A symlink counts as the user's wherever
/// it leads, because we never make one.
pub fn is_taken(path: &Path) -> bool {
    path.symlink_metadata().is_ok_and(|found| {
        !(found.is_file() && File::open(path).and_then(is_own_file).unwrap_or(false))
    })
}

fn to_standard_output(bytes: &[u8]) -> io::Result<()> {
    let mut out = io::stdout().lock();
    if out.is_terminal() {
        return Err(io::Error::other(
            "A PDF file is not for a terminal; redirect it",
        ));
    }
    match out.write_all(bytes).and_then(|()| out.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}
