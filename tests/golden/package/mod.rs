//! `fontware check --package`, on a small package of our own.

mod archives;

use self::archives::zipped;
use crate::advice::workshop::Workshop;
use crate::advice::{truetype, type1};

const BASE: &str =
    "(CHARACTER C A (CHARWD R 0.5)(CHARHT R 0.7))(CHARACTER C B (CHARWD R 0.5)(CHARHT R 0.7))";
const LINES: &str = "heron-base Heron \"HeronEnc ReEncodeFont\" <heron.enc <heron.pfb\n\
                     heron-wide Heron \"HeronEnc ReEncodeFont 1.2 ExtendFont\" <heron.enc <heron.pfb\n";
const SHAPES: &str = "\\DeclareFontShape{T1}{heron}{m}{n}{<-> \\heron@scale heron-text}{}\n\
                      \\DeclareFontShape{T1}{heron}{x}{n}{<-> heron-wide}{}\n";
const SOUND: &str = "sound (4 fonts, 1 outline, 1 map file, 1 .fd file).";

/// The package is the tree `work/heron`, and an earlier version of it is installed. In commands,
/// `$TFM`, `$VF`, `$PFB`, `$ENC`, `$MAP` and `$FD` are its directories and files.
pub fn heron() -> Workshop {
    let names = (0..256).map(|code| match code {
        65 => "/A\n",
        66 => "/B\n",
        _ => "/.notdef\n",
    });
    let virtual_font = format!("(MAPFONT D 0 (FONTNAME heron-base)){BASE}");
    let places = [
        ("TFM", "fonts/tfm/public/heron"),
        ("VF", "fonts/vf/public/heron"),
        ("PFB", "fonts/type1/public/heron/heron.pfb"),
        ("ENC", "fonts/enc/dvips/heron/heron.enc"),
        ("MAP", "fonts/map/dvips/heron/heron.map"),
        ("FD", "tex/latex/heron/t1heron.fd"),
    ];
    let file = |index: usize| format!("work/heron/{}", places[index].1);
    let shop = (places.iter()).fold(Workshop::new(), |shop, (name, place)| {
        shop.env(name, &format!("heron/{place}"))
    });
    (shop.font("heron-base", BASE).font("heron-wide", &BASE.replace("0.5", "0.6")))
        .font("heron-text", &virtual_font)
        .font("heron-caps", &virtual_font)
        .env("ENCFONTS", ".;$TEXMF/fonts/enc//")
        .file(&file(2), type1::font("AB"))
        .file(&file(3), format!("/HeronEnc [\n{}] def\n", String::from_iter(names)))
        .file(&file(4), LINES)
        .file(&file(5), SHAPES)
        .env("TTF", "heron/fonts/truetype")
        .file("a.ttf", truetype::font())
        .file("b.ttf", truetype::with_last_name(39))
        .file("short.pfb", type1::font("A"))
        .after(
            "mkdir -p $TFM $VF ../dist/fonts/tfm/public/egret && mv *.tfm $TFM && mv *.vf $VF \
             && cp -r heron/* ../dist && cp $TFM/heron-base.tfm ../dist/fonts/tfm/public/egret/egret.tfm",
        )
}

fn check(shop: &Workshop, before: &str, package: &str) -> String {
    shop.text(&format!(
        "{before} fontware check --package {package} 2>&1; echo $?"
    ))
}

/// A command that changes every width of a font.
fn widened(font: &str) -> String {
    format!(
        "tftopl $TFM/{font} | sed '/CHECKSUM/d; s/WD R 0.5/WD R 0.55/' >../a.pl && pltotf ../a.pl $TFM/{font}.tfm"
    )
}

#[test]
fn a_sound_package_gets_one_line_in_any_layout() {
    let shop = heron().after("mkdir flat && find heron -type f -exec cp {} flat \\;");
    let shop = zipped(shop, "upload.tds.zip", "");
    for package in ["heron", "flat", "upload.tds.zip"] {
        assert_eq!(
            check(&shop, "", package),
            format!("{package}: {SOUND}\n0\n")
        );
    }
}

