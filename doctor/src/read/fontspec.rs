//! The faces that a `.fontspec` file gives to a family, and the math fonts that a style sets.

use super::fd::tokens::{self, Symbol, Token, literal};
use super::fd::{MOST_BYTES, TooLarge};

/// A font that fontspec is told to load.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request {
    pub line: usize,
    /// A file or the name of a font, without its spaces. `None` if it takes a macro.
    pub name: Option<String>,
}

/// Groups within groups are searched to this depth, which `SizeFeatures` needs.
const DEEPEST: usize = 6;

/// The faces of each `\defaultfontfeatures` that is for one family.
pub fn faces(text: &[u8]) -> Result<Vec<Request>, TooLarge> {
    let tokens = split(text)?;
    let mut faces = Vec::new();
    for mut call in calls(&tokens, b"defaultfontfeatures") {
        call = call
            .split_first()
            .filter(|it| it.0.is(b'+'))
            .map_or(call, |it| it.1);
        let (Some(family), Some(options)) =
            (take(&mut call, b'[', b']'), take(&mut call, b'{', b'}'))
        else {
            continue;
        };
        let mut keys = Vec::new();
        gather(options, DEEPEST, &mut keys);
        let value_of = |wanted| Some(keys.iter().find(|(key, _)| key == wanted)?.1);
        let suffix = value_of("Extension").map_or(Some(String::new()), literal);
        let family = literal(family).filter(|it| !it.contains(','));
        let request = |value: &[Token]| {
            let (name, suffix) = (literal(value)?, suffix.as_ref()?);
            let name = match name.contains('*') {
                true => name.replacen('*', family.as_ref()?, 1),
                false => name,
            };
            Some(name.strip_suffix(suffix).unwrap_or(&name).to_owned() + suffix)
        };
        for (_, value) in keys.iter().filter(|(key, _)| key.ends_with("Font")) {
            faces.extend(value.first().map(|first| Request {
                line: first.line,
                name: request(value),
            }));
        }
        let has_upright = value_of("UprightFont").or(value_of("Font")).is_some();
        if let (false, Some([first, ..])) = (has_upright, value_of("Extension")) {
            let name = family.zip(suffix).map(|(family, suffix)| family + &suffix);
            let line = first.line;
            faces.push(Request { line, name });
        }
    }
    Ok(faces)
}

/// The fonts of each `\setmathfont` that is for all of mathematics, and not for a range.
pub fn math_fonts(text: &[u8]) -> Result<Vec<Request>, TooLarge> {
    let tokens = split(text)?;
    let font = |mut call: &[Token]| {
        let before = take(&mut call, b'[', b']');
        let name = take(&mut call, b'{', b'}')?;
        let mut keys = Vec::new();
        gather(
            before.or(take(&mut call, b'[', b']')).unwrap_or_default(),
            1,
            &mut keys,
        );
        keys.iter()
            .all(|(key, _)| key != "range")
            .then_some(Request {
                line: name.first()?.line,
                name: literal(name),
            })
    };
    Ok(calls(&tokens, b"setmathfont").filter_map(font).collect())
}

fn split(text: &[u8]) -> Result<Vec<Token<'_>>, TooLarge> {
    (text.len() <= MOST_BYTES)
        .then(|| tokens::split(text))
        .ok_or(TooLarge)
}

/// What follows each call of a command, up to the next.
fn calls<'t, 'a>(
    tokens: &'t [Token<'a>],
    name: &'static [u8],
) -> impl Iterator<Item = &'t [Token<'a>]> {
    tokens
        .split(move |it| it.symbol == Symbol::Command(name))
        .skip(1)
}

/// The first token for which `is_it` holds outside any braces.
fn outermost(tokens: &[Token], is_it: impl Fn(Token) -> bool) -> Option<usize> {
    let mut depth = 0usize;
    tokens.iter().position(|&token| {
        let is_found = depth == 0 && is_it(token);
        depth = (depth + usize::from(token.is(b'{'))).saturating_sub(usize::from(token.is(b'}')));
        is_found
    })
}

/// Takes a leading group off, and gives its inside.
fn take<'t, 'a>(rest: &mut &'t [Token<'a>], open: u8, close: u8) -> Option<&'t [Token<'a>]> {
    let (_, inside) = rest.split_first().filter(|it| it.0.is(open))?;
    let end = outermost(inside, |it| it.is(close))?;
    *rest = &inside[end + 1..];
    Some(&inside[..end])
}

/// The keys of a list with their values, and those of the lists within it.
fn gather<'t, 'a>(
    mut list: &'t [Token<'a>],
    depth: usize,
    keys: &mut Vec<(String, &'t [Token<'a>])>,
) {
    while depth > 0 && !list.is_empty() {
        let end = outermost(list, |it| it.is(b',')).unwrap_or(list.len());
        let (key, mut value) = match outermost(&list[..end], |it| it.is(b'=')) {
            Some(at) => (literal(&list[..at]).unwrap_or_default(), &list[at + 1..end]),
            None => (String::new(), &list[..end]),
        };
        let groups = Vec::from_iter(std::iter::from_fn(|| take(&mut value, b'{', b'}')));
        match (groups.last(), key.as_str()) {
            (None, _) => keys.push((key, value)),
            // `FontFace={series}{shape}{font}` has a font or a list last.
            (Some(&last), "FontFace") if !last.iter().any(|it| it.is(b'=')) => {
                keys.push(("FaceFont".into(), last))
            }
            (Some(&last), _) => {
                keys.push((key, last));
                gather(last, depth - 1, keys);
            }
        }
        list = list.get(end + 1..).unwrap_or_default();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(requests: Vec<Request>) -> Vec<String> {
        let name = |it: Request| it.name.unwrap_or("?".into());
        requests.into_iter().map(name).collect()
    }

    #[test]
    fn faces_are_found_at_any_depth_and_get_the_extension() {
        let text = br"\defaultfontfeatures[Wren]{Extension = {.otf}, % ItalicFont=No,
            UprightFont = {*-Regular}, BoldFont=\weight, SlantedFont={}, Ligatures=TeX,
            FontFace={l}{n}{*-Light}, FontFace={k}{n}{Font=*-Black},
            SizeFeatures={{Size=-8, Font=Wren08}}}
            \defaultfontfeatures+[Lark]{Extension=.ttf}";
        let expected = [
            "Wren-Regular.otf",
            "?",
            "Wren-Light.otf",
            "Wren-Black.otf",
            "Wren08.otf",
            "Lark.ttf",
        ];
        assert_eq!(names(faces(text).unwrap()), expected);
    }

    #[test]
    fn a_font_for_a_range_is_no_math_font() {
        let text = br"\setmathfont{A.otf}[Scale=1] \setmathfont[range=\int]{B} \setmathfont{C}[range={up}]";
        assert_eq!(names(math_fonts(text).unwrap()), ["A.otf"]);
    }
}
