//! The fifth argument of `\DeclareFontShape`: sizes in angle brackets, each run of them followed by
//! `function*[option]argument`.

use super::tokens::{Symbol, Token, literal};

/// What stands between one pair of angle brackets, in points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sizes {
    Exactly(f64),
    /// From the first up to, but without, the second.
    Range(f64, f64),
    Unknown,
}

/// What LaTeX loads for some sizes.
#[derive(Clone, Debug, PartialEq)]
pub struct Rule {
    /// The line on which its target ends.
    pub line: usize,
    pub sizes: Vec<Sizes>,
    /// The size function, such as `s`, `genb` or `ssub`. It may be empty.
    pub function: String,
    /// What stands in square brackets, mostly a scale. It is `None` if that is a macro.
    pub option: Option<String>,
    pub target: Target,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    Font(String),
    /// The start of a name that ends in the size, or in hundredths of it. See [`Rule::font_at`].
    Stem(String),
    /// The family, series and shape that stand in, in the same encoding.
    Substitute([String; 3]),
    /// It takes a macro or a size function that we do not know.
    Unknown,
}

impl Sizes {
    fn parse(tokens: &[Token]) -> Option<Self> {
        let text = literal(tokens)?;
        let bound = |text: &str, open| text.parse().ok().or(text.is_empty().then_some(open));
        Some(match text.split_once('-') {
            Some((from, to)) => Self::Range(bound(from, 0.0)?, bound(to, f64::INFINITY)?),
            None => Self::Exactly(text.parse().ok()?),
        })
    }

    pub fn exact(self) -> Option<f64> {
        match self {
            Self::Exactly(size) => Some(size),
            Self::Range(..) | Self::Unknown => None,
        }
    }

    pub(super) fn spans(self, size: f64) -> bool {
        matches!(self, Self::Range(from, to) if (from..to).contains(&size))
    }
}

impl Rule {
    /// The name of the font that it loads at a size in points, if it loads one itself.
    pub fn font_at(&self, size: f64) -> Option<String> {
        match &self.target {
            Target::Font(name) => Some(name.clone()),
            Target::Stem(stem) if self.function.ends_with('b') => {
                Some(format!("{stem}{:04.0}", 100.0 * size))
            }
            Target::Stem(stem) => Some(format!("{stem}{size}")),
            Target::Substitute(_) | Target::Unknown => None,
        }
    }

    /// Whether some size selects it. autoinst writes `<-0>` for a font that it does not want.
    pub fn is_reachable(&self) -> bool {
        let is_empty = |sizes: &Sizes| matches!(sizes, Sizes::Range(from, to) if from >= to);
        !self.sizes.iter().all(is_empty)
    }
}

pub fn rules(tokens: &[Token]) -> Vec<Rule> {
    // Most shapes have one rule, and a package can have tens of thousands of shapes.
    let (mut rules, mut sizes) = (Vec::with_capacity(1), Vec::new());
    for (index, part) in tokens.split(|token| token.is(b'<')).enumerate() {
        let mut entry = part;
        if index > 0 {
            let (inside, rest) = split_at(part, b'>').unwrap_or((part, &[]));
            sizes.push(Sizes::parse(inside).unwrap_or(Sizes::Unknown));
            entry = rest;
        }
        let Some(last) = entry.last() else { continue };
        let mut rule = Rule {
            line: last.line,
            sizes: std::mem::take(&mut sizes),
            function: String::new(),
            option: None,
            target: Target::Unknown,
        };
        match index {
            0 => rule.sizes.push(Sizes::Unknown),
            _ => rule.target = read_entry(entry, &mut rule).unwrap_or(Target::Unknown),
        }
        rules.push(rule);
    }
    rules
}

/// Fills in the rule's function and option, and returns its target.
fn read_entry(mut rest: &[Token], rule: &mut Rule) -> Option<Target> {
    if let Some((function, after)) = split_at(rest, b'*') {
        (rule.function, rest) = (literal(function)?, after);
    }
    if rest.first()?.is(b'[') {
        let (option, after) = split_at(&rest[1..], b']')?;
        (rule.option, rest) = (literal(option), after);
    } else if is_scale(rest[0]) {
        rest = &rest[1..];
    }
    let argument = literal(rest).filter(|name| !name.is_empty() && !name.contains(['{', '"']))?;
    match rule.function.as_str() {
        // XeTeX and LuaTeX take a name with a colon or a bracket for an OpenType font.
        "" | "s" | "fixed" | "sfixed" | "subf" | "ssubf" if !argument.contains([':', '[']) => {
            Some(Target::Font(argument))
        }
        "gen" | "sgen" | "genb" | "sgenb" => Some(Target::Stem(argument)),
        "sub" | "ssub" | "alias" => {
            let parts: Vec<_> = argument.split('/').map(String::from).collect();
            parts.try_into().ok().map(Target::Substitute)
        }
        _ => None,
    }
}

/// By a convention of PSNFSS that all generators follow, a macro named for scaling is empty or
/// `s*[factor]`, as the package's options decide. Either way the font's name follows it.
fn is_scale(token: Token) -> bool {
    matches!(token.symbol, Symbol::Command(name)
        if name.windows(5).any(|word| word.eq_ignore_ascii_case(b"scale")))
}

fn split_at<'t, 'a>(
    tokens: &'t [Token<'a>],
    mark: u8,
) -> Option<(&'t [Token<'a>], &'t [Token<'a>])> {
    let at = tokens.iter().position(|token| token.is(mark))?;
    Some((&tokens[..at], &tokens[at + 1..]))
}
