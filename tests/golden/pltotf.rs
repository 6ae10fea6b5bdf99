//! Everything that `pltotf` can say.

use crate::support::case::Case;
use crate::transcript::check;

fn case(name: &str, text: impl Into<Vec<u8>>) -> Case {
    Case::new(name, "pltotf font").file("font.pl", text)
}

/// One line for each number below `count`.
pub fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| line(index) + "\n").collect()
}

fn characters(count: usize, properties: impl Fn(usize) -> String) -> String {
    lines(count, |code| {
        format!("(CHARACTER D {} {})", code % 256, properties(code))
    })
}

fn lig_table(steps: &str) -> String {
    format!("(CHARACTER C a)(CHARACTER C b)(CHARACTER C c)\n(LIGTABLE\n{steps})\n")
}

/// A text that is too long for the 15 bits of a TFM file's length.
pub fn oversize_font() -> String {
    lig_table(&lines(32000, |step| {
        format!("(KRN C a R 0.{:03})", step % 1000)
    }))
}

#[test]
fn sound_texts() {
    let quill = include_str!("../../examples/quill.pl");
    let far_programs = lines(300, |step| {
        let label = if step % 10 == 4 {
            format!("(LABEL D {})", step / 10)
        } else {
            String::new()
        };
        format!("{label}(KRN D 1 R 0.{})", step % 7)
    });
    let far_programs = characters(30, |_| String::new()) + &lig_table(&far_programs);
    check(
        "pltotf-sound",
        [
            case("example", quill),
            case("progress", characters(17, |_| String::new())).arg("-verbose"),
            case("empty", ""),
            case(
                "header",
                "(checksum h 89abCDef)(family Mixed case)(FACE F LIE)(HEADER O 24 O 37777777777)\n\
            (SEVENBITSAFEFLAG true)(DESIGNSIZE D 12)(CODINGSCHEME split\nover lines \u{e9})",
            ),
            case(
                "numbers",
                "(FONTDIMEN (SLANT R -1500.3)(SPACE R +- -.5)(STRETCH R 0.00000047)(SHRINK R 0.00000050)\n\
            (PARAMETER H a R 15.9999999)(DEFAULTRULETHICKNESS R)(AXISHEIGHT D -1)(BIGOPSPACING5 R 1.))",
            ),
            case(
                "pieces",
                characters(4, |_| {
                    "(VARCHAR (TOP D 1)(MID D 2)(BOT D 3)(EXT D 0))".into()
                }),
            ),
            case(
                "ligatures",
                lig_table(
                    "(LABEL C a)(LIG C a C c)(LIG/ C b C c)(SKIP D 1)(/LIG C c C b)\n\
            (LABEL BOUNDARYCHAR)(/LIG/ C a C c)(LIG/> C b C c)(/LIG> C c C c)(/LIG/> C z C c)(/LIG/>> C z C c)",
                ) + "(BOUNDARYCHAR C z)",
            ),
            case("programs beyond 255", far_programs.clone()),
            case(
                "programs beyond 255, and a boundary",
                far_programs + "(BOUNDARYCHAR D 200)",
            ),
            case(
                "label and skip past the end",
                lig_table("(LABEL C a)(KRN C a R 1)(SKIP D 3)(LABEL C b)"),
            ),
            case(
                "label without steps",
                lig_table("(LABEL C a)(LABEL BOUNDARYCHAR)"),
            ),
            case("line ends", "(FAMILY a\rb\r\nc\n\rd)\r)"),
        ],
    );
}

#[test]
fn rounding() {
    let all_four = |code: usize| {
        let value = code * code % 997;
        format!(
            "(CHARWD R {code}.5)(CHARHT R {value})(CHARDP R {})(CHARIC R {value}.1)",
            value % 40
        )
    };
    check(
        "pltotf-rounding",
        [
            case(
                "all four tables",
                "(DESIGNUNITS R 1000)".to_owned() + &characters(256, all_four),
            ),
            case(
                "one too many",
                characters(16, |code| format!("(CHARHT R 0.{:02})", 2 * code + 1)),
            ),
            case(
                "last group below zero",
                characters(20, |code| format!("(CHARDP R -0.{:03})", code * code + 1)),
            ),
            case(
                "all far below zero",
                characters(20, |code| format!("(CHARDP R -0.{})", 200 + 7 * code)),
            ),
            case(
                "more than 255 too many",
                characters(400, |code| format!("(CHARHT R 0.{code:03})")),
            ),
            case(
                "too large",
                "(CHARACTER C a (CHARWD R 16)(CHARHT R -16.0005))(FONTDIMEN (QUAD R 2047))",
            ),
            case(
                "too large in design units",
                "(DESIGNUNITS R 0.3)(CHARACTER C a (CHARWD R 4.81)(CHARDP R -4.799999))",
            ),
            case(
                "memory",
                characters(1029, |code| {
                    format!("(CHARWD R 1)(CHARIC R 0.{:04})", code + 1)
                }) + "(CHARACTER C a (CHARWD R 0.5))",
            ),
        ],
    );
}

