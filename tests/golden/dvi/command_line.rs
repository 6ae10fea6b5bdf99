//! The options and operands of both programs.

use super::{book, case};
use crate::transcript::check;

#[test]
fn dvitype() {
    let arguments = [
        "",
        "in in",
        "none",
        "in.x",
        "./",
        "-m=1 in",
        "-output-level=5 -help",
        "-output-level=01 in",
        "-max-pages=-2 in",
        "-magnification=99999999999999999999 in",
        "-page-start=1.x in",
        "-page-start=.......... in",
        "-page-start=9 in",
        "-page-start=2 -max-pages=1 in",
        "-o 0 -page-start=9 in",
        "-o 0 -page-start=7.7.-5 -page-start=1*.+1-0. in",
        "-o 0 -max-pages=x -magnification=0 in",
        "-dpi=72.27in -magnification=1440 -max-pages=1 in",
        "-dpi=0 -page-start=2 -max-pages=1 in",
        "-dpi=-nan -page-start=2 -max-pages=1 in",
        "-dpi=1e30 -page-start=2 -max-pages=1 in",
    ];
    let cases =
        arguments.map(|arguments| case("arguments", &format!("dvitype {arguments}"), book()));
    check("dvitype-command-line", cases);
}

#[test]
fn dvicopy() {
    let arguments = [
        "in out more",
        "none out",
        "in none/out",
        "in.dvi out.x",
        "-",
        "-ma=1",
        "-max-pages=-1 -help",
        "-magnification=0",
        "-page-start=x",
    ];
    let cases =
        arguments.map(|arguments| case("arguments", &format!("dvicopy {arguments}"), book()));
    check("dvicopy-command-line", cases);
}

#[test]
fn fonts_are_found_under_the_name_of_the_program() {
    let cases = ["dvitype -o 0 in", "dvicopy in"]
        .into_iter()
        .flat_map(|command| {
            let program = &command[..7];
            let own_path = (format!("TFMFONTS_{program}"), "elsewhere");
            let no_such_variable = (format!("{}FONTS", program.to_uppercase()), "elsewhere");
            [own_path, no_such_variable]
                .map(|(name, value)| case(&name, command, book()).env(&name, value))
        });
    check("dvi-font-lookup", cases);
}
