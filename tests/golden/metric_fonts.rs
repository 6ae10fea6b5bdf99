//! TFM and VF files, written as lists of their fields so that a case can spoil any one.

pub const ONE: i32 = 1 << 20;
const CHECK_SUM: u32 = 0x1234_5678;

#[derive(Clone)]
pub struct Tfm {
    pub header: Vec<u8>,
    pub first_code: u16,
    /// Width index, height and depth indices, italic index and tag, remainder.
    pub chars: Vec<[u8; 4]>,
    /// Widths, heights, depths and italic corrections.
    pub tables: [Vec<i32>; 4],
    pub steps: Vec<[u8; 4]>,
    pub kerns: Vec<i32>,
    pub recipes: Vec<[u8; 4]>,
    pub parameters: Vec<i32>,
}

impl Tfm {
    /// `a` has a program, `b` a larger size, `c` a recipe; `d` is plain, `e` missing, `f` plain.
    pub fn sound() -> Self {
        Self {
            header: [CHECK_SUM.to_be_bytes(), (10 * ONE).to_be_bytes()].concat(),
            first_code: b'a'.into(),
            chars: vec![
                [1, 0x11, 5, 0],
                [2, 0, 2, b'c'],
                [1, 0, 3, 0],
                [1, 0, 0, 0],
                [0; 4],
                [2, 0, 0, 0],
            ],
            tables: [
                vec![0, ONE / 2, ONE / 3],
                vec![0, 700_001],
                vec![0, -1],
                vec![0, 1],
            ],
            steps: vec![[0, b'b', 128, 0], [128, b'c', 0, b'd']],
            kerns: vec![-ONE / 10],
            recipes: vec![[b'a', 0, b'b', b'd']],
            parameters: vec![-20 * ONE, ONE / 4],
        }
    }

    /// A sound font after `change`.
    pub fn with(change: impl FnOnce(&mut Self)) -> Vec<u8> {
        let mut font = Self::sound();
        change(&mut font);
        font.bytes()
    }

    /// Lengthens the header to 18 words, with these two strings.
    pub fn name(&mut self, coding_scheme: &[u8], family: &[u8]) {
        self.header.resize(72, 0);
        for (start, text) in [(8, coding_scheme), (48, family)] {
            self.header[start] = text.len() as u8;
            self.header[start + 1..][..text.len()].copy_from_slice(text);
        }
    }

    pub fn bytes(&self) -> Vec<u8> {
        let numbers = |table: &[i32]| {
            table
                .iter()
                .flat_map(|number| number.to_be_bytes())
                .collect()
        };
        let mut parts: Vec<Vec<u8>> = vec![self.header.clone(), self.chars.concat()];
        parts.extend(self.tables.iter().map(|table| numbers(table)));
        parts.extend([
            self.steps.concat(),
            numbers(&self.kerns),
            self.recipes.concat(),
            numbers(&self.parameters),
        ]);
        let words: Vec<u16> = parts.iter().map(|part| (part.len() / 4) as u16).collect();
        let start = [
            6 + words.iter().sum::<u16>(),
            words[0],
            self.first_code,
            self.first_code + words[1] - 1,
        ];
        let sizes = start
            .iter()
            .chain(&words[2..])
            .flat_map(|size| size.to_be_bytes());
        sizes.chain(parts.concat()).collect()
    }
}

/// A VF file for [`Tfm::sound`], which also maps to that font, under the name `base`.
#[derive(Clone)]
pub struct Vf {
    pub preamble: Vec<u8>,
    pub fonts: Vec<Vec<u8>>,
    pub packets: Vec<Vec<u8>>,
}

impl Vf {
    pub fn sound() -> Self {
        let packets = [
            (b'a', ONE / 2),
            (b'b', ONE / 3),
            (b'c', ONE / 2),
            (b'd', ONE / 2),
            (b'f', ONE / 3),
        ];
        Self {
            preamble: Self::preamble(b"Sound (title)"),
            fonts: vec![Self::font(0, b"", b"base")],
            packets: packets
                .map(|(code, width)| Self::packet(code, width, &[code]))
                .into(),
        }
    }

    pub fn with(change: impl FnOnce(&mut Self)) -> Vec<u8> {
        let mut font = Self::sound();
        change(&mut font);
        font.bytes()
    }

    /// A sound font but for the commands of `a`.
    pub fn with_commands(commands: &[u8]) -> Vec<u8> {
        Self::with(|font| font.packets[0] = Self::packet(b'a', ONE / 2, commands))
    }

    pub fn preamble(title: &[u8]) -> Vec<u8> {
        [&[247, 202, title.len() as u8], title, &Tfm::sound().header].concat()
    }

    pub fn font(number: u8, area: &[u8], name: &[u8]) -> Vec<u8> {
        let numbers = [CHECK_SUM as i32, ONE + ONE / 5, 10 * ONE]
            .map(i32::to_be_bytes)
            .concat();
        [
            &[243, number],
            &*numbers,
            &[area.len() as u8, name.len() as u8],
            area,
            name,
        ]
        .concat()
    }

    pub fn packet(code: u8, width: i32, commands: &[u8]) -> Vec<u8> {
        match commands.len() {
            length @ ..242 => [&[length as u8, code], &width.to_be_bytes()[1..], commands].concat(),
            length => [
                Self::long_head(length as i32, code.into(), width),
                commands.into(),
            ]
            .concat(),
        }
    }

    pub fn long_head(length: i32, code: i32, width: i32) -> Vec<u8> {
        [
            vec![242],
            [length, code, width].map(i32::to_be_bytes).concat(),
        ]
        .concat()
    }

    pub fn without_postamble(&self) -> Vec<u8> {
        [
            self.preamble.clone(),
            self.fonts.concat(),
            self.packets.concat(),
        ]
        .concat()
    }

    pub fn bytes(&self) -> Vec<u8> {
        let mut bytes = self.without_postamble();
        bytes.resize(bytes.len() / 4 * 4 + 4, 248);
        bytes
    }
}
