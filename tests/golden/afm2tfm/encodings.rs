//! Encoding files and their `LIGKERN` rules.

use super::{ONE_GLYPH, QUILL, encoded, encoding, glyphs, measured};
use crate::transcript::check;

#[test]
fn sound_files() {
    let ruled = |name, options, rules: &str| {
        let names = "A V a o f i fi A a one Aacute acute";
        encoded(
            name,
            options,
            QUILL,
            encoding(names, &format!(" LIGKERN {rules}")),
        )
    };
    let operators = "o A =: a ; o V |=: a ; o a |=:> a ; o o =:| a ; o f =:|> a ; o i |=:| a ; \
                     o fi |=:|> a ; o one |=:|>> a ; f i =: o ; lost a =: || ; a a =: lost";
    let boundary = "|| = 7 ; || A =: a ; a || =: o ;";
    let kerns = "A {} * ; * {} o ; lost {} * ; Aacute <> V ; a <> V ; f <> V ; i <> lost";
    let dense = encoding("A", "")
        .replace(" [\n", "%\n[")
        .replace("\n/", "/")
        .replace("/.notdef/.notdef", "/b/c");
    let long = "n".repeat(990);
    let long_name = format!("{ONE_GLYPH}C 1 ; WX 5 ; N {long} ; B 0 0 0 0 ;\nKPX A {long} 1");
    let operator_as_glyph = glyphs("65:A 66:=:") + "KPX A A 1";
    let all_heights = measured(20, |code| [500, 0, 0, 900 - code * code]);
    let names: String = (0..30).map(|code| format!("g{} ", code % 20)).collect();
    check(
        "afm2tfm-encodings",
        [
            encoded(
                "merged heights of glyphs with two codes",
                "-p e",
                &all_heights,
                encoding(&(names + "g0"), ""),
            ),
            ruled("no rules, not even the built-in ones", "-t e -u -v a", ""),
            ruled("operators", "-t e -u -v a", operators),
            ruled("boundary", "-t e -v a", boundary),
            ruled("kerns", "-T e -v a", kerns),
            ruled("small capitals with two codes", "-t e -V a", kerns),
            ruled("rules that are not read", "-p e", "nonsense"),
            encoded("few blanks", "-T e", ONE_GLYPH, dense),
            encoded(
                "a comment that is cut off",
                "-t e -v a",
                &long_name,
                encoding("A", ""),
            ),
            encoded(
                "a kern that a ligature removes",
                "-t e -v a",
                &operator_as_glyph,
                encoding("A", "LIGKERNA A =: A"),
            ),
        ],
    );
}

#[test]
fn faulty_files() {
    let sound = encoding("A", "");
    let files = [
        String::new(),
        "Test [".into(),
        "/Test {".into(),
        "/Test [ /a / % two\n".into(),
        "/Test [ /a\n".into(),
        sound.replace(']', "/more"),
        sound + &"%".repeat(1025),
        encoding("B", ""),
        encoding("B", "LIGKERN"),
    ];
    let rules = [
        "a b c d e ;",
        "a {} b ; a b",
        "a b c",
        "a b := c",
        "|| = 1 ; || = x",
        "|| = x",
        "|| = 256",
        "A A =: ||",
        "|| || =: A",
    ];
    let ruled = rules.map(|rule| format!("not read % LIGKERN {rule}\n"));
    let case = |file| encoded("", "-T e", ONE_GLYPH, file).giving_up();
    let only_virtual = |file| encoded("", "-t e", ONE_GLYPH, file).giving_up();
    let cases = files.map(case).into_iter().chain(ruled.map(only_virtual));
    check("afm2tfm-faulty-encodings", cases);
}
