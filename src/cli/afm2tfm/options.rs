//! The command line of `afm2tfm`, which has a parser of its own.
//!
//! The AFM file comes first, and the options end at the first word without a dash. Only the first
//! letter of an option counts, and an unknown one takes the next word with it.

use std::ffi::{OsStr, OsString};

use fonts::format::c_numbers::{is_all_space, scan_float};
use fonts::metrics::from_afm::{Shape, VirtualOptions};
use os::{OsBytes, to_code_page};

use super::complain;
use crate::cli::invocation::Invocation;
use crate::cli::names::with_default_suffix;
use crate::cli::output::Output;
use crate::cli::program::{Exit, Flag};

/// The longest name to which afm2tfm.c's `openfiles` can add a suffix.
pub const LONGEST_NAME: usize = 251;
/// How much of the command line goes into the title.
const LONGEST_COMMAND: usize = 499;

pub const FLAGS: &[Flag] = &[
    Flag::DOUBLE_DASH[0],
    Flag::DOUBLE_DASH[1],
    Flag::switch("a", "do not make letters higher for the sake of accents"),
    Flag::with_value("c", "REAL", "the size of small capitals; by default 0.8"),
    Flag::with_value("e", "REAL", "make the font this many times as wide"),
    Flag::switch("O", "give all codes in VPLFILE in octal"),
    Flag::with_value("p", "ENCFILE", "the encoding of the raw font"),
    Flag::with_value(
        "s",
        "REAL",
        "slant the font by this much per unit of height",
    ),
    Flag::with_value("t", "ENCFILE", "the encoding of the virtual font"),
    Flag::with_value("T", "ENCFILE", "the encoding of both fonts"),
    Flag::switch(
        "u",
        "leave out the glyphs that the virtual font's encoding lacks",
    ),
    Flag::with_value(
        "v",
        "VPLFILE",
        "also write a virtual font, with ligatures and kerns",
    ),
    Flag::with_value(
        "V",
        "VPLFILE",
        "like -v, with small capitals for small letters",
    ),
];

#[derive(Default)]
pub struct Options {
    pub shape: Shape,
    /// The two numbers as they were typed, for the map line.
    pub slant: Option<OsString>,
    pub extension: Option<OsString>,
    pub raw_encoding: Option<OsString>,
    pub virtual_encoding: Option<OsString>,
    pub virtual_font: VirtualOptions,
    /// The last gets the text. Any before it are left empty.
    pub vpl_files: Vec<Output>,
    /// What follows the options. `None` if an unknown option has taken a word that is not there.
    pub operands: Option<Vec<OsString>>,
}

impl Options {
    /// `words` are all that follow the program's name. Each VPL file is opened in its turn.
    pub fn parse(invocation: &mut Invocation, words: &[OsString]) -> Result<Self, Exit> {
        let (mut options, mut used) = (Self::default(), 1);
        while let Some(option) = words.get(used).filter(|it| it.as_bytes().starts_with(b"-")) {
            used += 1 + options.apply(invocation, option, words.get(used + 1))?;
        }
        options.operands = words.get(used..).map(Vec::from);
        let command = [&invocation.called_as]
            .into_iter()
            .chain(words.iter().take(used));
        let command: Vec<_> = command.map(|word| word.as_bytes()).collect();
        options.virtual_font.command = to_code_page(&command.join(&b' ')).into();
        options.virtual_font.command.truncate(LONGEST_COMMAND);
        Ok(options)
    }

    /// Returns how many further words the option takes.
    fn apply(
        &mut self,
        invocation: &mut Invocation,
        option: &OsStr,
        value: Option<&OsString>,
    ) -> Result<usize, Exit> {
        let letter = match *option.as_bytes() {
            // VMS folds a command line to lower case, so there `-/v` stands for `-V`.
            [_, b'/', small @ b'a'..=b'z', ..] => small.to_ascii_uppercase(),
            [_, letter, ..] => letter,
            _ => 0,
        };
        match letter {
            b'a' => self.virtual_font.fits_accents = false,
            b'O' => self.virtual_font.is_all_octal = true,
            b'u' => self.virtual_font.keeps_to_encoding = true,
            b'c' | b'e' | b's' | b'p' | b'P' | b't' | b'T' | b'v' | b'V' => {
                let Some(value) = value else {
                    invocation.program.write_help(invocation.stderr());
                    return Err(Exit::FAILURE);
                };
                return self.set(invocation, letter, value).map(|()| 1);
            }
            _ => {
                let value = value.map_or(&b"(null)"[..], |it| it.as_bytes());
                let words = [b"Unknown option", option.as_bytes(), value, b"ignored.\n"];
                invocation.stderr().put_names(&words.join(&b' '));
                return Ok(1);
            }
        }
        Ok(0)
    }

    fn set(&mut self, invocation: &mut Invocation, letter: u8, value: &OsStr) -> Result<(), Exit> {
        let typed = Some(value.to_owned());
        let mut read = |number: &mut f32, least, complaint| {
            read_number(value.as_bytes(), number, least)
                .ok_or_else(|| complain(invocation, complaint, b"", 0))
        };
        match letter {
            b'c' => read(
                &mut self.virtual_font.small_size,
                0.01,
                "! Bad small caps height",
            )?,
            b'e' => {
                read(&mut self.shape.extension, 0.01, "! Bad extension factor")?;
                self.extension = typed;
            }
            b's' => {
                read(
                    &mut self.shape.slant,
                    f64::NEG_INFINITY,
                    "! Bad slant parameter",
                )?;
                self.slant = typed;
            }
            b'p' | b'P' => self.raw_encoding = typed,
            b't' => self.virtual_encoding = typed,
            b'T' => (self.raw_encoding, self.virtual_encoding) = (typed.clone(), typed),
            _ => {
                // afm2tfm.c's `openfiles` counts these options, so a second `-v` makes small
                // capitals too.
                self.virtual_font.has_small_caps = letter == b'V' || !self.vpl_files.is_empty();
                self.vpl_files.push(open_vpl(invocation, value)?);
            }
        }
        Ok(())
    }
}

/// A blank `text` leaves the number as it is.
fn read_number(text: &[u8], number: &mut f32, least: f64) -> Option<()> {
    if !is_all_space(text) {
        *number = scan_float(text)?;
    }
    (number.is_nan() || f64::from(*number) >= least).then_some(())
}

fn open_vpl(invocation: &mut Invocation, name: &OsStr) -> Result<Output, Exit> {
    if name.len() > LONGEST_NAME {
        return Err(complain(
            invocation,
            "! too long output VPL file name",
            b"",
            0,
        ));
    }
    let path = with_default_suffix(name, "vpl");
    Output::open(&path).map_err(|_| complain(invocation, "! can't open vpl output file", b"", 0))
}
