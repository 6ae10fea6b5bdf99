//! Options and the names of files.

use super::{ONE_GLYPH, QUILL, case, encoded, encoding};
use crate::support::case::Case;
use crate::transcript::check;

fn call(arguments: &str) -> Case {
    let case = Case::new("", &format!("afm2tfm {arguments}"));
    let files = ["font.afm", "in/other.afm", "in/odd.txt"].into_iter();
    files.fold(case, |case, file| case.file(file, ONE_GLYPH))
}

#[test]
fn names() {
    let long = |length| "n".repeat(length);
    let working = [
        "font",
        "in/other",
        "in/odd.txt -v in/a.b",
        "font out.x",
        "font -v a in/out",
        "font -V a -e 2 -s 1 a-name-that-is-too-long",
        "font -v a -v b",
        "font -v a -v a",
    ];
    let failing = [
        "",
        "missing",
        "-v a font",
        "--help font",
        "font a b",
        "font out -v a",
        "font nowhere/out",
        "font -v nowhere/out",
        "font -p missing.enc",
        "font -v a -t missing",
        &long(252),
        &format!("font -v {}", long(252)),
    ];
    let others = [
        call("other").env("AFMFONTS", "in"),
        call(&format!("font -v a -x {0} -y {0}", long(250))),
    ];
    let failing = failing.map(|arguments| call(arguments).giving_up());
    check(
        "afm2tfm-names",
        working.map(call).into_iter().chain(failing).chain(others),
    );
}

#[test]
fn options() {
    let codes = encoding("o A V a Aacute i f fi", "");
    let quill = |options: &str| encoded("", options, QUILL, &*codes);
    let options = [
        "-v a",
        "-V a",
        "-V a -c 0.75 -e 0.85 -s -.167 -O -a",
        "-u -v a",
        "-p e.enc -v a",
        "-t e -v a",
        "-T e.enc -u -V a",
        "-P e.enc -extend 2 -slant 1 -e 3",
        "-/t e.enc -/o -u -/v a",
        "-x -v - - -- out --help me",
    ];
    check("afm2tfm-options", options.map(quill));
}

#[test]
fn numbers() {
    let slanted = |number| case("", "-v a -s", ONE_GLYPH).arg(number);
    let read = [
        " .5.",
        "",
        "1,5",
        "1.e1",
        "0x1.8p-1",
        "1e40",
        "-nan",
        "nan(1)",
        "Infinity!",
    ];
    let unread = ["1e", "-.", "0x", "0x1p+", "infi", "nan(", "one"];
    let small = ["-e 0.01", "-e x", "-c 0", "-c x"];
    let cases = (read.map(slanted).into_iter())
        .chain([case("", "-V a -c nan -e inf", QUILL)])
        .chain(unread.map(|number| slanted(number).giving_up()))
        .chain(small.map(|options| case("", options, ONE_GLYPH)));
    check("afm2tfm-numbers", cases);
}
