//! The line with which TeX starts, and what a console has put before it and before every other line.

use memchr::memmem;

use super::Engine;

/// A banner must start within so many bytes of its line's start.
const LONGEST_PREFIX: usize = 200;

#[derive(Default)]
pub(super) struct Banner<'a> {
    pub engine: Option<Engine>,
    pub format: Option<String>,
    pub distribution: Option<String>,
    /// Such as the time, in the console of a CI service.
    pub prefix: &'a [u8],
}

impl<'a> Banner<'a> {
    pub fn parse(line: &'a [u8]) -> Option<Self> {
        const START: &str = "This is ";
        let at = memmem::find(&line[..line.len().min(LONGEST_PREFIX)], START.as_bytes())?;
        let words = &line[at + START.len()..];
        let words = String::from_utf8_lossy(&words[..words.len().min(LONGEST_PREFIX)]);
        let engine = words.split([',', ' ']).next().and_then(Engine::named)?;
        if at > 0 && !words.contains(", Version ") {
            return None;
        }
        let mut labels = words
            .split('(')
            .filter_map(|it| Some(it.split_once(')')?.0));
        let format = words.split_once("format=").map(|(_, rest)| rest);
        Some(Self {
            engine: Some(engine),
            format: format.and_then(|it| Some(it.split([' ', ')']).next()?.into())),
            distribution: labels
                .find(|label| ["TeX", "Web2C"].iter().any(|it| label.contains(it)))
                .map(String::from),
            prefix: &line[..at],
        })
    }

    /// The line without its prefix, which is the banner's but for the numbers in it.
    pub fn strip<'l>(&self, line: &'l [u8]) -> &'l [u8] {
        let is_padded_digit = |byte: &u8| byte.is_ascii_digit() || *byte == b' ';
        // A number may be padded with spaces to the left.
        let number = |text: &[u8]| {
            let padding = text.iter().take_while(|&&byte| byte == b' ').count();
            let digits = text[padding..].iter().take_while(|it| it.is_ascii_digit());
            Some(digits.count())
                .filter(|&it| it > 0)
                .map(|it| it + padding)
        };
        let (mut pattern, mut rest) = (self.prefix, line);
        while let Some(first) = pattern.first() {
            let lengths = match is_padded_digit(first).then(|| number(pattern)).flatten() {
                Some(length) => number(rest).map(|own| (length, own)),
                None if rest.is_empty() && pattern.trim_ascii().is_empty() => return rest,
                None => (rest.first() == Some(first)).then_some((1, 1)),
            };
            let Some((length, own)) = lengths else {
                return line;
            };
            (pattern, rest) = (&pattern[length..], &rest[own..]);
        }
        rest
    }
}
