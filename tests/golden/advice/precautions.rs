//! What a remedy of `fontware font` does first, so that updmap keeps running and no font is lost.

use super::installations::{
    EMPTY_LISTING, OUTDATED, REGENERATE, SOUND, SOURCE, advises, installed,
};
use super::workshop::Workshop;
use crate::surroundings::shell::unprivileged;

const FOR_ONE_DOCUMENT: &str = r"for one document, write \pdfmapfile{+heron.map} in it";
const OPEN: &str = "chmod a+rX @/local/web2c/updmap.cfg";

/// Asserts all the commands that the report on `heron` gives to a user whom permissions bind.
#[track_caller]
fn runs(shop: &Workshop, commands: &str) {
    let report = shop.text(&format!("{} fontware font heron", unprivileged().join(" ")));
    let given = report.lines().filter_map(|row| row.split_once("run: "));
    let given = Vec::from_iter(given.map(|(_, commands)| commands));
    assert_eq!(given, [commands], "{report}");
}

/// The commands that copy a map file to its place in the local tree, and enable `heron.map`.
fn installing(file: &str, package: &str) -> String {
    let place = format!("@/local/fonts/map/dvips/{package}");
    format!("mkdir -p {place} && cp -n {file} {place} && updmap-sys --enable Map=heron.map")
}

#[test]
fn a_dead_entry_is_disabled_first() {
    let dead = "line 1 of @/dist/web2c/updmap.cfg enables gone.map";
    let shop = installed("Map gone.map", "");
    advises(
        &shop,
        "heron",
        dead,
        "enable heron.map; run: updmap-sys --disable gone.map --enable Map=heron.map",
    );
    let only_misplaced = shop.file("local/gone.map", "");
    let copied = format!(
        "enable heron.map; run: {}",
        installing("@/local/gone.map", "gone")
    );
    advises(&only_misplaced, "heron", dead, &copied);
}

#[test]
fn a_new_listing_is_not_to_stop_updmap() {
    let shop = |entries| {
        installed("Map heron.map", SOUND)
            .env("TEXMF", "{!!$TEXMFLOCAL,$TEXMFSYSVAR,$TEXMFDIST}")
            .env("TEXMFDBS", "$TEXMFLOCAL")
            .file("local/ls-R", EMPTY_LISTING)
            .file("local/web2c/updmap.cfg", entries)
            .file("local/fonts/map/crane.map", "")
            .after("mkdir ../local/fonts/tfm && mv heron.tfm ../local/fonts/tfm")
    };
    let (unlisted, command) = ("heron.tfm", "run: mktexlsr @/local");
    advises(&shop("Map crane.map"), "heron", unlisted, command);
    advises(
        &shop("Map crane.map\nMap gone.map"),
        "heron",
        "line 2 of @/local/web2c/updmap.cfg enables gone.map",
        &format!("{command} && updmap-sys --disable gone.map"),
    );
}

#[test]
fn updmap_is_not_run_while_one_of_its_directories_is_closed() {
    let closed = "sysvar/fonts/map/dvips/updmap";
    let shop = installed("Map heron.map", "").after(&format!("mkdir -p -m 555 ../{closed}"));
    let command = format!("chmod u+w @/{closed} && updmap-sys");
    runs(&shop, &command);
}

#[test]
fn a_stray_copy_gives_way_only_to_a_file_that_is_found() {
    let shop = installed("Map heron.map", SOUND)
        .env("TEXMF", "{!!$TEXMFSYSVAR,$TEXMFDIST}")
        .env("TEXMFDBS", "$TEXMFSYSVAR")
        .file("sysvar/ls-R", EMPTY_LISTING)
        .file("work/pdftex.map", OUTDATED);
    let commands = "rename ./pdftex.map; run: mv ./pdftex.map ./pdftex.map.old && mktexlsr @/sysvar && updmap-sys";
    advises(
        &shop,
        "heron",
        "the drivers do not find @/sysvar/",
        commands,
    );
}

#[test]
fn a_change_is_made_twice_if_the_first_would_be_outranked() {
    let shop = |trees| {
        installed("Map heron.map", "")
            .env("TEXMF", trees)
            .env("TEXMFSYSCONFIG", "@/etc")
            .file("local/web2c/updmap.cfg", "Map gone.map")
    };
    let dead = "enables gone.map";
    let once = &format!("{REGENERATE} updmap-sys --disable gone.map");
    let twice = &format!(
        "{REGENERATE} updmap-sys --nomkmap --disable gone.map && updmap-sys --disable gone.map"
    );
    let debian = || shop("{$TEXMFLOCAL,$TEXMFSYSCONFIG,$TEXMFSYSVAR,$TEXMFDIST}");
    advises(&debian(), "heron", dead, twice);
    advises(
        &debian().file("etc/web2c/updmap.cfg", ""),
        "heron",
        dead,
        once,
    );
    advises(
        &shop("{$TEXMFSYSCONFIG,$TEXMFSYSVAR,$TEXMFLOCAL,$TEXMFDIST}"),
        "heron",
        dead,
        once,
    );
}

