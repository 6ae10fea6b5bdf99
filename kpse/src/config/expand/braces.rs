//! `{a,b}`, and the whole expansion of a search path's text.

use super::{Expander, STEP_COST};
use crate::base::Result;
use crate::os::SYNTAX;

const SEPARATOR: u8 = SYNTAX.path_separator();

type Choices = Vec<Vec<u8>>;

impl Expander<'_> {
    /// Expands variables, braces and `~` in each element of a path, and applies `KPSE_DOT`.
    pub fn path(&mut self, text: &[u8]) -> Result<Vec<u8>> {
        let text = self.variables(text)?;
        let mut out = Vec::with_capacity(2 * text.len());
        for element in SYNTAX.path_elements(&text) {
            self.append_element(element, &mut out)?;
        }
        out.pop();
        match self.host.get(b"KPSE_DOT") {
            Some(dot) => self.rebase(&out, &dot),
            None => Ok(out),
        }
    }

    /// Appends each of the element's choices with a separator after it.
    fn append_element(&mut self, mut element: &[u8], out: &mut Vec<u8>) -> Result<()> {
        for mut choice in self.choices(&mut element)? {
            if memchr::memchr2(b'$', b'~', &choice).is_some() {
                let expanded = self.name(&choice)?;
                if expanded != choice {
                    // The new text may have braces of its own.
                    self.nested(|this| this.append_element(&expanded, out))?;
                    continue;
                }
            }
            SYNTAX.straighten(&mut choice);
            out.extend_from_slice(&choice);
            out.push(SEPARATOR);
        }
        Ok(())
    }

    /// Consumes `a,b{c,d}:e` up to a closing brace or the end, and lists what it stands for.
    fn choices(&mut self, text: &mut &[u8]) -> Result<Choices> {
        let mut finished = Choices::new();
        let mut open = vec![Vec::new()];
        loop {
            let from_literal = *text;
            let (literal, rest) = text.split_at(literal_length(text));
            self.charge(open.len().saturating_mul(literal.len()))?;
            for choice in &mut open {
                choice.extend_from_slice(literal);
            }
            *text = rest;
            match rest {
                [b',' | SEPARATOR, rest @ ..] => {
                    *text = rest;
                    finished.append(&mut open);
                    open.push(Vec::new());
                }
                [b'{', rest @ ..] => {
                    *text = rest;
                    let endings = self.nested(|this| this.choices(text))?;
                    open = self.product(&open, &endings)?;
                    match text.strip_prefix(b"}") {
                        Some(rest) => *text = rest,
                        None => self.warn(&[from_literal, b": Unmatched {"])?,
                    }
                }
                _ => {
                    finished.append(&mut open);
                    return Ok(finished);
                }
            }
        }
    }

    /// Every start with every ending. Unlike in a shell, the start varies fastest.
    fn product(&mut self, starts: &Choices, endings: &Choices) -> Result<Choices> {
        let mut all = Choices::new();
        for ending in endings {
            for start in starts {
                self.charge(start.len() + ending.len() + STEP_COST)?;
                all.push([&start[..], ending].concat());
            }
        }
        Ok(all)
    }

    /// Makes the relative elements of a path start from `dot`, and drops the empty ones.
    fn rebase(&mut self, path: &[u8], dot: &[u8]) -> Result<Vec<u8>> {
        let mut out = Vec::new();
        for element in SYNTAX
            .path_elements(path)
            .filter(|element| !element.is_empty())
        {
            let parts: [&[u8]; 3] = match element {
                _ if SYNTAX.is_absolute(element) || element.starts_with(b"!!") => {
                    [b"", b"", element]
                }
                [b'.'] | [b'.', b'/', ..] => [dot, b"", &element[1..]],
                _ => [dot, b"/", element],
            };
            self.charge(parts[0].len())?;
            out.extend(parts.into_iter().flatten());
            out.push(SEPARATOR);
        }
        out.pop();
        Ok(out)
    }
}

/// How much text precedes the next brace or separator. The braces of `${NAME}` do not count.
fn literal_length(text: &[u8]) -> usize {
    let mut at = 0;
    loop {
        at += match &text[at..] {
            [] | [b',' | SEPARATOR | b'{' | b'}', ..] => return at,
            rest @ [b'$', b'{', ..] => memchr::memchr(b'}', rest).map_or(rest.len(), |end| end + 1),
            _ => 1,
        };
    }
}
