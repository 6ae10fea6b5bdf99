//! `fontware diff`, on versions of the example fonts.

use crate::advice::type1;
use crate::advice::workshop::Workshop;

const QUILL: &str = include_str!("../../examples/quill.pl");
const CAPS: &str = include_str!("../../examples/quill-caps.vpl");
const SUMI: &str = include_str!("../../examples/sumi.pl");

pub const SAME: &str = "No difference: existing documents keep their line and page breaks.\n";
pub const DIFFERENT: &str = "Existing documents can break their lines or pages differently.\n\n";
const DRAWN: &str = "Existing documents keep their line and page breaks.\n";

#[track_caller]
fn edited(text: &str, edits: &[(&str, &str)]) -> String {
    edits.iter().fold(text.to_owned(), |text, (old, new)| {
        assert!(text.contains(old), "{old}");
        text.replace(old, new)
    })
}

/// The status, and all that is printed.
pub fn diff(shop: &Workshop, arguments: &str) -> (i32, String) {
    let text = shop.text(&format!("fontware diff {arguments} 2>&1; echo -n $?"));
    let (text, status) = text.split_at(text.len() - 1);
    (status.parse().unwrap(), text.into())
}

fn after_edits(text: &str, edits: &[(&str, &str)], options: &str) -> (i32, String) {
    let suffix = if text == CAPS { "vpl" } else { "pl" };
    let shop = (Workshop::new().font("quill", QUILL))
        .file(&format!("work/old.{suffix}"), text)
        .file(&format!("work/new.{suffix}"), edited(text, edits));
    diff(&shop, &format!("old.{suffix} new.{suffix} {options}"))
}

#[test]
fn a_font_is_the_same_in_every_form() {
    let shop = (Workshop::new().font("quill", QUILL).font("caps", CAPS))
        .file("work/sumi.pl", SUMI)
        .after(
            "tftopl quill q.pl && vftovp caps caps c.vpl && uppltotf sumi && uptftopl sumi s.pl",
        );
    for pair in [
        "quill.tfm q.pl",
        "quill <(cat q.pl)",
        "caps.vf c.vpl",
        "caps.tfm caps",
        "sumi.tfm s.pl",
    ] {
        assert_eq!(diff(&shop, pair), (0, SAME.into()), "{pair}");
    }
    let note = "Not examined: what the characters draw, because c.pl comes with no VF file.\n";
    let shop = shop.after("tftopl caps c.pl");
    assert_eq!(diff(&shop, "caps.vf c.pl"), (0, format!("{SAME}{note}")));
    let shop = shop.after("truncate -s 20 caps.vf");
    assert_eq!(diff(&shop, "caps.tfm c.pl"), (0, SAME.into()));
    assert_eq!(diff(&shop, "caps.vf c.pl").0, 2);
}

#[test]
fn order_strings_and_steps_without_effect_are_no_difference() {
    let edits = [
        ("(FAMILY QUILL)", "(FAMILY OTHER)(CHECKSUM O 7)"),
        (
            "(KRN C A R -90)\n   (KRN C o R -60)",
            "(KRN C o R -60)(KRN C i R 0)(KRN C A R -90)(KRN C A R 5)",
        ),
    ];
    assert_eq!(after_edits(QUILL, &edits, ""), (0, SAME.into()));
}

