//! LaTeX's font definition files: which font each shape of a family has at each size.
//!
//! Such a file is a TeX program. We expand the macros that it defines once and outside any
//! conditional, read all branches of a conditional, and call the rest unknown.

mod reader;
mod sizes;
#[cfg(test)]
mod tests;
pub(super) mod tokens;

pub use sizes::{Rule, Sizes, Target};

pub(super) const MOST_BYTES: usize = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("Larger than the limit of {} MiB for a .fd file", MOST_BYTES >> 20)]
pub struct TooLarge;

/// What a `.fd` file declares.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Definitions {
    /// In the file's order. A shape comes twice if two branches of a conditional declare it.
    pub shapes: Vec<Shape>,
    /// Whether the file may declare more: it reads another file, or has a macro that we cannot
    /// follow.
    pub may_have_more: bool,
    /// The encoding and the family of each `\DeclareFontFamily`.
    pub families: Vec<[String; 2]>,
    /// What a style declares for mathematics.
    pub symbol_fonts: Vec<SymbolFont>,
    /// The first place at which TeX cannot read on, with its line.
    pub slip: Option<(usize, Slip)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slip {
    OpenBrace,
    ExtraBrace,
    /// A `\DeclareFontShape` lacks the last of its six arguments.
    ShortDeclaration,
}

/// One `\DeclareSymbolFont` or `\SetSymbolFont`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SymbolFont {
    /// Such as `symbols`.
    pub role: String,
    /// In the form of [`Shape::name`].
    pub shape: String,
}

/// One `\DeclareFontShape`.
#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    /// Counted from 1. For a declaration within a macro, it is the line that calls the macro.
    pub line: usize,
    pub encoding: String,
    pub family: String,
    pub series: String,
    pub shape: String,
    /// Whether it stands in a branch that LaTeX may not take.
    pub is_conditional: bool,
    pub rules: Vec<Rule>,
}

impl Definitions {
    /// Reads any text within the limit.
    pub fn parse(text: &[u8]) -> Result<Self, TooLarge> {
        match text.len() {
            0..=MOST_BYTES => Ok(reader::read(text)),
            _ => Err(TooLarge),
        }
    }
}

impl Shape {
    /// As LaTeX writes it, such as `T1/ptm/m/n`.
    pub fn name(&self) -> String {
        [&self.encoding, &self.family, &self.series, &self.shape]
            .map(String::as_str)
            .join("/")
    }

    /// The rule for a size in points, and the size that is then used. LaTeX's `\extract@font` tries
    /// the exact sizes, then the ranges, and then takes the nearest exact size.
    pub fn at(&self, size: f64) -> Option<(&Rule, f64)> {
        let all = || {
            (self.rules.iter()).flat_map(|rule| rule.sizes.iter().map(move |&sizes| (rule, sizes)))
        };
        let nearest = all()
            .filter_map(|(rule, sizes)| Some((rule, sizes.exact()?)))
            .min_by(|a, b| (a.1 - size).abs().total_cmp(&(b.1 - size).abs()));
        let in_range = || all().find(|(_, sizes)| sizes.spans(size));
        (nearest.filter(|&(_, exact)| exact == size))
            .or_else(|| in_range().map(|(rule, _)| (rule, size)))
            .or(nearest)
    }
}
