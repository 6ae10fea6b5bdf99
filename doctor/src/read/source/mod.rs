//! The commands in a LaTeX source that choose fonts. TeX is not interpreted: what a macro hides is
//! not found.

mod declaration;
mod selection;
#[cfg(test)]
mod tests;

use std::ops::Range;

pub use self::declaration::{Declaration, Role};
pub use self::selection::{FACE_OPTIONS, Selection, Wanted, is_plain_text, without_suffix};

/// A stretch of a source, in bytes.
pub type Span = Range<usize>;

/// No argument is read further than this.
const LONGEST_ARGUMENT: usize = 4000;
/// So many declarations of one source are read, and so many lines that load packages.
const MOST_COMMANDS: usize = 500;

pub struct Source {
    pub text: String,
    /// The same, with a space for each byte of a comment.
    pub code: String,
    line_starts: Vec<usize>,
}

/// A `\usepackage` or a `\RequirePackage`.
pub struct PackageUse<'a> {
    pub span: Span,
    pub options: Vec<&'a str>,
    pub names: Vec<&'a str>,
}

impl Source {
    pub fn parse(file: &[u8]) -> Self {
        let text = String::from_utf8_lossy(file.strip_prefix(b"\xef\xbb\xbf").unwrap_or(file));
        let (mut code, mut line_starts) = (String::with_capacity(text.len()), Vec::new());
        let ending = if text.contains('\n') { '\n' } else { '\r' };
        for line in text.split_inclusive(ending) {
            line_starts.push(code.len());
            let content = line.trim_end_matches(['\n', '\r']);
            let mut is_escaped = false;
            let comment = content.find(|letter| {
                let starts_comment = letter == '%' && !is_escaped;
                is_escaped = letter == '\\' && !is_escaped;
                starts_comment
            });
            let end = comment.unwrap_or(content.len());
            code += &line[..end];
            code.extend((end..content.len()).map(|_| ' '));
            code += &line[content.len()..];
        }
        Self {
            text: text.into(),
            code,
            line_starts,
        }
    }

    /// From 1.
    pub fn line_of(&self, at: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= at)
    }

    /// The line that has this place, without its ending.
    pub fn line_around(&self, at: usize) -> Span {
        let number = self.line_of(at);
        let start = self.line_starts[..number].last().copied().unwrap_or(0);
        let end = self.line_starts.get(number).copied();
        let line = &self.text[start..end.unwrap_or(self.text.len())];
        start..start + line.trim_end_matches(['\n', '\r']).len()
    }

    /// Each control word without its backslash, and a cursor after it.
    fn commands(&self) -> impl Iterator<Item = (&str, Cursor<'_>)> {
        self.code.match_indices('\\').map(|(start, _)| {
            let rest = &self.code[start + 1..];
            let length = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
            let (code, at) = (&*self.code, start + 1 + length);
            (&rest[..length], Cursor { code, start, at })
        })
    }

    pub fn packages(&self) -> impl Iterator<Item = PackageUse<'_>> {
        let list = |span: Span| Vec::from_iter(self.code[span].split(',').map(str::trim));
        let commands = self.commands();
        let commands = commands.filter(|it| matches!(it.0, "usepackage" | "RequirePackage"));
        commands
            .take(MOST_COMMANDS)
            .filter_map(move |(_, mut cursor)| {
                let options = cursor.argument(b"[]").map(list).unwrap_or_default();
                let names = list(cursor.argument(b"{}")?);
                Some(PackageUse {
                    span: cursor.start..cursor.at,
                    options,
                    names,
                })
            })
    }
}

struct Cursor<'a> {
    code: &'a str,
    /// Where the command starts.
    start: usize,
    at: usize,
}

impl Cursor<'_> {
    fn rest(&self) -> &[u8] {
        let rest = &self.code.as_bytes()[self.at..];
        &rest[..rest.len().min(LONGEST_ARGUMENT)]
    }

    /// Passes an argument between these marks if one comes next, and gives its inside.
    fn argument(&mut self, &[open, close]: &[u8; 2]) -> Option<Span> {
        let inside = self.rest().trim_ascii_start().strip_prefix(&[open])?;
        let start = self.at + self.rest().len() - inside.len();
        let end = start + outside_braces(inside).find(|&at| inside[at] == close)?;
        self.at = end + 1;
        Some(start..end)
    }

    /// Passes the name of a command that is being defined, with or without braces.
    fn defined_command(&mut self) -> Option<()> {
        if self.argument(b"{}").is_none() {
            let name = self.rest().trim_ascii_start().strip_prefix(b"\\")?;
            let letters = name
                .iter()
                .take_while(|it| it.is_ascii_alphabetic() || **it == b'@');
            self.at += self.rest().len() - name.len() + letters.count();
        }
        Some(())
    }
}

/// The places that are in no pair of braces.
fn outside_braces(text: &[u8]) -> impl Iterator<Item = usize> {
    let mut depth = 0_usize;
    (0..text.len()).filter(move |&at| {
        let is_outside = depth == 0;
        match text[at] {
            b'{' => depth += 1,
            b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        is_outside
    })
}
