//! `fontware proof --table`.

use std::fs;

use crate::advice::chains::PK;
use crate::advice::workshop::Workshop;
use crate::package::heron;
use crate::support::table::{runs, streams};

const QUILL: &str = include_str!("../../examples/quill.pl");

/// What it says, and the commands of the page and of the characters.
fn table(shop: &Workshop, arguments: &str) -> (String, Vec<String>) {
    let said = shop.text(&format!(
        "fontware proof --table -o ../t.pdf {arguments} 2>&1"
    ));
    let pdf = fs::read(shop.path("t.pdf")).expect(&said);
    fs::remove_file(shop.path("t.pdf")).unwrap();
    (said, streams(&pdf))
}

/// The codes and places of the first line of text, in thousandths of an em.
fn text_of(page: &str) -> Vec<(u8, i32)> {
    let line = runs(page).into_iter().find(|run| run.is_text).unwrap();
    let characters = line.characters.into_iter();
    characters
        .map(|(code, x)| (code as u8, (x * 1e3).round() as i32))
        .collect()
}

#[test]
fn the_text_has_the_fonts_kerns_ligatures_and_spaces() {
    let shop = Workshop::new().font("quill", QUILL);
    let (said, streams) = table(&shop, "quill --text 'AVo fix^^7c'");
    assert_eq!(
        text_of(&streams[0]),
        [
            (b'A', 0),
            (b'V', 630),
            (b'o', 1270),
            (12, 2070),
            (b'|', 2630)
        ]
    );
    assert!(
        said.contains("quill has no map line") && said.contains("what the font lacks: x\n"),
        "{said}"
    );
    for words in [
        "(8 missing glyphs: 0C, 41,",
        "(xheight) Tj",
        "(0.45) Tj",
        "4 kerns and 1 ligature)",
    ] {
        assert!(streams[0].contains(words), "{words}");
    }
}

#[test]
fn boundaries_and_ligatures_that_keep_characters_are_followed() {
    let steps = "(BOUNDARYCHAR C z)(LIGTABLE (LABEL BOUNDARYCHAR)(KRN C o R 100)(STOP)\
                 (LABEL C o)(/LIG/> C o C i)(/LIG C z C f)(STOP)(LABEL C i)(KRN C o R 5)(STOP)";
    let shop = Workshop::new().font("quill", &QUILL.replace("(LIGTABLE", steps));
    let page = table(&shop, "quill --text oo").1.remove(0);
    assert_eq!(
        text_of(&page),
        [(b'o', 100), (b'i', 600), (b'o', 875), (b'f', 1375)]
    );
}

#[test]
fn a_font_in_a_package_is_drawn_by_that_packages_files() {
    let shop = heron();
    let (said, streams) = table(&shop, "$TFM/heron-text.tfm");
    assert_eq!((said.as_str(), runs(&streams[0]).len()), ("", 4));
    assert!(streams[0].contains("(Drawn from heron.pfb (Heron) with heron.enc)"));
    assert!(!streams[0].contains("missing") && !streams[0].contains("wrong"));
    let shop = shop.after("cp ../short.pfb $PFB && sed -i s/1.2/1.1/ $MAP");
    let page = table(&shop, "$TFM/heron-wide.tfm").1.remove(0);
    assert!(
        page.contains("(1 missing glyph: 42 B)")
            && page.contains("(1 wrong width: 41 is 0.55 and claims 0.6)")
    );
    let said =
        shop.text("cd heron && fontware proof --table heron-text -o ../$VF/heron-text.vf 2>&1");
    assert!(said.contains("would overwrite the font"), "{said}");
}

#[test]
fn a_virtual_character_has_its_rules() {
    let shop = (Workshop::new().font("quill", QUILL))
        .font("caps", include_str!("../../examples/quill-caps.vpl"));
    let streams = table(&shop, "caps.vf --chars o --text ''").1;
    assert_eq!(
        streams[1..],
        ["0 -0.12 m\n0.5 -0.12 l\n0.5 -0.08 l\n0 -0.08 l\nh\nf"]
    );
}

#[test]
fn a_gf_file_and_its_pk_file_give_one_table() {
    let shop = (Workshop::new().file(
        "work/pebble.300gf",
        include_bytes!("../../examples/pebble.300gf"),
    ))
    .file(
        "work/pebble.300pk",
        include_bytes!("../../examples/pebble.300pk"),
    );
    let [gf, pk] = ["pebble.300gf", "pebble.300pk"].map(|file| table(&shop, file).1);
    assert_eq!(gf[0].replace("300gf", "300pk"), pk[0]);
    assert!(gf[0].contains("no TFM file") && gf[1..].iter().all(|figure| figure.ends_with("h\nf")));
}

#[test]
fn what_cannot_be_drawn_is_an_error_and_writes_nothing() {
    let shop = (Workshop::new()
        .font("quill", QUILL)
        .file("work/junk.600pk", "junk"))
    .after("head -c 99 quill.tfm >cut.tfm");
    for (arguments, message) in [
        ("nowhere", "nowhere: nowhere.tfm is not found"),
        ("no/where.tfm", "no/where.tfm: No such file"),
        ("cut.tfm", "cut.tfm is damaged"),
        ("junk.600pk", "neither a GF nor a PK file"),
        ("quill --chars z", "There is no character to draw"),
    ] {
        let said = shop.text(&format!(
            "fontware proof --table {arguments} 2>&1; echo $?; ls *.pdf"
        ));
        assert!(said.contains(message) && said.ends_with("\n1\n"), "{said}");
    }
}

#[test]
fn a_bitmap_is_drawn_for_the_design_size_of_its_metrics() {
    let drawing = |size| {
        let list = format!("(DESIGNSIZE R {size}) (CHECKSUM O 1) (CHARACTER C A (CHARWD R 0.5))");
        let shop = Workshop::new()
            .font("top", &list)
            .file("work/top.600pk", PK);
        table(&shop, "top").1.swap_remove(1)
    };
    // The glyph is one pixel, which at 600 dpi is 0.1204 points wide.
    assert!(drawing(10).contains("\n0.01204 0 l"), "{}", drawing(10));
    assert!(drawing(5).contains("\n0.02409 0 l"), "{}", drawing(5));
}

#[test]
fn a_table_without_a_glyph_fails() {
    let outcome = |shop: &Workshop, font: &str| {
        shop.text(&format!(
            "fontware proof --table {font} -o t.pdf 2>/dev/null; echo $?; head -c 4 t.pdf"
        ))
    };
    let shop = (Workshop::new().font("quill", QUILL))
        .font("caps", include_str!("../../examples/quill-caps.vpl"));
    assert_eq!(outcome(&shop, "quill"), "1\n%PDF");
    assert_eq!(outcome(&shop, "caps.vf"), "1\n%PDF");
    let shop = (shop.with_metafont().programs("mktexpk", "exit 1"))
        .file("work/quill.mf", "")
        .file("work/t.pdf", "last");
    assert_eq!(outcome(&shop, "quill"), "1\nlast");
    assert_eq!(outcome(&heron(), "$TFM/heron-text.tfm"), "0\n%PDF");
}
