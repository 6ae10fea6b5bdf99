//! TeX's tokens under LaTeX's `\nfss@catcodes`, where `@` is a letter and spaces are ignored.

const LONGEST_NAME: usize = 255;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol<'a> {
    /// A control sequence, without its backslash.
    Command(&'a [u8]),
    Byte(u8),
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub symbol: Symbol<'a>,
    pub line: usize,
}

impl Token<'_> {
    pub fn is(self, byte: u8) -> bool {
        self.symbol == Symbol::Byte(byte)
    }
}

pub fn split(text: &[u8]) -> Vec<Token<'_>> {
    let lines = (text.split(|&byte| byte == b'\n')).flat_map(|line| {
        let line = line.strip_suffix(b"\r").unwrap_or(line);
        line.split(|&byte| byte == b'\r')
    });
    let mut tokens = Vec::new();
    for (line, mut rest) in (1..).zip(lines) {
        while let Some(&byte) = rest.split_off_first() {
            let symbol = match byte {
                b'%' => break,
                b' ' | b'\t' => continue,
                b'\\' => {
                    let is_letter = |byte: &&u8| byte.is_ascii_alphabetic() || **byte == b'@';
                    let length = rest.iter().take_while(is_letter).count().max(1);
                    Symbol::Command(rest.split_off(..length).unwrap_or_default())
                }
                _ => Symbol::Byte(byte),
            };
            tokens.push(Token { symbol, line });
        }
    }
    tokens
}

/// The characters of the tokens, unless one of them is a command or a macro's parameter, or they
/// are too many for the name of a file.
pub fn literal(tokens: &[Token]) -> Option<String> {
    if tokens.len() > LONGEST_NAME {
        return None;
    }
    let byte = |token: &Token| match token.symbol {
        Symbol::Byte(b'#') | Symbol::Command(_) => None,
        Symbol::Byte(byte) => Some(byte),
    };
    let bytes: Vec<u8> = tokens.iter().map(byte).collect::<Option<_>>()?;
    Some(String::from_utf8_lossy(&bytes).into_owned())
}
