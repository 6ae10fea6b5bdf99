//! A TrueType font of triangles, complete enough for the drivers.

fn shorts(values: &[i32]) -> Vec<u8> {
    let bytes = values.iter().flat_map(|&it| (it as u16).to_be_bytes());
    bytes.collect()
}

/// It has the glyphs `A` and `B`, and one for U+00C4 that is called `C`.
pub fn font() -> Vec<u8> {
    with_last_name(38)
}

/// The last glyph gets the name that has this number among the Macintosh's.
pub fn with_last_name(number: i32) -> Vec<u8> {
    // One contour, its box, its last point, no instructions, the flags, and the steps in x and y.
    let glyph = [
        shorts(&[1, 0, 0, 400, 400, 2, 0]),
        vec![1; 3],
        shorts(&[0, 400, -200, 0, 0, 400]),
        vec![0; 3],
    ]
    .concat();
    // Format 4, with a segment for A and B, one for U+00C4, and the final one.
    let characters = [
        shorts(&[0, 1, 3, 1, 0, 12, 4, 40, 0, 6, 4, 1, 2]),
        shorts(&[66, 196, -1, 0, 65, 196, -1, -64, -193, 1, 0, 0, 0]),
    ];
    let head = [
        shorts(&[1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 0, 1000]),
        vec![0; 16],
        shorts(&[0, 0, 400, 400, 0, 8, 2, 0, 0]),
    ];
    let hhea = [shorts(&[1, 0, 400, 0, 0, 500]), vec![0; 22], shorts(&[4])];
    let post = [shorts(&[2]), vec![0; 30], shorts(&[4, 0, 36, 37, number])];
    let tables = [
        (b"OS/2", [shorts(&[1, 500, 400, 5]), vec![0; 78]].concat()),
        (b"cmap", characters.concat()),
        (b"glyf", glyph.repeat(4)),
        (b"head", head.concat()),
        (b"hhea", hhea.concat()),
        (b"hmtx", shorts(&[500, 0]).repeat(4)),
        (b"loca", shorts(&[0, 16, 32, 48, 64])),
        (b"maxp", [shorts(&[1, 0, 4, 3, 1]), vec![0; 22]].concat()),
        (
            b"name",
            [shorts(&[0, 1, 18, 1, 0, 0, 6, 5, 0]), b"Heron".into()].concat(),
        ),
        (b"post", post.concat()),
    ];
    let (mut directory, mut body) = (shorts(&[1, 0, 10, 128, 3, 32]), Vec::new());
    for (tag, table) in &tables {
        let offset = 12 + 16 * tables.len() + body.len();
        directory.extend(*tag);
        directory.extend(shorts(&[0, 0, 0, offset as i32, 0, table.len() as i32]));
        body.extend(table);
        body.resize(body.len().next_multiple_of(4), 0);
    }
    [directory, body].concat()
}