#[test]
fn each_kind_is_summed_up_by_its_largest_change() {
    let edits = [
        ("(CHARWD R 720)", "(CHARWD R 759)"),
        ("(CHARWD R 700)", "(CHARWD R 701)"),
        ("(CHARDP R 10)", "(CHARDP R 10.02)"),
        ("(LIG C i O 14)", "(KRN C i R 20)"),
        ("(KRN C o R -60)", ""),
        ("(SPACE R 300)", "(SPACE R 250)(PARAMETER D 8 R 0)"),
        ("(NEXTLARGER O 175)", ""),
        ("(CHARACTER O 14 ", "(CHARACTER O 15 "),
    ];
    let summary = "1 character lost: 0x0c\n\
        1 character added: 0x0d\n\
        2 widths, the largest change is A 0.72 → 0.759\n\
        1 depth: o 0.01 → 0.01002\n\
        2 kerns, the largest change is V o -0.06 → 0\n\
        1 ligature: f i 0x0c → none\n\
        1 larger size: | } → none\n\
        2 parameters, the largest change is space 0.3 → 0.25\n";
    assert_eq!(
        after_edits(QUILL, &edits, ""),
        (1, format!("{DIFFERENT}{summary}"))
    );
    let (_, all) = after_edits(QUILL, &edits, "--all");
    assert!(
        all.contains("\n2 widths\n  A 0.72 → 0.759\n  V 0.7 → 0.701\n"),
        "{all}"
    );
    let json: serde_json::Value =
        serde_json::from_str(&after_edits(QUILL, &edits, "--json").1).unwrap();
    assert_eq!(
        (&json["same"], &json["breaks"]),
        (&false.into(), &"different".into())
    );
    assert_eq!(
        json["summary"][2],
        serde_json::json!({ "kind": "width", "count": 2 })
    );
    assert!((json["changes"][2]["new"].as_f64().unwrap() - 0.759).abs() < 1e-6);
}

#[test]
fn the_boundaries_of_words_count_but_not_their_code() {
    let bounded = |code: &str, steps: &str| {
        let table =
            format!("(BOUNDARYCHAR C {code})(LIGTABLE (LABEL C o)(KRN C {code} R 0)(STOP){steps}");
        QUILL.replace("(LIGTABLE", &table)
    };
    let start = "(LABEL BOUNDARYCHAR)(/LIG> C A C V)(STOP)";
    let shop = (Workshop::new().font("quill", QUILL))
        .font("y", &bounded("y", start))
        .font("z", &bounded("z", start));
    assert_eq!(diff(&shop, "y.tfm z.tfm"), (0, SAME.into()));
    let changes = "1 kern: o boundary none → 0\n1 ligature: boundary A none → /LIG> V\n";
    assert_eq!(
        diff(&shop, "quill.tfm z.tfm"),
        (1, format!("{DIFFERENT}{changes}"))
    );
}

#[test]
fn added_characters_and_rounding_get_their_own_answers() {
    let added = [(
        "(LIGTABLE",
        "(CHARACTER C x (CHARWD R 9))(LIGTABLE (LABEL C x)(KRN C A R 9)(STOP)",
    )];
    let (status, text) = after_edits(QUILL, &added, "");
    assert!(
        text.ends_with("unless they ask for an added character.\n\n1 character added: x\n"),
        "{text}"
    );
    assert_eq!(status, 1);
    let rounded = [("(CHARWD R 720)", "(CHARWD R 721)")];
    let answer = "Only rounding can move a line or page break.\nIgnored: 1 difference within the tolerance.\n";
    assert_eq!(
        after_edits(QUILL, &rounded, "--tolerance 0.001"),
        (0, answer.into())
    );
    assert_eq!(after_edits(QUILL, &rounded, "--tolerance 0.0009").0, 1);
}

#[test]
fn virtual_characters_are_compared_by_what_they_draw() {
    let respelled = [
        ("(MAPFONT D 1", "(MAPFONT D 7"),
        ("(SELECTFONT D 1)", "(SELECTFONT D 7)"),
        (
            "(PUSH) (MOVEDOWN R 120) (SETRULE R 40 R 500) (POP) (SETCHAR C o)",
            "(SETCHAR C o) (MOVELEFT R 500) (MOVEDOWN R 120) (SETRULE R 40 R 500)",
        ),
    ];
    assert_eq!(after_edits(CAPS, &respelled, ""), (0, SAME.into()));
    let smaller = [("(FONTAT R 800)", "(FONTAT R 750)")];
    let change = "2 virtual characters, first a quill A scaled 0.8 → quill A scaled 0.75\n";
    assert_eq!(
        after_edits(CAPS, &smaller, ""),
        (1, format!("{DRAWN}\n{change}"))
    );
}

