//! The walk over a file's tokens, with as much of TeX's macros as can be followed with certainty.

use std::collections::HashMap;

use super::tokens::{self, Symbol, Token, literal};
use super::{Definitions, Shape, Slip, SymbolFont, sizes};

/// How many tokens all expansions together may make, for each byte of the file and at most. A macro
/// can call itself.
const EXPANDED_PER_BYTE: usize = 16;
const MOST_EXPANDED: usize = 1 << 20;

#[derive(Clone)]
struct Macro<'a> {
    parameters: usize,
    body: Vec<Token<'a>>,
}

struct Input<'a> {
    /// Those yet to be read, with the next one last.
    tokens: Vec<Token<'a>>,
    /// The line on which an argument starts that never ends.
    runaway: Option<usize>,
}

impl<'a> Input<'a> {
    fn new(mut tokens: Vec<Token<'a>>) -> Self {
        tokens.reverse();
        Self {
            tokens,
            runaway: None,
        }
    }

    fn skip(&mut self, byte: u8) -> bool {
        self.tokens.pop_if(|token| token.is(byte)).is_some()
    }

    /// One token, or a group without its braces.
    fn argument(&mut self) -> Vec<Token<'a>> {
        let Some(brace) = self.tokens.pop_if(|token| token.is(b'{')) else {
            return Vec::from_iter(self.tokens.pop());
        };
        let (mut group, mut depth) = (Vec::new(), 0usize);
        while let Some(token) = self.tokens.pop() {
            if depth == 0 && token.is(b'}') {
                return group;
            }
            depth = depth + usize::from(token.is(b'{')) - usize::from(token.is(b'}'));
            group.push(token);
        }
        self.runaway.get_or_insert(brace.line);
        group
    }

    fn before(&mut self, byte: u8) -> Vec<Token<'a>> {
        std::iter::from_fn(|| self.tokens.pop_if(|token| !token.is(byte))).collect()
    }

    fn bracketed(&mut self) -> Option<Vec<Token<'a>>> {
        let inside = self.skip(b'[').then(|| self.before(b']'))?;
        self.skip(b']');
        Some(inside)
    }
}

#[derive(Default)]
struct Reader<'a> {
    found: Definitions,
    /// `None` for a macro whose meaning is not certain.
    macros: HashMap<&'a [u8], Option<Macro<'a>>>,
    /// How many more tokens the expansions may make.
    room: usize,
    open_conditionals: usize,
    /// Their lines. A group is mostly an argument of a test such as `\@ifundefined`.
    open_groups: Vec<usize>,
}

pub fn read(text: &[u8]) -> Definitions {
    let mut input = Input::new(tokens::split(text));
    let mut reader = Reader {
        room: MOST_EXPANDED.min(EXPANDED_PER_BYTE * text.len()),
        ..Reader::default()
    };
    while let Some(token) = input.tokens.pop() {
        match token.symbol {
            Symbol::Byte(b'{') => reader.open_groups.push(token.line),
            Symbol::Byte(b'}') => {
                if reader.open_groups.pop().is_none() {
                    reader.note(token.line, Slip::ExtraBrace);
                }
            }
            Symbol::Byte(_) => {}
            Symbol::Command(b"endinput") if !reader.is_conditional() => break,
            Symbol::Command(name) => reader.obey(name, token, &mut input),
        }
    }
    if let Some(line) = input.runaway.or(reader.open_groups.first().copied()) {
        reader.note(line, Slip::OpenBrace);
    }
    // With these, a brace need not be what it seems.
    let tricks = [
        r"\catcode",
        r"\iffalse",
        r"\bgroup",
        r"\egroup",
        r"\@makeother",
    ];
    let has = |trick: &&str| memchr::memmem::find(text, trick.as_bytes()).is_some();
    reader.found.slip.take_if(|_| tricks.iter().any(has));
    reader.found
}

impl<'a> Reader<'a> {
    fn is_conditional(&self) -> bool {
        self.open_conditionals + self.open_groups.len() > 0
    }

    fn note(&mut self, line: usize, slip: Slip) {
        self.found.slip.get_or_insert((line, slip));
    }

    /// So many arguments, unless one of them takes a macro that we do not know.
    fn words<const N: usize>(&mut self, input: &mut Input<'a>) -> Option<[String; N]> {
        let words = [(); N].map(|()| literal(&self.expanded_argument(input)));
        Option::<Vec<_>>::from_iter(words)?.try_into().ok()
    }

