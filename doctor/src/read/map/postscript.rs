//! As much of a PostScript interpreter as encoding files and the code in map lines need.

use std::sync::Arc;

use super::{BLANK, Encoding, take_number, take_until};

/// Operators that hand-written code may use. We do not follow it past one of them.
const OPERATORS: &str = "abs add aload and array astore atan begin bind clear cleartomark copy cos \
    count counttomark currentdict currentfile cvi cvlit cvn cvr cvx dict div dup end eq exch exec \
    executeonly false findfont for forall get getinterval globaldict idiv if ifelse index known \
    length load mark matrix mod mul ne neg not null or pop put putinterval repeat restore roll round \
    save sin sqrt statusdict store sub systemdict true userdict where FontMatrix Encoding FontName \
    CharStrings FontDirectory TeXDict StandardEncoding ISOLatin1Encoding";

/// We follow so many tokens, with so many operands and so many vectors.
const MOST_STEPS: usize = 1 << 17;
const MOST_OBJECTS: usize = 4096;

/// The short names of dvips's `tex.pro`. They hide an encoding that is called the same.
const TAKEN: &str = "A B D E I M N S V X a b c d e f g h i j k l m n o p q r s t v w x y TR rf";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    /// `/name`
    Name(&'a [u8]),
    /// A number, or a name to be executed.
    Word(&'a [u8]),
    Delimiter(u8),
}

/// The tokens of a text, without its comments.
pub struct Tokens<'a>(pub &'a [u8]);

/// Ghostscript also passes over the control-D and control-Z that end some files.
fn is_space(byte: u8) -> bool {
    byte.is_ascii_whitespace() || matches!(byte, 0 | 4 | 26)
}

fn is_delimiter(byte: u8) -> bool {
    matches!(
        byte,
        b'/' | b'%' | b'[' | b']' | b'(' | b')' | b'{' | b'}' | b'<' | b'>'
    )
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let ends_word = |byte| is_space(byte) || is_delimiter(byte);
        loop {
            take_until(&mut self.0, |byte| !is_space(byte));
            if !is_delimiter(*self.0.first()?) {
                return Some(Token::Word(take_until(&mut self.0, ends_word)));
            }
            match *self.0.split_off_first()? {
                b'%' => _ = take_until(&mut self.0, |byte| b"\n\r\x0c".contains(&byte)),
                b'/' => return Some(Token::Name(take_until(&mut self.0, ends_word))),
                delimiter => return Some(Token::Delimiter(delimiter)),
            }
        }
    }
}

/// Why a text was not run to its end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Halt {
    Undefined(String),
    Error(String),
    /// It does more than we can follow.
    Beyond,
}

/// An encoding that a file defines.
#[derive(Clone, Debug)]
pub struct Vector {
    pub name: Box<[u8]>,
    pub encoding: Arc<Encoding>,
}

enum Operand<'a> {
    Number,
    Name(&'a [u8]),
    Mark,
    Array(Arc<Encoding>),
}

#[derive(Default)]
struct Interpreter<'a> {
    steps: usize,
    stack: Vec<Operand<'a>>,
    vectors: Vec<Vector>,
    reencoding: Option<Arc<Encoding>>,
}

/// The vectors that there are after running an encoding file.
pub fn run_header(text: &[u8]) -> Result<Vec<Vector>, Halt> {
    let mut interpreter = Interpreter::default();
    interpreter.run(text)?;
    Ok(interpreter.vectors)
}

/// Runs the quoted parts of a map line as dvips's `texps.pro` does, and gives the encoding that
/// they choose.
pub fn run_code(code: &[&[u8]], vectors: Vec<Vector>) -> Result<Option<Arc<Encoding>>, Halt> {
    if code.iter().any(|text| text.contains(&b'%')) {
        return Err(Halt::Error(
            "a % in its code hides what dvips writes after it".into(),
        ));
    }
    let mut interpreter = Interpreter {
        vectors,
        ..Interpreter::default()
    };
    code.iter().try_for_each(|text| interpreter.run(text))?;
    let needs = match interpreter.stack.last() {
        None => return Ok(interpreter.reencoding),
        Some(Operand::Array(_)) => "an encoding without ReEncodeFont after it",
        Some(Operand::Number) => "a number without SlantFont or ExtendFont after it",
        Some(_) => "a / or [ that nothing uses",
    };
    Err(Halt::Error(format!("it has {needs}")))
}

