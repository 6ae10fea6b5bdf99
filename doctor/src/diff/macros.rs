//! What is left of a file of TeX macros without its comments and its version line.

use std::collections::VecDeque;

use memchr::memmem;

/// With one of these, a file may give a meaning to per cent signs, spaces or the ends of lines.
const VERBATIM: &[&str] = &[
    r"`\%",
    "`%",
    r"\catcode37",
    r"\catcode 37",
    r"other\%",
    r"\do\%",
    r"\dospecials",
    r"\obeylines",
    r"\obeyspaces",
    r"`\^^M",
    r"\verb",
    "verbatim",
    "filecontents",
    "luacode",
];
const VERSION_MACROS: [&[u8]; 3] = [br"\fileversion", br"\filedate", br"\docdate"];
const SPACE: &[u8] = b" ";
const PAR: &[u8] = b"\n";

/// A control sequence with its backslash, or one byte.
pub type Token<'a> = &'a [u8];

/// When a file is read, which decides what its spaces do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    /// Perhaps within a paragraph.
    Anywhere,
    /// Before the document, where space between two declarations sets nothing.
    Preamble,
    /// Under LaTeX's `\nfss@catcodes`, which ignore spaces.
    FontDefinitions,
    /// By docstrip, for which a comment that starts with `%<` is code.
    Docstrip,
}

pub fn tokens(text: &[u8], reading: Reading) -> Vec<Token<'_>> {
    let mentions = |word: &str| memmem::find(text, word.as_bytes()).is_some();
    let is_verbatim = VERBATIM.iter().any(|word| mentions(word));
    let ignores_spaces = reading == Reading::FontDefinitions && !mentions(r"\catcode");
    let mut tokens = Vec::new();
    for line in lines(text) {
        let is_comment = line.trim_ascii_start().starts_with(b"%");
        let is_guard = reading == Reading::Docstrip && line.starts_with(b"%<");
        if is_guard || is_verbatim && !(is_comment && tokens.is_empty()) {
            split_verbatim(line, &mut tokens);
        } else {
            split(line, &mut tokens);
        }
    }
    if ignores_spaces {
        tokens.retain(|token| !is_blank(token));
    }
    let tokens = without_version(tokens.into());
    match reading {
        Reading::Preamble if !is_verbatim => without_idle_space(&tokens),
        _ => tokens,
    }
}

/// Without their ends, whichever system wrote them.
pub fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let lines = text.split_inclusive(|&byte| byte == b'\n');
    lines.flat_map(|line| {
        let line = line.strip_suffix(b"\n").unwrap_or(line);
        let line = line.strip_suffix(b"\r").unwrap_or(line);
        line.split(|&byte| byte == b'\r')
    })
}

fn is_blank(token: Token) -> bool {
    token == SPACE || token == PAR
}

fn is_letter(byte: &u8) -> bool {
    byte.is_ascii_alphabetic() || *byte == b'@'
}

fn next_token<'a>(rest: &mut &'a [u8]) -> Option<Token<'a>> {
    let length = match **rest {
        [b'\\', _, ..] => {
            1 + rest[1..]
                .iter()
                .take_while(|it| is_letter(it))
                .count()
                .max(1)
        }
        _ => 1,
    };
    rest.split_off(..length)
}

/// Follows the states of TeX's `get_next` under the usual category codes.
fn split<'a>(mut line: &'a [u8], tokens: &mut Vec<Token<'a>>) {
    if line.trim_ascii().is_empty() {
        return tokens.push(PAR);
    }
    let mut skips_spaces = true;
    while let Some(token) = next_token(&mut line) {
        match token {
            b"%" => return,
            b" " | b"\t" if skips_spaces => continue,
            b" " | b"\t" => tokens.push(SPACE),
            _ => tokens.push(token),
        }
        skips_spaces = matches!(token, b" " | b"\t" | br"\ ")
            || token.get(1).is_some_and(u8::is_ascii_alphabetic)
            || token.len() > 2;
    }
    tokens.extend((!skips_spaces).then_some(SPACE));
}

fn split_verbatim<'a>(mut line: &'a [u8], tokens: &mut Vec<Token<'a>>) {
    tokens.extend(std::iter::from_fn(|| next_token(&mut line)).chain([PAR]));
}

/// Takes the group that comes next, with its delimiters. If it never ends, that is all the rest.
fn take_group<'a>(input: &mut VecDeque<Token<'a>>, [open, close]: [Token; 2]) -> Vec<Token<'a>> {
    let start = input.iter().take_while(|token| is_blank(token)).count();
    if input.get(start) != Some(&open) {
        return Vec::new();
    }
    let mut depth = 0isize;
    let end = input.iter().skip(start).position(|&token| {
        depth += isize::from(token == b"{") - isize::from(token == b"}");
        token == close && depth <= 0
    });
    let length = end.map_or(input.len(), |end| start + end + 1);
    input.drain(..length).collect()
}

fn take_argument<'a>(input: &mut VecDeque<Token<'a>>) -> Vec<Token<'a>> {
    take_group(input, [b"{", b"}"])
}