#[test]
fn one_mistake_gives_one_finding() {
    let installed = "; only the installed version of the package has it.";
    let (base, text) = (widened("heron-base"), widened("heron-text"));
    let mistakes = [
        (
            "sed -i 1d $MAP",
            "heron-base.tfm: broken [package-unmapped] The package has no map line for heron-base, and no heron-base.vf.",
        ),
        (
            "rm $MAP",
            "[package-unmapped] The package has no map file, and nothing else draws heron-base and heron-wide.",
        ),
        (
            "rm $VF/heron-text.vf",
            "[package-unmapped] The package has no map line for heron-text, and no heron-text.vf.",
        ),
        (
            "echo 'heron-base Heron <heron.pfb' >>$MAP",
            "heron.map:3: broken [package-map-conflict] heron.map:3 and heron.map:1 map heron-base differently.",
        ),
        (
            "sed -i s/-wide/-wdie/ $MAP",
            "heron.map:2: broken [package-line-wrong] There is no heron-wdie.tfm for this line; the nearest name is heron-wide.",
        ),
        (
            "sed -i 's/ Heron / Herne /' $MAP",
            "heron.map:1: broken [package-line-wrong] The line is wrong: it calls the font Herne, but heron.pfb calls it Heron.",
        ),
        (
            "sed -i s/HeronEnc/E/ $ENC",
            "nothing defines HeronEnc, and the encoding is called E (heron.enc).",
        ),
        (
            "sed -i '1s/ <heron.pfb//' $MAP",
            "heron.map:1: broken [package-line-wrong] The line of heron-base embeds no outline.\n  remedy: add <heron.pfb to the end of the line",
        ),
        (
            "rm $PFB",
            &format!(
                "heron.map:1: broken [package-file-missing] heron.pfb is missing, and is needed here and in 1 other place{installed}"
            ),
        ),
        (
            "rm -r heron/fonts/enc",
            &format!("heron.enc is missing, and is needed here and in 1 other place{installed}"),
        ),
        (
            "rm $TFM/heron-base.tfm",
            &format!(
                "heron-base.tfm is missing, and is needed here and in 2 other places{installed}"
            ),
        ),
        (
            "truncate -s 600 $PFB",
            "heron.pfb: broken [package-file-damaged] heron.pfb is damaged (it is cut off).",
        ),
        (
            "truncate -s 600 $ENC",
            "heron.enc: broken [package-file-damaged] heron.enc is damaged",
        ),
        (
            "truncate -s 60 $TFM/heron-base.tfm",
            "heron-base.tfm is damaged (The file has fewer bytes than it claims).",
        ),
        (
            "truncate -s 30 $VF/heron-text.vf",
            "heron-text.vf is damaged (The file ended prematurely).",
        ),
        (
            "cp ../short.pfb $PFB",
            "[package-glyphs] heron.pfb with heron.enc lacks 1 glyph that heron-base.tfm has: B (1 other font too).",
        ),
        (
            "sed -i 's/ 1.2 ExtendFont//' $MAP",
            "heron.map:2: broken [package-widths] heron.pfb with heron.enc differs from heron-wide.tfm in 2 widths, most of all in B: 0.5 against 0.6.",
        ),
        (
            &base,
            "heron.map:1: broken [package-widths] heron.pfb with heron.enc differs from heron-base.tfm",
        ),
        (
            &format!("{base} && sed -i '1s/Font/Font 1.1 ExtendFont/' $MAP"),
            "heron-base.tfm: broken [package-base-changed] heron-base.tfm is not the font that heron-caps.vf was made for: they differ in 2 widths, most of all in B: 0.55 against 0.5 (1 other virtual font too).",
        ),
        (
            &text,
            "heron-text.vf: broken [package-vf-metrics] heron-text.vf was not made with heron-text.tfm: they differ in 2 widths",
        ),
        (
            "sed -i s/-wide/-wid/ $FD",
            "t1heron.fd:2: broken [package-fd-font] There is no font heron-wid; the nearest name is heron-wide.",
        ),
        (
            "sed -i s/-wide/-wxze/ $FD",
            "There is no font heron-wxze; the nearest name is heron-wide.",
        ),
        (
            "mv $FD heron/tex/heron.fd",
            "[package-misplaced] LaTeX will not find heron.fd, as it looks for that family in t1heron.fd.",
        ),
        (
            "mv $VF/* $TFM",
            "[package-misplaced] TeX will not look here for heron-caps.vf and heron-text.vf, which belong in fonts/vf/public/heron/.",
        ),
        (
            "mkdir heron/doc && mv $MAP heron/doc",
            "heron/doc/heron.map: broken [package-misplaced] TeX will not look here for heron.map, which belongs in fonts/map/dvips/heron/.",
        ),
        (
            "mkdir heron/dvips && mv $ENC heron/dvips",
            "heron.enc, which belongs in fonts/enc/dvips/heron/.",
        ),
        (
            "cp $TFM/heron-wide.tfm $TFM/egret.tfm && sed -n 2s/heron-wide/egret/p $MAP >l && cat l >>$MAP",
            "egret.tfm: broken [package-name-clash] Another package also has egret.tfm, in @/dist/fonts/tfm/public/egret, and one will hide the other.",
        ),
        (
            "sed -i '2s/wide}/wide/' $FD",
            "t1heron.fd:2: broken [package-fd-unusable] LaTeX cannot read t1heron.fd, which has a brace that is never closed.",
        ),
        (
            "sed -i '2s|heron-wide|ssub*heron/b/n|' $FD",
            "t1heron.fd:2: broken [package-fd-unusable] heron/x/n is replaced by heron/b/n, which nothing declares in the encoding T1.",
        ),
        (
            "sed -i '2s|heron-wide|ssub*ibis/m/n|' $FD",
            "heron/x/n is replaced by ibis/m/n, which nothing declares",
        ),
        (
            "sed -i '1s|<->[^}]*|<->ssub*heron/x/n|; 2s|heron-wide|ssub*heron/m/n|' $FD",
            "t1heron.fd:1: broken [package-fd-unusable] The substitutions of t1heron.fd lead in a circle.",
        ),
        (
            "sed -i 2s/T1/TS1/ $FD",
            "t1heron.fd:2: broken [package-fd-unusable] Nothing declares the family heron in the encoding TS1.",
        ),
        (
            r"printf '%s' '\DeclareSymbolFont{symbols}{T1}{heron}{x}{n}' >heron/tex/heron.sty",
            "heron-wide.tfm: broken [package-math] heron-wide.tfm has 0 parameters, but TeX needs 22 of a math symbol font.",
        ),
        (
            r"printf '%s' '\defaultfontfeatures[Heron]{Extension=.ttf,UprightFont=*-Book}' >heron/tex/Heron.fontspec",
            "Heron.fontspec:1: broken [package-file-missing] Heron-Book.ttf is missing.",
        ),
        (
            "mkdir heron/fonts/source && echo 'input wings; bye' >heron/fonts/source/heron-wide.mf",
            "heron-wide.mf:1: broken [package-file-missing] wings.mf is missing.",
        ),
        (
            "mkdir $TTF && head -c -9 ../a.ttf >$TTF/a.ttf",
            "a.ttf: broken [package-file-damaged] a.ttf is damaged (it is cut off).",
        ),
        (
            "mkdir $TTF && echo '<html>' >$TTF/a.otf",
            "a.otf is damaged (it is a web page, and no font).",
        ),
        (
            "head -c 600 $PFB >heron/fonts/type1/spare.pfb",
            "spare.pfb is damaged (it is cut off).",
        ),
        (
            "mkdir $TTF && cp ../[ab].ttf $TTF",
            "b.ttf: broken [package-name-clash] a.ttf and b.ttf claim the name Heron,",
        ),
        (
            r"mkdir $TTF && cp ../a.ttf $TTF && printf '%s' '\setmathfont{Heron}' >heron/tex/heron.sty",
            "a.ttf: broken [package-math] a.ttf is a math font, but has no MATH table.",
        ),
    ];
    let shop = heron().after("mv heron ../sound");
    for (mistake, finding) in mistakes {
        let report = check(
            &shop,
            &format!("rm -rf heron; cp -r ../sound heron; {mistake};"),
            "heron",
        );
        let remedy = report.lines().nth(1).unwrap();
        assert!(
            report.contains(finding)
                && remedy.starts_with("  remedy: ")
                && report.contains("\nheron: faulty, with 1 error (")
                && report.ends_with("\n1\n"),
            "{mistake}\n{report}"
        );
    }
}

