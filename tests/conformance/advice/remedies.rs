//! The remedies that call TeX's own scripts are carried out, in scratch trees.

use super::chains::LETTERS;
use super::drivers::{Specimen, set, workshop};
use super::type1;
use super::workshop::Workshop;
use crate::suite::is_full;

const FIRST_LINE: &str = "% ls-R -- filename database for kpathsea; do not change this line.\n";

/// The machine's distribution under a local tree of ours, whose ls-R is as given.
fn with_local_tree(listing: &str) -> Workshop {
    workshop()
        .env("TEXMFLOCAL", "@/local")
        .file("local/ls-R", listing)
}

/// `updmap` writes into the scratch directory, and knows only of the map files in `configuration`.
fn with_own_maps(configuration: &str) -> Workshop {
    with_local_tree(FIRST_LINE)
        .env("TEXMFSYSVAR", "@/sysvar")
        .env("TEXMFSYSCONFIG", "@/sysconfig")
        .env("TEXMFDBS", "{$TEXMFLOCAL,$TEXMFSYSVAR,$TEXMFDIST}")
        .env("TEXMF", "{$TEXMFCONFIG,$TEXMFVAR,$TEXMFHOME,!!$TEXMFLOCAL,$TEXMFSYSCONFIG,$TEXMFSYSVAR,!!$TEXMFDIST}")
        .file("sysconfig/web2c/updmap.cfg", configuration)
}

#[test]
#[ignore = "needs TeX"]
fn mktexlsr_accepts_the_call() {
    let entries = "./tex/latex:\nold.sty\n";
    for listing in [
        format!("{FIRST_LINE}{entries}"),
        entries.into(),
        String::new(),
    ] {
        with_local_tree(&listing)
            .file("local/tex/latex/fresh.sty", "")
            .mend("why fresh.sty", "not-in-ls-r");
    }
    let moved =
        with_local_tree(&format!("{FIRST_LINE}{entries}")).file("local/tex/latex/new/old.sty", "");
    moved.mend("why old.sty", "gone");
    with_local_tree(FIRST_LINE)
        .file("local/stray.sty", "")
        .mend("why stray.sty", "outside-path");
}

#[test]
#[ignore = "needs TeX"]
fn the_scripts_make_the_file() {
    let source = "mode_setup; font_size 10pt#; beginchar(65, 5pt#, 5pt#, 0); endchar; end\n";
    let shop = || workshop().file("home/texmf/fonts/source/zzreed.mf", source);
    for arguments in [
        "zzreed.tfm",
        "zzreed.720pk",
        "zzreed.300pk --mode cx",
        "zzreed12.mf",
        "zzreed14.tfm",
    ] {
        shop().mend(&format!("why {arguments}"), "made-on-demand");
    }
}

#[test]
#[ignore = "needs TeX"]
fn updmap_makes_the_driver_embed_the_font() {
    let letter = Specimen::plain("zzheron", &[65]);
    for (tree, configuration, ending) in [
        ("local", "", "updmap-sys --enable Map=zzheron.map"),
        ("local", "Map zzheron.map\n", "updmap-sys"),
        ("home/texmf", "", "updmap-user --enable Map=zzheron.map"),
    ] {
        let shop = with_own_maps(configuration)
            .file("sysvar/fonts/map/pdftex/updmap/pdftex.map", "")
            .file(
                &format!("{tree}/fonts/map/dvips/zzheron.map"),
                "zzheron Heron <heron.pfb\n",
            )
            .file("work/heron.pfb", type1::font("AB"))
            .font("zzheron", LETTERS)
            .env("MKTEXPK", "0");
        assert!(set(&shop, "pdftex", &[&letter]).is_err());
        assert!(shop.mend("font zzheron", "unmapped").ends_with(ending));
        set(&shop, "pdftex", &[&letter]).unwrap();
    }
    // Only a full installation has Japanese fonts.
    if is_full() {
        let kana = Specimen {
            direction: Some("\\yoko"),
            ..Specimen::plain("upjisr-h", &[0x3042])
        };
        let shop = with_own_maps("jaEmbed noEmbed\n").after("updmap-sys");
        assert!(set(&shop, "dvipdfmx", &[&kana]).is_err());
        assert!(
            shop.mend("font upjisr-h --driver dvipdfmx", "not-embedded")
                .contains("--setoption jaEmbed")
        );
        set(&shop, "dvipdfmx", &[&kana]).unwrap();
    }
}