    fn obey(&mut self, name: &[u8], token: Token<'a>, input: &mut Input<'a>) {
        match name {
            b"DeclareFontShape" => self.declare(token.line, input),
            b"DeclareFontFamily" => {
                match self.words(input) {
                    Some(family) => self.found.families.push(family),
                    None => self.found.may_have_more = true,
                }
                input.argument();
            }
            b"DeclareSymbolFont" | b"SetSymbolFont" => {
                let role = self.words::<1>(input);
                if name == b"SetSymbolFont" {
                    input.argument();
                }
                let shape = self.words::<4>(input).map(|it| it.join("/"));
                let font = role
                    .zip(shape)
                    .map(|([role], shape)| SymbolFont { role, shape });
                self.found.symbol_fonts.extend(font);
            }
            b"ProvidesFile" => drop((input.argument(), input.bracketed())),
            b"def" | b"gdef" | b"edef" | b"xdef" => {
                let name = input.argument();
                let pattern = plain_parameters(&input.before(b'{'));
                self.define(&name, pattern, input.argument());
            }
            b"newcommand" | b"providecommand" | b"renewcommand" => {
                input.skip(b'*');
                let name = input.argument();
                let count = (input.bracketed()).map_or(Some(0), |it| literal(&it)?.parse().ok());
                let count = count.filter(|&count| input.bracketed().is_none() && count <= 9);
                self.define(&name, count, input.argument());
            }
            b"let" => {
                let name = input.argument();
                input.skip(b'=');
                self.define(&name, None, Vec::from_iter(input.tokens.pop()));
            }
            b"newif" => drop(input.argument()),
            b"input" | b"@input" | b"@input@" | b"InputIfFileExists" => {
                self.found.may_have_more = true;
            }
            b"fi" => self.open_conditionals = self.open_conditionals.saturating_sub(1),
            b"ifx" | b"ifdefined" => {
                self.open_conditionals += 1;
                // The macros that these test are not called.
                let operands = if name == b"ifx" { 2 } else { 1 };
                input
                    .tokens
                    .truncate(input.tokens.len().saturating_sub(operands));
            }
            [b'i', b'f', ..] if name != b"ifthenelse" => self.open_conditionals += 1,
            _ => {
                let is_expanded = self.expand(token, input);
                let has_arguments = input.tokens.last().is_some_and(|next| next.is(b'{'));
                let is_message = [&b"typeout"[..], b"wlog", b"message"].contains(&name);
                self.found.may_have_more |= !is_expanded && has_arguments && !is_message;
            }
        }
    }

    /// `parameters` is `None` if they are not plain ones.
    fn define(&mut self, name: &[Token<'a>], parameters: Option<usize>, body: Vec<Token<'a>>) {
        let Some(Symbol::Command(name)) = name.first().map(|token| token.symbol) else {
            return;
        };
        let parameters = parameters.filter(|_| !self.is_conditional());
        let declares = |token: &Token| token.symbol == Symbol::Command(b"DeclareFontShape");
        self.found.may_have_more |= parameters.is_none() && body.iter().any(declares);
        let meaning = parameters.map(|parameters| Macro { parameters, body });
        self.macros.insert(name, meaning);
    }

    /// Puts a macro's replacement in front of the input, if `call` is a macro that we know.
    fn expand(&mut self, call: Token<'a>, input: &mut Input<'a>) -> bool {
        let Symbol::Command(name) = call.symbol else {
            return false;
        };
        let Some(Some(meaning)) = self.macros.get(name) else {
            return false;
        };
        let arguments: Vec<_> = (0..meaning.parameters).map(|_| input.argument()).collect();
        let (mut body, mut replacement) = (meaning.body.iter(), Vec::new());
        while let Some(token) = body.next() {
            let marked = token
                .is(b'#')
                .then(|| body.next())
                .flatten()
                .unwrap_or(token);
            let argument = match marked.symbol {
                Symbol::Byte(digit @ b'1'..) if token.is(b'#') => {
                    arguments.get(usize::from(digit - b'1'))
                }
                _ => None,
            };
            let tokens = argument.map_or(std::slice::from_ref(marked), Vec::as_slice);
            self.room = self.room.saturating_sub(tokens.len().max(1));
            if self.room == 0 {
                self.found.may_have_more = true;
                return false;
            }
            replacement.extend(
                tokens
                    .iter()
                    .map(|&Token { symbol, .. }| Token { symbol, ..call }),
            );
        }
        input.tokens.extend(replacement.into_iter().rev());
        true
    }

    fn expanded_argument(&mut self, input: &mut Input<'a>) -> Vec<Token<'a>> {
        let (mut argument, mut tokens) = (Input::new(input.argument()), Vec::new());
        while let Some(token) = argument.tokens.pop() {
            if !self.expand(token, &mut argument) {
                tokens.push(token);
            }
        }
        tokens
    }

    fn declare(&mut self, line: usize, input: &mut Input<'a>) {
        let names = self.words(input);
        let rules = sizes::rules(&self.expanded_argument(input));
        let next = input.tokens.last().map(|token| token.symbol);
        let is_short = matches!(
            next,
            None | Some(Symbol::Command(b"DeclareFontShape" | b"endinput"))
        );
        if is_short && input.runaway.is_none() {
            self.note(line, Slip::ShortDeclaration);
        }
        input.argument();
        let Some([encoding, family, series, shape]) = names else {
            self.found.may_have_more = true;
            return;
        };
        self.found.shapes.push(Shape {
            line,
            encoding,
            family,
            series,
            shape,
            is_conditional: self.is_conditional(),
            rules,
        });
    }
}

/// How many parameters `#1#2` and the like have, unless something delimits them.
fn plain_parameters(pattern: &[Token]) -> Option<usize> {
    let is_plain =
        |(pair, digit): (&[Token], u8)| matches!(pair, [a, b] if a.is(b'#') && b.is(digit));
    (pattern.len() <= 18 && pattern.chunks(2).zip(b'1'..).all(is_plain))
        .then_some(pattern.len() / 2)
}