fn without_version(mut input: VecDeque<Token<'_>>) -> Vec<Token<'_>> {
    let mut kept = Vec::new();
    while let Some(token) = input.pop_front() {
        kept.push(token);
        let version = match token {
            br"\ProvidesFile" | br"\ProvidesPackage" | br"\ProvidesClass" => {
                kept.extend(take_argument(&mut input));
                take_group(&mut input, [b"[", b"]"])
            }
            br"\ProvidesExplFile" | br"\ProvidesExplPackage" | br"\ProvidesExplClass" => {
                kept.extend(take_argument(&mut input));
                [(); 3].map(|()| take_argument(&mut input)).concat()
            }
            _ if VERSION_MACROS.contains(&token) && kept.ends_with(&[br"\def", token]) => {
                take_argument(&mut input)
            }
            _ => continue,
        };
        // A version that lacks its end has swallowed the code after it.
        let is_open = input.is_empty() && !matches!(version.last(), Some(&(b"]" | b"}")));
        let is_code = |token: &&Token| token.len() > 1 && !is_version_text(token);
        match is_open {
            true => kept.extend(version),
            false => kept.extend(version.iter().filter(is_code)),
        }
    }
    kept
}

fn is_version_text(command: Token) -> bool {
    VERSION_MACROS.contains(&command) || matches!(command, br"\space" | br"\ ")
}

/// Leaves out the spaces and empty lines before a command that is outside all groups, where a
/// group or another command has just ended.
fn without_idle_space<'a>(tokens: &[Token<'a>]) -> Vec<Token<'a>> {
    let (mut kept, mut depth) = (Vec::<Token>::new(), 0isize);
    let mut runs = tokens
        .chunk_by(|a, b| is_blank(a) && is_blank(b))
        .peekable();
    while let Some(run) = runs.next() {
        depth += isize::from(run[0] == b"{") - isize::from(run[0] == b"}");
        let is_idle = is_blank(run[0])
            && depth == 0
            && (kept.last()).is_none_or(|&last| last.len() > 1 || matches!(last, b"}" | b"]"))
            && runs.peek().is_none_or(|next| next[0].len() > 1);
        if !is_idle {
            kept.extend(run);
        }
    }
    kept
}

/// A `.fd` file's tokens without what says which fonts its shapes have.
pub fn without_shapes<'a>(tokens: &[Token<'a>]) -> Vec<Token<'a>> {
    let (mut input, mut kept) = (VecDeque::from(tokens.to_vec()), Vec::new());
    while let Some(token) = input.pop_front() {
        if token != br"\DeclareFontShape" {
            kept.push(token);
            continue;
        }
        let [names @ .., _, code] = [(); 6].map(|()| take_argument(&mut input));
        if code != [b"{", b"}"] {
            kept.extend([vec![token], names.concat(), code].concat());
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::Reading::{Anywhere, Docstrip, FontDefinitions, Preamble};
    use super::tokens;

    #[test]
    fn only_what_tex_passes_over_is_left_out() {
        for (reading, old, new, is_same) in [
            (Anywhere, "% a\n\\x y\n", "  %b\r\n\\x   y % c\r\n", true),
            (Anywhere, "{a}%\n", "{a}\n", false),
            (Anywhere, r"5\% a", r"5\% b", false),
            (Anywhere, r"\a b", r"\ab", false),
            (Anywhere, "a\nb", "a\n\nb", false),
            (Preamble, "\\a{b}\n\\c", "%\n\n\\a{b}%\n\n\\c\n\n", true),
            (Preamble, "\\a{{b}\n\\c}", "\\a{{b}%\n\\c}", false),
            (
                Preamble,
                "\\catcode`\\%=12\n%a",
                "\\catcode`\\%=12\n%b",
                false,
            ),
            (
                Preamble,
                "%a\n\\catcode`\\%=12",
                "%b\n\\catcode`\\%=12",
                true,
            ),
            (
                Preamble,
                r"\ProvidesFile{a}[1]",
                r"\ProvidesFile{a} [2]",
                true,
            ),
            (
                Preamble,
                r"\ProvidesFile{a}[1]",
                r"\ProvidesFile{b}[1]",
                false,
            ),
            (
                Preamble,
                r"\ProvidesFile{a}[1]",
                r"\ProvidesFile{a}[1",
                false,
            ),
            (
                Preamble,
                r"\ProvidesFile{a}[1]",
                r"\ProvidesFile{a}[\x]",
                false,
            ),
            (Preamble, r"\def\filedate{1}", r"\def\filedate{2}", true),
            (Preamble, r"\def\scale{1}", r"\def\scale{2}", false),
            (FontDefinitions, "\\a{b c}", "\\a\n  {bc}\n\n", true),
            (Docstrip, "% a\n%<x>\\a", "% b\n%<x>\\a", true),
            (Docstrip, "%<x>\\a", "%<x>\\b", false),
        ] {
            let [before, after] = [old, new].map(|it| tokens(it.as_bytes(), reading));
            assert_eq!(before == after, is_same, "{old:?} {new:?}");
        }
    }
}
