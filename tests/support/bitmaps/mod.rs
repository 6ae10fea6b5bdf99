//! GF and PK files written as lists of fields, by code that shares nothing with the programs.

pub mod gf;
pub mod pk;

/// Design size, checksum and resolutions of a 10 point font at 600 dpi.
pub const FONT: [i32; 4] = [10 << 20, 0x1234_5678, 544_093, 544_093];

/// The last `size` bytes of `value`.
pub fn number(size: usize, value: i32) -> Vec<u8> {
    value.to_be_bytes()[4 - size..].to_vec()
}

/// An opcode and its operand.
pub fn command(opcode: u8, size: usize, operand: i32) -> Vec<u8> {
    [vec![opcode], number(size, operand)].concat()
}

pub fn words(values: &[i32]) -> Vec<u8> {
    values
        .iter()
        .flat_map(|value| value.to_be_bytes())
        .collect()
}

/// `opcode`, the length of `text` in `size` bytes, and `text`.
pub fn string(opcode: u8, size: usize, text: &[u8]) -> Vec<u8> {
    [&command(opcode, size, text.len() as i32), text].concat()
}

/// `file` with `new` in place of the bytes from `at` on; a negative `at` counts from the end.
pub fn patched(mut file: Vec<u8>, at: isize, new: &[u8]) -> Vec<u8> {
    let at = at.rem_euclid(file.len() as isize) as usize;
    file[at..at + new.len()].copy_from_slice(new);
    file
}

/// `file` up to `end`; a negative `end` counts from the end.
pub fn cut(mut file: Vec<u8>, end: isize) -> Vec<u8> {
    file.truncate(end.rem_euclid(file.len() as isize) as usize);
    file
}
