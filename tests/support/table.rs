//! Reads the page of `fontware proof --table`.

use memchr::memmem;

/// Characters of the font that are set from one origin.
#[derive(Debug)]
pub struct Run {
    /// Whether it is a line of the text, and no cell of the grid.
    pub is_text: bool,
    pub size: f64,
    /// In PDF's points from the upper left corner, with y upwards.
    pub origin: [f64; 2],
    /// Each code, with its distance from the origin in ems.
    pub characters: Vec<(u32, f64)>,
    /// How far each is raised, in ems.
    pub rises: Vec<f64>,
}

/// The commands of the pages, and then those of each character. A string is shown as its text.
pub fn streams(pdf: &[u8]) -> Vec<String> {
    let inflate = |start| miniz_oxide::inflate::decompress_to_vec_zlib(&pdf[start + 8..]).unwrap();
    // The streams of the embedded fonts come last.
    let drawings = &pdf[..memmem::find(pdf, b"/Length1").unwrap_or(pdf.len())];
    let legible = |stream| {
        let stream = String::from_utf8(stream).unwrap();
        let lines = stream.lines().map(|line| match line.strip_suffix(" Tj") {
            Some(string) => format!("({}) Tj", text_of(string)),
            None => line.into(),
        });
        Vec::from_iter(lines).join("\n")
    };
    let streams = memmem::find_iter(drawings, b"\nstream\n");
    streams.map(inflate).map(legible).collect()
}

/// A string of PDF's, whose codes are UTF-16.
fn text_of(string: &str) -> String {
    let number = |digits, radix| u8::from_str_radix(digits, radix).unwrap();
    let (mut rest, mut bytes) = (&string[1..string.len() - 1], Vec::new());
    while !rest.is_empty() {
        let (byte, length) = match rest.as_bytes() {
            _ if string.starts_with('<') => (number(&rest[..2], 16), 2),
            [b'\\', b'0'..=b'3', ..] => (number(&rest[1..4], 8), 4),
            [b'\\', escaped, ..] => (*escaped, 2),
            plain => (plain[0], 1),
        };
        bytes.push(byte);
        rest = &rest[length..];
    }
    let codes = bytes.chunks(2).map(|it| u16::from_be_bytes([it[0], it[1]]));
    String::from_utf16(&Vec::from_iter(codes)).unwrap()
}

pub fn runs(page: &str) -> Vec<Run> {
    let matrix = |line: &str| -> Option<Vec<f64>> {
        Some(
            line.strip_suffix(" cm")?
                .split(' ')
                .map(|it| it.parse().unwrap())
                .collect(),
        )
    };
    let run = |part: &str| {
        let (before, commands) = part.split_once(" BMC")?;
        let mut matrices = commands.lines().filter_map(matrix);
        let frame = matrices.next()?;
        let codes = commands
            .lines()
            .filter_map(|line| line.strip_prefix("/c")?.strip_suffix(" Do")?.parse().ok());
        Some(Run {
            is_text: before.ends_with("/Text"),
            size: frame[0],
            origin: [frame[4], frame[5]],
            rises: matrices.clone().map(|it| it[5]).collect(),
            characters: codes.zip(matrices.map(|it| it[4])).collect(),
        })
    };
    page.split("EMC").filter_map(run).collect()
}
