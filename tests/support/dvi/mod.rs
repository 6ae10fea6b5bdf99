//! DVI files and virtual fonts, written as lists of their parts so that a case can spoil any one.

use super::proofs::metrics::Metrics;

pub const SET1: u8 = 128;
pub const SET_RULE: u8 = 132;
pub const PUT1: u8 = 133;
pub const PUT_RULE: u8 = 137;
pub const NOP: u8 = 138;
pub const BOP: u8 = 139;
pub const EOP: u8 = 140;
pub const PUSH: u8 = 141;
pub const POP: u8 = 142;
pub const RIGHT1: u8 = 143;
pub const W0: u8 = 147;
pub const X0: u8 = 152;
pub const DOWN1: u8 = 157;
pub const Y0: u8 = 161;
pub const Z0: u8 = 166;
pub const FONT0: u8 = 171;
pub const FONT1: u8 = 235;
pub const XXX1: u8 = 239;
pub const DEFINE1: u8 = 243;
pub const PRE: u8 = 247;
pub const POST: u8 = 248;
pub const POST_POST: u8 = 249;

/// A point in DVI units.
pub const PT: i32 = 1 << 16;
/// The fix word 1.
pub const ONE: i32 = 1 << 20;
/// The checksum of what [`tfm`] makes.
pub const CHECK_SUM: i32 = 0x1234_5678;

pub fn words(words: &[i32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_be_bytes()).collect()
}

/// The member of the family that begins at `first` whose parameter has `size` bytes.
pub fn command(first: u8, size: u8, parameter: i32) -> Vec<u8> {
    [
        &[first + size - 1],
        &parameter.to_be_bytes()[4 - usize::from(size)..],
    ]
    .concat()
}

pub fn right(distance: i32) -> Vec<u8> {
    command(RIGHT1, 4, distance)
}

pub fn down(distance: i32) -> Vec<u8> {
    command(DOWN1, 4, distance)
}

pub fn rule(opcode: u8, height: i32, width: i32) -> Vec<u8> {
    [vec![opcode], words(&[height, width])].concat()
}

pub fn special(text: &[u8]) -> Vec<u8> {
    let size = if text.len() < 256 { 1 } else { 4 };
    [&command(XXX1, size, text.len() as i32), text].concat()
}

/// A definition with this checksum, size and design size. A slash ends the area of `name`.
pub fn definition(number: i32, numbers: [i32; 3], name: impl AsRef<[u8]>) -> Vec<u8> {
    let name = name.as_ref();
    let area = name
        .iter()
        .rposition(|&byte| byte == b'/')
        .map_or(0, |slash| slash + 1);
    let size = if (0..256).contains(&number) { 1 } else { 4 };
    let lengths = [area as u8, (name.len() - area) as u8];
    [
        &*command(DEFINE1, size, number),
        &words(&numbers),
        &lengths,
        name,
    ]
    .concat()
}

/// A font at its design size of 10pt, for a DVI file.
pub fn font(number: i32, name: &str) -> Vec<u8> {
    definition(number, [CHECK_SUM, 10 * PT, 10 * PT], name)
}

/// The same for a virtual font.
pub fn local_font(number: i32, name: &str) -> Vec<u8> {
    definition(number, [CHECK_SUM, ONE, 10 * ONE], name)
}

/// The width that [`tfm`] gives a character.
pub fn width(code: u8) -> i32 {
    [ONE / 4, ONE / 2, ONE / 8 * 5][usize::from(code % 3)]
}

/// A font of 10pt with these characters.
pub fn tfm(codes: impl IntoIterator<Item = u8>) -> Vec<u8> {
    let mut metrics = Metrics::plain(codes, 10.0);
    metrics.dimensions[0] = vec![0.0, 0.25, 0.5, 0.625];
    let mut bytes = Vec::from(metrics);
    bytes[24..28].copy_from_slice(&CHECK_SUM.to_be_bytes());
    bytes
}

