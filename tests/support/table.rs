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
}

/// The commands of the page, and then those of each character.
pub fn streams(pdf: &[u8]) -> Vec<String> {
    let inflate = |start| miniz_oxide::inflate::decompress_to_vec_zlib(&pdf[start + 8..]).unwrap();
    let streams = memmem::find_iter(pdf, b"\nstream\n").map(inflate);
    streams.map(|it| String::from_utf8(it).unwrap()).collect()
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
            characters: codes.zip(matrices.map(|it| it[4])).collect(),
        })
    };
    page.split("EMC").filter_map(run).collect()
}
