//! Sorts the arguments into documents and the names of fonts.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use doctor::explain::document::{Run, is_document_name};
use doctor::explain::name::{self, Subject, is_font_file};
use doctor::world::World;
use os::{OsBytes, SYNTAX};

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
    pub fn of(arguments: &[OsString], world: &World) -> Self {
        let mut questions = Self::default();
        for argument in arguments {
            if let Err(reason) = questions.add(argument, world) {
                questions
                    .troubles
                    .push(format!("{}: {reason}", argument.display()));
            }
        }
        questions
    }

    fn add(&mut self, argument: &OsStr, world: &World) -> Result<(), String> {
        let path = Path::new(argument);
        // One report serves all the files of a run.
        if self.runs.iter().any(|run| run.files.contains(&path.into())) {
            return Ok(());
        }
        let may_be_file =
            is_document_name(path) || world.disk.exists(path) && !world.disk.is_dir(path);
        if may_be_file && !is_font_file(path) && !name::is_installed(argument, world) {
            match Run::starting_from(path, world)? {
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
        self.fonts.push(name::resolve(argument, world)?);
        Ok(())
    }
}
