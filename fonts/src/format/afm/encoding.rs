//! An encoding file. The drivers' readers in `format::map` take other names, and give other errors.

use super::lines::{Lines, is_blank};
use super::rules::{Listener, read_comment};
use super::{AfmFault, Complaint};

pub const LONGEST_TOKEN: usize = 99;

/// A name for each of 256 codes.
#[derive(Debug)]
pub struct Encoding<'a> {
    pub name: &'a [u8],
    pub glyphs: Vec<&'a [u8]>,
    /// Whether a `LIGKERN` comment was read.
    pub has_rules: bool,
}

impl<'a> Encoding<'a> {
    /// Without a `listener` for their rules, comments are not read and cannot be at fault.
    pub fn parse(text: &'a [u8], listener: Option<&mut Listener>) -> Result<Self, Complaint<'a>> {
        let mut tokens = Tokens {
            lines: Lines::new(text),
            listener,
            has_rules: false,
        };
        let encoding = tokens.encoding();
        encoding.map_err(|fault| tokens.lines.complaint(fault))
    }

    /// The codes that are not left blank, with their glyphs' names.
    pub fn entries(&self) -> impl Iterator<Item = (u8, &'a [u8])> {
        let entries = (0..=255).zip(self.glyphs.iter().copied());
        entries.filter(|&(_, name)| name != b".notdef")
    }
}

struct Tokens<'a, 'b, 'l> {
    lines: Lines<'a>,
    listener: Option<&'b mut Listener<'l>>,
    has_rules: bool,
}

impl<'a> Tokens<'a, '_, '_> {
    fn encoding(&mut self) -> Result<Encoding<'a>, AfmFault> {
        let name = self.literal(AfmFault::NoEncodingName)?;
        self.expect(b"[", AfmFault::NoOpeningBracket)?;
        let glyphs = (0..256).map(|_| self.literal(AfmFault::NoGlyphName));
        let glyphs = glyphs.collect::<Result<_, _>>()?;
        self.expect(b"]", AfmFault::NoClosingBracket)?;
        while self.advance()? {}
        Ok(Encoding {
            name,
            glyphs,
            has_rules: self.has_rules,
        })
    }

    fn literal(&mut self, fault: AfmFault) -> Result<&'a [u8], AfmFault> {
        let name = self.token()?.strip_prefix(b"/");
        name.filter(|name| !name.is_empty()).ok_or(fault)
    }

    fn expect(&mut self, token: &[u8], fault: AfmFault) -> Result<(), AfmFault> {
        (self.token()? == token).then_some(()).ok_or(fault)
    }

    fn token(&mut self) -> Result<&'a [u8], AfmFault> {
        let is_regular = |byte: &u8| byte.is_ascii_alphanumeric() || b"-_.".contains(byte);
        loop {
            self.lines.take_while(is_blank);
            let length = match self.lines.rest {
                [] | [b'%', ..] => match self.advance()? {
                    true => continue,
                    false => return Err(AfmFault::EarlyEnd),
                },
                [b'[' | b']' | b'{' | b'}', ..] => 1,
                [first, others @ ..] if *first == b'/' || is_regular(first) => {
                    1 + others.iter().take_while(|byte| is_regular(byte)).count()
                }
                [stray, ..] => return Err(AfmFault::StrayCharacter(char::from(*stray))),
            };
            if length > LONGEST_TOKEN {
                return Err(AfmFault::LongToken);
            }
            let token;
            (token, self.lines.rest) = self.lines.rest.split_at(length);
            return Ok(token);
        }
    }

    /// A line's comment is read before its tokens.
    fn advance(&mut self) -> Result<bool, AfmFault> {
        let has_line = self.lines.advance()?;
        let line = self.lines.rest;
        if let (Some(listener), Some(start)) = (&mut self.listener, memchr::memchr(b'%', line)) {
            self.lines.rest = &line[start + 1..];
            self.has_rules |= read_comment(&mut self.lines, listener)?;
            self.lines.rest = line;
        }
        Ok(has_line)
    }
}
