//! PL and VPL files, by the reading of `pltotf` and `vptovf`.

use std::ffi::OsStr;

use fonts::format::editors::to_plain_bytes;
use fonts::format::kanji::{Decoder, Encoding, Guess, Internal};
use fonts::format::pl::{Place, SyntaxError};
use fonts::format::tfm::lig_loops::Problem;
use fonts::format::vf::{Action, Actions, Contents};
use fonts::metrics::compile::{self, Compiled, Failure, Notice, Settings, Sink};
use os::OsBytes;

use super::base::Base;
use super::findings::Findings;
use super::metrics;
use crate::diagnostic::Code;

pub fn property_list(text: &[u8], settings: Settings) -> Findings {
    let (findings, _) = judge(text, settings);
    if findings.has(|code| code == Code::PlSyntax) && is_japanese(text) {
        return japanese_list(text, settings.is_lenient).0;
    }
    findings
}

/// Also holds the virtual font `name` that the list would make against the fonts that it maps to.
pub fn virtual_list(
    text: &[u8],
    settings: Settings,
    name: &OsStr,
    find: &dyn Fn(&OsStr) -> Base,
) -> Findings {
    use Code::*;
    let (mut findings, made) = judge(text, settings);
    let Some(made) = made else { return findings };
    let mut of_bases = metrics::vf(&made.vf, &made.tfm, find).0;
    of_bases.retain(|it| {
        matches!(it.code, VfFontMissing | VfFontDamaged | VfFontCheckSum)
            || matches!(it.code, VfFontDesignSize | VfAbsentCharacter)
    });
    findings.0.extend(of_bases);
    if Contents::parse(&made.vf).is_ok_and(|font| has_character_made_of_itself(&font, name)) {
        findings.add(VfRing, name.display());
    }
    findings
}

pub fn compiled(text: &[u8], settings: Settings) -> Option<Compiled> {
    in_any_dialect(text, settings).1
}

/// Like [`compiled`], but an error in the text is a failure.
pub fn faultless(text: &[u8], settings: Settings) -> Result<Compiled, String> {
    let (findings, made) = in_any_dialect(text, settings);
    let is_error = |kind| matches!(kind, Code::PlSyntax | Code::PlCapacity | Code::PlUnusable);
    match (findings.0.into_iter().find(|it| is_error(it.code)), made) {
        (None, Some(made)) => Ok(made),
        (error, _) => Err(error.map(|it| it.whole_cause()).unwrap_or_default()),
    }
}

fn in_any_dialect(text: &[u8], settings: Settings) -> (Findings, Option<Compiled>) {
    match is_japanese(text) {
        true => japanese_list(text, settings.is_lenient),
        false => judge(text, settings),
    }
}

/// As `uppltotf` reads it, in the encoding that the text seems to have.
fn japanese_list(text: &[u8], is_lenient: bool) -> (Findings, Option<Compiled>) {
    let plain = to_plain_bytes(text);
    let text = if is_lenient { &*plain } else { text };
    let encoding = Guess::likely(text, Encoding::Utf8).unwrap_or(Encoding::Utf8);
    let mut decoder = Decoder::new(text, encoding, Internal::Unicode);
    let (mut findings, made) =
        recorded(|findings| compile::japanese(&mut decoder, is_lenient, findings));
    // That program miscounts lines.
    for clause in findings.0.iter_mut().flat_map(|it| &mut it.cause) {
        let rest = clause.strip_prefix("line ");
        if let Some((_, error)) = rest.and_then(|rest| rest.split_once(": ")) {
            *clause = error.into();
        }
    }
    (findings, made)
}

fn judge(text: &[u8], settings: Settings) -> (Findings, Option<Compiled>) {
    recorded(|findings| compile::compile(&mut &text[..], settings, findings))
}

fn recorded(
    compile: impl FnOnce(&mut Findings) -> Result<Compiled, Failure>,
) -> (Findings, Option<Compiled>) {
    let mut findings = Findings::default();
    let made = compile(&mut findings);
    let made = made.map_err(|failure| findings.add(Code::PlUnusable, failure));
    (findings, made.ok())
}

fn has_character_made_of_itself(font: &Contents, name: &OsStr) -> bool {
    let numbers: Vec<_> = font.fonts.iter().map(|font| font.number).collect();
    font.packets.iter().any(|(head, commands)| {
        Actions::new(commands, &numbers).flatten().any(|action| {
            matches!(action, Action::Character { font: base, code, .. }
                if code.cast_signed() == head.code && font.fonts[base].name == name.as_bytes())
        })
    })
}

/// pTeX's lists give dimensions to types of characters.
fn is_japanese(text: &[u8]) -> bool {
    memchr::memmem::find(&to_plain_bytes(text), b"(TYPE ").is_some()
}

impl Sink for Findings {
    fn syntax_error(&mut self, error: SyntaxError, place: Place) {
        use SyntaxError::*;
        let kind = match error {
            TooManySteps | TooManyKerns | TooManyRecipes | TooManyDimensions | TooManyFonts
            | OutOfRoom | SpecialClipped | StackFull | LargeHeaderIndex | LargeParameterIndex
            | TooManyDifferent(_) | TooManyGlueSteps => Code::PlCapacity,
            _ => Code::PlSyntax,
        };
        self.add(kind, format_args!("line {}: {error}", place.line));
    }

    fn notice(&mut self, notice: Notice) {
        let kind = match notice {
            Notice::Rounded(..) => Code::PlRounding,
            Notice::Ligatures(Problem::TooManyPairs) => Code::PlCapacity,
            _ => Code::PlFont,
        };
        self.add(kind, notice);
    }

    fn character(&mut self, _: u8) {}

    fn end_of_text(&mut self) {}
}

/// Perl's scripts end in `.pl` too.
pub fn is_property_list(text: &[u8]) -> bool {
    to_plain_bytes(text).trim_ascii_start().starts_with(b"(")
}
