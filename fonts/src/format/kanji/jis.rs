//! JIS X 0208's grid of 94 by 94 places, and the two encodings that are arithmetic on it.

/// A row and a cell, each from 0x21 to 0x7e on the grid. Shift JIS also reaches rows beyond it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Jis(pub [u8; 2]);

impl Jis {
    /// `None` unless `code` is on the grid.
    pub fn new(code: i32) -> Option<Self> {
        Self(u16::try_from(code).ok()?.to_be_bytes()).on_grid()
    }

    pub fn on_grid(self) -> Option<Self> {
        self.0.iter().all(u8::is_ascii_graphic).then_some(self)
    }

    pub fn code(self) -> i32 {
        u16::from_be_bytes(self.0).into()
    }

    pub fn from_euc(bytes: [u8; 2]) -> Option<Self> {
        Self(bytes.map(|byte| byte ^ 0x80)).on_grid()
    }

    pub fn to_euc(self) -> [u8; 2] {
        self.0.map(|byte| byte | 0x80)
    }

    /// One first byte serves two rows, and the second byte leaves out 0x7f.
    pub fn from_shift_jis([first, second]: [u8; 2]) -> Option<Self> {
        let row = 0x21 + 2 * Self::pair_of_rows(first)?;
        Some(Self(match second {
            0x40..=0x7e => [row, second - 0x1f],
            0x80..=0x9e => [row, second - 0x20],
            0x9f..=0xfc => [row + 1, second - 0x7e],
            _ => return None,
        }))
    }

    pub fn to_shift_jis(self) -> [u8; 2] {
        let [row, cell] = self.0;
        let first = match (row - 0x21) / 2 {
            pair @ ..31 => 0x81 + pair,
            pair => 0xc1 + pair,
        };
        match (row % 2, cell) {
            (0, _) => [first, cell + 0x7e],
            (_, ..0x60) => [first, cell + 0x1f],
            _ => [first, cell + 0x20],
        }
    }

    pub fn starts_euc(byte: u8) -> bool {
        (byte ^ 0x80).is_ascii_graphic()
    }

    pub fn starts_shift_jis(byte: u8) -> bool {
        Self::pair_of_rows(byte).is_some()
    }

    fn pair_of_rows(first: u8) -> Option<u8> {
        match first {
            0x81..=0x9f => Some(first - 0x81),
            0xe0..=0xfc => Some(first - 0xc1),
            _ => None,
        }
    }
}
