//! Everything that `ppltotf` and `uppltotf` can say beyond what `pltotf` can.

use super::{SUMI_TEXT, compiling, with_members};
use crate::support::case::Case;
use crate::transcript::check;

fn case(name: &str, text: impl Into<Vec<u8>>) -> Case {
    compiling(name, "ppltotf", text)
}

/// A `GLUEKERN` list with a line for each number below `count`.
fn long_list(name: &str, count: usize, step: impl Fn(usize) -> String) -> Case {
    let steps = String::from_iter((0..count).map(|number| step(number) + "\n"));
    case(
        name,
        format!("(DESIGNUNITS R 1000)(TYPE D 0)(GLUEKERN\n{steps})"),
    )
}

#[test]
fn sound_texts() {
    let far = format!(
        "(TYPE D 0)(TYPE D 1)(CHARSINTYPE D 1 J2121)(GLUEKERN (LABEL D 0){}\n(LABEL D 1)\
         (KRN D 0 R 1)(SKIP D 1)(LABEL B)(KRN D 1 R 2)(GLUE D 1 R 1 R 2 R 3))",
        String::from_iter((0..260).map(|number| format!("(GLUE D 0 R 0.{number}1 R 0 R 0)\n")))
    );
    check(
        "ppltotf-sound",
        [
            case("example", SUMI_TEXT),
            compiling("example for upTeX", "uppltotf -verbose", SUMI_TEXT),
            case("order of the streams", SUMI_TEXT)
                .arg("-verbose")
                .merging_streams(),
            case("vertical", "(DIRECTION t)")
                .arg("-verbose")
                .arg("other"),
            case("nothing", ""),
            case("no JFM", include_str!("../../../examples/quill.pl")),
            case(
                "types without characters",
                "(TYPE D 0)(TYPE D 5 (CHARWD R 1))",
            ),
            case("far program", far),
        ],
    );
}

#[test]
fn errors() {
    let both = |name, members| {
        ["ppltotf", "uppltotf"].map(|program| compiling(name, program, with_members(members)))
    };
    let cases = [
        case(
            "line numbers",
            "(A)\n(B)\n\n(C)\r\n(D)\r(DESIGNSIZE R 1\n2)(E",
        ),
        case("JFM after TFM", "(CHARACTER C a)(TYPE D 0)(DIRECTION T)"),
        case(
            "TFM after JFM",
            "(TYPE D 0)(CHARACTER D 0 (NEXTLARGER D 0))(CHARACTER D 1 (VARCHAR))\n\
             (LIGTABLE (LABEL D 2)(LIG D 0 D 3))\n(GLUEKERN (LABEL D 0)(LABEL D 1)(LABEL D 2))",
        ),
        case("direction", "(DIRECTION UP)"),
        case("in a type", "(TYPE D 0 (NEXTLARGER D 1))"),
        case(
            "in a glue list",
            "(GLUEKERN (LIG D 0 D 0) (KRN D 0 R 1))(FAMILY A)",
        ),
        case(
            "glue in a ligature list",
            "(LIGTABLE (KRN C a R 1) (GLUE C a C b) (STOP))",
        ),
        case(
            "ligature for glue",
            "(TYPE D 0)(GLUEKERN (LIG/ D 0 R 1 R 2 R 3))",
        ),
        case(
            "missing type",
            "(TYPE D 0)(GLUEKERN (LABEL D 0)(GLUE D 1 R 16 R 0 R 0))",
        ),
        case("type zero", "(CHARSINTYPE D 0 J2121)"),
        case(
            "twice",
            "(CHARSINTYPE D 1 J2121)(CHARSINTYPE D 2 J2122 U3000)",
        ),
        case("parenthesis for a digit", "(CHARSINTYPE D 1 J )(FAMILY A)"),
    ];
    let members = [
        both("junk", "x ( J30a2"),
        both("no digit", "J G"),
        both("too large", "U 300000"),
        both("wrapped", "U FFFFFFFF U 100003042"),
        both("off the grid", "J 12422 U 110041 U 20BB7"),
        both("no character", "J 2F21 U 41"),
    ];
    check(
        "ppltotf-errors",
        cases.into_iter().chain(members.into_iter().flatten()),
    );
}

#[test]
fn capacities() {
    let codes = String::from_iter((0x1_0000..0x1_8000).map(|code| format!("U{code:X} \n")));
    check(
        "ppltotf-capacities",
        [
            long_list("kerns", 5001, |it| {
                format!("(KRN D 0 R {}.{})", it / 10, it % 10)
            }),
            long_list("glues", 5001, |it| {
                format!("(GLUE D 0 R {} R {} R 0)", it / 10, it % 10)
            }),
            long_list("steps", 32510, |_| "(GLUE D 0 R 0 R 0 R 0)".into()),
            compiling("file", "uppltotf", with_members(codes)).giving_up(),
            case("long line", with_members(" ".repeat(2930) + "亜唖x")),
        ],
    );
}
