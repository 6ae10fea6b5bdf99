//! `afm2tfm`.

mod audit;
mod command_line;
mod differences;
mod encodings;
mod fonts;

use crate::support::case::Case;

const QUILL: &str = include_str!("../../../examples/quill.afm");
/// The least that makes a font.
const ONE_GLYPH: &str = "C 65 ; WX 500 ; N A ; B 0 0 400 700 ;\n";

/// `afm2tfm font OPTIONS`
fn case(name: &str, options: &str, afm: impl Into<Vec<u8>>) -> Case {
    Case::new(name, &format!("afm2tfm font {options}")).file("font.afm", afm)
}

/// Like [`case`], with the file `e.enc`.
fn encoded(name: &str, options: &str, afm: &str, encoding: impl Into<Vec<u8>>) -> Case {
    case(name, options, afm).file("e.enc", encoding)
}

/// An encoding that starts with `names`, and is followed by a comment.
fn encoding(names: &str, comment: &str) -> String {
    let names = names.split(' ').chain(std::iter::repeat(".notdef"));
    let names: String = names.take(256).map(|name| format!("/{name}\n")).collect();
    format!("/Test [\n{names}] def\n%{comment}\n")
}

/// Glyphs of one size, from `CODE:NAME` words.
fn glyphs(words: &str) -> String {
    let line = |(code, name)| format!("C {code} ; WX 500 ; N {name} ; B 0 0 400 700 ;\n");
    let pairs = words.split(' ').map(|word| word.split_once(':').unwrap());
    pairs.map(line).collect()
}

/// A glyph for each number below `count`, with the width, bottom, right and top that it is given.
fn measured(count: i32, dimensions: impl Fn(i32) -> [i32; 4]) -> String {
    let line = |code| {
        let [width, bottom, right, top] = dimensions(code);
        format!("C {code} ; WX {width} ; N g{code} ; B 0 {bottom} {right} {top} ;\n")
    };
    (0..count).map(line).collect()
}