#[test]
fn japanese_fonts_are_compared_by_character_not_by_type() {
    let renumbered = [(" D 1 ", " D 9 "), (" D 2", " D 1"), (" D 9 ", " D 2 ")];
    assert_eq!(after_edits(SUMI, &renumbered, ""), (0, SAME.into()));
    let (status, text) = after_edits(SUMI, &[("、 ", ""), ("(KRN D 2 R 0.0)", "")], "--all");
    for change in [
        "0x3001 0.5 → 1\n",
        "0x3002 0x3002 0 → none\n",
        "0x3001 others 0.5 plus 0 minus 0.5 → none\n",
    ] {
        assert!(status == 1 && text.contains(change), "{change}{text}");
    }
}

#[test]
fn installed_fonts_are_also_compared_by_their_map_lines() {
    let shop = (Workshop::new()
        .font("upright", QUILL)
        .font("slanted", QUILL))
    .file(
        "work/pdftex.map",
        "upright Q <q.pfb\nslanted Q \".2 SlantFont\" <q.pfb\n",
    );
    let change = "1 map line: slant none → slant 0.2\n";
    assert_eq!(
        diff(&shop, "upright slanted"),
        (1, format!("{DRAWN}\n{change}"))
    );
    assert_eq!(diff(&shop, "upright.tfm slanted.tfm"), (0, SAME.into()));
}

fn encoding(first: &str) -> String {
    format!("/E [/{first}{}] def\n", "\n/.notdef".repeat(255))
}

/// A flat directory `old`, and the same package as a tree `new`.
fn two_layouts() -> Workshop {
    let shape = r"\DeclareFontShape{T1}{quill}{m}{n}{<-> quill}{}";
    (Workshop::new().font("quill", QUILL).font("caps", CAPS))
        .file(
            "work/old/q.map",
            "quill Q \"E ReEncodeFont\" <a.enc <q.pfb\n",
        )
        .file("work/old/a.enc", encoding("A"))
        .file("work/old/t1quill.fd", shape)
        .file("work/old/install.pl", "#!/usr/bin/perl")
        .file(
            "work/new/map/q.map",
            "% Quill\nquill  Q <q.pfb <[a.enc \" E ReEncodeFont \"\n",
        )
        .file("work/new/enc/a.enc", encoding("A"))
        .file("work/new/tex/t1quill.fd", format!("% Quill\n{shape}"))
        .file("work/new/source/quill.pl", QUILL)
        .after(
            "cp *.tfm *.vf old && mkdir new/tfm new/vf && mv caps.tfm new/tfm && mv caps.vf new/vf",
        )
}

#[test]
fn directories_are_paired_by_name() {
    let shop = two_layouts();
    let unread = "Not examined: install.pl, because TeX does not read documentation or sources.\n";
    assert_eq!(
        diff(&shop, "old new"),
        (0, format!("{SAME}2 fonts were compared.\n{unread}"))
    );
    assert_eq!(diff(&shop, "old/caps.vf new/vf/caps.vf"), (0, SAME.into()));
    let shop = shop
        .file(
            "work/new/source/quill.pl",
            edited(QUILL, &[("R 720", "R 730")]),
        )
        .file("work/new/enc/b.enc", encoding("B"))
        .after("sed -i s/a.enc/b.enc/ new/map/q.map && rm old/install.pl")
        .after("cp quill.tfm new/extra.tfm && sed -i 's/<-> /&s*[0.9]/' new/tex/t1quill.fd");
    let changes = "Existing documents can break their lines or pages differently.\n\
        1 of 2 fonts differs.\n\n\
        1 font added: extra\n\
        1 LaTeX shape: T1/quill/m/n quill → [0.9]quill\n\
        1 width: quill A 0.72 → 0.73\n\
        1 file added: b.enc\n\
        1 map line: quill encoding a.enc → encoding b.enc\n";
    assert_eq!(diff(&shop, "old new"), (1, changes.into()));
}

