//! Setting a line of text with a font's ligatures and kerns.

use super::font::{Action, Font};
use crate::format::dvi;
use crate::proof::geometry::Extent;
use crate::proof::{Error, Scaled};

/// The most inserted characters that may wait at once.
const MAX_INSERTED: usize = 20;
/// A font whose ligatures take this many steps over one character is taken to loop.
const MAX_STEPS: usize = 10_000;

/// What text turns into.
enum Piece {
    Character(u8, Extent),
    Gap(Scaled),
}

pub fn measure(font: &Font, text: &[u8]) -> Result<Extent, Error> {
    let mut total = Extent::default();
    shape(font, text, |piece| match piece {
        Piece::Gap(width) => total.width += width,
        Piece::Character(_, size) => {
            total.width += size.width;
            total.height = total.height.max(size.height);
            total.depth = total.depth.max(size.depth);
        }
    })?;
    Ok(total)
}

/// `font` must be the selected one.
pub fn set(dvi: &mut dvi::Writer, font: &Font, text: &[u8]) -> Result<(), Error> {
    shape(font, text, |piece| match piece {
        Piece::Gap(width) => dvi.right(width.0),
        Piece::Character(code, _) => dvi.set(code),
    })?;
    super::capacity::check_output(dvi)
}

fn shape(font: &Font, text: &[u8], mut emit: impl FnMut(Piece)) -> Result<(), Error> {
    for (index, word) in text.split(|&byte| byte == b' ').enumerate() {
        if index > 0 {
            emit(Piece::Gap(font.space()));
        }
        if font.leaves_alone(word) {
            for &code in word {
                if let Some(character) = font.character(code).filter(|found| found.exists) {
                    emit(Piece::Character(code, character.size));
                }
            }
        } else if !word.is_empty() {
            shape_word(font, word, &mut emit).ok_or(Error::EndlessLigatures(font.role))?;
        }
    }
    Ok(())
}

/// Moves a cursor through a word. To its left is one character, or at first the word's boundary.
fn shape_word(font: &Font, word: &[u8], emit: &mut impl FnMut(Piece)) -> Option<()> {
    let mut ahead = Ahead::new(word, font.boundary());
    let mut left = None;
    let mut is_exempt = false;
    // A kern after a character that the font lacks is carried over to the next.
    let mut kern = Scaled::ZERO;
    loop {
        ahead.count_step()?;
        // Where a ligature replaces the left character and moves on, the old one's size is used.
        let metrics = left.and_then(|code| font.character(code));
        let may_join = !std::mem::take(&mut is_exempt);
        let right = ahead.peek().filter(|_| may_join);
        match right.and_then(|right| font.action(left, right)) {
            Some(Action::Kern(amount)) => kern = amount,
            Some(Action::Ligature { operation, code }) => {
                let mut moves_on = operation > 3;
                match operation {
                    1 | 5 => left = Some(code),
                    2 | 6 => ahead.replace(code),
                    3 | 7 | 11 => ahead.inserted.push(code),
                    _ => {
                        left = Some(code);
                        moves_on |= ahead.take().is_none();
                    }
                }
                is_exempt = operation == 11;
                if !moves_on {
                    continue;
                }
            }
            None => {}
        }
        if let Some((code, character)) = left.zip(metrics.filter(|found| found.exists)) {
            emit(Piece::Character(code, character.size));
            if kern != Scaled::ZERO {
                emit(Piece::Gap(std::mem::take(&mut kern)));
            }
        }
        match ahead.take() {
            None => return Some(()),
            next => left = next,
        }
    }
}

/// What lies to the right of the cursor, nearest first.
struct Ahead<'a> {
    /// Put there by ligatures. The last is the nearest.
    inserted: Vec<u8>,
    word: &'a [u8],
    boundary: Option<u8>,
    /// Since the last character was taken from the word.
    steps: usize,
}

impl<'a> Ahead<'a> {
    fn new(word: &'a [u8], boundary: Option<u8>) -> Self {
        Self {
            inserted: Vec::new(),
            word,
            boundary,
            steps: 0,
        }
    }

    fn peek(&self) -> Option<u8> {
        let character = self.inserted.last().or(self.word.first());
        character.copied().or(self.boundary)
    }

    /// Removes the nearest character, but never the boundary.
    fn take(&mut self) -> Option<u8> {
        self.inserted.pop().or_else(|| {
            self.steps = 0;
            self.word.split_off_first().copied()
        })
    }

    fn replace(&mut self, code: u8) {
        if self.take().is_none() {
            self.boundary = None;
        }
        self.inserted.push(code);
    }

    fn count_step(&mut self) -> Option<()> {
        self.steps += 1;
        (self.steps <= MAX_STEPS && self.inserted.len() <= MAX_INSERTED).then_some(())
    }
}
