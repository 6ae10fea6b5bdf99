//! `fontware diff`, on OpenType, Type 1 and AFM files.

use crate::advice::workshop::Workshop;
use crate::advice::{truetype, type1};
use crate::diff::{DIFFERENT, SAME, codes, diff};
use crate::support::font_tables::{FontTables, set_word};

/// The glyphs of the font that are called so. `C` is the one for Ä.
const A: i32 = 1;
const B: i32 = 2;
const C: i32 = 3;

fn shorts(values: &[i32]) -> Vec<u8> {
    values
        .iter()
        .flat_map(|&it| (it as u16).to_be_bytes())
        .collect()
}

/// A table in which the default script has one feature, with one lookup of one subtable.
fn layout(feature: &str, kind: i32, subtable: &[i32]) -> Vec<u8> {
    let scripts = [
        shorts(&[1]),
        b"DFLT".into(),
        shorts(&[8, 4, 0, 0, -1, 1, 0]),
    ];
    let features = [shorts(&[1]), feature.into(), shorts(&[8, 0, 1, 0])];
    let lookups = [shorts(&[1, 4, kind, 0, 1, 8]), shorts(subtable)];
    [
        shorts(&[1, 0, 10, 30, 44]),
        scripts.concat(),
        features.concat(),
        lookups.concat(),
    ]
    .concat()
}

fn kern_of_glyphs(kern: i32) -> Vec<u8> {
    layout("kern", 2, &[1, 18, 4, 0, 1, 12, 1, B, kern, 1, 1, A])
}

fn kern_of_classes(kern: i32) -> Vec<u8> {
    layout(
        "kern",
        2,
        &[
            2, 20, 4, 0, 26, 30, 1, 2, 0, kern, 1, 1, A, 2, 0, 1, B, 1, 1,
        ],
    )
}

fn ligature(feature: &str, second: i32) -> Vec<u8> {
    layout(feature, 4, &[1, 18, 1, 8, 1, 4, C, 2, second, 1, 1, A])
}

fn font() -> FontTables {
    let font = FontTables::of(&truetype::font());
    font.with("GPOS", kern_of_glyphs(-90))
        .with("GSUB", ligature("liga", A))
}

fn patched(tag: &str, at: usize, value: u16) -> FontTables {
    let mut font = font();
    set_word(font.tables.get_mut(tag).unwrap(), at, value);
    font
}

fn pair(old: &FontTables, new: &FontTables) -> Workshop {
    Workshop::new()
        .file("work/old.ttf", old.bytes())
        .file("work/new.ttf", new.bytes())
}

const BOTH: &str = "old.ttf new.ttf";

#[test]
fn a_font_saved_anew_or_compiled_otherwise_is_the_same() {
    for new in [
        font().saved_anew(),
        font().with("GPOS", kern_of_classes(-90)),
    ] {
        assert_eq!(diff(&pair(&font(), &new), BOTH), (0, SAME.into()));
    }
}

#[test]
fn shaping_shows_what_a_changed_rule_does() {
    let single = |by| layout("smcp", 1, &[2, 8, 1, by, 1, 1, A]);
    let mark = |height| layout("mark", 1, &[1, 8, 2, height, 1, 1, B]);
    let legacy = |kern| shorts(&[0, 1, 0, 20, 1, 1, 6, 0, 0, B, A, kern]);
    let mut plain = font();
    plain.tables.remove("GPOS");
    for (tag, old, new, change) in [
        (
            "GPOS",
            kern_of_glyphs(-90),
            kern_of_classes(-80),
            "1 kern: A B -0.09 → -0.08",
        ),
        (
            "GPOS",
            mark(0),
            mark(20),
            "1 position: B (0, 0) → (0, 0.02)",
        ),
        ("kern", legacy(10), legacy(20), "1 kern: B A 0.01 → 0.02"),
        (
            "GSUB",
            ligature("liga", A),
            ligature("liga", B),
            "2 ligatures, first AA is no longer a ligature",
        ),
        (
            "GSUB",
            ligature("dlig", A),
            layout("dlig", 4, &[1, 6, 0, 1, 0]),
            "1 ligature: AA with dlig is no longer a ligature",
        ),
        (
            "GSUB",
            single(B),
            single(C),
            "1 substitution: A with smcp B → C",
        ),
    ] {
        let shop = pair(&plain.clone().with(tag, old), &plain.clone().with(tag, new));
        assert_eq!(diff(&shop, BOTH), (1, format!("{DIFFERENT}{change}\n")));
    }
    let mut short = legacy(10);
    set_word(&mut short, 2, 2);
    let shop = pair(
        &plain.clone().with("kern", legacy(10)),
        &plain.with("kern", short),
    );
    assert_eq!(codes(&shop, BOTH), "unknown: unexplained");
    let shop = pair(&font(), &font().with("GPOS", kern_of_glyphs(-91)));
    assert_eq!(
        codes(&shop, "--tolerance 0.001 old.ttf new.ttf"),
        "rounding: "
    );
}

#[test]
fn what_shaping_does_not_show_has_an_unknown_effect() {
    // Only the second alternate differs.
    let alternates = |second| layout("salt", 3, &[1, 14, 1, 8, 2, B, second, 1, 1, A]);
    let old = font().with("GSUB", alternates(C));
    let new = font().with("GSUB", alternates(B)).with("Zapf", vec![1]);
    let report = "It is not known whether existing documents keep their line and page breaks.\n\n\
        2 changes of unknown effect: GSUB feature salt, table Zapf\n";
    assert_eq!(diff(&pair(&old, &new), BOTH), (1, report.into()));
}

