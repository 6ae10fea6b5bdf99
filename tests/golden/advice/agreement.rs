//! `fontware check`, `check --package` and `font` judge the same small packages alike.

use super::across_files::audit;
use super::chains::{DRIVERS, LETTERS, PK, encoding, mapping_to};
use super::type1;
use super::workshop::Workshop;

/// A flat package in `work`. Its font `top` is virtual, and rests on `base`, which has a map line.
fn package() -> Workshop {
    let sized = |list: &str| list.replace("0.5)", "0.5) (CHARHT R 0.7)");
    Workshop::new()
        .with_metafont()
        // Without an installed font, `check --package` finds no TeX to look for lost files in.
        .font("egret", LETTERS)
        .after("mkdir -p ../dist/fonts/tfm/egret && mv egret.tfm ../dist/fonts/tfm/egret")
        .font("base", &sized(LETTERS))
        .font("top", &sized(&mapping_to("base")))
        .file("work/heron.pfb", type1::font("AB"))
        .file("work/heron.enc", encoding("A"))
        .file(
            "work/heron.map",
            "base Heron \"Enc ReEncodeFont\" <heron.enc <heron.pfb\n",
        )
        .file(
            "work/uheron.fd",
            r"\DeclareFontShape{U}{heron}{m}{n}{<-> top}{}",
        )
}

/// What each command makes of a package.
#[derive(Debug, PartialEq)]
struct Verdicts {
    /// Whether `check --package` passes it, before it is installed.
    package: bool,
    /// Whether `check` passes its font and its map file, once that is enabled.
    check: bool,
    /// Whether `font` then finds that every driver can set its font.
    font: bool,
}

impl Verdicts {
    fn all(is_sound: bool) -> Self {
        Self {
            package: is_sound,
            check: is_sound,
            font: is_sound,
        }
    }

    fn of(shop: Workshop, font: &str) -> Self {
        let passes = |shop: &Workshop, arguments: &str| {
            let (status, report) = shop.json(arguments);
            assert!(status < 2, "{arguments}: {report:#}");
            status == 0
        };
        let package = passes(&shop, "check --package ../work");
        // Each driver gets the package's lines, as it would from updmap.
        let shop = shop
            .file("work/dvipdfmx.cfg", "f pdftex.map\n")
            .env("DVIPDFMXINPUTS", ".")
            .after("cp heron.map pdftex.map && cp heron.map psfonts.map");
        let works = |driver| passes(&shop, &format!("font -d {driver} {font}"));
        Self {
            package,
            check: passes(&shop, &format!("check {font} ./heron.map")),
            font: DRIVERS.into_iter().all(works),
        }
    }
}

type Change = fn(Workshop) -> Workshop;

macro_rules! changes {
    ($($name:literal $change:expr;)*) => { &[$(($name, $change),)*] };
}

/// Only `top.tfm` and the `.fd` file are left to draw the font.
fn bare(shop: Workshop) -> Workshop {
    shop.after("rm top.vf base.tfm heron.pfb heron.enc && echo % >heron.map")
}

const SOUND: &[(&str, Change)] = changes! {
    "as it is" |shop| shop;
    "no virtual font" |shop| shop.after("rm top.vf base.tfm && sed -i s/base/top/ heron.map");
    "no encoding" |shop| shop.after("rm heron.enc && echo 'base Heron <heron.pfb' >heron.map");
    "a slanted font" |shop| shop.after("sed -i 's/EncodeFont/& .167 SlantFont/' heron.map");
    "Windows line ends" |shop| shop.after(r"sed -i 's/$/\r/' heron.map heron.enc");
    "padded metrics" |shop| shop.after("truncate -s +8 base.tfm");
    "a METAFONT source" |shop| bare(shop).file("work/top.mf", "");
    "a bitmap" |shop| bare(shop).file("work/top.600pk", PK)
        .font("top", "(CHECKSUM O 1) (CHARACTER C A (CHARWD R 0.5))");
};

const FAULTY: &[(&str, Change)] = changes! {
    "no line" |shop| shop.after("echo % >heron.map");
    "a lost virtual font" |shop| shop.after("rm top.vf");
    "a lost base" |shop| shop.after("rm base.tfm");
    "a lost outline" |shop| shop.after("rm heron.pfb");
    "a lost encoding" |shop| shop.after("rm heron.enc");
    "cut-off metrics" |shop| shop.after("truncate -s 30 top.tfm");
    "a cut-off base" |shop| shop.after("truncate -s 30 base.tfm");
    "a cut-off virtual font" |shop| shop.after("truncate -s 20 top.vf");
    "a cut-off outline" |shop| shop.after("truncate -s 600 heron.pfb");
    "a cut-off encoding" |shop| shop.after("truncate -s 99 heron.enc");
    "a glyph too few" |shop| shop.file("work/heron.enc", encoding("Z"));
    "a character too few" |shop| shop.font("base", "(CHARACTER C A (CHARWD R 0.5))");
    "another PostScript name" |shop| shop.after("sed -i s/Heron/Egret/ heron.map");
    "another name for the encoding" |shop| shop.after("sed -i s/Enc/Other/ heron.enc");
    "an open quote" |shop| shop.after("sed -i 's/Font\"/Font/' heron.map");
    "too slanted" |shop| shop.after("sed -i 's/EncodeFont/& 2 SlantFont/' heron.map");
    "a ring" |shop| shop.font("top", &mapping_to("other")).font("other", &mapping_to("top"));
    "nothing to draw it" bare;
};

fn assert_all_say(is_sound: bool, changes: &[(&str, Change)]) {
    let verdicts = changes
        .iter()
        .map(|(name, change)| (name, Verdicts::of(change(package()), "top")));
    let wrong = Vec::from_iter(verdicts.filter(|(_, it)| *it != Verdicts::all(is_sound)));
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn all_pass_a_sound_package() {
    assert_all_say(true, SOUND);
}

#[test]
fn all_fail_a_faulty_package() {
    assert_all_say(false, FAULTY);
}

#[test]
fn a_source_of_another_name_draws_no_font() {
    // mktexmf writes the source of a size from such a file only for the families that it knows.
    let shop = bare(package())
        .file("work/zzcode.mf", "")
        .after("mv top.tfm zzq10.tfm && sed -i s/top/zzq10/ uheron.fd");
    assert_eq!(
        audit(&shop, "--package ../work"),
        (1, "zzq10.tfm package-unmapped".into())
    );
    assert_eq!(Verdicts::of(shop, "zzq10"), Verdicts::all(false));
}

#[test]
fn the_summary_counts_files_and_not_findings() {
    let lines = "base Heron <heron.pfb \"9 SlantFont\"\nother Egret <heron.pfb\n";
    let shop = package()
        .after("cp base.tfm other.tfm")
        .file("work/heron.map", lines);
    for arguments in ["check heron.map", "check --package ../work"] {
        let (status, report) = shop.json(arguments);
        assert_eq!((status, &report["failed"]), (1, &1.into()), "{report:#}");
        let rows = report["summary"].as_array().unwrap();
        assert!(
            !rows.is_empty() && rows.iter().all(|row| row["files"] == 1),
            "{report:#}"
        );
    }
}

#[test]
fn a_suffix_in_capitals_is_still_a_font_s() {
    let shop = Workshop::new().file("work/new/A.TFM", "junk");
    assert_eq!(audit(&shop, "new"), (1, "A.TFM tfm-frame".into()));
    assert_eq!(
        audit(&shop, "--package new"),
        (1, "A.TFM package-file-damaged".into())
    );
}