#[test]
fn a_warning_fails_the_check_only_if_that_is_asked_for() {
    let oddities = [
        (
            "echo 'ibis Heron <heron.pfb' >>$MAP",
            "heron.map:3: warning [package-line-unused] There is no font for this line: ibis.tfm.",
        ),
        (
            "echo 'heron-base Heron <heron.pfb' >heron/fonts/map/plain.map",
            "warning [package-alternatives] plain.map and heron.map map heron-base differently.",
        ),
        (
            "cp $TFM/heron-base.tfm $TFM/raw.tfm",
            "raw.tfm: warning [package-leftover] Nothing names or draws raw.",
        ),
        (
            "cp $TFM/heron-base.tfm $TFM/egret.tfm && echo 'egret Heron <heron.pfb' >>$MAP",
            "warning [package-duplicate] Another package has the same egret.tfm,",
        ),
        (
            "mkdir $TTF && cp ../a.ttf $TTF && cp ../a.ttf $TTF/b.ttf",
            "warning [package-duplicate] a.ttf and b.ttf are copies of the font Heron.",
        ),
        (
            "sed -i 's/1.2 Ext/1.21 Ext/' $MAP",
            "warning [package-drift] heron.pfb with heron.enc differs from heron-wide.tfm in 2 widths",
        ),
    ];
    let shop = heron().after("mv heron ../sound");
    for (oddity, finding) in oddities {
        let before = format!("rm -rf heron; cp -r ../sound heron; {oddity};");
        let report = check(&shop, &before, "heron");
        assert!(
            report.contains(finding)
                && report.contains("\nheron: sound, with 1 warning (")
                && report.ends_with("\n0\n"),
            "{oddity}\n{report}"
        );
        assert_eq!(shop.json("check --package heron --severity warning").0, 1);
    }
}

