//! Writes GF files with the specials of a proof.

pub const BOC: u8 = 67;
pub const EOC: u8 = 69;
pub const SKIP0: u8 = 70;
pub const NEW_ROW_0: u8 = 74;
pub const XXX1: u8 = 239;
pub const YYY: u8 = 243;
pub const NO_OP: u8 = 244;

/// A place in pixels.
pub type Point = (f64, f64);

/// A GF file up to its postamble, which is added when it turns into bytes.
#[derive(Clone, Debug)]
pub struct Annotated {
    pub bytes: Vec<u8>,
    /// Where the last character of each residue begins, with its specials.
    starts: std::collections::BTreeMap<u8, i32>,
    characters_end: i32,
    /// Pixels per point, across and down.
    resolution: (i32, i32),
}

impl Annotated {
    pub fn new() -> Self {
        Self::with_comment(" METAFONT output")
    }

    pub fn with_comment(comment: &str) -> Self {
        let bytes = [&[247, 131, comment.len() as u8], comment.as_bytes()].concat();
        Self {
            characters_end: bytes.len() as i32,
            bytes,
            starts: Default::default(),
            resolution: (36, 36),
        }
    }

    pub fn at_resolution(self, resolution: (i32, i32)) -> Self {
        Self { resolution, ..self }
    }

    pub fn raw(mut self, bytes: &[u8]) -> Self {
        self.bytes.extend(bytes);
        self
    }

    pub fn words(self, words: &[i32]) -> Self {
        words
            .iter()
            .fold(self, |gf, word| gf.raw(&word.to_be_bytes()))
    }

    /// A string, then numbers in pixels or points.
    pub fn special(self, text: impl AsRef<[u8]>, numbers: &[f64]) -> Self {
        let text = text.as_ref();
        let gf = match u8::try_from(text.len()) {
            Ok(length) => self.raw(&[XXX1, length]),
            Err(_) => self.raw(&[XXX1 + 3]).words(&[text.len() as i32]),
        };
        let number = |gf: Self, number: &f64| gf.raw(&[YYY]).words(&[(number * 65536.0) as i32]);
        numbers.iter().fold(gf.raw(text), number)
    }

    pub fn says(self, text: impl AsRef<[u8]>) -> Self {
        self.special(text, &[])
    }

    pub fn label(self, kind: char, text: &str, (x, y): Point) -> Self {
        self.special(format!(" {kind}{text}"), &[x, y])
    }

    pub fn rule(self, from: Point, to: Point) -> Self {
        self.special("rule", &[from.0, from.1, to.0, to.1])
    }

    /// Adds what `add` does for each number below `count`.
    pub fn times(self, count: usize, add: impl FnMut(Self, usize) -> Self) -> Self {
        (0..count).fold(self, add)
    }

    /// `bounds` are the least and greatest column, then the least and greatest row.
    pub fn begin(mut self, code: i32, bounds: [i32; 4]) -> Self {
        let previous = self.starts.insert(code as u8, self.characters_end);
        self.raw(&[BOC])
            .words(&[code, previous.unwrap_or(-1)])
            .words(&bounds)
    }

    pub fn paint(self, count: u16) -> Self {
        match count.to_be_bytes() {
            [0, low @ ..64] => self.raw(&[low]),
            [high, low] => self.raw(&[65, high, low]),
        }
    }

    pub fn end(mut self) -> Self {
        self.bytes.push(EOC);
        self.characters_end = self.bytes.len() as i32;
        self
    }

    /// A character that stands on the baseline. Its rows are drawn with `#` for black.
    pub fn picture(self, code: i32, rows: &[&str]) -> Self {
        let width = rows.iter().map(|row| row.len()).max().unwrap_or(0);
        let mut gf = self.begin(code, [0, width as i32, 0, rows.len() as i32 - 1]);
        for row in rows {
            if row.starts_with('#') {
                gf = gf.paint(0);
            }
            for run in row.as_bytes().chunk_by(|a, b| a == b) {
                gf = gf.paint(run.len() as u16);
            }
            gf = gf.raw(&[SKIP0]);
        }
        gf.end()
    }

    /// A small character, for when only its annotations matter.
    pub fn blob(self) -> Self {
        self.picture(65, &["##", ".#"])
    }
}

impl From<Annotated> for Vec<u8> {
    fn from(gf: Annotated) -> Self {
        let (across, down) = gf.resolution;
        let (post, starts) = (gf.bytes.len() as i32, gf.starts.clone());
        let facts = [gf.characters_end, 10 << 20, 0, across << 16, down << 16];
        let mut gf = gf
            .raw(&[248])
            .words(&facts)
            .words(&[-9000, 9000, -9000, 9000]);
        for (residue, start) in starts {
            gf = gf.raw(&[246, residue, 10]).words(&[1 << 15, start]);
        }
        gf.raw(&[249])
            .words(&[post])
            .raw(&[131, 223, 223, 223, 223])
            .bytes
    }
}
