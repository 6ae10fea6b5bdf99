//! A Type 1 font of empty glyphs, complete enough for the drivers.

/// A PFB file with these letters at their usual codes.
pub fn font(letters: &str) -> Vec<u8> {
    let puts: String = letters
        .chars()
        .map(|letter| format!("dup {} /{letter} put\n", letter as u8))
        .collect();
    let clear = format!(
        "%!PS-AdobeFont-1.0: Heron 1.0\n11 dict begin\n/FontName /Heron def\n/FontType 1 def\n/PaintType 0 def\n\
         /FontMatrix [0.001 0 0 0.001 0 0] readonly def\n/FontBBox {{0 0 500 500}} readonly def\n\
         /Encoding 256 array\n0 1 255 {{1 index exch /.notdef put}} for\n{puts}readonly def\n\
         currentdict end\ncurrentfile eexec\n"
    );
    let mut private = Vec::from(
        "dup /Private 8 dict dup begin\n/RD {string currentfile exch readstring pop} executeonly def\n\
         /ND {noaccess def} executeonly def\n/NP {noaccess put} executeonly def\n/BlueValues [] def\n\
         /MinFeature {16 16} def\n/password 5839 def\n",
    );
    private.extend(
        format!(
            "2 index /CharStrings {} dict dup begin\n",
            letters.len() + 1
        )
        .bytes(),
    );
    // 0 500 hsbw endchar
    let glyph = encrypted(&[139, 248, 136, 13, 14], 4330);
    for name in letters.chars().map(String::from).chain([".notdef".into()]) {
        private.extend(
            [
                format!("/{name} {} RD ", glyph.len()).as_bytes(),
                &glyph,
                b" ND\n",
            ]
            .concat(),
        );
    }
    private.extend(b"end\nend\nreadonly put\nnoaccess put\ndup /FontName get exch definefont pop\nmark currentfile closefile\n");
    let trailer = ("0".repeat(64) + "\n").repeat(8) + "cleartomark\n";
    let segment = |kind, bytes: &[u8]| {
        [&[128, kind], &(bytes.len() as u32).to_le_bytes()[..], bytes].concat()
    };
    [
        segment(1, clear.as_bytes()),
        segment(2, &encrypted(&private, 55665)),
        segment(1, trailer.as_bytes()),
        vec![128, 3],
    ]
    .concat()
}

fn encrypted(plain: &[u8], mut key: u16) -> Vec<u8> {
    let step = |&byte: &u8| {
        let cipher = byte ^ (key >> 8) as u8;
        key = key
            .wrapping_add(cipher.into())
            .wrapping_mul(52845)
            .wrapping_add(22719);
        cipher
    };
    [0; 4].iter().chain(plain).map(step).collect()
}