#[test]
fn each_change_to_an_opentype_font_has_its_code() {
    for (tag, at, value, expected) in [
        ("hmtx", 4, 510, "different: width"),
        ("cmap", 26, 65, "different: character-lost"),
        ("hhea", 4, 410, "different: parameter"),
        ("name", 18, 0x4142, "different: name"),
        ("glyf", 32 + 21, 0xff00, "same: glyph"),
        ("glyf", 32 + 27, 450, "different: height glyph"),
        ("maxp", 2, 32, "unknown: unexplained"),
        ("head", 4, 7, "same: "),
    ] {
        assert_eq!(
            codes(&pair(&font(), &patched(tag, at, value)), BOTH),
            expected,
            "{tag}"
        );
    }
    let math = |axis| {
        [
            shorts(&[1, 0, 10, 0, 0, 80, 60, 0, 0, 0, 0, axis]),
            vec![0; 200],
        ]
        .concat()
    };
    let shop = pair(
        &font().with("MATH", math(250)),
        &font().with("MATH", math(260)),
    );
    let change = "1 math value: AxisHeight 0.25 → 0.26\n";
    assert_eq!(diff(&shop, BOTH), (1, format!("{DIFFERENT}{change}")));
}

#[test]
fn opentype_fonts_are_compared_in_packages_and_by_name() {
    let shop = (Workshop::new().file("work/old/h.ttf", font().bytes()))
        .file("work/new/h.ttf", patched("hmtx", 4, 510).bytes())
        .file("home/texmf/fonts/opentype/heron.otf", font().bytes());
    let report = "Existing documents can break their lines or pages differently.\n\
        1 of 1 font differs.\n\n1 width: h.ttf A 0.5 → 0.51\n";
    assert_eq!(diff(&shop, "old new"), (1, report.into()));
    assert_eq!(diff(&shop, "heron.otf old/h.ttf"), (0, SAME.into()));
}

#[test]
fn damaged_fonts_get_a_clear_error() {
    let mut bare = font();
    bare.tables.remove("hmtx");
    let shop = pair(&font(), &patched("GPOS", 46, 0x7000))
        .file("work/bare.ttf", bare.bytes())
        .file("work/h.pfb", type1::font("A"))
        .after("head -c 400 old.ttf >cut.ttf && echo hello >text.otf");
    for (file, message) in [
        (
            "new.ttf",
            "The font is damaged: its GPOS table cannot be read",
        ),
        ("bare.ttf", "The font is damaged: it has no hmtx table"),
        ("cut.ttf", "The font is damaged: it is cut off"),
        ("text.otf", "This is not an OpenType or TrueType font"),
        (
            "h.pfb",
            "This must be an OpenType or TrueType font, because old.ttf is one",
        ),
    ] {
        let expected = format!("fontware diff: {file}: {message}\n");
        assert_eq!(diff(&shop, &format!("old.ttf {file}")), (2, expected));
    }
}

#[test]
fn type1_fonts_are_compared_by_their_glyphs_and_their_code() {
    let shop = (Workshop::new().file("work/a.pfb", type1::font("AB")))
        .file("work/b.pfb", type1::font("BA"))
        .file("work/c.pfb", type1::font("A"))
        .after("LC_ALL=C sed 's/PaintType 0/PaintType 2/' a.pfb >d.pfb")
        .after("LC_ALL=C sed 's/Heron 1.0/Heron 2.0/' b.pfb >f.pfb")
        .after("LC_ALL=C sed 's/A put/A\\x00put/' a.pfb >e.pfb");
    assert_eq!(diff(&shop, "a.pfb f.pfb"), (0, SAME.into()));
    assert_eq!(
        codes(&shop, "a.pfb c.pfb"),
        "different: character-lost encoding"
    );
    assert_eq!(codes(&shop, "a.pfb d.pfb"), "unknown: unexplained");
    assert_eq!(codes(&shop, "a.pfb e.pfb"), "unknown: unexplained");
}

#[test]
fn afm_files_are_compared_by_their_metrics() {
    let afm = "StartFontMetrics 2.0\nVersion 1\nFontName Heron\nCapHeight 700\n\
        C 65 ; WX 500 ; N A ; B 0 0 400 700 ; L A V ;\nC 86 ; WX 600 ; N V ; B 0 0 400 700 ;\n\
        KPX A V -90\nKPX V A -70\n";
    for (old, new, expected) in [
        ("Version 1", "Version 2\nComment new", "same: "),
        (
            "KPX A V -90\nKPX V A -70",
            "KPX V A -70\nKPX A V -90",
            "same: ",
        ),
        ("WX 500", "WX 510", "different: width"),
        ("-90", "-80", "different: kern"),
        (" L A V ;", "", "different: ligature"),
        ("C 86", "C 87", "different: substitution"),
        ("CapHeight 700", "CapHeight 710", "unknown: unexplained"),
    ] {
        let shop =
            (Workshop::new().file("work/a.afm", afm)).file("work/b.afm", afm.replace(old, new));
        assert_eq!(codes(&shop, "a.afm b.afm"), expected, "{new}");
    }
}
