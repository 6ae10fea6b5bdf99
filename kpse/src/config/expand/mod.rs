//! Expansion of `$VARIABLE`, `~` and `{a,b}`.

mod braces;
mod tilde;

use std::borrow::Cow;

use super::host::{Definitions, Host, Qualifiers};
use crate::base::text::split_before;
use crate::base::{Error, Result, limits};
use crate::report::DiagnosticKind;

/// The state of one expansion.
pub struct Expander<'a> {
    host: &'a dyn Host,
    definitions: &'a dyn Definitions,
    /// The variables being expanded, outermost first.
    active: Vec<Vec<u8>>,
    depth: usize,
    budget: usize,
}

/// What each step is charged beside its text, so that empty results run out of budget too.
const STEP_COST: usize = 32;

impl<'a> Expander<'a> {
    pub fn new(host: &'a dyn Host, definitions: &'a dyn Definitions) -> Self {
        Self {
            host,
            definitions,
            active: Vec::new(),
            depth: 0,
            budget: limits::EXPANSION_BYTES,
        }
    }

    /// Expands variables, and then a leading `~`.
    pub fn name(&mut self, text: &[u8]) -> Result<Vec<u8>> {
        let mut out = self.variables(text)?;
        self.expand_tilde(&mut out, 0)?;
        Ok(out)
    }

    /// Expands variables only.
    pub fn variables(&mut self, text: &[u8]) -> Result<Vec<u8>> {
        let mut out = Vec::with_capacity(text.len());
        self.append(text, &mut out)?;
        Ok(out)
    }

    /// The unexpanded value from the environment, or else from texmf.cnf.
    pub fn raw_value(&self, name: &[u8], qualifiers: Qualifiers) -> Result<Option<Cow<'a, [u8]>>> {
        if let Some((_, value)) = self.host.variable(name, qualifiers) {
            return Ok(Some(value));
        }
        let value = self
            .definitions
            .cnf()?
            .and_then(|cnf| cnf.value(name, self.host.program()));
        Ok(value.map(Cow::Borrowed))
    }

    fn append(&mut self, text: &[u8], out: &mut Vec<u8>) -> Result<()> {
        self.charge(text.len())?;
        let mut rest = text;
        while let Some(dollar) = memchr::memchr(b'$', rest) {
            out.extend_from_slice(&rest[..dollar]);
            rest = self.append_reference(&rest[dollar + 1..], text, out)?;
        }
        out.extend_from_slice(rest);
        Ok(())
    }

    /// Expands what follows a `$` in `whole`, and returns the text after it.
    fn append_reference<'t>(
        &mut self,
        text: &'t [u8],
        whole: &[u8],
        out: &mut Vec<u8>,
    ) -> Result<&'t [u8]> {
        if let Some(inner) = text.strip_prefix(b"{") {
            let Some(end) = memchr::memchr(b'}', inner) else {
                self.warn(&[whole, b": No matching } for ${"])?;
                return Ok(&[]);
            };
            self.append_variable(&inner[..end], out)?;
            return Ok(&inner[end + 1..]);
        }
        let (mut name, mut rest) =
            split_before(text, |byte| !byte.is_ascii_alphanumeric() && byte != b'_');
        if name.is_empty() {
            (name, rest) = text.split_at(text.len().min(1));
            let shown = if name.is_empty() { b"\0" } else { name };
            self.warn(&[whole, b": Unrecognized variable construct `$", shown, b"'"])?;
        } else if self.append_variable(name, out)? {
            return Ok(rest);
        }
        // File names may have dollar signs, so what is not a variable stays.
        out.push(b'$');
        out.extend_from_slice(name);
        Ok(rest)
    }

    /// Returns whether the variable had a value to append.
    fn append_variable(&mut self, name: &[u8], out: &mut Vec<u8>) -> Result<bool> {
        if self.active.iter().any(|active| active == name) {
            self.warn(&[b"variable `", name, b"' references itself (eventually)"])?;
            return Ok(false);
        }
        let Some(value) = self.raw_value(name, Qualifiers::Underscore)? else {
            return Ok(false);
        };
        let start = out.len();
        self.active.push(name.to_vec());
        self.nested(|this| this.append(&value, out))?;
        self.active.pop();
        self.expand_tilde(out, start)?;
        Ok(true)
    }

    fn nested<T>(&mut self, step: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == limits::EXPANSION_DEPTH {
            return Err(Error::ExpansionTooDeep);
        }
        self.depth += 1;
        let result = step(self);
        self.depth -= 1;
        result
    }

    fn charge(&mut self, bytes: usize) -> Result<()> {
        let left = self.budget.checked_sub(bytes.saturating_add(STEP_COST));
        self.budget = left.ok_or(Error::ExpansionTooLarge)?;
        Ok(())
    }

    fn warn(&mut self, parts: &[&[u8]]) -> Result<()> {
        let message = parts.concat();
        self.charge(message.len())?;
        self.host
            .warn(DiagnosticKind::BadExpansion, &[b"kpathsea: ", &message]);
        Ok(())
    }
}
