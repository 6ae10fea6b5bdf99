//! An encoding file. The drivers' readers in `format::map` take other names, and give other errors.

use super::lines::{Lines, is_blank};
use super::rules::{Listener, read_comment};
use super::{Complaint, Fault};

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
    fn encoding(&mut self) -> Result<Encoding<'a>, Fault> {
        let name = self.literal(Fault::NoEncodingName)?;
        self.expect(b"[", Fault::NoOpeningBracket)?;
        let glyphs = (0..256).map(|_| self.literal(Fault::NoGlyphName));
        let glyphs = glyphs.collect::<Result<_, _>>()?;
        self.expect(b"]", Fault::NoClosingBracket)?;
        while self.advance()? {}
        Ok(Encoding {
            name,
            glyphs,
            has_rules: self.has_rules,
        })
    }

    fn literal(&mut self, fault: Fault) -> Result<&'a [u8], Fault> {
        let name = self.token()?.strip_prefix(b"/");
        name.filter(|name| !name.is_empty()).ok_or(fault)
    }

    fn expect(&mut self, token: &[u8], fault: Fault) -> Result<(), Fault> {
        (self.token()? == token).then_some(()).ok_or(fault)
    }

    fn token(&mut self) -> Result<&'a [u8], Fault> {
        let is_regular = |byte: &u8| byte.is_ascii_alphanumeric() || b"-_.".contains(byte);
        loop {
            self.lines.take_while(is_blank);
            let length = match self.lines.rest {
                [] | [b'%', ..] => match self.advance()? {
                    true => continue,
                    false => return Err(Fault::EarlyEnd),
                },
                [b'[' | b']' | b'{' | b'}', ..] => 1,
                [first, others @ ..] if *first == b'/' || is_regular(first) => {
                    1 + others.iter().take_while(|byte| is_regular(byte)).count()
                }
                [stray, ..] => return Err(Fault::StrayCharacter(char::from(*stray))),
            };
            if length > LONGEST_TOKEN {
                return Err(Fault::LongToken);
            }
            let token;
            (token, self.lines.rest) = self.lines.rest.split_at(length);
            return Ok(token);
        }
    }

    /// A line's comment is read before its tokens.
    fn advance(&mut self) -> Result<bool, Fault> {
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
