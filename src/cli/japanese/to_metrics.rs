//! `ppltotf` and `uppltotf`: a property list to a JFM or TFM file.

use std::borrow::Cow;
use std::path::Path;

use fonts::format::editors::to_plain_bytes;
use fonts::format::kanji::{Decoder, Encoding, Guess, MARK};
use fonts::metrics::compile;
use os::{self, OsBytes};

use super::encodings::Encodings;
use super::options::{self, KANJI};
use crate::cli::invocation::{Invocation, is_strict};
use crate::cli::lookup::Lookup;
use crate::cli::metrics::{Printer, as_text, input_and_output, save_metrics};
use crate::cli::program::{Exit, Flag, Program};

pub static UPPLTOTF: Program = Program {
    name: "uppltotf",
    title: "upPLtoTF",
    version: "3.6-p240427",
    synopsis: "[OPTION]... PLFILE[.pl] [TFMFILE[.tfm]]",
    about: "Make the Japanese or other font metrics TFMFILE from the property list\n\
            PLFILE. By default the output is named after PLFILE and goes to the\n\
            current directory. ppltotf gives a font JIS codes, and uppltotf Unicode.",
    options: &[Flag::HELP, Flag::VERSION, Flag::VERBOSE, KANJI],
    run,
};

pub static PPLTOTF: Program = Program {
    name: "ppltotf",
    ..UPPLTOTF
};

fn run(invocation: &mut Invocation) -> Result<(), Exit> {
    invocation.program = &UPPLTOTF;
    let mut is_verbose = false;
    let (mut encodings, operands) = options::parse(invocation, |_, _| is_verbose = true)?;
    let (pl_path, tfm_path) = input_and_output(&operands);
    let text = Text::read(invocation, &pl_path)?;
    if is_verbose {
        encodings.introduce(invocation);
    }
    let tfm = invocation.create(&tfm_path)?;
    let encoding = text.encoding(invocation, &mut encodings)?;
    let mut decoder = Decoder::new(&text.bytes, encoding, encodings.internal);
    let mut printer = Printer::new(invocation, is_verbose);
    printer.late_warning = encodings.into_late_warning();
    let outcome = compile::japanese(&mut decoder, !is_strict(), &mut printer);
    let compiled = printer.finish(outcome, &pl_path, &text.bytes)?;
    if compiled.has_syntax_errors
        && let Some(likely) = Guess::likely(&text.bytes, encoding).filter(|&it| it != encoding)
    {
        invocation.hint(&format!(
            "the text was read as {encoding}, but seems to be in {likely}; \
             set PTEX_KANJI_ENC={likely} in the place of -kanji"
        ));
    }
    save_metrics(invocation, tfm, &compiled)
}

/// A whole property list.
struct Text {
    bytes: Vec<u8>,
    /// The descriptor of an ordinary file. Only that can be read twice, and so be guessed at.
    descriptor: Option<i32>,
}

impl Text {
    fn read(invocation: &mut Invocation, path: &Path) -> Result<Self, Exit> {
        let file = invocation.open_stream(path)?;
        let kind = file.metadata().ok().map(|metadata| metadata.file_type());
        let descriptor =
            (kind.filter(|it| it.is_file())).map(|_| os::files::descriptor_number(&file));
        // C opens a directory, and takes the failure to read it for the end of a file.
        let bytes = match kind {
            Some(kind) if kind.is_dir() => Vec::new(),
            _ => as_text(invocation.read_opened(file, path)?),
        };
        let bytes = if is_strict() {
            bytes
        } else {
            without_utf16(bytes)
        };
        Ok(Self { bytes, descriptor })
    }

    fn encoding(
        &self,
        invocation: &mut Invocation,
        encodings: &mut Encodings,
    ) -> Result<Encoding, Exit> {
        if self.bytes.is_empty() || Decoder::is_marked(&self.bytes) {
            return Ok(Encoding::Utf8);
        }
        let setting =
            Lookup::new(invocation, "PLTOTF").var(invocation, "guess_input_kanji_encoding")?;
        let wants_guess =
            setting.is_some_and(|it| matches!(it.as_bytes(), [b'1' | b'y' | b't', ..]));
        let Some(descriptor) = self.descriptor.filter(|_| wants_guess) else {
            return Ok(encodings.of_files(invocation));
        };
        let guess = Guess::of(&self.bytes);
        let encoding = match guess.encoding(encodings.stated) {
            Some(encoding) => encoding,
            None if guess == Guess::Ascii => return Ok(encodings.of_files(invocation)),
            None => encodings.of_terminal(invocation),
        };
        write!(
            invocation.stderr(),
            "(guessed encoding #{descriptor}: {guess} = {encoding})"
        );
        Ok(encoding)
    }
}

/// A text in UTF-16 becomes one in UTF-8 that is marked as such.
fn without_utf16(text: Vec<u8>) -> Vec<u8> {
    match to_plain_bytes(&text) {
        Cow::Owned(converted) => [MARK, &converted].concat(),
        Cow::Borrowed(_) => text,
    }
}
