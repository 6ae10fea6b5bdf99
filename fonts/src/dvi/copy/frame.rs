//! The two ends of the input.

use super::strict::{Flaw, Strict};
use super::{Copier, Fatal, Notice, STACK, Stop};
use crate::dvi::host::shown;
use crate::format::dvi::{ID, Kind, PAGE_HEAD_SIZE, Reader, Unit, opcode};

/// What the comment of a copy begins with.
const CREDIT: &[u8] = b"DVIcopy 1.6 output from ";
/// The size of a preamble with no comment.
const FIRST_PAGE: i32 = 15;
/// From `post` to the end of the pointer that leads to it, if there are no fonts.
const POSTAMBLE_SIZE: i32 = 34;

impl Copier<'_> {
    /// Makes a flaw in the input fatal.
    #[inline]
    pub(super) fn judge<T>(&self, read: Result<T, Flaw>) -> Result<T, Stop> {
        read.map_err(|flaw| self.damaged(flaw))
    }

    pub(super) fn damaged_here(&self) -> Stop {
        self.damaged(Flaw(self.input.position()))
    }

    fn damaged(&self, Flaw(at): Flaw) -> Stop {
        let is_stream = self.is_stream;
        Stop::fatal(Fatal::BadDvi { at, is_stream })
    }

    #[inline]
    pub(super) fn require(&self, is_sound: bool) -> Result<(), Stop> {
        self.judge(self.input.require(is_sound))
    }

    fn require_at(&self, is_sound: bool, end: i32) -> Result<(), Stop> {
        self.judge(self.input.require_at(is_sound, end))
    }

    pub(super) fn preamble(&mut self, new_magnification: Option<i32>) -> Result<(), Stop> {
        let preamble = self.input.preamble();
        self.unit = preamble.unit;
        self.require_at(preamble.opcode == opcode::PRE, 1)?;
        self.require_at(preamble.id == ID, 2)?;
        self.require_unit(preamble.unit, 2)?;
        self.require(true)?;
        let (comment, mut unit) = (shown(&preamble.comment), self.unit);
        self.say(Notice::Preamble {
            comment,
            unit,
            new_magnification,
        })?;
        unit.magnification = new_magnification.unwrap_or(unit.magnification);
        self.out.begin(unit, &credited(&preamble.comment));
        Ok(())
    }

    /// A unit that begins at `start` must be positive, and the same as the preamble's.
    fn require_unit(&self, unit: Unit, start: i32) -> Result<(), Stop> {
        let pairs = unit.numbers().into_iter().zip(self.unit.numbers());
        (1..).zip(pairs).try_for_each(|(count, (number, first))| {
            self.require_at(number > 0 && number == first, start + 4 * count)
        })
    }

    /// Defines the fonts of the postamble, and goes to the first page that is wanted.
    pub(super) fn postamble(&mut self) -> Result<(), Stop> {
        let mut resume = self.input.position();
        let start = self.find_postamble()?;
        let postamble = self.input.postamble();
        self.require_at(is_pointer(postamble.last_page), start + 5)?;
        self.require_unit(postamble.unit, start + 5)?;
        if usize::from(postamble.max_stack_depth) > STACK.1 {
            return Err(STACK.into());
        }
        let command = self.after_fonts(false)?;
        self.require(command == Kind::EndPostamble)?;
        if !self.selection.is_on {
            resume = self.find_first_page(start, postamble.last_page)?;
        }
        Ok(self.input.seek(resume)?)
    }

    /// Goes past the opcode of the postamble, and returns its position.
    fn find_postamble(&mut self) -> Result<i32, Stop> {
        const EARLIEST_ID: i32 = FIRST_PAGE + POSTAMBLE_SIZE;
        let length = self.input.length()?;
        self.require_at(length - 5 >= EARLIEST_ID, length)?;
        let id = self.input.back_over_signature(length - 5, EARLIEST_ID)?;
        self.require(id == ID)?;
        self.input.seek(self.input.position() - 6)?;
        self.expect_opcode(opcode::POST_POST)?;
        let start = self.input.word();
        self.require((FIRST_PAGE..=self.input.position() - POSTAMBLE_SIZE).contains(&start))?;
        self.input.seek(start)?;
        self.expect_opcode(opcode::POST)?;
        Ok(start)
    }

    /// The position of the earliest page that matches, or else of the postamble.
    fn find_first_page(&mut self, postamble: i32, mut page: i32) -> Result<i32, Stop> {
        let (mut found, mut later) = (postamble, postamble);
        while page != -1 {
            self.require((FIRST_PAGE..later - PAGE_HEAD_SIZE).contains(&page))?;
            self.input.seek(page)?;
            self.expect_opcode(opcode::BOP)?;
            let head = self.input.page_head();
            self.require(is_pointer(head.previous))?;
            if self.selection.would_start(&head.counts) {
                found = page;
            }
            (later, page) = (page, head.previous);
        }
        Ok(found)
    }

    fn expect_opcode(&mut self, opcode: u8) -> Result<(), Stop> {
        let read = self.input.field(Reader::byte, |byte| byte == opcode);
        self.judge(read).map(drop)
    }
}

pub(super) fn is_pointer(pointer: i32) -> bool {
    pointer > 0 || pointer == -1
}

/// The comment of the copy. A copy of a copy gets the credit only once.
fn credited(comment: &[u8]) -> Vec<u8> {
    let blanks = comment.iter().take_while(|&&byte| byte == b' ').count();
    let mut text = match &comment[blanks..] {
        [] => CREDIT[..CREDIT.len() - " from ".len()].to_vec(),
        old => [CREDIT, old.strip_prefix(CREDIT).unwrap_or(old)].concat(),
    };
    text.truncate(u8::MAX.into());
    text
}
