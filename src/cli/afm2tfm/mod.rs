//! `afm2tfm`: an AFM file to a TFM file, a virtual property list and a map line.

mod options;

use std::borrow::Cow;
use std::ffi::{OsStr, OsString};
use std::fmt::Display;
use std::io;

use fonts::format::afm::{Afm, Complaint};
use fonts::format::editors::to_plain_bytes;
use fonts::metrics::from_afm::Font;
use options::{FLAGS, LONGEST_NAME, Options};
use os::{OsBytes, to_code_page};

use super::declaration::TAG;
use super::invocation::{Invocation, is_strict};
use super::lookup::{Kind, Lookup};
use super::names::{base_name, with_default_suffix, with_suffix, without_suffix};
use super::output::Output;
use super::program::{Exit, KPATHSEA_VERSION, Program, write_licence};

/// The declaration of `afm2tfm`.
pub static PROGRAM: Program = Program {
    name: "afm2tfm",
    title: "afm2tfm(k)",
    version: "8.4",
    synopsis: "AFMFILE[.afm] [OPTION]... [TFMFILE[.tfm]]",
    about: "Make the raw font TFMFILE from the Adobe font metrics AFMFILE, and print its\n\
            line for a map file. By default TFMFILE is named after AFMFILE.",
    options: FLAGS,
    run,
};

/// What afm2tfm.c's line buffer still holds after `getligkerndefaults`, and shows with an error.
const LAST_BUILT_IN_RULE: &[u8] = b"% LIGKERN ff l =: ffl ;";

fn run(invocation: &mut Invocation) -> Result<(), Exit> {
    let words = arguments(invocation)?;
    let afm_name = with_default_suffix(&words[0], "afm").into_os_string();
    let mut options = Options::parse(invocation, &words)?;
    let lookup = Lookup::without_variables(invocation);
    let afm = read(invocation, &lookup, &afm_name, Kind::Afm).inspect_err(|_| {
        if afm_name.as_bytes().starts_with(b"-") {
            invocation.hint("the AFM file comes first, and the options after it");
        }
    })?;
    let tfm_file = open_tfm(invocation, &options, &afm_name)?;
    let raw_name = base_name(without_suffix(tfm_file.path().as_ref()));
    options.virtual_font.raw_name = to_code_page(raw_name.as_bytes()).into();

    let afm = Afm::parse(&afm, |warning| _ = report(invocation, warning))
        .map_err(|it| report(invocation, it))?;
    let mut font = Font::new(afm, options.shape);
    let mut file = None;
    if let Some(name) = &options.raw_encoding {
        let file = file.insert(read(invocation, &lookup, name, Kind::Encoding)?);
        font.reencode(file).map_err(|it| report(invocation, it))?;
    }
    if options.virtual_encoding != options.raw_encoding {
        let name = options.virtual_encoding.as_ref();
        file = name
            .map(|name| read(invocation, &lookup, name, Kind::Encoding))
            .transpose()?;
    }
    let encoding = font
        .adopt(file.as_deref())
        .map_err(|it| report(invocation, it))?;

    let context = if encoding.has_rules {
        &[]
    } else {
        LAST_BUILT_IN_RULE
    };
    let tfm = font
        .to_tfm()
        .map_err(|failure| complain(invocation, failure, context, 0))?;
    let map_line = map_line(&font, &options);
    let vpl =
        (!options.vpl_files.is_empty()).then(|| font.into_vpl(&encoding, &options.virtual_font));
    let vpl = vpl
        .transpose()
        .map_err(|failure| complain(invocation, failure, b"", 0))?;
    let text = vpl.as_ref().map_or(&[][..], |vpl| &vpl.text);
    save(invocation, (tfm_file, &tfm), options.vpl_files, text)?;
    invocation.stdout().put(&map_line);
    if let Some(vpl) = vpl.filter(|vpl| vpl.has_cut_coding_scheme) {
        let warning = "Coding scheme too long; shortening to 39 characters.";
        complain(invocation, warning, &vpl.family, 0);
    }
    Ok(())
}

