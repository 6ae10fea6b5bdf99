//! What the specials before a character add to its sheet. Places are in pixels.

use crate::proof::geometry::{Point, Scaled};

/// A side of a labelled point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Top,
    Left,
    Right,
    Bottom,
}

/// Where a label may go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    /// On this side, whatever is there already.
    Fixed { side: Side, dotted: bool },
    /// On a free side of its dot. If there is none, it is listed in the overflow column or dropped.
    Floating { listed: bool },
}

impl Placement {
    /// Reads the type of a label: `/`, or a digit up to 8.
    pub(super) fn from_code(code: u8) -> Option<Self> {
        const SIDES: [Side; 4] = [Side::Top, Side::Left, Side::Right, Side::Bottom];
        match code {
            b'/' => Some(Self::Floating { listed: false }),
            b'0' => Some(Self::Floating { listed: true }),
            b'1'..=b'8' => Some(Self::Fixed {
                side: SIDES[usize::from(code - b'1') % 4],
                dotted: code <= b'4',
            }),
            _ => None,
        }
    }

    pub fn has_dot(self) -> bool {
        !matches!(self, Self::Fixed { dotted: false, .. })
    }
}

/// The name of a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label<'a> {
    pub placement: Placement,
    pub text: &'a [u8],
    pub at: Point,
}

/// A straight line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule {
    pub from: Point,
    pub to: Point,
    /// In points. Zero stands for the usual thickness, and a negative one hides the rule.
    pub thickness: Scaled,
}

/// A special that concerns only the next character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark<'a> {
    Title(&'a [u8]),
    Label(Label<'a>),
    Rule(Point, Point),
    RuleThickness(Scaled),
    FigureOffset(Point),
    XOffset(Scaled),
    YOffset(Scaled),
}

/// All the marks of one character.
#[derive(Clone, Debug, Default)]
pub struct Annotations<'a> {
    pub titles: Vec<&'a [u8]>,
    pub labels: Vec<Label<'a>>,
    pub rules: Vec<Rule>,
    /// Moves the pixels, labels and rules together.
    pub figure_offset: Point,
    /// Moves the labels and rules against the pixels.
    pub mark_offset: Point,
    next_thickness: Scaled,
}

impl<'a> Annotations<'a> {
    /// No marks, and room for those of a usual character.
    pub fn roomy() -> Self {
        Self {
            labels: Vec::with_capacity(64),
            rules: Vec::with_capacity(32),
            ..Self::default()
        }
    }

    pub fn add(&mut self, mark: Mark<'a>) {
        match mark {
            Mark::Title(title) => self.titles.push(title),
            Mark::Label(label) => self.labels.push(label),
            Mark::Rule(from, to) => self.rules.push(Rule {
                from,
                to,
                thickness: self.next_thickness,
            }),
            Mark::RuleThickness(thickness) => self.next_thickness = thickness,
            Mark::FigureOffset(offset) => self.figure_offset = offset,
            Mark::XOffset(x) => self.mark_offset.x = x,
            Mark::YOffset(y) => self.mark_offset.y = y,
        }
    }

    /// Every labelled point and end of a rule.
    pub fn points(&self) -> impl Iterator<Item = Point> {
        let ends = self.rules.iter().flat_map(|rule| [rule.from, rule.to]);
        self.labels.iter().map(|label| label.at).chain(ends)
    }
}
