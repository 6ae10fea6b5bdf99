//! Encoding vectors: the glyph name for each code.

use super::postscript::{Token, Tokens, is_number};
use super::{Reader, take_until};

/// The glyph that stands for none.
pub const BLANK: &[u8] = b".notdef";

const MOST_NAMES: usize = 1 << 16;

const NO_END: &str = "it has no complete list of names";

/// A list of glyph names, usually 256.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Encoding {
    letters: Vec<u8>,
    ends: Vec<u32>,
}

impl<N: AsRef<[u8]>> FromIterator<N> for Encoding {
    fn from_iter<I: IntoIterator<Item = N>>(names: I) -> Self {
        let mut encoding = Self::default();
        for name in names {
            encoding.push(name.as_ref());
        }
        encoding
    }
}

impl Encoding {
    /// Reads an encoding file, or says why the driver stops at it.
    pub fn read(text: &[u8], reader: Reader) -> Result<Self, &'static str> {
        match reader {
            Reader::Dvipdfmx => Self::read_as_pdf(text),
            _ => Self::read_by_lines(text),
        }
    }

    pub fn name(&self, code: u32) -> &[u8] {
        let code = code as usize;
        let Some(&end) = self.ends.get(code) else {
            return BLANK;
        };
        let start = code.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.letters[start as usize..end as usize]
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    fn push(&mut self, name: &[u8]) {
        self.letters.extend_from_slice(name);
        self.ends.push(self.letters.len() as u32);
    }

    /// `load_enc_file` of pdfTeX, LuaTeX and dvips, which wants a fixed layout.
    fn read_by_lines(text: &[u8]) -> Result<Self, &'static str> {
        let lines = text.split(|byte| matches!(byte, b'\n' | b'\r'));
        let mut lines = lines
            .map(<[u8]>::trim_ascii)
            .filter(|line| !matches!(line, [] | [b'%', ..]));
        let first = lines.next().ok_or(NO_END)?;
        let bracket = memchr::memchr(b'[', first).filter(|_| first[0] == b'/');
        let bracket = bracket.ok_or("it must start with a line that has both /Name and [")?;
        let mut encoding = Self::default();
        for mut line in std::iter::once(first[bracket + 1..].trim_ascii_start()).chain(lines) {
            while encoding.len() <= 256
                && let Some(mut rest) = line.strip_prefix(b"/")
            {
                encoding.push(take_until(&mut rest, |byte| b" \t]/".contains(&byte)));
                line = rest.trim_ascii_start();
            }
            match line {
                _ if encoding.len() > 256 => return Err("it has more than 256 names"),
                [] | [b'%', ..] => {}
                [b']', b' ' | b'\t', end @ ..] if end.trim_ascii().starts_with(b"def") => {
                    return Ok(encoding);
                }
                [b']', ..] => return Err("its list must end with `] def` on one line"),
                _ => return Err("a word in its list has no / before it"),
            }
        }
        Err(NO_END)
    }

    /// dvipdfmx's `load_encoding_file`, which takes the list for a PDF array and ignores the rest.
    fn read_as_pdf(text: &[u8]) -> Result<Self, &'static str> {
        let mut tokens = Tokens(text).peekable();
        tokens.next_if(|token| matches!(token, Token::Name(_)));
        if tokens.next() != Some(Token::Delimiter(b'[')) {
            return Err("it must start with /Name and [");
        }
        let mut encoding = Self::default();
        for token in tokens {
            match token {
                Token::Name([]) => return Err("its list has a / without a name"),
                Token::Name([.., b'#']) => return Err("a name ends in #, which is an escape"),
                Token::Name(_) if encoding.len() == MOST_NAMES => {
                    return Err("it is past the limit of 65,536 names");
                }
                Token::Name(name) => encoding.push(name),
                Token::Delimiter(b']') if encoding.len() < 256 => {
                    return Err("it has fewer than 256 names");
                }
                Token::Delimiter(b']') => return Ok(encoding),
                Token::Word(word) if encoding.len() >= 256 && is_number(word) => {}
                _ => return Err("a word in its list has no / before it"),
            }
        }
        Err(NO_END)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_without_end_is_given_up() {
        let text = format!("/E [{}] def", "/a".repeat(MOST_NAMES + 1));
        assert_eq!(
            Encoding::read(text.as_bytes(), Reader::Dvipdfmx),
            Err("it is past the limit of 65,536 names")
        );
        let run = super::super::postscript::run_header(text.as_bytes());
        assert_eq!(run.err(), Some(super::super::postscript::Halt::Beyond));
    }

    #[test]
    fn comments_and_spacing_do_not_count() {
        let text = b"% [/no]\n /E [/a/b % /no\r /c]\tdef";
        let encoding = Encoding::read(text, Reader::Pdftex).unwrap();
        let names = [0, 1, 2, 3].map(|code| encoding.name(code));
        assert_eq!(names, [b"a", b"b", b"c", BLANK]);
        assert_eq!(Encoding::read(b"/E [/a", Reader::Dvips), Err(NO_END));
    }
}
