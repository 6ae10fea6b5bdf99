//! `fontware proof --table`.

use std::fs;

use crate::advice::chains::PK;
use crate::advice::truetype;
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
    for words in ["(xheight) Tj", "(0.45) Tj", "4 kerns and 1 ligature)"] {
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
    assert!(streams[0].contains("(B) Tj"));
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
        .file("work/cut.ttf", &truetype::font()[..300])
        .file("work/junk.600pk", "junk"))
    .after("head -c 99 quill.tfm >cut.tfm");
    for (arguments, message) in [
        ("nowhere", "nowhere: nowhere.tfm is not found"),
        ("no/where.tfm", "no/where.tfm: No such file"),
        ("cut.tfm", "cut.tfm is damaged"),
        ("junk.600pk", "neither a GF nor a PK file"),
        ("nowhere.otf", "No font of this name is found"),
        ("cut.ttf", "This font is damaged: it is cut off"),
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

#[test]
fn a_font_without_outlines_has_boxes_and_one_note() {
    let (said, streams) = table(&Workshop::new().font("quill", QUILL), "quill");
    let note = "No glyph can be drawn, so only the boxes are shown: quill has no map line";
    assert!(said.contains(note) && said.lines().count() == 1, "{said}");
    let page = &streams[0];
    assert_eq!(page.matches(note).count(), 1);
    assert_eq!(runs(page).iter().filter(|run| !run.is_text).count(), 8);
    assert!(!page.contains("missing") && !page.contains("0.82 0.14 0.16 RG"));
}

/// A font of metrics alone, with these properties and characters.
fn metrics(properties: &str, codes: impl Iterator<Item = u8>) -> Workshop {
    let character = |code| format!("(CHARACTER D {code} (CHARWD R 0.5) (CHARIC R 0.1))\n");
    let characters = String::from_iter(codes.map(character));
    Workshop::new().font("plain", &format!("{properties}\n{characters}"))
}

#[test]
fn the_sample_suits_the_font() {
    let sample = |properties| text_of(&table(&metrics(properties, 0..=255), "plain").1[0]);
    let codes = |properties| Vec::from_iter(sample(properties).into_iter().map(|it| it.0));
    assert!(codes("(FONTDIMEN (SPACE R 0.3))").starts_with(b"Fiveoffice"));
    let cyrillic = "(CODINGSCHEME TeX Cyrillic Font Encoding - T2A) (FONTDIMEN (SPACE R 0.3))";
    assert!(codes(cyrillic).starts_with(&encoding_rs::WINDOWS_1251.encode("Южныйветер").0));
    let formula = sample("(CODINGSCHEME TeX math italic)");
    assert_eq!(formula[..2], [(b'a', 0), (b'b', 600)]);
    assert_eq!(formula[26], (b'0', 26 * 600 + 333));
}

#[test]
fn a_small_font_fills_its_page() {
    for count in [4, 26, 128, 255] {
        let page = table(&metrics("", 0..count), "plain").1.remove(0);
        let runs = runs(&page);
        let bottom = runs.last().unwrap().origin[1];
        assert!((-812.0..-760.0).contains(&bottom), "{count}: {bottom}");
        assert!(runs[0].size > 250.0 / f64::from(count).sqrt(), "{count}");
    }
}

#[test]
fn an_extension_font_shows_its_chains_and_builds_its_delimiters() {
    let character = |code, depth, more| {
        format!("(CHARACTER D {code} (CHARWD R 0.5) (CHARDP R {depth}) {more})")
    };
    let list = [
        character(1, 1.0, "(NEXTLARGER D 2)"),
        character(2, 3.0, "(NEXTLARGER D 3)"),
        character(3, 0.5, "(VARCHAR (TOP D 3) (MID D 4) (BOT D 5) (REP D 6))"),
        character(4, 1.0, ""),
        character(5, 0.5, ""),
        character(6, 0.5, ""),
    ];
    let shop = Workshop::new().font("big", &list.concat());
    let stacks = runs(&table(&shop, "big --chars 1").1[1]);
    let codes = stacks
        .iter()
        .map(|run| Vec::from_iter(run.characters.iter().map(|it| it.0)));
    assert_eq!(
        Vec::from_iter(codes),
        [&[1][..], &[2], &[3, 6, 6, 4, 6, 6, 5]]
    );
    assert_eq!(stacks[2].rises, [0.0, -0.5, -1.0, -1.5, -2.5, -3.0, -3.5]);
}

#[test]
fn a_truetype_font_is_drawn_by_its_path_or_its_name() {
    let shop = Workshop::new()
        .env("TTFONTS", "@/fonts")
        .file("fonts/Heron.ttf", truetype::font());
    for font in ["../fonts/Heron.ttf", "Heron.ttf", "Heron", "[Heron.ttf]"] {
        let (said, streams) = table(&shop, &format!("'{font}' --text 'BÄz A'"));
        assert!(said.ends_with("what the font lacks: z\n"), "{said}");
        assert_eq!(text_of(&streams[0]), [(2, 0), (3, 500), (1, 1333)]);
        for words in ["(Heron) Tj", "3 characters", "(00C4) Tj", "(C) Tj"] {
            assert!(streams[0].contains(words), "{words}");
        }
        assert_eq!(streams[1..], ["0 0 m\n0.4 0 l\n0.2 0.4 l\nh\nf"; 3]);
    }
    let said = shop.text("fontware proof --table Heron -o ../fonts/Heron.ttf 2>&1");
    assert!(said.contains("would overwrite the font"), "{said}");
}

/// The font is the one in which the pages' own words are set.
#[test]
fn a_large_font_gets_pages_by_block_and_shaped_text() {
    let shop = Workshop::new().file("work/noto.ttf", ttf_noto_sans::REGULAR);
    let streams = table(&shop, "noto.ttf --chars 0-0x4ff --text 'AVe\u{301}'").1;
    let pages = Vec::from_iter(streams.iter().filter(|it| it.contains("/Cell BMC")));
    let page_of = |title: &str| {
        pages
            .iter()
            .position(|it| it.contains(&format!("({title}) Tj")))
    };
    assert_eq!(page_of("Basic Latin"), Some(0));
    assert!(page_of("Latin Extended-B") < page_of("Cyrillic"));
    assert_eq!(page_of("04FF"), Some(pages.len() - 1));
    let all = Vec::from_iter(pages.iter().flat_map(|page| runs(page)));
    assert!(all.iter().all(|run| run.origin[1] > -812.0));
    // The accent is joined to its letter, and A, which is 0.639 wide, is kerned.
    let text = &all[0].characters;
    assert_eq!((text.len(), text[1].1), (3, 0.61963), "{text:?}");
}
