//! Fonts that have only the tables which tell of a face.

use std::io::Cursor;

use super::*;

fn words(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|it| it.to_be_bytes()).collect()
}

/// It has the printable ASCII characters and `others`, and starts at `offset` in its file.
fn face_at(offset: usize, family: &str, style: &str, others: &str) -> Vec<u8> {
    let (full, postscript) = (
        format!("{family} {style}"),
        format!("{family}-{style}").replace(' ', ""),
    );
    let (mut name, mut strings) = (words(&[0, 4, 6 + 4 * 12]), Vec::new());
    for (id, text) in [(1, family), (2, style), (4, &full), (6, &postscript)] {
        let text = words(&Vec::from_iter(text.encode_utf16()));
        name.extend(words(&[
            3,
            1,
            0x409,
            id,
            text.len() as u16,
            strings.len() as u16,
        ]));
        strings.extend(text);
    }
    let (is_bold, is_italic) = (style.contains("Bold"), style.contains("Italic"));
    let mut os2 = [0; 39];
    (os2[2], os2[3]) = (if is_bold { 700 } else { 400 }, 5);
    os2[31] = if is_bold || is_italic {
        32 * u16::from(is_bold) + u16::from(is_italic)
    } else {
        64
    };
    let mut characters = Vec::from_iter((' '..='~').chain(others.chars()).map(|it| it as u16));
    characters.sort();
    characters.dedup();
    let count = characters.len() as u16;
    let mut cmap = words(&[
        0,
        1,
        3,
        10,
        0,
        12,
        12,
        0,
        0,
        16 + 12 * count,
        0,
        0,
        0,
        count,
    ]);
    cmap.extend(
        characters
            .iter()
            .flat_map(|&it| words(&[0, it, 0, it, 0, 1])),
    );
    let tables = [
        (b"OS/2", words(&os2)),
        (b"cmap", cmap),
        (b"name", [name, strings].concat()),
    ];
    let (mut file, mut contents) = (words(&[1, 0, 3, 0, 0, 0]), Vec::new());
    for (tag, table) in tables {
        let place = [0, offset + 12 + 3 * 16 + contents.len(), table.len()];
        file.extend(
            tag.iter()
                .copied()
                .chain(place.into_iter().flat_map(|it| (it as u32).to_be_bytes())),
        );
        contents.extend(table);
    }
    [file, contents].concat()
}

pub fn font(family: &str, style: &str, others: &str) -> Vec<u8> {
    face_at(0, family, style, others)
}

pub fn collection(family: &str, styles: [&str; 2]) -> Vec<u8> {
    let first = face_at(20, family, styles[0], "");
    let second = face_at(20 + first.len(), family, styles[1], "");
    let places = words(&[1, 0, 0, 2, 0, 20, 0, 20 + first.len() as u16]);
    [b"ttcf".to_vec(), places, first, second].concat()
}

#[test]
fn each_face_of_a_collection_has_its_own_names_and_style() {
    let file = &mut Cursor::new(collection("Heron Sans", ["Regular", "Bold Italic"]));
    let [first, second] = headers(file).unwrap().try_into().unwrap();
    assert_eq!(
        second.names.first(NameKind::PostScript),
        Some("HeronSans-BoldItalic")
    );
    assert_eq!(
        (first.style(file).weight, second.style(file).weight),
        (400, 700)
    );
    assert!(first.style(file).is_regular && second.style(file).leans());
    assert_eq!(second.having(&['A', 'я'], file), ['A']);
}

#[test]
fn a_file_that_is_no_font_is_called_what_it_is() {
    let reason = |file: &[u8]| headers(&mut Cursor::new(file)).unwrap_err();
    assert_eq!(
        reason(b"\n<!DOCTYPE html>"),
        "it is a web page, and no font"
    );
    assert_eq!(reason(&font("Heron", "Regular", "")[..30]), CUT_OFF);
}

#[test]
fn no_damage_makes_it_panic() {
    let (sound, mut rng) = (
        collection("Heron", ["Regular", "Bold"]),
        fastrand::Rng::with_seed(1),
    );
    let mut read = 0;
    for _ in 0..2000 {
        let mut file = sound.clone();
        (0..3).for_each(|_| file[rng.usize(..200)] = rng.u8(..));
        let file = &mut Cursor::new(file);
        for header in headers(file).unwrap_or_default() {
            read += header.having(&['A'], file).len();
            _ = (header.style(file), header.layout(file));
        }
    }
    assert!(read > 1000);
}