#[test]
fn neither_a_warning_nor_another_error_hides_an_error_of_the_plain_check() {
    let shop =
        heron().after("echo 'ibis Heron <heron.pfb' >>$MAP && : >heron/fonts/heron-wide.600pk");
    for before in ["", "rm $PFB;"] {
        let report = check(&shop, before, "heron --ignore package-file-missing");
        assert!(
            report.contains("[pk-damaged]") && report.ends_with("\n1\n"),
            "{report}"
        );
    }
}

#[test]
fn tex_drops_the_fraction_of_a_size_from_the_name_of_a_font() {
    let shape = r"printf '%s' '\DeclareFontShape{T1}{heron}{b}{n}{<10.95>gen*heron}{}' >>$FD;";
    assert!(check(&heron(), shape, "heron").contains("There is no font heron10.\n"));
}

#[test]
fn a_math_width_may_leave_the_rest_to_the_italic_correction() {
    let shop = heron().font("heron-wide", &BASE.replace("0.5)", "0.4)(CHARIC R 0.2)"));
    assert_eq!(
        check(&shop, "mv *.tfm $TFM;", "heron"),
        format!("heron: {SOUND}\n0\n")
    );
}

#[test]
fn a_glyph_that_no_virtual_font_uses_may_be_missing() {
    let virtual_font = "(MAPFONT D 0 (FONTNAME heron-base))(CHARACTER C A (CHARWD R 0.5))";
    let shop = (heron().font("heron-text", virtual_font)).after(
        "rm $TFM/heron-{caps,wide}.tfm $VF/* && mv *.tfm $TFM && mv *.vf $VF && sed -i 2d $MAP $FD",
    );
    let report = check(&shop, "cp ../short.pfb $PFB;", "heron");
    assert!(
        report.contains("warning [package-leftover] heron.pfb with heron.enc lacks 1 glyph")
            && report.ends_with("\n0\n"),
        "{report}"
    );
}

#[test]
fn nothing_is_not_sound_and_sources_are_said_not_to_be_run() {
    let shop = heron().file("work/p/a.mf", "% To do.\n");
    let gap = "Not examined: the glyphs of the METAFONT sources, because their input commands are followed, but they are not run.";
    assert_eq!(
        check(&shop, "", "p"),
        format!("{gap}\np: cannot tell (1 METAFONT source).\n2\n")
    );
    assert_eq!(
        check(&shop, "echo 'input b' >p/a.mf; echo bye >p/b.mf;", "p"),
        format!("{gap}\np: sound (2 METAFONT sources).\n0\n")
    );
}

#[test]
fn many_faults_of_one_sort_are_one_finding_and_json_names_them_all() {
    let shop = heron().after("for n in 1 2 3 4; do cp $TFM/heron-base.tfm $TFM/h$n.tfm; echo h$n H \\<lost$n.pfb >>$MAP; done");
    let (status, report) = shop.json("check --package heron");
    let finding = &report["findings"][0];
    assert_eq!(
        (status, &report["failed"], &finding["line"]),
        (1, &1.into(), &3.into())
    );
    assert_eq!(
        finding["detail"],
        "lost1.pfb is missing. Likewise lost2.pfb, lost3.pfb and lost4.pfb."
    );
    assert_eq!(finding["subjects"][3], "lost4.pfb");
    assert_eq!(
        shop.json("check --package heron --ignore package-file-missing")
            .0,
        0
    );
}

#[test]
fn without_tex_it_says_what_it_could_not_check() {
    let shop =
        heron().after("printf '%s' '\\DeclareFontShape{T1}{heron}{b}{n}{<->ecbx1000}{}' >>$FD");
    let unchecked =
        "Not examined: ecbx1000.tfm and clashes with other packages, because no TeX was found.";
    assert_eq!(
        check(&shop, "TEXMFCNF=/nowhere", "heron"),
        format!(
            "{unchecked}\nheron: {}\n2\n",
            SOUND.replace("sound", "cannot tell")
        )
    );
    assert!(check(&shop, "", "heron").contains("There is no font ecbx1000."));
    assert!(check(&shop, "mv $PFB .; TEXMFCNF=/nowhere", "heron").contains("heron.pfb is missing"));
}
