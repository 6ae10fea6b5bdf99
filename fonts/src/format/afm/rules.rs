//! The `LIGKERN` comments of an encoding file.

use super::lines::{Lines, is_blank};
use super::{AfmFault, BOUNDARY};
use crate::format::c_numbers::scan_integer;

/// A kind of ligature, in METAFONT's notation and as the operation code of a TFM file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operator(pub &'static str, pub u8);

impl Operator {
    /// Both glyphs give way to the result.
    pub const PLAIN: Self = Self("=:", 0);
    const ALL: [Self; 8] = [
        Self::PLAIN,
        Self("=:|", 1),
        Self("|=:", 2),
        Self("|=:|", 3),
        Self("=:|>", 5),
        Self("|=:>", 6),
        Self("|=:|>", 7),
        Self("|=:|>>", 11),
    ];
}

/// One command of a comment, with the names of its glyphs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule<'a> {
    /// `left right =: result`
    Ligature {
        pair: [&'a [u8]; 2],
        operator: Operator,
        result: &'a [u8],
    },
    /// `left {} right`, where `*` is any glyph.
    NoKern([&'a [u8]; 2]),
    /// `glyph <> model`
    KernLike { glyph: &'a [u8], model: &'a [u8] },
    /// `|| = code`. A second such rule is reported before a fault in its code.
    Boundary(Result<u8, AfmFault>),
}

/// Takes each rule, and may object to it.
pub type Listener<'l> = dyn FnMut(Rule) -> Result<(), AfmFault> + 'l;

/// Reads what follows a `%`, and tells whether it was a comment with rules.
pub fn read_comment(line: &mut Lines, listener: &mut Listener) -> Result<bool, AfmFault> {
    line.take_while(is_blank);
    let Some(rules) = line.rest.strip_prefix(b"LIGKERN") else {
        return Ok(false);
    };
    line.rest = rules;
    line.take_while(is_blank);
    while !line.rest.is_empty() {
        listener(read_rule(line)?)?;
    }
    Ok(true)
}

fn read_rule<'a>(line: &mut Lines<'a>) -> Result<Rule<'a>, AfmFault> {
    let next = || Some(line.word()).filter(|&word| !matches!(word, b"" | b";"));
    let words: Vec<_> = std::iter::from_fn(next).take(5).collect();
    Ok(match words[..] {
        [left, b"{}", right] => Rule::NoKern([left, right]),
        [glyph, b"<>", model] => Rule::KernLike { glyph, model },
        [BOUNDARY, b"=", code] => Rule::Boundary(boundary_code(code)),
        [left, right, operator, result] => Rule::Ligature {
            pair: [left, right],
            operator: (Operator::ALL.into_iter())
                .find(|known| known.0.as_bytes() == operator)
                .ok_or(AfmFault::UnknownOperator)?,
            result,
        },
        [] | [_] | [_, _] => return Err(AfmFault::ShortRule),
        [_, _, _] => return Err(AfmFault::UnknownRule),
        _ => return Err(AfmFault::LongRule),
    })
}

fn boundary_code(word: &[u8]) -> Result<u8, AfmFault> {
    let number = scan_integer(word).ok_or(AfmFault::NoBoundaryCode)?;
    number.try_into().map_err(|_| AfmFault::BoundaryOutOfRange)
}
