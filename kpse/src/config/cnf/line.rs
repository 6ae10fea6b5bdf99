//! One line of texmf.cnf: `variable[.program] [=] value`.

use crate::base::text::{is_space, split_before, trim_end, trim_start};
use crate::os::SYNTAX;

#[derive(Debug, PartialEq, Eq)]
pub struct Assignment<'a> {
    pub variable: &'a [u8],
    pub program: Option<&'a [u8]>,
    pub value: &'a [u8],
}

/// A line that assigns nothing although it should.
#[derive(Debug, PartialEq, Eq)]
pub struct BadLine<'a> {
    pub problem: String,
    /// The line without its comment.
    pub text: &'a [u8],
}

/// Reads a line; blank lines and comments give `None`.
pub fn parse(line: &[u8]) -> Result<Option<Assignment<'_>>, BadLine<'_>> {
    let content = trim_start(line);
    if matches!(content, [] | [b'%' | b'#', ..]) {
        return Ok(None);
    }
    let indent = line.len() - content.len();
    let content = without_comment(content);
    let text = &line[..indent + content.len()];
    assignment(content)
        .map(Some)
        .map_err(|problem| BadLine { problem, text })
}

/// Cuts at the first `%` or `#` that follows a space.
///
/// kpathsea scans from the right and steps over one byte after each mark, so a mark is kept
/// when the next thing after it is another mark.
fn without_comment(line: &[u8]) -> &[u8] {
    let (mut kept, mut unseen) = (line, line);
    while let Some(mark) = memchr::memrchr2(b'%', b'#', unseen) {
        let before = trim_end(&unseen[..mark]);
        if before.len() < mark {
            kept = before;
        }
        unseen = &before[..before.len().saturating_sub(1)];
    }
    kept
}

fn assignment(line: &[u8]) -> Result<Assignment<'_>, String> {
    let (variable, rest) = split_before(line, |byte| is_space(byte) || matches!(byte, b'=' | b'.'));
    if variable.is_empty() {
        return Err("No cnf variable name".into());
    }
    let (program, rest) = match trim_start(rest) {
        [b'.', rest @ ..] => {
            let (program, rest) =
                split_before(trim_start(rest), |byte| is_space(byte) || byte == b'=');
            check_program(program)?;
            (Some(program), trim_start(rest))
        }
        rest => (None, rest),
    };
    match trim_end(trim_start(rest.strip_prefix(b"=").unwrap_or(rest))) {
        [] => Err("No cnf value".into()),
        value => Ok(Assignment {
            variable,
            program,
            value,
        }),
    }
}

/// With the `=` optional, `VAR .:/path` would pass for a program's name.
fn check_program(program: &[u8]) -> Result<(), String> {
    match program
        .iter()
        .find(|byte| matches!(byte, b'$' | b'{' | b'}' | b';') || **byte == SYNTAX.path_separator())
    {
        Some(&odd) => Err(format!(
            "Unlikely character {} in program name",
            char::from(odd)
        )),
        None if program.is_empty() => Err("Empty program name qualifier".into()),
        None => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value(line: &str) -> &str {
        str::from_utf8(parse(line.as_bytes()).unwrap().unwrap().value).unwrap()
    }

    #[test]
    fn a_comment_needs_a_space_before_it() {
        assert_eq!(value("a = b#c  % d # e"), "b#c");
        assert_eq!(value("a = b %% c"), "b %% c");
        assert_eq!(value("a = b # % c"), "b #");
    }

    #[test]
    fn spaces_and_the_equals_sign_are_optional() {
        let expected = Assignment {
            variable: b"a",
            program: Some(b"p"),
            value: b"v w",
        };
        assert_eq!(parse(b" a . p v w "), Ok(Some(expected)));
        assert_eq!(value("a==b"), "=b");
    }

    #[test]
    fn a_bad_line_is_quoted_without_its_comment() {
        let expected = BadLine {
            problem: "No cnf value".into(),
            text: b"  a =",
        };
        assert_eq!(parse(b"  a = % b"), Err(expected));
    }
}