#[test]
fn syntax_errors() {
    let regular = lines(10, |_| "   (COMMENT)".into());
    check(
        "pltotf-syntax",
        [
            case("between properties", "junk (FAMILY a))\n(FONTDIMEN junk)"),
            case(
                "amid progress",
                "(CHARACTER C a (CHARWD R 1,5))(CHARACTER C b)",
            )
            .arg("-verbose"),
            case("names", "(UNKNOWN (a))(VTITLE a)()(DEFAULTRULETHICKNESSS)"),
            case(
                "misplaced",
                "(STOP)\n(FONTDIMEN (STOP))\n(LIGTABLE (QUAD))\n(CHARACTER C a (TOP)(VARCHAR (FACE)))",
            ),
            case(
                "illegal characters",
                "(FAMILY a\x01b)\n(FACE C \x7f)\n(FACE\tD 1)",
            )
            .env("FONTWARE_STRICT", "1"),
            case("byte-order mark", "\u{feff}(FAMILY a)").env("FONTWARE_STRICT", "1"),
            case("unexpected end", "(CHARACTER C a\n   (CHARWD R 1"),
            case("indented", lines(10, |_| "(COMMENT)".into()) + " (COMMENT)"),
            case(
                "inconsistent",
                format!("(LIGTABLE\n{regular}    (COMMENT)\n   )"),
            ),
            case(
                "long line",
                format!(
                    "(COMMENT {})(FACE X){}(FACE Y)",
                    "x".repeat(2970),
                    " ".repeat(40)
                ),
            ),
            case(
                "bytes",
                "(FACE X 1)\n(FACE C )\n(FACE D 256)\n(FACE O 400)\n(FACE H 100)\n(FACE F MRX)\n(FACE O 18)",
            ),
            case("stepping back over a line's start", "(HEADER D 300\n)"),
            case(
                "words",
                "(CHECKSUM D 1)\n(CHECKSUM O 18)\n(CHECKSUM O 40000000000)\n\
            (CHECKSUM H 100000000)\n(CHECKSUM O 377777777778)",
            ),
            case(
                "reals",
                "(DESIGNSIZE O 1)\n(DESIGNSIZE R 2048)\n(DESIGNSIZE R 2047.9999999)\n(DESIGNUNITS R 0)",
            ),
            case(
                "strings",
                format!(
                    "(FAMILY {})(CODINGSCHEME {})(SEVENBITSAFEFLAG yes)",
                    "a".repeat(20),
                    "b".repeat(40)
                ),
            ),
            case(
                "indices",
                "(HEADER D 17 O 1)\n(HEADER D 250 O 1)\n(FONTDIMEN (PARAMETER D 0)\n(PARAMETER D 255 R 1))",
            ),
            case(
                "tags",
                "(LIGTABLE (LABEL C a)(KRN C a R 0))\n(CHARACTER C a (NEXTLARGER C a)\n\
            (VARCHAR (REP C a))\n(NEXTLARGER C b))",
            ),
            case(
                "steps",
                lig_table("(STOP)\n(SKIP D 1)\n(KRN C a R 1)(SKIP D 128)"),
            ),
        ],
    );
}

#[test]
fn capacities() {
    let same_steps = |count| lines(count, |_| "(KRN C a R 1)".into());
    let all_labels = lines(256, |code| format!("(LABEL D {code})"));
    let many_pairs = all_labels + &lines(128, |code| format!("(KRN D {code} R 1)"));
    check(
        "pltotf-capacities",
        [
            case(
                "steps",
                lig_table(&(same_steps(32509) + "(SKIP D 1)\n(KRN C a R 1)\n(LIG C a C b)")),
            ),
            case(
                "kerns",
                lig_table(&lines(5001, |kern| format!("(KRN C a R 0.{kern:04})"))),
            ),
            case("recipes", characters(257, |_| "(VARCHAR (REP D 0))".into())),
            case(
                "pairs",
                characters(256, |_| String::new()) + &lig_table(&many_pairs),
            ),
            case("words", oversize_font()).giving_up(),
        ],
    );
}

#[test]
fn repairs() {
    check(
        "pltotf-repairs",
        [
            case(
                "missing characters",
                lig_table(
                    "(LABEL C a)(KRN C k R 1)(LIG C l C m)(STOP)(LABEL BOUNDARYCHAR)(KRN C n R 1)",
                ) + "(CHARACTER C b (NEXTLARGER C o))(CHARACTER C c (VARCHAR (TOP C p)(MID C q)(BOT C r)(REP C s)))",
            ),
            case(
                "unused",
                lig_table("(KRN C k R 1)(LIG C l C m)")
                    + "(CHARACTER C c (VARCHAR (TOP C p)(MID C q)(BOT C r)(REP C s))(NEXTLARGER C a))",
            ),
            case(
                "not seven-bit safe",
                "(SEVENBITSAFEFLAG TRUE)(CHARACTER C a (NEXTLARGER D 128))(CHARACTER D 128)",
            ),
            case(
                "unsafe ligature",
                lig_table("(LABEL C a)(LIG C b D 200)") + "(CHARACTER D 200)",
            ),
            case(
                "loop",
                lig_table(
                    "(LABEL C a)(LIG/ C b C c)(STOP)(LABEL C c)(/LIG/ C b C a)(/LIG C a C a)",
                ),
            ),
            case(
                "boundary loop",
                lig_table("(LABEL BOUNDARYCHAR)(/LIG C a C a)"),
            ),
            case(
                "cycle",
                "(CHARACTER C a (NEXTLARGER C b))(CHARACTER C b (NEXTLARGER C a))",
            ),
        ],
    );
}
