//! AFM files, sound and faulty.

use super::{ONE_GLYPH, QUILL, case, glyphs, measured};
use crate::transcript::check;

#[test]
fn sound_files() {
    let header = "FontName A-Name-Of-More-Than-Nineteen letters\nItalicAngle -12.5\nXHeight 50.9\n\
                  EncodingScheme AnEncodingSchemeOfMoreThanThirtyNineLetters\n";
    let odd_lines = " C indented\nC 66 ; WX 1.9 ; WY 0 ; N B\u{e9} ; B 0 5 +9 -5 ; more\n\
                     C 4294967363 ; WX 99999999999999999999 ; N C ; B 0 0 0 0 ;\0 L\rCH <44>";
    let twins =
        glyphs("65:A 65:B 66:A 300:big 32:blank 97:a") + "KPX A B 5\nKPX a A 6\nKPX || a 7\n";
    let composites = glyphs("65:A 1:mark -1:lost -1:half -1:broken -1:none -1:twice")
        + "CC half -1 ; PCC A 5 0 ; PCC unknown 0 0 ; PCC A 0 0 ;\nCC broken 1 ; PCC lost 0 0 ;\n\
           CC none 1 ; XCC\nCC twice 1 ; PCC A 0 0 ;\nCC twice 2 ; PCC mark 0 1 ; PCC A 500 1 ;\n";
    let merged = |code: i32| {
        [
            code % 3 * 250,
            -code * code / 9,
            500 + 3 * code,
            code * 37 % 101,
        ]
    };
    check(
        "afm2tfm-fonts",
        [
            case("header", "-v a", [header, ONE_GLYPH].concat()),
            case("streams", "-v a", [header, ONE_GLYPH, "KPX B A 1"].concat()).merging_streams(),
            case("fixed pitch", "-v a", QUILL.replace("false", "True")),
            case("odd lines", "-v a", odd_lines),
            case("two of one name or code", "-V a", &*twins),
            case("the same, in the encoding only", "-u -V a", twins),
            case("composites", "-v a", &*composites),
            case(
                "the same, with no check of the parts",
                "-u -v a",
                composites.replace("broken", "B"),
            ),
            case("merged dimensions", "", measured(80, merged)),
            case(
                "255 widths",
                "",
                measured(256, |code| [code % 255, 0, 0, 0]),
            ),
            case(
                "more glyphs than codes",
                "-v a",
                measured(300, |_| [1, 0, 0, 0]),
            ),
            case(
                "a long capital",
                "-V a",
                glyphs(&format!("1:{}", "N".repeat(56))),
            ),
            case(
                "the longest line",
                "",
                [&"x".repeat(1023), "\r\n", ONE_GLYPH].concat(),
            ),
        ],
    );
}

#[test]
fn faulty_files() {
    let lines = [
        "C x",
        "C 1; WX",
        "C 1 ; W0X 500 ;",
        "C 1 ; WX 5 ; WYZ",
        "C 1 ; WX 5 ; B 0 0 0 0 ;",
        "C 1 ; WX 5 ; N a ;",
        "C 1 ; WX 5 ; N a ; B 0 0 0 ;",
        "C 1 ; WX 5 ; N a ; B 0 0 0 0 ; Ligature",
        "C 1 ; WX 5 ; N a ; B 0 0 0 0 ; L a b c ;",
        "ItalicAngle 1e",
        "XHeight",
        "KPX B A 1\r\nKPX\tA\tA",
        "CC B 1 ;",
        "CC A 1 ; PCC A 0 0",
        &"x".repeat(1024),
    ];
    let after_a_glyph = |line| case("", "-v a", [ONE_GLYPH, line, "\n"].concat());
    let others = [
        case("empty", "", ""),
        case("no code", "", glyphs("-1:A 256:B")),
        case("256 widths", "", measured(256, |code| [code, 0, 0, 0])),
    ];
    let cases = lines.map(after_a_glyph).into_iter().chain(others);
    check("afm2tfm-faulty-fonts", cases.map(|case| case.giving_up()));
}
