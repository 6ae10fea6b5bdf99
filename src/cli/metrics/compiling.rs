//! The command line and the files of `pltotf` and `vptovf`.

use std::borrow::Cow;
use std::ffi::OsString;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use fonts::format::pl::Dialect;
use fonts::metrics::compile::{self, Compiled, Settings};
use os::{IS_WINDOWS, as_c_text};

use super::printer::Printer;
use crate::cli::invocation::{Invocation, is_strict};
use crate::cli::names::{base_name_ending, with_default_suffix};
use crate::cli::output::Output;
use crate::cli::program::{Exit, Flag};

/// The size of the largest TFM file, so that one given by mistake can be recognised.
const HEAD_SIZE: u64 = 128 << 10;

/// A property list that has been opened.
pub struct Text<'a> {
    path: &'a Path,
    head: Vec<u8>,
    tail: Box<dyn Read>,
}

pub struct CompileOptions {
    pub operands: Vec<OsString>,
    is_verbose: bool,
}

impl CompileOptions {
    pub const FLAGS: &[Flag] = &[Flag::HELP, Flag::VERSION, Flag::VERBOSE];

    pub fn parse(invocation: &mut Invocation) -> Result<Self, Exit> {
        let mut is_verbose = false;
        let operands = invocation.parse(|_, _| is_verbose = true)?;
        Ok(Self {
            operands,
            is_verbose,
        })
    }

    /// Opens the text, after which PLtoTF's `initialize` shows the banner.
    pub fn open_text<'a>(
        &self,
        invocation: &mut Invocation,
        path: &'a Path,
    ) -> Result<Text<'a>, Exit> {
        let mut text = Text {
            path,
            head: Vec::new(),
            tail: Box::new(io::empty()),
        };
        // On Unix, C opens a directory, and takes the failure to read it for the end of a file.
        if IS_WINDOWS {
            text.head = as_text(invocation.read(path)?);
        } else if !path.is_dir() {
            let input = invocation.open(path, HEAD_SIZE)?;
            text.head = input.head;
            if let Some(tail) = input.tail {
                text.tail = Box::new(tail);
            }
        }
        if self.is_verbose {
            let banner = invocation.program.banner();
            writeln!(invocation.stderr(), "{banner}");
        }
        Ok(text)
    }
}

/// A property list as PLtoTF reads it, unless it is in UTF-16 and we are to understand that.
pub fn as_text(file: Vec<u8>) -> Vec<u8> {
    let is_utf16 = || !is_strict() && matches!(file[..], [0xff, 0xfe, ..] | [0xfe, 0xff, ..]);
    match as_c_text(&file) {
        Cow::Owned(text) if !is_utf16() => text,
        _ => file,
    }
}

/// Compiles `text`, and prints what there is to say about it.
pub fn compile_text(
    invocation: &mut Invocation,
    options: &CompileOptions,
    text: Text,
    dialect: Dialect,
) -> Result<Compiled, Exit> {
    let settings = Settings {
        dialect,
        is_lenient: !is_strict(),
    };
    let mut printer = Printer::new(invocation, options.is_verbose);
    let mut source = text.head.as_slice().chain(text.tail);
    let outcome = compile::compile(&mut source, settings, &mut printer);
    printer.finish(outcome, text.path, &text.head)
}

/// The paths of the text and of the metrics, from one or two operands.
pub fn input_and_output(operands: &[OsString]) -> (PathBuf, PathBuf) {
    let pl_path = with_default_suffix(&operands[0], "pl");
    let tfm_path = match operands.get(1) {
        Some(name) => with_default_suffix(name, "tfm"),
        None => base_name_ending(pl_path.as_os_str(), ".pl", ".tfm"),
    };
    (pl_path, tfm_path)
}

/// Saves the metrics even if their text had errors, which only the status tells.
pub fn save_metrics(
    invocation: &mut Invocation,
    output: Output,
    compiled: &Compiled,
) -> Result<(), Exit> {
    invocation.save(output, &compiled.tfm)?;
    match compiled.has_syntax_errors {
        true => Err(Exit::FAILURE),
        false => Ok(()),
    }
}