#[test]
fn trouble_has_status_2_and_no_false_comfort() {
    let shop = two_layouts()
        .file("work/bad.pl", "(DESIGNSIZE R 10)\n(WIDTH R 1)\n")
        .after("head -c 99 quill.tfm > new/quill.tfm && cp old/caps.vf lone.vf");
    for (arguments, message) in [
        (
            "quill nowhere",
            "nowhere: No file and no installed font has this name",
        ),
        (
            "quill bad.pl",
            "bad.pl: line 2: Sorry, I don't know that property name",
        ),
        ("quill lone.vf", "lone.vf: The virtual font has no TFM file"),
        (
            "quill new/quill.tfm",
            "new/quill.tfm: TeX refuses this font: The file has fewer bytes than it claims",
        ),
        (
            "old quill.tfm",
            "quill.tfm: This must be a directory or a zip archive, because old is one",
        ),
        ("../cnf ../cnf", "../cnf: There is no font to compare"),
    ] {
        assert_eq!(
            diff(&shop, arguments),
            (2, format!("fontware diff: {message}\n"))
        );
    }
    let (status, text) = diff(&shop, "old new");
    assert!(
        status == 2
            && text.starts_with("It is not known")
            && text.contains("new/quill.tfm: TeX refuses"),
        "{text}"
    );
    assert_eq!(diff(&shop, "quill quill >/dev/full").0, 2);
}

/// What can move a break, and the kinds of change, as JSON names them.
pub fn codes(shop: &Workshop, arguments: &str) -> String {
    let (_, report) = shop.json(&format!("diff {arguments}"));
    let rows = report["summary"].as_array().unwrap().iter();
    let kinds = Vec::from_iter(rows.map(|row| row["kind"].as_str().unwrap()));
    format!(
        "{}: {}",
        report["breaks"].as_str().unwrap(),
        kinds.join(" ")
    )
}

#[test]
fn each_change_to_a_font_has_its_code() {
    let plain = "(DESIGNSIZE R 10)(CHARACTER C A (CHARWD R 0.5))";
    let with = |more: &str| format!("{plain}{more}");
    let sized = |more: &str| plain.replace("0.5)", &format!("0.5){more}"));
    let edit = |text, old, new| edited(text, &[(old, new)]);
    let changes = [
        (
            plain,
            plain.replace("R 10", "R 12"),
            "different: design-size",
        ),
        (
            plain,
            "(DESIGNSIZE R 10)".into(),
            "different: character-lost",
        ),
        (
            plain,
            with("(CHARACTER C B (CHARWD R 1))"),
            "added-characters: character-added",
        ),
        (plain, plain.replace("0.5", "0.6"), "different: width"),
        (plain, plain.replace("0.5", "0.5005"), "rounding: "),
        (plain, sized("(CHARHT R 1)"), "different: height"),
        (plain, sized("(CHARDP R 1)"), "different: depth"),
        (plain, sized("(CHARIC R 1)"), "different: italic-correction"),
        (
            plain,
            with("(LIGTABLE (LABEL C A)(KRN C A R 1)(STOP))"),
            "different: kern",
        ),
        (
            QUILL,
            edit(QUILL, "(LIG C i O 14)", "(LIG C i C A)"),
            "different: ligature",
        ),
        (
            QUILL,
            edit(QUILL, "(NEXTLARGER O 175)", ""),
            "different: larger-size",
        ),
        (
            QUILL,
            edit(QUILL, "(SPACE R 300)", "(SPACE R 250)"),
            "different: parameter",
        ),
        (
            SUMI,
            edit(SUMI, "R 0.0 R 0.25", "R 0.0 R 0.125"),
            "different: glue",
        ),
        (SUMI, edit(SUMI, "YOKO", "TATE"), "different: format"),
        (
            CAPS,
            edit(CAPS, "(FONTAT R 800)", "(FONTAT R 750)"),
            "same: drawing",
        ),
    ];
    let mut shop = Workshop::new().font("quill", QUILL);
    for (old, new, expected) in changes {
        let suffix = if old == CAPS { "vpl" } else { "pl" };
        shop = (shop.file(&format!("work/old.{suffix}"), old))
            .file(&format!("work/new.{suffix}"), new);
        let arguments = format!("--tolerance 0.001 old.{suffix} new.{suffix}");
        assert_eq!(codes(&shop, &arguments), expected);
    }
}