/// A packet for a character that has its [`width`].
pub fn packet(code: i32, commands: &[u8]) -> Vec<u8> {
    packet_of_width(code, width(code as u8), commands)
}

pub fn packet_of_width(code: i32, width: i32, commands: &[u8]) -> Vec<u8> {
    match (commands.len(), code, width) {
        (length @ ..242, 0..256, 0..0x100_0000) => [
            &[length as u8, code as u8],
            &width.to_be_bytes()[1..],
            commands,
        ]
        .concat(),
        (length, ..) => [&[242], &*words(&[length as i32, code, width]), commands].concat(),
    }
}

/// A virtual font of 10pt, whose `parts` are definitions and packets.
pub fn vf(parts: &[Vec<u8>]) -> Vec<u8> {
    let preamble = [&[PRE, 202, 5][..], b"title", &words(&[CHECK_SUM, 10 * ONE])].concat();
    [preamble, parts.concat(), vec![POST; 2]].concat()
}

#[derive(Clone, Debug)]
pub struct Page {
    /// What stands between this page and the one before.
    pub before: Vec<u8>,
    pub counts: [i32; 10],
    pub commands: Vec<u8>,
}

#[derive(Clone, Debug)]
pub struct Dvi {
    pub unit: [i32; 3],
    pub comment: Vec<u8>,
    pub pages: Vec<Page>,
    /// Vertical, then horizontal.
    pub reach: [i32; 2],
    pub depth: u16,
    /// The postamble's definitions.
    pub fonts: Vec<u8>,
}

impl Dvi {
    /// Pages that count from 1. The fonts are defined at the start of the first.
    pub fn new(fonts: &[Vec<u8>], pages: &[&[u8]]) -> Self {
        let definitions = fonts.concat();
        let page = |(number, commands): (i32, &&[u8])| Page {
            before: Vec::new(),
            counts: std::array::from_fn(|index| if index == 0 { number } else { 0 }),
            commands: [if number == 1 { &*definitions } else { &[] }, commands].concat(),
        };
        Self {
            unit: [25_400_000, 473_628_672, 1000],
            comment: b" a test".into(),
            pages: (1..).zip(pages).map(page).collect(),
            reach: [1000 * PT; 2],
            depth: 10,
            fonts: definitions,
        }
    }

    pub fn with(mut self, change: impl FnOnce(&mut Self)) -> Self {
        change(&mut self);
        self
    }

    pub fn bytes(&self) -> Vec<u8> {
        self.layout().0
    }

    /// The bytes, and where the pages and then the postamble begin.
    pub fn layout(&self) -> (Vec<u8>, Vec<usize>) {
        let length = [self.comment.len() as u8];
        let mut bytes = [&[PRE, 2][..], &words(&self.unit), &length, &self.comment].concat();
        let mut starts = Vec::new();
        let pointer = |starts: &[usize]| words(&[starts.last().map_or(-1, |&at| at as i32)]);
        for page in &self.pages {
            bytes.extend(&page.before);
            let head = [vec![BOP], words(&page.counts), pointer(&starts)].concat();
            starts.push(bytes.len());
            bytes.extend([&*head, &page.commands, &[EOP]].concat());
        }
        let head = [
            vec![POST],
            pointer(&starts),
            words(&self.unit),
            words(&self.reach),
        ]
        .concat();
        starts.push(bytes.len());
        bytes.extend(head);
        bytes.extend(
            [self.depth, self.pages.len() as u16]
                .map(u16::to_be_bytes)
                .concat(),
        );
        bytes.extend([&*self.fonts, &[POST_POST], &pointer(&starts), &[2]].concat());
        bytes.resize(bytes.len().next_multiple_of(4) + 4, 223);
        (bytes, starts)
    }
}

impl From<Dvi> for Vec<u8> {
    fn from(dvi: Dvi) -> Self {
        dvi.bytes()
    }
}