/// At least the AFM file's name. `--help` and `--version` are options only if they stand alone.
fn arguments(invocation: &mut Invocation) -> Result<Vec<OsString>, Exit> {
    let words = std::mem::take(&mut invocation.arguments);
    invocation.expect_operands(&words, 1..=usize::MAX, "Need at least one file argument.")?;
    match &words[..] {
        [word] if word == "--help" => PROGRAM.write_help(invocation.stdout()),
        [word] if word == "--version" => {
            let Program { title, version, .. } = PROGRAM;
            writeln!(
                invocation.stdout(),
                "{title} ({TAG}) {version}\n{KPATHSEA_VERSION}"
            );
            write_licence(invocation.stdout());
        }
        _ if words[0].len() > LONGEST_NAME => {
            return Err(complain(invocation, "! too long input file name", b"", 0));
        }
        _ => return Ok(words),
    }
    Err(Exit::SUCCESS)
}

fn read(
    invocation: &mut Invocation,
    lookup: &Lookup,
    name: &OsStr,
    kind: Kind,
) -> Result<Vec<u8>, Exit> {
    let file = lookup.read(invocation, name, kind)?;
    let plain = match to_plain_bytes(&file) {
        plain if is_strict() || plain.len() == file.len() => None,
        plain => Some(Cow::into_owned(plain)),
    };
    Ok(plain.unwrap_or(file))
}

/// By default it lies where the AFM file was named, not where that was found.
fn open_tfm(
    invocation: &mut Invocation,
    options: &Options,
    afm_name: &OsStr,
) -> Result<Output, Exit> {
    let mut fail = |message| complain(invocation, message, b"", 0);
    let name = match options.operands.as_deref() {
        Some([]) => afm_name,
        Some([name]) => name,
        Some(_) => return Err(fail("! need at most two non-option arguments")),
        // afm2tfm.c's `openfiles` runs past its arguments here, into the environment.
        None => return Err(fail("! an unknown option cannot be the last argument")),
    };
    if without_suffix(name).len() > LONGEST_NAME || name.len() > LONGEST_NAME + ".tfm".len() {
        return Err(fail("! too long output TFM file name"));
    }
    Output::open(&with_suffix(name, "tfm")).map_err(|_| fail("! can't open tfm output file"))
}

fn map_line(font: &Font, options: &Options) -> Vec<u8> {
    let encoding = options.raw_encoding.as_ref();
    let operations = [
        (options.slant.as_ref().map(|it| it.as_bytes()), "SlantFont"),
        (
            options.extension.as_ref().map(|it| it.as_bytes()),
            "ExtendFont",
        ),
        (encoding.map(|_| font.encoding_name()), "ReEncodeFont"),
    ];
    let code = (operations.into_iter()).filter_map(|(value, name)| Some([value?, name.as_bytes()]));
    let mut words: Vec<_> = code.flatten().collect();
    if !words.is_empty() {
        words = [&[&b"\""[..]], &words[..], &[b"\""]].concat();
    }
    let download = encoding.map(|file| [b"<", &*to_code_page(file.as_bytes())].concat());
    words.splice(..0, [&options.virtual_font.raw_name[..], font.name()]);
    words.extend(download.as_deref());
    [words.join(&b' '), b"\n".into()].concat()
}

fn save(
    invocation: &mut Invocation,
    tfm: (Output, &[u8]),
    vpl_files: Vec<Output>,
    mut text: &[u8],
) -> Result<(), Exit> {
    let mut files = vec![tfm];
    for output in vpl_files.into_iter().rev() {
        match files
            .iter()
            .position(|(other, _)| other.collides_with(&output))
        {
            None => files.push((output, std::mem::take(&mut text))),
            Some(0) => {
                let error = io::Error::other("The two outputs would be the same file");
                return Err(invocation.file_error(output.path(), &error));
            }
            Some(_) => {}
        }
    }
    invocation.save_together(files)
}

fn report(invocation: &mut Invocation, complaint: Complaint) -> Exit {
    complain(
        invocation,
        complaint.fault,
        complaint.line,
        complaint.column,
    )
}

/// Prints `message`, and then `line`, if there is one, with a mark below its `column`.
fn complain(
    invocation: &mut Invocation,
    message: impl Display,
    line: &[u8],
    column: usize,
) -> Exit {
    let mut text = format!("{message}\n").into_bytes();
    if !line.is_empty() {
        text.extend([line, b"\n", &b" ".repeat(column), b"^\n"].concat());
    }
    invocation.stderr().put(&text);
    Exit::FAILURE
}
