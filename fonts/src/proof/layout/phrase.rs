//! The wording of the title line and of the overflow column.

use crate::format::gf::Boc;
use crate::proof::geometry::round;

/// A number that is shown with at most one decimal place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tenths(i32);

impl Tenths {
    fn of_scaled(scaled: f64) -> Self {
        Self(round(scaled / 6553.6))
    }

    fn of_whole(number: i32) -> Self {
        Self::of_scaled(f64::from(number) * 65536.0)
    }

    /// Gives `put` each character of the number.
    pub fn spell(self, put: impl FnMut(u8)) {
        let tenths = self.0.unsigned_abs();
        let sign = (self.0 < 0).then_some(b'-');
        let fraction = (!tenths.is_multiple_of(10)).then_some([b'.', b'0' + (tenths % 10) as u8]);
        let mut buffer = itoa::Buffer::new();
        let whole = buffer.format(tenths / 10).bytes();
        let fraction = fraction.into_iter().flatten();
        sign.into_iter().chain(whole).chain(fraction).for_each(put);
    }
}

/// A piece of a line. No ligature or kern joins two of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phrase<'a> {
    /// Set with the font's ligatures and kerns.
    Words(&'a [u8]),
    /// Set without them.
    Number(Tenths),
    /// Set without them.
    Sign(u8),
    /// Comes before a title.
    OpeningQuotes,
    /// Comes after a title.
    ClosingQuotes,
}

/// How every title line of a font begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Heading<'a> {
    /// Whether the line begins with the name METAFONT, as a logo.
    pub has_logo: bool,
    text: &'a [u8],
}

impl<'a> Heading<'a> {
    /// Takes the comment in a font's preamble, usually ` METAFONT output` and a date.
    pub fn new(comment: &'a [u8]) -> Self {
        let after_name = comment.strip_prefix(b" METAFONT");
        Self {
            has_logo: after_name.is_some(),
            text: after_name.unwrap_or(comment),
        }
    }
}

pub(super) fn title<'a>(
    heading: Heading<'a>,
    page: i32,
    character: Boc,
    titles: &[&'a [u8]],
) -> Vec<Phrase<'a>> {
    let numbered = |word, number| {
        [
            Phrase::Words(word),
            Phrase::Number(Tenths::of_whole(number)),
        ]
    };
    let mut line = vec![Phrase::Words(heading.text)];
    line.extend(numbered(b"  Page ", page));
    if character.code != 0 {
        line.extend(numbered(b"  Character ", character.residue().into()));
    }
    if character.extension() != 0 {
        line.extend(numbered(b"  Ext ", character.extension()));
    }
    for &title in titles {
        line.extend([
            Phrase::OpeningQuotes,
            Phrase::Words(title),
            Phrase::ClosingQuotes,
        ]);
    }
    line
}

/// Says that a point lies so many scaled pixels to the right of and above the one called `name`.
pub(super) fn reference(name: &[u8], (right, up): (f64, f64)) -> [Phrase<'_>; 7] {
    [
        Phrase::Words(b" = "),
        Phrase::Words(name),
        Phrase::Words(b" + ("),
        Phrase::Number(Tenths::of_scaled(right)),
        Phrase::Sign(b','),
        Phrase::Number(Tenths::of_scaled(up)),
        Phrase::Sign(b')'),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_zero_after_the_point_is_left_out() {
        let shown = [120, -5, 0, 17].map(|tenths| {
            let mut text = String::new();
            Tenths(tenths).spell(|byte| text.push(byte.into()));
            text
        });
        assert_eq!(shown, ["12", "-0.5", "0", "1.7"]);
    }
}
