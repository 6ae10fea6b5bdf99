//! The lines that we predict against those that updmap writes, for every font of the installation.

use std::fs;

use super::drivers::workshop;
use super::workshop::Workshop;
use crate::suite::is_full;

/// Each changes a generated file. The later ones need the Japanese fonts of a full installation.
const SETTINGS: [&str; 15] = [
    "pdftexDownloadBase14 false",
    "LW35 ADOBE",
    "dvipsDownloadBase35 false",
    "dvipsPreferOutline false",
    "LW35 URW",
    "LW35 ADOBEkb",
    "LW35 ADOBE\npdftexDownloadBase14 false\ndvipsDownloadBase35 false",
    "jaEmbed ipaex",
    "jaEmbed morisawa-pr6n\njaVariant -04",
    "kanjiEmbed hiragino-pron",
    "jaEmbed noto-otc",
    "jaEmbed ms",
    "scEmbed fandol",
    "tcEmbed arphic",
    "koEmbed baekmuk",
];

/// The generated files that `fontware check` finds to differ from our prediction in any font.
fn differing(shop: &Workshop) -> Vec<String> {
    let (_, report) = shop.json("check updmap.cfg");
    let findings = report["findings"].as_array().unwrap().iter();
    let of_maps = findings.filter(|it| it["code"] == "map-stale" || it["code"] == "map-hidden");
    of_maps.map(ToString::to_string).collect()
}

#[test]
#[ignore = "needs TeX"]
fn every_line_is_predicted_under_each_option() {
    let mut shop = workshop().file("home/config/web2c/updmap.cfg", "");
    let settings = &SETTINGS[..if is_full() { SETTINGS.len() } else { 2 }];
    for setting in std::iter::once(&"").chain(settings) {
        fs::write(shop.path("home/config/web2c/updmap.cfg"), setting).unwrap();
        // This shows that the comparison can fail.
        assert!(
            setting.is_empty() || !differing(&shop).is_empty(),
            "{setting}"
        );
        shop = shop.after("updmap-user --quiet --nohash");
        assert_eq!(differing(&shop), [""; 0], "{setting}");
    }
    let lines =
        shop.text("cat $TEXMFVAR/fonts/map/*/updmap/{pdftex,psfonts,kanjix}.map | grep -vc ^%");
    println!(
        "{} lines under each of {} settings",
        lines.trim(),
        settings.len() + 1
    );
}