#[test]
fn each_change_to_a_package_has_its_code() {
    let shop = two_layouts()
        .file("work/old/q.pfb", type1::font("AB"))
        .file(
            "work/old/q.sty",
            r"\ProvidesPackage{q}[v1]\x=1\input{sizes.txt}",
        )
        .file("work/old/sizes.txt", "1")
        .file("work/old/q.mf", "u=1;")
        .file("work/old/q.600pk", "1")
        .file("work/old/quill.pl", QUILL)
        .file("work/short.pfb", type1::font("A"));
    for (change, expected) in [
        ("rm caps.*", "different: font-lost"),
        ("cp quill.tfm extra.tfm", "same: font-added"),
        ("sed -i 's/> quill/> caps/' t1quill.fd", "different: shape"),
        ("rm caps.vf", "same: virtual"),
        ("sed -i 's/Font/& .2 SlantFont/' q.map", "same: map-line"),
        ("sed -i s,/A,/B, a.enc", "same: encoding"),
        ("cp ../short.pfb q.pfb", "same: encoding glyph"),
        ("rm q.pfb", "unknown: file-lost"),
        ("rm a.enc", "unknown: file-lost"),
        ("cp a.enc b.enc", "unknown: file-added"),
        ("mv q.map r.map", "unknown: file-renamed"),
        ("sed -i s,/E,/F, a.enc", "unknown: file-changed"),
        ("sed -i 's/Font/& pop/' q.map", "unknown: file-changed"),
        ("sed -i 's/{}/{\\x}/' t1quill.fd", "unknown: file-changed"),
        (
            "sed -i 's/quill}{}/caps}{x}/' t1quill.fd",
            "different: shape file-changed",
        ),
        ("sed -i s/=1/=2/ q.sty", "unknown: file-changed"),
        ("sed -i s/=1/=2/ q.mf", "unknown: file-changed"),
        ("echo 2 > sizes.txt", "unknown: file-changed"),
        ("echo 2 > q.unheard-of", "unknown: file-added"),
        ("echo 2 > q.600pk", "same: glyph-file"),
        ("cp caps.vf lone.vf", "unknown: file-added"),
        ("rm quill.tfm", "unknown: file-lost"),
        ("sed -i '1i % a' *.sty *.fd *.map *.enc *.mf", "same: "),
        ("sed -i s/v1/v2/ q.sty", "same: "),
        ("mkdir doc && touch README notes.txt doc/q.tex", "same: "),
        ("truncate -s 99 quill.tfm", "unknown: "),
    ] {
        let made = shop.shell(&format!("rm -r new && cp -r old new && cd new && {change}"));
        assert!(made.status.success(), "{made:?}");
        assert_eq!(codes(&shop, "old new"), expected, "{change}");
    }
}

#[test]
fn a_change_of_unknown_effect_is_named_and_has_status_1() {
    let shop = (Workshop::new().font("quill", QUILL))
        .file("work/old/tex/q.sty", r"\setmainfont{Q}")
        .file("work/old/fonts/enc/q.enc", encoding("A"))
        .after("mkdir old/fonts/tfm && mv quill.tfm old/fonts/tfm && cp -r old new")
        .after("sed -i s/main/sans/ new/tex/q.sty && mv new/fonts/enc/q.enc new/tex");
    let report = "It is not known whether existing documents keep their line and page breaks.\n\
        1 font was compared.\n\n\
        1 file renamed: fonts/enc/q.enc → tex/q.enc\n\
        1 file changed with unknown effect: q.sty\n";
    assert_eq!(diff(&shop, "old new"), (1, report.into()));
    let shop = shop.after("truncate -s 99 new/fonts/tfm/quill.tfm");
    let (status, report) = shop.json("diff old new");
    assert_eq!((status, &report["verdict"]), (1, &"faulty".into()));
    let gap = serde_json::json!({ "asked": true, "what": "quill", "why": "it cannot be read" });
    assert_eq!(report["unexamined"][0], gap);
}
