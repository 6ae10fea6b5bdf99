//! The prompt at which a user names other fonts.

use std::io::BufRead;

use fonts::proof::{FontChange, FontRole};

use super::name::LINE_LENGTH;

const FIRST_PROMPT: &str = "\nSpecial font substitution: ";
const NEXT_PROMPT: &str = "OK; any more? ";
const PROMPT_AFTER_MISTAKE: &str =
    "Please say, e.g., \"grayfont foo\" or \"slantfontarea baz\".\nSpecial font substitution: ";

/// The last answer, which is empty before the first.
#[derive(Default)]
pub struct Dialogue {
    line: Vec<u8>,
}

impl Dialogue {
    /// Asks until the answer is a font change or empty.
    pub fn next_change(
        &mut self,
        input: &mut impl BufRead,
        mut ask: impl FnMut(&str),
    ) -> Option<(FontRole, FontChange<'_>)> {
        ask(if self.line.is_empty() {
            FIRST_PROMPT
        } else {
            NEXT_PROMPT
        });
        loop {
            self.read_line(input);
            if self.line.is_empty() || FontChange::typed(&self.line).is_some() {
                return FontChange::typed(&self.line);
            }
            ask(PROMPT_AFTER_MISTAKE);
        }
    }

    /// A line's end is read only before the next line, so an empty first line is passed over.
    fn read_line(&mut self, input: &mut impl BufRead) {
        let is_line_end = |byte| byte == b'\n' || byte == b'\r';
        self.line.clear();
        match peek(input) {
            None => return,
            Some(b'\n') => input.consume(1),
            Some(b'\r') => {
                input.consume(1);
                take_if(input, |byte| byte == b'\n');
            }
            Some(_) => {}
        }
        while self.line.len() < LINE_LENGTH
            && let Some(byte) = take_if(input, |byte| !is_line_end(byte))
        {
            self.line.push(if byte == 0 { b' ' } else { byte });
        }
    }
}

fn peek(input: &mut impl BufRead) -> Option<u8> {
    input.fill_buf().ok()?.first().copied()
}

fn take_if(input: &mut impl BufRead, is_wanted: impl Fn(u8) -> bool) -> Option<u8> {
    let byte = peek(input).filter(|&byte| is_wanted(byte))?;
    input.consume(1);
    Some(byte)
}
