//! Writes the TFM files of text, gray and slant fonts.

use std::collections::BTreeMap;

pub type Word = [u8; 4];

pub const HAS_PROGRAM: u8 = 1;
pub const HAS_SUCCESSOR: u8 = 2;
pub const STOP: u8 = 128;
pub const KERN: u8 = 128;

/// The tables of a TFM file. Dimensions are in design sizes.
#[derive(Clone, Debug, Default)]
pub struct Metrics {
    pub design_size: f64,
    pub chars: BTreeMap<u8, Word>,
    /// Widths, heights, depths and italic corrections.
    pub dimensions: [Vec<f64>; 4],
    pub steps: Vec<Word>,
    pub kerns: Vec<f64>,
    pub recipes: Vec<Word>,
    pub parameters: Vec<f64>,
}

impl Metrics {
    /// Characters of a few sizes, and no ligatures.
    pub fn plain(codes: impl IntoIterator<Item = u8>, design_size: f64) -> Self {
        let info = |code: u8| {
            (
                code,
                [
                    1 + code % 3,
                    (1 + code % 2) << 4 | u8::from(code % 5 == 3),
                    0,
                    0,
                ],
            )
        };
        Self {
            design_size,
            chars: codes.into_iter().map(info).collect(),
            dimensions: [
                vec![0.0, 0.45, 0.5, 0.61],
                vec![0.0, 0.43, 0.68],
                vec![0.0, 0.2],
                vec![0.0],
            ],
            parameters: vec![0.0, 0.35, 0.0, 0.0, 0.43, 1.0],
            ..Self::default()
        }
    }

    /// Printable ASCII, with a ligature of `fi` and a kern in `AV`.
    pub fn text(design_size: f64) -> Self {
        let mut font = Self::plain(b'!'..=b'~', design_size);
        font.kerns = vec![-0.1];
        font.program(b'f', &[[STOP, b'i', 0, b'@']])
            .program(b'A', &[[STOP, b'V', KERN, 0]])
    }

    /// A dot, these tiles with pixels of nearly a point, and two doublings of the last tile.
    pub fn gray(tiles: impl IntoIterator<Item = u8>) -> Self {
        let mut font = Self {
            design_size: 8.0,
            chars: tiles
                .into_iter()
                .map(|code| (code, [1, 0x10, 0, 0]))
                .collect(),
            dimensions: [
                vec![0.0, 0.12, 0.2],
                vec![0.0, 0.12, 0.19],
                vec![0.0],
                vec![0.0],
            ],
            parameters: vec![0.0, 0.12, 0.0, 0.0, 0.12, 0.0, 0.0, 0.06],
            ..Self::default()
        };
        let last = font.chars.keys().copied().max().unwrap_or(1);
        font.chars.insert(0, [2, 0x20, 0, 0]);
        font.chars.insert(last, [1, 0x10, HAS_SUCCESSOR, 121]);
        font.chars.insert(121, [1, 0x10, HAS_SUCCESSOR, 130]);
        font.chars.insert(130, [1, 0x10, 0, 0]);
        font
    }

    /// Twelve pieces of line, which rise in steps of half a point.
    pub fn slant(slant: f64) -> Self {
        Self {
            design_size: 6.0,
            chars: (1..=12).map(|code| (code, [1, 0x10, 0, 0])).collect(),
            dimensions: [vec![0.0, slant], vec![0.0, 1.0], vec![0.0], vec![0.0]],
            parameters: vec![slant],
            ..Self::default()
        }
    }

    /// Gives `code` these lig/kern steps.
    pub fn program(mut self, code: u8, steps: &[Word]) -> Self {
        let info = self.chars.entry(code).or_default();
        (info[2], info[3]) = (HAS_PROGRAM, self.steps.len() as u8);
        self.steps.extend(steps);
        self
    }

    pub fn info(mut self, code: u8, info: Word) -> Self {
        self.chars.insert(code, info);
        self
    }

    pub fn without(mut self, code: u8) -> Self {
        self.chars.remove(&code);
        self
    }

    pub fn with(mut self, change: impl FnOnce(&mut Self)) -> Self {
        change(&mut self);
        self
    }
}

impl From<Metrics> for Vec<u8> {
    fn from(font: Metrics) -> Self {
        let fixed = |numbers: &[f64]| -> Vec<Word> {
            let word = |number: &f64| ((number * f64::from(1 << 20)) as i32).to_be_bytes();
            numbers.iter().map(word).collect()
        };
        let first = font.chars.keys().copied().min().unwrap_or(1);
        let last = font.chars.keys().copied().max().unwrap_or(0);
        let info = |code| font.chars.get(&code).copied().unwrap_or_default();
        let chars: Vec<_> = (first..=last).map(info).collect();
        let mut tables = font.dimensions.map(|table| fixed(&table)).to_vec();
        tables.extend([
            font.steps,
            fixed(&font.kerns),
            font.recipes,
            fixed(&font.parameters),
        ]);

        let header = [[1, 2, 3, last], fixed(&[font.design_size])[0]];
        let words = [&header[..], &chars, &tables.concat()].concat();
        let sizes = [6 + words.len(), header.len(), first.into(), last.into()];
        let sizes = sizes.into_iter().chain(tables.iter().map(Vec::len));
        let sizes = sizes.flat_map(|size| (size as u16).to_be_bytes());
        sizes.chain(words.into_flattened()).collect()
    }
}
