//! Writing a DVI file in memory, with lengths in scaled points.
//!
//! Every move takes its four-byte form, as in `gftodvi`, so no command depends on an earlier one.

use super::{ID, encode, opcode};

/// Numerator, denominator and magnification that make the unit a scaled point.
const UNIT: [i32; 3] = [25_400_000, 473_628_672, 1000];

/// What a DVI file says about one of its fonts.
#[derive(Clone, Copy, Debug)]
pub struct FontDefinition<'a> {
    /// Below 64.
    pub number: u8,
    pub check_sum: u32,
    pub size: i32,
    pub design_size: i32,
    pub area: &'a [u8],
    pub name: &'a [u8],
}

/// What the postamble says about the pages.
#[derive(Clone, Copy, Debug, Default)]
pub struct Summary {
    pub max_height: i32,
    pub max_width: i32,
    pub max_stack_depth: u16,
}

/// A DVI file under construction. The caller keeps it below 2 GiB, where its pointers end.
pub struct Writer {
    buffer: Vec<u8>,
    last_page: i32,
    pages: u32,
}

impl Writer {
    /// Begins a file with a comment of at most 255 bytes, and room for `capacity` bytes.
    pub fn new(comment: &[u8], capacity: usize) -> Self {
        let mut writer = Self {
            buffer: Vec::with_capacity(capacity),
            last_page: -1,
            pages: 0,
        };
        writer.buffer.extend([opcode::PRE, ID]);
        writer.words(&UNIT);
        writer.buffer.push(comment.len() as u8);
        writer.buffer.extend(comment);
        writer
    }

    pub fn define_font(&mut self, font: FontDefinition) {
        self.buffer.extend([opcode::FNT_DEF1, font.number]);
        self.words(&[font.check_sum.cast_signed(), font.size, font.design_size]);
        let lengths = [font.area.len() as u8, font.name.len() as u8];
        for part in [&lengths, font.area, font.name] {
            self.buffer.extend(part);
        }
    }

    /// Begins a page. Of its ten counts, the last seven are zero.
    pub fn begin_page(&mut self, counts: [i32; 3]) {
        let start = self.position();
        self.buffer.push(opcode::BOP);
        self.words(&counts);
        self.words(&[0; 7]);
        self.words(&[self.last_page]);
        self.last_page = start;
        self.pages += 1;
    }

    pub fn end_page(&mut self) {
        self.buffer.push(opcode::EOP);
    }

    pub fn select_font(&mut self, number: u8) {
        self.buffer.push(opcode::FNT_NUM_0 + number);
    }

    /// Typesets a character and moves past it.
    #[inline]
    pub fn set(&mut self, code: u8) {
        if code >= opcode::SET1 {
            self.buffer.push(opcode::SET1);
        }
        self.buffer.push(code);
    }

    /// Draws a rectangle whose lower left corner is here.
    pub fn put_rule(&mut self, height: i32, width: i32) {
        self.buffer.push(opcode::PUT_RULE);
        self.words(&[height, width]);
    }

    #[inline]
    pub fn push(&mut self) {
        self.buffer.push(opcode::PUSH);
    }

    #[inline]
    pub fn pop(&mut self) {
        self.buffer.push(opcode::POP);
    }

    /// Saves the position for [`Writer::pop`], and moves.
    pub fn push_and_move(&mut self, right: i32, down: i32) {
        self.push();
        if right != 0 {
            self.right(right);
        }
        if down != 0 {
            self.movement(opcode::DOWN4, down);
        }
    }

    #[inline]
    pub fn right(&mut self, distance: i32) {
        self.movement(opcode::RIGHT4, distance);
    }

    /// Moves down, and remembers how far for [`Writer::down_again`].
    pub fn down_and_remember(&mut self, distance: i32) {
        self.movement(opcode::Z4, distance);
    }

    pub fn down_again(&mut self) {
        self.buffer.push(opcode::Z0);
    }

    /// The number of bytes so far.
    pub fn length(&self) -> usize {
        self.buffer.len()
    }

    /// Writes the postamble, which repeats the definitions of the fonts.
    pub fn finish<'f>(
        mut self,
        summary: Summary,
        fonts: impl IntoIterator<Item = FontDefinition<'f>>,
    ) -> Vec<u8> {
        let start = self.position();
        self.buffer.push(opcode::POST);
        self.words(&[self.last_page]);
        self.words(&UNIT);
        self.words(&[summary.max_height, summary.max_width]);
        self.buffer.extend(summary.max_stack_depth.to_be_bytes());
        self.buffer.extend((self.pages as u16).to_be_bytes());
        fonts.into_iter().for_each(|font| self.define_font(font));
        encode::end_of_file(&mut self.buffer, 0, start);
        self.buffer
    }

    fn position(&self) -> i32 {
        self.length() as i32
    }

    #[inline]
    fn movement(&mut self, opcode: u8, distance: i32) {
        let [a, b, c, d] = distance.to_be_bytes();
        self.buffer.extend_from_slice(&[opcode, a, b, c, d]);
    }

    fn words(&mut self, words: &[i32]) {
        encode::words(&mut self.buffer, words);
    }
}

#[cfg(test)]
mod tests {
    use super::super::SIGNATURE;
    use super::*;

    fn pointer(bytes: &[u8], at: usize) -> usize {
        u32::from_be_bytes(*bytes[at..].first_chunk().unwrap()) as usize
    }

    #[test]
    fn pointers_lead_from_the_end_to_the_first_page() {
        let mut writer = Writer::new(b"note", 0);
        for page in 1..=2 {
            writer.begin_page([page, 0, 0]);
            writer.set(200);
            writer.end_page();
        }
        let bytes = writer.finish(Summary::default(), []);

        let id = bytes.iter().rposition(|&byte| byte != SIGNATURE).unwrap();
        assert!(bytes.len().is_multiple_of(4) && bytes.len() - id > 4);
        let postamble = pointer(&bytes, id - 4);
        let second = pointer(&bytes, postamble + 1);
        assert_eq!(
            (bytes[second], pointer(&bytes, second + 1)),
            (opcode::BOP, 2)
        );
        assert_eq!(pointer(&bytes, second + 41), 15 + b"note".len());
    }
}
