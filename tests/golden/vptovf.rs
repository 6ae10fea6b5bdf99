//! Everything that `vptovf` can say beyond what `pltotf` can.

use crate::pltotf::{lines, oversize_font};
use crate::support::case::Case;
use crate::transcript::check;

fn case(name: &str, text: impl Into<Vec<u8>>) -> Case {
    Case::new(name, "vptovf font").file("font.vpl", text)
}

fn map(commands: &str) -> String {
    format!("(MAPFONT D 7 (FONTNAME base))\n(CHARACTER C a (MAP\n{commands}))\n")
}

fn fonts(count: usize) -> String {
    lines(count, |number| format!("(MAPFONT D {number})"))
}

#[test]
fn sound_texts() {
    let moves = "(MOVERIGHT R 0.0001)(MOVELEFT R 0.01)(MOVERIGHT R 1)(MOVELEFT R 9)(MOVERIGHT R 0.0001)(MOVELEFT R 0.01)\n\
        (PUSH)(MOVELEFT R 0.01)(POP)(MOVELEFT R 0.01)(MOVEUP R 0.000122)(MOVEDOWN R 0.000122)(MOVEDOWN R 0)(MOVEUP R 0.000122)";
    check(
        "vptovf-sound",
        [
            case("example", include_str!("../../examples/quill-caps.vpl")).arg("-verbose"),
            case("empty", ""),
            case(
                "fonts",
                "(VTITLE  Case (kept)\n )(CHECKSUM D 4294967295)(MAPFONT H FFFFFFFF (FONTAREA a/)\n\
            (FONTCHECKSUM O 7)(FONTAT R -17.3)(FONTDSIZE R 2000))(MAPFONT D 1)(MAPFONT D 4294967295 (FONTNAME b))",
            ),
            case(
                "default packets",
                "(CHARACTER D 127 (CHARWD R -1))(CHARACTER D 128)",
            ),
            case("moves", map(moves)),
            case(
                "characters and rules",
                map("(SETCHAR D 127)(SETCHAR D 128)(SETRULE R -1 R 1000)"),
            ),
            case(
                "wide font numbers",
                fonts(65) + &map("(SELECTFONT D 63)(SELECTFONT D 64)"),
            ),
            case(
                "specials",
                map(&format!(
                    "(SPECIAL a (b) c)(SPECIALHEX 0a F\n1 2)(SPECIAL {})",
                    "x".repeat(256)
                )),
            ),
            case(
                "rounded widths",
                lines(256, |code| {
                    format!("(CHARACTER D {code} (CHARWD R 0.{code:03}))")
                }),
            ),
            case("too long a font", oversize_font()),
        ],
    );
}

#[test]
fn errors() {
    let long = "x".repeat(256);
    let filler = |bytes: usize| {
        format!(
            "(SPECIALHEX\n{}{})",
            lines(bytes / 20, |_| "00".repeat(20)),
            "00".repeat(bytes % 20)
        )
    };
    check(
        "vptovf-errors",
        [
            case(
                "words",
                "(CHECKSUM R 1)\n(CHECKSUM D 4294967296)\n(CHECKSUM D 1A)\n(CHECKSUM O 377777777778)",
            ),
            case(
                "misplaced",
                "(MAP)\n(MAPFONT D 0 (MAP))\n(CHARACTER C a (MAP (FONTAT R 1)))",
            ),
            case(
                "clipped",
                format!("(VTITLE {long})\n(MAPFONT D 0 (FONTNAME {long})\n(FONTAREA {long}))"),
            ),
            case("illegal characters", "(VTITLE a\x01\u{e9})"),
            case("late units", map("(MOVERIGHT R 1)") + "(DESIGNUNITS R 2)"),
            case("too many fonts", fonts(257)),
            case("undefined font", map("(SELECTFONT D 0)\n(SETCHAR C a)")),
            case("no font", "(CHARACTER C a (MAP (SETCHAR C a)))"),
            case("stack", map("(POP)\n(PUSH)(PUSH)")),
            case(
                "full stack",
                map(&(lines(101, |_| "(PUSH)".into()) + &"(POP)".repeat(100))),
            ),
            case("hex digits", map("(SPECIALHEX 1G)\n(SPECIALHEX *1 2 ())")),
            case("clipped special", map(&filler(99_993))),
            case(
                "out of room",
                map(&(filler(99_990) + "\n(SETCHAR D 200)\n(SPECIAL a)"))
                    + "(CHARACTER C b (MAP))(MAPFONT D 1 (FONTNAME))",
            ),
        ],
    );
}
