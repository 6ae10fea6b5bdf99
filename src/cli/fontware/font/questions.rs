//! Sorts the arguments into documents and the names of fonts.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use crate::cli::fontware::pdf_reader::read_pdf;
use crate::explain::document::{Run, is_document_name};
use crate::explain::name::{Resolver, Subject, is_font_file};
use crate::os::OsBytes;
use crate::os::SYNTAX;
use crate::texmf::chain::Driver;
use crate::texmf::disk;

const NOT_UNDERSTOOD: &str =
    "it is not a log, .fls, DVI, XDV or PDF file from TeX, nor a TFM, VF, PK or OpenType font";

#[derive(Default)]
pub struct Questions {
    pub runs: Vec<Run>,
    pub fonts: Vec<Subject>,
    /// For each argument that cannot be answered, the reason.
    pub troubles: Vec<String>,
}

impl Questions {
    pub fn of(arguments: &[OsString], driver: Option<Driver>, is_strict: bool) -> Self {
        let (mut questions, resolver) = (Self::default(), Resolver::new(is_strict));
        for argument in arguments {
            if let Err(reason) = questions.add(argument, &resolver, driver) {
                questions
                    .troubles
                    .push(format!("{}: {reason}", argument.display()));
            }
        }
        questions
    }

    fn add(
        &mut self,
        argument: &OsStr,
        resolver: &Resolver,
        driver: Option<Driver>,
    ) -> Result<(), String> {
        let path = Path::new(argument);
        // One report serves all the files of a run.
        if self
            .runs
            .iter()
            .any(|run| run.files.iter().any(|file| file == path))
        {
            return Ok(());
        }
        let may_be_file = is_document_name(path) || path.exists() && !path.is_dir();
        if may_be_file && !is_font_file(path) && !resolver.is_installed(argument) {
            match Run::starting_from(path, disk::read(path)?, read_pdf)? {
                Some(run) => {
                    self.runs
                        .retain(|other| !other.files.iter().all(|file| run.files.contains(file)));
                    self.runs.push(run);
                    return Ok(());
                }
                // A file that only happens to have a font's name does not hide the font.
                None if argument
                    .as_bytes()
                    .iter()
                    .any(|&byte| byte == b'.' || SYNTAX.is_slash(byte)) =>
                {
                    return Err(NOT_UNDERSTOOD.into());
                }
                None => {}
            }
        }
        self.fonts.push(resolver.resolve(argument, driver)?);
        Ok(())
    }
}
