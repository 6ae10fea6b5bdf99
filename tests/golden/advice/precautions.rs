//! What a remedy of `fontware font` does first, so that updmap keeps running and no font is lost.

use super::installations::{EMPTY_LISTING, OUTDATED, SOUND, SOURCE, advises, installed};
use crate::surroundings::shell::unprivileged;

#[test]
fn a_dead_entry_is_disabled_first() {
    let dead = "line 1 of @/dist/web2c/updmap.cfg enables gone.map";
    let shop = installed("Map gone.map", "");
    advises(
        &shop,
        "heron",
        dead,
        "run: updmap-sys --disable gone.map --enable Map=heron.map",
    );
    let only_misplaced = shop.file("local/gone.map", "");
    let copied =
        "cp -n @/local/gone.map @/local/fonts/map/dvips/gone && updmap-sys --enable Map=heron.map";
    advises(&only_misplaced, "heron", dead, copied);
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
    let text = shop.text(&format!("{} fontware font heron", unprivileged().join(" ")));
    let command = format!("run: chmod u+w @/{closed} && updmap-sys\n");
    assert!(text.ends_with(&command), "{text}");
}

#[test]
fn a_stray_copy_gives_way_only_to_a_file_that_is_found() {
    let shop = installed("Map heron.map", SOUND)
        .env("TEXMF", "{!!$TEXMFSYSVAR,$TEXMFDIST}")
        .env("TEXMFDBS", "$TEXMFSYSVAR")
        .file("sysvar/ls-R", EMPTY_LISTING)
        .file("work/pdftex.map", OUTDATED);
    let commands = "./pdftex.map.old && mktexlsr @/sysvar && updmap-sys";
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
    let (dead, once) = ("enables gone.map", "run: updmap-sys --disable gone.map");
    let twice = "run: updmap-sys --nomkmap --disable gone.map && updmap-sys --disable gone.map";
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
    let commands = "./pdftex.map.old && updmap-sys --enable Map=heron.map";
    advises(&shop, "heron", "./pdftex.map is a stray copy", commands);
}

#[test]
fn a_map_file_is_enabled_only_if_that_does_no_harm() {
    let beside = installed("", "").after("mv ../dist/fonts/map/heron.map .");
    let copied =
        "cp -n ./heron.map @/local/fonts/map/dvips/heron && updmap-sys --enable Map=heron.map";
    advises(
        &beside,
        "heron",
        "./heron.map has a line that would embed it",
        copied,
    );
    let rival = installed("Map crane.map", "")
        .file("dist/fonts/map/crane.map", "crane Crane <crane.pfb")
        .file(SOURCE, [SOUND, "crane Heron <plume.pfb"].concat());
    advises(
        &rival,
        "heron",
        "would change the lines of other fonts",
        r"\pdfmapfile{+heron.map} in it",
    );
}

#[test]
fn a_closed_configuration_may_enable_a_map_file_that_is_gone() {
    let shop = installed("Map heron.map\n#! Map gone.map", "")
        .file("local/web2c/updmap.cfg", "Map gone.map")
        .after("chmod 200 ../local/web2c/updmap.cfg");
    let text = shop.text(&format!("{} fontware font heron", unprivileged().join(" ")));
    let commands = "updmap.cfg && updmap-sys --nomkmap --disable gone.map && updmap-sys\n";
    assert!(text.ends_with(commands), "{text}");
}

#[test]
fn a_closed_configuration_may_enable_a_map_file_in_a_closed_directory() {
    let shop = installed("Map heron.map", "")
        .file("local/web2c/updmap.cfg", "Map crane.map")
        .file("local/fonts/map/crane/crane.map", "")
        .after("chmod 200 ../local/web2c/updmap.cfg ../local/fonts/map/crane");
    let text = shop.text(&format!("{} fontware font heron", unprivileged().join(" ")));
    let commands = "updmap.cfg && chmod a+rX @/local/fonts/map/crane && updmap-sys\n";
    assert!(text.ends_with(commands), "{text}");
}

#[test]
fn a_closed_configuration_may_enable_a_misplaced_map_file() {
    for (directory, copy) in [("../local", "@/local/heron.map"), (".", "./heron.map")] {
        let shop = installed("", "")
            .file("local/web2c/updmap.cfg", "Map heron.map")
            .after(&format!(
                "chmod 200 ../local/web2c/updmap.cfg && mv ../{SOURCE} {directory}"
            ));
        let text = shop.text(&format!("{} fontware font heron", unprivileged().join(" ")));
        let commands = format!(
            "cp -n {copy} @/local/fonts/map/dvips/heron && updmap-sys --enable Map=heron.map\n"
        );
        assert!(text.contains("run: chmod a+rX @/local/web2c/"), "{text}");
        assert!(text.ends_with(&commands), "{text}");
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
    let text = shop.text(&format!("{} fontware font heron", unprivileged().join(" ")));
    let commands = "./pdftex.map.old && chmod a+rX @/local/web2c/updmap.cfg && updmap-sys\n";
    assert!(text.ends_with(commands), "{text}");
}