impl<'a> Interpreter<'a> {
    fn run(&mut self, text: &'a [u8]) -> Result<(), Halt> {
        let mut tokens = Tokens(text);
        while let Some(token) = tokens.next() {
            self.steps += 1;
            if self.steps > MOST_STEPS {
                return Err(Halt::Beyond);
            }
            let operand = match token {
                Token::Name(name) => Operand::Name(name),
                Token::Delimiter(b'[') => Operand::Mark,
                Token::Delimiter(b']') => self.close_array()?,
                Token::Delimiter(b'(' | b'{') => return Err(Halt::Beyond),
                Token::Delimiter(b'<') if opens_something(tokens.0) => return Err(Halt::Beyond),
                Token::Delimiter(stray) => {
                    return Err(Halt::Error(format!("it has a stray {}", char::from(stray))));
                }
                Token::Word(word) => match self.execute(word)? {
                    Some(result) => result,
                    None => continue,
                },
            };
            if self.stack.len().max(self.vectors.len()) >= MOST_OBJECTS {
                return Err(Halt::Beyond);
            }
            self.stack.push(operand);
        }
        Ok(())
    }

    /// The place on the stack of the last `[` that is not yet closed.
    fn open_array(&self) -> Option<usize> {
        (self.stack.iter()).rposition(|it| matches!(it, Operand::Mark))
    }

    fn close_array(&mut self) -> Result<Operand<'a>, Halt> {
        let mark = self.open_array();
        let mark = mark.ok_or_else(|| Halt::Error("it has a ] without a [".into()))?;
        let names = self.stack.drain(mark..).skip(1).map(|item| match item {
            Operand::Name(name) => name,
            _ => BLANK,
        });
        Ok(Operand::Array(Arc::new(names.collect())))
    }

    fn execute(&mut self, word: &[u8]) -> Result<Option<Operand<'a>>, Halt> {
        let shown = String::from_utf8_lossy(word);
        let lacks = |operand| Halt::Error(format!("it has {shown} without {operand} before it"));
        match word {
            b"readonly" => {}
            b"def" => match (self.stack.pop(), self.stack.pop()) {
                (Some(Operand::Array(encoding)), Some(Operand::Name(name))) => {
                    let name = name.into();
                    self.vectors.push(Vector { name, encoding });
                }
                (Some(_), Some(Operand::Name(_))) if self.open_array().is_none() => {
                    return Err(Halt::Beyond);
                }
                // After a stray word or a lost bracket, the list gets no name.
                (Some(_), Some(_)) => {}
                _ => return Err(lacks("a name and a value")),
            },
            b"ReEncodeFont" => match self.stack.pop() {
                Some(Operand::Array(encoding)) => self.reencoding = Some(encoding),
                _ => return Err(lacks("an encoding")),
            },
            b"SlantFont" | b"ExtendFont" | b"ObliqueSlant" => match self.stack.pop() {
                Some(Operand::Number) => {
                    return Ok((word == b"ObliqueSlant").then_some(Operand::Number));
                }
                _ => return Err(lacks("a number")),
            },
            _ if is_number(word) => return Ok(Some(Operand::Number)),
            _ => {
                return match self.vectors.iter().rfind(|vector| *vector.name == *word) {
                    Some(_) if TAKEN.split(' ').any(|it| it == shown) => Err(Halt::Error(format!(
                        "dvips has its own use for the name {shown}"
                    ))),
                    Some(vector) => Ok(Some(Operand::Array(vector.encoding.clone()))),
                    None if OPERATORS.split(' ').any(|it| it == shown) => Err(Halt::Beyond),
                    None => Err(Halt::Undefined(shown.into())),
                };
            }
        }
        Ok(None)
    }
}

/// Whether a `<` before this text starts a dictionary or a string that can be read.
fn opens_something(mut text: &[u8]) -> bool {
    let digits = take_until(&mut text, |byte| {
        !byte.is_ascii_hexdigit() && !is_space(byte)
    });
    matches!((digits, text), (_, [b'>', ..]) | ([], [b'<' | b'~', ..]))
}

pub(super) fn is_number(mut word: &[u8]) -> bool {
    take_number(&mut word).is_some()
        && match word {
            [] | [b'#', _, ..] => true,
            [b'e' | b'E', .., last] => last.is_ascii_digit(),
            _ => false,
        }
}
