//! The specials by which a font asks for labels, rules, titles and fonts.

use super::annotations::{Label, Mark, Placement};
use crate::format::gf;
use crate::format::padded::padded;
use crate::proof::FontRole;
use crate::proof::geometry::{Point, Scaled};

impl FontRole {
    /// Splits `grayfontarea` into the role and `area`.
    fn split_keyword(keyword: &[u8]) -> Option<(Self, &[u8])> {
        let prefixes: [(_, &[u8]); 4] = [
            (Self::Title, b"titlefont"),
            (Self::Label, b"labelfont"),
            (Self::Gray, b"grayfont"),
            (Self::Slant, b"slantfont"),
        ];
        let mut prefixes = prefixes.into_iter();
        prefixes.find_map(|(role, prefix)| Some((role, keyword.strip_prefix(prefix)?)))
    }
}

/// A change to the font of one [`FontRole`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FontChange<'a> {
    /// Also forgets the area and the size.
    Name(&'a [u8]),
    Area(&'a [u8]),
    Size(Scaled),
}

impl<'a> FontChange<'a> {
    /// Reads a line such as `grayfont black`. A size cannot be typed.
    pub fn typed(line: &'a [u8]) -> Option<(FontRole, Self)> {
        let (keyword, argument) = split_at_space(line).unwrap_or((line, b""));
        Self::textual(keyword, argument)
    }

    /// The name or the area.
    pub fn text(self) -> &'a [u8] {
        match self {
            Self::Name(text) | Self::Area(text) => text,
            Self::Size(_) => b"",
        }
    }

    fn textual(keyword: &[u8], argument: &'a [u8]) -> Option<(FontRole, Self)> {
        match FontRole::split_keyword(keyword)? {
            (role, b"") => Some((role, Self::Name(argument))),
            (role, b"area") => Some((role, Self::Area(argument))),
            _ => None,
        }
    }
}

/// What a special asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request<'a> {
    Font(FontRole, FontChange<'a>),
    Mark(Mark<'a>),
    LabelOfUnknownType,
}

/// A special with a known keyword.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Special<'a> {
    pub request: Request<'a>,
    /// The stated length of the text after the keyword.
    pub argument_length: usize,
    /// The byte by which messages name the special: one past the opcode that follows its text.
    pub position: usize,
}

/// A keyword's space must be among this many bytes. So `titlefontarea`, `labelfontarea` and
/// `slantfontarea` are not recognised with an argument, and `grayfontarea` is.
const KEYWORD_REACH: usize = 13;

impl<'a> Special<'a> {
    /// Reads a text of `length` bytes, and the numbers that its keyword takes.
    pub(super) fn read(reader: &mut gf::Reader<'a>, length: i32) -> Option<Self> {
        let text = padded(reader.text(length));
        let length = usize::try_from(length).ok()?;
        let position = reader.position() + reader.rest().len().min(1);
        let (keyword, argument, consumed) = split(text, length)?;
        Some(Self {
            request: request(keyword, argument, || number(reader))?,
            argument_length: length - consumed,
            position,
        })
    }

    /// What a whole `text` asks for, where `number` reads each of the numbers after it.
    pub fn request_in(text: &'a [u8], number: impl FnMut() -> Scaled) -> Option<Request<'a>> {
        let (keyword, argument, _) = split(text, text.len())?;
        request(keyword, argument, number)
    }
}

/// The keyword, what follows its space, and how many bytes are no part of the argument.
/// `text` is shorter than `length` in a cut-off file.
fn split(text: &[u8], length: usize) -> Option<(&[u8], &[u8], usize)> {
    match split_at_space(text) {
        _ if length < 2 => None,
        Some((b"", typed_label)) => Some((b"", typed_label, 2)),
        Some((keyword, _)) if keyword.len() >= KEYWORD_REACH => None,
        Some((keyword, argument)) => Some((keyword, argument, keyword.len() + 1)),
        None => (text.len() == length).then_some((text, b"", length)),
    }
}

fn request<'a>(
    keyword: &[u8],
    text: &'a [u8],
    mut number: impl FnMut() -> Scaled,
) -> Option<Request<'a>> {
    let mut point = || Point {
        x: number(),
        y: number(),
    };
    Some(Request::Mark(match keyword {
        b"" => return Some(label(text, point).unwrap_or(Request::LabelOfUnknownType)),
        b"title" => Mark::Title(text),
        b"rule" => Mark::Rule(point(), point()),
        b"rulethickness" => Mark::RuleThickness(number()),
        b"offset" => Mark::FigureOffset(point()),
        b"xoffset" => Mark::XOffset(number()),
        b"yoffset" => Mark::YOffset(number()),
        _ => {
            let (role, change) = match FontRole::split_keyword(keyword)? {
                (role, b"at") => (role, FontChange::Size(number())),
                _ => FontChange::textual(keyword, text)?,
            };
            return Some(Request::Font(role, change));
        }
    }))
}

fn label(typed_text: &[u8], point: impl FnOnce() -> Point) -> Option<Request<'_>> {
    let (&code, text) = typed_text.split_first()?;
    Some(Request::Mark(Mark::Label(Label {
        placement: Placement::from_code(code)?,
        text,
        at: point(),
    })))
}

/// A number that is left out is zero.
fn number(reader: &mut gf::Reader) -> Scaled {
    Scaled(reader.num_special().unwrap_or(0))
}

fn split_at_space(text: &[u8]) -> Option<(&[u8], &[u8])> {
    let space = text.iter().position(|&byte| byte == b' ')?;
    Some((&text[..space], &text[space + 1..]))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn request_of(text: &str) -> Option<Request<'_>> {
        Special::request_in(text.as_bytes(), || Scaled::ZERO)
    }

    #[test]
    fn only_the_gray_font_can_have_its_area_in_a_special() {
        let area = FontChange::Area(b"sub/");
        let gray = request_of("grayfontarea sub/");
        assert_eq!(gray, Some(Request::Font(FontRole::Gray, area)));
        assert_eq!(request_of("titlefontarea sub/"), None);
        let typed = FontChange::typed(b"titlefontarea sub/");
        assert_eq!(typed, Some((FontRole::Title, area)));
    }

    #[test]
    fn a_lone_space_is_no_label() {
        assert_eq!(request_of(" "), None);
        assert_eq!(request_of(" 9"), Some(Request::LabelOfUnknownType));
    }
}
