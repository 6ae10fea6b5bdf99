//! Commands in their shortest forms, and the end of a file.

use super::command::{Command, Kind, Move};
use super::opcode::*;
use super::{ID, SIGNATURE};

impl Command {
    /// Sets or puts a character.
    #[inline]
    pub fn character(code: i32, advances: bool) -> Self {
        let opcode = match (code, advances) {
            (0..128, true) => code as u8,
            (_, true) => SET1 + extra_bytes(code),
            (_, false) => PUT1 + extra_bytes(code),
        };
        Self::new(opcode, Kind::Character { advances }, code)
    }

    /// The start of a rule, which its width must follow.
    pub fn rule(height: i32, advances: bool) -> Self {
        let opcode = if advances { SET_RULE } else { PUT_RULE };
        Self::new(opcode, Kind::Rule { advances }, height)
    }

    /// A move that repeats another ignores `distance`.
    #[inline]
    pub fn movement(how: Move, distance: i32) -> Self {
        // Doubling makes room for the sign bit.
        let magnitude = distance ^ (distance >> 31);
        match how {
            Move::Repeat(_) => Self::new(how.opcode(), Kind::Move(how), 0),
            _ => Self::new(
                how.opcode() + extra_bytes(magnitude << 1),
                Kind::Move(how),
                distance,
            ),
        }
    }

    #[inline]
    pub fn select_font(number: i32) -> Self {
        let opcode = match number {
            0..64 => FNT_NUM_0 + number as u8,
            _ => FNT1 + extra_bytes(number),
        };
        Self::new(opcode, Kind::SelectFont, number)
    }

    /// The start of a font's definition.
    pub fn define_font(number: i32) -> Self {
        Self::new(FNT_DEF1 + extra_bytes(number), Kind::DefineFont, number)
    }

    /// The start of a special, which its text must follow.
    pub fn special(length: i32) -> Self {
        Self::new(XXX1 + extra_bytes(length), Kind::Special, length)
    }

    /// How many bytes [`Command::write`] adds.
    pub fn size(self) -> usize {
        1 + usize::from(self.parameter_size())
    }

    #[inline]
    pub fn write(self, out: &mut Vec<u8>) {
        out.push(self.opcode);
        if self.opcode >= SET1 {
            // Four bytes are quicker to copy than a number of them that varies.
            let size = self.parameter_size();
            let end = out.len() + usize::from(size);
            let leading = self.parameter.unbounded_shl(32 - 8 * u32::from(size));
            out.extend_from_slice(&leading.to_be_bytes());
            out.truncate(end);
        }
    }

    #[inline]
    fn new(opcode: u8, kind: Kind, parameter: i32) -> Self {
        Self {
            opcode,
            kind,
            parameter,
        }
    }
}

/// Adds four-byte numbers.
pub fn words(out: &mut Vec<u8>, words: &[i32]) {
    out.extend(words.iter().flat_map(|word| word.to_be_bytes()));
}

/// Ends a postamble that began at `start`. `before` bytes of the file precede `out`.
pub fn end_of_file(out: &mut Vec<u8>, before: i32, start: i32) {
    out.push(POST_POST);
    words(out, &[start]);
    out.push(ID);
    let padding = 4 + (before as usize + out.len()).wrapping_neg() % 4;
    out.extend(std::iter::repeat_n(SIGNATURE, padding));
}

/// How many bytes `number` needs after its first, if it is taken as unsigned.
#[inline]
fn extra_bytes(number: i32) -> u8 {
    ((number.cast_unsigned() | 1).ilog2() / 8) as u8
}

#[cfg(test)]
mod tests {
    use std::io::Cursor;

    use super::super::{Axis, Reader, Register};
    use super::*;

    fn bytes(command: Command) -> Vec<u8> {
        let mut bytes = Vec::new();
        command.write(&mut bytes);
        bytes
    }

    #[test]
    fn a_distance_needs_room_for_its_sign() {
        let right = |distance| bytes(Command::movement(Move::Plain(Axis::Horizontal), distance));
        assert_eq!(right(127), [143, 127]);
        assert_eq!(right(128), [144, 0, 128]);
        assert_eq!(right(-128), [143, 128]);
        assert_eq!(right(i32::MIN), [146, 128, 0, 0, 0]);
    }

    #[test]
    fn what_is_written_is_read_back() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let number = random.i32(..) >> random.u32(..32);
            let register = [Register::W, Register::X, Register::Y, Register::Z][random.usize(..4)];
            for command in [
                Command::character(number, random.bool()),
                Command::rule(number, random.bool()),
                Command::movement(Move::Plain(Axis::Vertical), number),
                Command::movement(Move::Remember(register), number),
                Command::movement(Move::Repeat(register), number),
                Command::select_font(number),
                Command::define_font(number),
                Command::special(number),
            ] {
                let mut file = Cursor::new(bytes(command));
                let mut reader = Reader::new(&mut file);
                assert_eq!(reader.command(), command);
                assert_eq!(reader.position() as usize, command.size());
                assert!(reader.is_at_end() && reader.first_gap().is_none());
            }
        }
    }
}