#[test]
fn a_stray_copy_is_not_kept_for_fonts_that_the_remedy_brings_back() {
    let crane = "crane Crane <plume.pfb\n";
    let shop = installed("", "")
        .file(SOURCE, [SOUND, crane].concat())
        .file("work/pdftex.map", crane);
    let commands = "enable heron.map, then rename ./pdftex.map; \
                    run: mv ./pdftex.map ./pdftex.map.old && updmap-sys --enable Map=heron.map";
    advises(&shop, "heron", "./pdftex.map is a stray copy", commands);
}

#[test]
fn a_map_file_is_enabled_only_if_that_does_no_harm() {
    let beside = installed("", "").after("mv ../dist/fonts/map/heron.map .");
    let copied = format!(
        "{FOR_ONE_DOCUMENT}; or install and enable it for all; run: {}",
        installing("./heron.map", "heron")
    );
    advises(
        &beside,
        "heron",
        "./heron.map has a line that would embed it",
        &copied,
    );
    let rival = installed("Map crane.map", "")
        .file("dist/fonts/map/crane.map", "crane Crane <crane.pfb")
        .file(SOURCE, [SOUND, "crane Heron <plume.pfb"].concat());
    advises(
        &rival,
        "heron",
        "would change the lines of other fonts",
        FOR_ONE_DOCUMENT,
    );
}

#[test]
fn a_closed_configuration_may_enable_a_map_file_that_is_gone() {
    let shop = installed("Map heron.map\n#! Map gone.map", "")
        .file("local/web2c/updmap.cfg", "Map gone.map")
        .after("chmod 200 ../local/web2c/updmap.cfg");
    let commands = format!("{OPEN} && updmap-sys --nomkmap --disable gone.map && updmap-sys");
    runs(&shop, &commands);
}

#[test]
fn a_closed_configuration_may_enable_a_map_file_in_a_closed_directory() {
    let shop = installed("Map heron.map", "")
        .file("local/web2c/updmap.cfg", "Map crane.map")
        .file("local/fonts/map/crane/crane.map", "")
        .after("chmod 200 ../local/web2c/updmap.cfg ../local/fonts/map/crane");
    let commands = format!("{OPEN} && chmod a+rX @/local/fonts/map/crane && updmap-sys");
    runs(&shop, &commands);
}

#[test]
fn a_closed_configuration_may_enable_a_misplaced_map_file() {
    for (directory, copy) in [("../local", "@/local/heron.map"), (".", "./heron.map")] {
        let shop = installed("", "")
            .file("local/web2c/updmap.cfg", "Map heron.map")
            .after(&format!(
                "chmod 200 ../local/web2c/updmap.cfg && mv ../{SOURCE} {directory}"
            ));
        let commands = format!("{OPEN} && {}", installing(copy, "heron"));
        runs(&shop, &commands);
    }
}

#[test]
fn a_stray_copy_is_not_kept_for_fonts_that_a_closed_configuration_may_enable() {
    let crane = "crane Crane <plume.pfb\n";
    let shop = installed("", "")
        .file(SOURCE, [SOUND, crane].concat())
        .file("work/pdftex.map", crane)
        .file("local/web2c/updmap.cfg", "Map heron.map")
        .after("chmod 200 ../local/web2c/updmap.cfg");
    let commands = format!("mv ./pdftex.map ./pdftex.map.old && {OPEN} && updmap-sys");
    runs(&shop, &commands);
}

#[test]
fn the_words_of_a_remedy_are_in_the_order_of_its_commands() {
    let closed = installed("Map heron.map", "")
        .file("local/web2c/updmap.cfg", "")
        .after("chmod 200 ../local/web2c/updmap.cfg");
    let read_only =
        installed("Map heron.map", "").after("mkdir -p -m 555 ../sysvar/fonts/map/dvips/updmap");
    for (shop, first) in [
        (closed, "change the permissions"),
        (read_only, "make it writable"),
    ] {
        let report = shop.text(&format!("{} fontware font heron", unprivileged().join(" ")));
        let [first, second] = [first, "regenerate"].map(|words| report.find(words).expect(words));
        assert!(first < second, "{report}");
    }
}
