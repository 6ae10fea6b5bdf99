//! The causes and remedies of `fontware font` where the installation is at fault. The conformance
//! suite carries such remedies out.

use super::chains::{LETTERS, PK, mapping_to};
use super::workshop::Workshop;
use super::{truetype, type1};

pub const SOUND: &str = "heron Heron <plume.pfb\n";
pub const OUTDATED: &str = "heron Heron <old.pfb\n";
pub const SOURCE: &str = "dist/fonts/map/heron.map";
const SYSTEM_S: &str = "sysvar/fonts/map/pdftex/updmap/pdftex.map";
const USER_S: &str = "var/fonts/map/pdftex/updmap/pdftex.map";
pub const EMPTY_LISTING: &str =
    "% ls-R -- filename database for kpathsea; do not change this line.\n./:\nls-R\n";
/// How a remedy starts that only has updmap run again.
pub const REGENERATE: &str = "regenerate the drivers' map files; run:";
const CONFIGURATION: &str = "dist/web2c/updmap.cfg";

pub fn with_standard_maps(shop: Workshop) -> Workshop {
    let add = |shop: Workshop, name| shop.file(&format!("dist/fonts/map/{name}35.map"), "");
    ["ps2pk", "dvips", "pdftex"].into_iter().fold(shop, add)
}

/// The font `heron` with its map file, and what updmap has read and written.
pub fn installed(configuration: &str, generated: &str) -> Workshop {
    with_standard_maps(Workshop::new())
        .env(
            "TEXMF",
            "{$TEXMFVAR,$TEXMFHOME,$TEXMFLOCAL,$TEXMFSYSVAR,$TEXMFDIST}",
        )
        .env("TEXMFVAR", "@/var")
        .env("TEXMFSYSVAR", "@/sysvar")
        .font("heron", LETTERS)
        .file("dist/fonts/type1/plume.pfb", type1::font("AB"))
        .file(SOURCE, SOUND)
        .file(CONFIGURATION, configuration)
        .file(SYSTEM_S, generated)
}

/// Asserts that the first cause has these words, and that this is the whole of its remedy.
#[track_caller]
pub fn advises(shop: &Workshop, arguments: &str, cause: &str, remedy: &str) {
    let report = shop.text(&format!("fontware font {arguments}"));
    let mut rows = report.lines().skip_while(|row| !row.starts_with("cause "));
    assert!(
        rows.next().is_some_and(|row| row.contains(cause)),
        "{report}"
    );
    let rows = rows.take_while(|row| !row.is_empty() && !row.starts_with("cause "));
    let rows = Vec::from_iter(rows.map(|row| row.trim_start_matches("remedy ").trim_start()));
    assert_eq!(rows.join("\n"), remedy, "{report}");
}

#[test]
fn the_generated_map_is_out_of_date() {
    let stale = "@/sysvar/fonts/map/pdftex/updmap/pdftex.map is out of date";
    for generated in ["", OUTDATED] {
        advises(
            &installed("Map heron.map", generated),
            "heron",
            stale,
            &format!("{REGENERATE} updmap-sys"),
        );
    }
    let left_over = installed("", OUTDATED);
    advises(
        &left_over,
        "heron",
        "old.pfb",
        "enable heron.map; run: updmap-sys --enable Map=heron.map",
    );
    let lost = installed("Map heron.map", "").after("rm -r ../sysvar");
    advises(
        &lost,
        "heron",
        "pdftex.map, which is not found",
        "write the drivers' map files; run: updmap-sys",
    );
}

#[test]
fn another_copy_hides_the_generated_map() {
    let with = |file, text| installed("Map heron.map", SOUND).file(file, text);
    advises(
        &with(USER_S, OUTDATED),
        "heron",
        "your own @/var/",
        &format!("{REGENERATE} updmap-user"),
    );
    let stray = "./pdftex.map is a stray copy, which hides @/sysvar/";
    let renamed = "rename ./pdftex.map; run: mv ./pdftex.map ./pdftex.map.old && updmap-sys";
    advises(&with("work/pdftex.map", OUTDATED), "heron", stray, renamed);
    let needed = with("work/pdftex.map", "mine Mine <mine.pfb");
    assert_eq!(
        needed.mend("font heron", "unmapped"),
        r"printf '\n%s\n' 'heron Heron <plume.pfb' >> ./pdftex.map"
    );
}

#[test]
fn an_outdated_line_waits_for_a_map_file_that_updmap_misses() {
    let shop = installed("Map heron.map", OUTDATED)
        .env("TEXMF", "{!!$TEXMFLOCAL,$TEXMFSYSVAR,$TEXMFDIST}")
        .env("TEXMFDBS", "$TEXMFLOCAL")
        .file("local/ls-R", EMPTY_LISTING)
        .file("local/fonts/map/heron.map", SOUND)
        .after("rm ../dist/fonts/map/heron.map");
    let dead = "enables heron.map, which it does not find";
    advises(
        &shop,
        "heron",
        dead,
        &format!("{REGENERATE} mktexlsr @/local && updmap-sys"),
    );
}

#[test]
fn a_copy_cannot_mend_the_letter_case_of_a_suffix() {
    let line = "heron Heron <plume.Enc <plume.pfb\n";
    let shop = installed("Map heron.map", line)
        .file(SOURCE, line)
        .env("ENCFONTS", ".:$TEXMF/fonts/enc//")
        .file("dist/fonts/enc/plume.enc", "");
    advises(
        &shop,
        "heron",
        "plume.enc has nearly that name",
        "correct the name if that file is meant",
    );
}

#[test]
fn a_standard_font_has_lost_its_line() {
    let shop = installed("", "")
        .file(SOURCE, "")
        .file("dist/fonts/map/dvips35.map", "heron Times-Roman <8r.enc\n");
    let lost = "@/dist/fonts/map/ps2pk35.map has no line for it";
    advises(
        &shop,
        "heron",
        lost,
        "correct the font's line there, or install that file again, and then run updmap-sys",
    );
    let misplaced = shop.after("mv ../dist/fonts/map/ps2pk35.map ../dist");
    let place = "@/local/fonts/map/dvips/ps2pk35";
    advises(
        &misplaced,
        "heron",
        "its own ps2pk35.map is not found",
        &format!("{REGENERATE} mkdir -p {place} && cp -n @/dist/ps2pk35.map {place} && updmap-sys"),
    );
}

#[test]
fn an_outline_of_its_name_does_not_hide_that_a_font_has_lost_its_metrics() {
    let shop = installed("Map heron.map", "")
        .file("dist/fonts/opentype/heron.otf", truetype::font())
        .after("mv heron.tfm ../local.tfm");
    advises(&shop, "heron", "needs heron.tfm, which is not found", "");
}

#[test]
fn a_map_file_out_of_use_may_hide_a_second_fault() {
    let lost = "heron needs old.pfb, which is not found";
    let misplaced = installed("", "").file(SOURCE, "");
    let misplaced = misplaced.file("dist/doc/heron.map", OUTDATED);
    let text = misplaced.text("fontware font heron");
    assert!(
        text.contains("@/dist/doc/heron.map has a line") && text.contains(lost),
        "{text}"
    );
    let garbled = installed("KanjiMap heron.map", "")
        .file(SOURCE, OUTDATED)
        .file(
            "sysvar/fonts/map/dvips/updmap/psfonts.map",
            "heron <old.pfb-Heron\n",
        );
    let text = garbled.text("fontware font heron -d dvips");
    assert!(
        text.contains("is enabled as a KanjiMap") && text.contains(lost),
        "{text}"
    );
}

#[test]
fn dvipdfmx_takes_a_namesake_for_want_of_a_line() {
    // Its encoding names a glyph that it lacks.
    let mut namesake = type1::font("AB");
    let name = namesake.windows(6).position(|it| it == b"/B put").unwrap();
    namesake[name + 1] = b'C';
    let shop = installed("Map heron.map", "")
        .env("DVIPDFMXINPUTS", ".")
        .file("work/dvipdfmx.cfg", "f pdftex.map\n")
        .file("dist/fonts/type1/heron.pfb", namesake)
        .file(SOURCE, "heorn Heron <plume.pfb");
    advises(
        &shop,
        "heron -d dvipdfmx",
        "takes the file of its name; line 1 of @/dist/fonts/map/heron.map may be meant",
        "if so, correct that line, and then run updmap-sys",
    );
}

#[test]
fn an_option_keeps_the_outlines_out() {
    let shop = installed(
        "pdftexDownloadBase14 false\nMap gone.map",
        "heron Times-Roman 34\n",
    )
    .file("dist/fonts/map/ps2pk35.map", SOUND)
    .file("dist/fonts/map/pdftex35.map", "heron Times-Roman 34\n");
    let calls = "set it to true; run: updmap-sys --nomkmap --disable gone.map && \
                 updmap-sys --setoption pdftexDownloadBase14 true";
    advises(
        &shop,
        "heron",
        "sets updmap's option pdftexDownloadBase14 to false",
        calls,
    );
}

#[test]
fn two_map_files_have_the_font() {
    let with = |rival: &str| {
        installed("Map heron.map", OUTDATED)
            .file("local/web2c/updmap.cfg", "Map old.map")
            .file("local/fonts/map/old.map", [OUTDATED, rival].concat())
    };
    let taken = "has taken line 1 of @/local/fonts/map/old.map in place of line 1 of @/dist/";
    advises(
        &with(""),
        "heron",
        taken,
        "disable old.map; run: updmap-sys --disable old.map",
    );
    advises(
        &with("own Own <own.pfb"),
        "heron",
        taken,
        "remove the first, as its file has other fonts too, and then run updmap-sys",
    );
}

#[test]
fn a_wrong_line_is_traced_to_its_source() {
    let wrong = "heron Heron \" 2 SlantFont \" <plume.pfb\n";
    let shop = installed("Map heron.map", wrong).file(SOURCE, ["% Heron\n", wrong].concat());
    let source = "updmap has it from line 2 of @/dist/fonts/map/heron.map";
    advises(
        &shop,
        "heron",
        source,
        "correct that line, and then run updmap-sys",
    );
    let without_file = installed("", "").file(SOURCE, "heron Heron");
    advises(
        &without_file,
        "heron",
        "heron.map has a line that embeds no font file",
        "name the font's outline file in that line, after a <, or rely on the device to have the font",
    );
    let misspelt = installed("Map heron.map", "").file(SOURCE, "heorn Heron <plume.pfb");
    advises(
        &misspelt,
        "heron",
        "line 1 of @/dist/fonts/map/heron.map may be meant",
        "if so, correct that line, and then run updmap-sys",
    );
}

#[test]
fn another_font_s_line_that_stops_luatex_is_traced_to_its_source() {
    for (line, written) in [
        ("<crane.pfb Crane crane", "<crane.pfb Crane crane"),
        (
            "\"crane Crane\" <crane.pfb",
            " \" crane Crane \" <crane.pfb",
        ),
    ] {
        let shop = || installed("Map heron.map", &format!("{written}\n{SOUND}"));
        advises(
            &shop().file(SOURCE, [SOUND, line].concat()),
            "heron -d luatex",
            "updmap has it from line 2 of @/dist/fonts/map/heron.map",
            "correct that line, and then run updmap-sys",
        );
        let left_over = "no enabled map file has that line";
        advises(
            &shop(),
            "heron -d luatex",
            left_over,
            &format!("{REGENERATE} updmap-sys"),
        );
    }
}

#[test]
fn the_driver_does_not_read_the_generated_map() {
    let shop = installed("Map heron.map", SOUND).env("DVIPDFMXINPUTS", ".");
    let shop = shop.file("work/dvipdfmx.cfg", "f ps2pk35.map\n");
    advises(
        &shop,
        "heron -d dvipdfmx",
        "./dvipdfmx.cfg does not name it",
        "add the line \"f pdftex.map\" there",
    );
}

#[test]
fn nothing_is_to_be_installed_while_a_tree_has_the_file() {
    let shop = || installed("Map heron.map", SOUND).font("top", &mapping_to("heron"));
    for (tree, program) in [("local", "mv"), ("dist", "cp")] {
        let shop = shop().after(&format!(
            "mkdir -p ../{tree}/doc && mv top.vf ../{tree}/doc"
        ));
        let command = shop.mend("font top", "unmapped");
        let place = "@/local/fonts/vf";
        assert_eq!(
            command,
            format!("mkdir -p {place} && {program} -n @/{tree}/doc/top.vf {place}")
        );
    }
    let nowhere = shop().after("rm top.vf");
    advises(
        &nowhere,
        "top",
        "no tree has top.vf, top.600pk or top.mf",
        "restore its virtual font, or give it a line there, and then run updmap-sys",
    );
}

#[test]
fn a_damaged_copy_hides_a_sound_file() {
    let shop = installed("Map heron.map", SOUND).file("work/plume.pfb", "");
    assert_eq!(
        shop.mend("font heron", "damaged"),
        "mv ./plume.pfb ./plume.pfb.old"
    );
}

#[test]
fn a_font_that_works_as_a_bitmap_says_so() {
    let shop = installed("", "").font("heron", "(CHARACTER C A (CHARWD R 0.5))");
    let shop = shop.file("work/heron.600pk", PK);
    assert!(
        shop.text("fontware font heron")
            .starts_with("heron works with pdftex, but only as a bitmap")
    );
    let (status, report) = shop.json("font heron");
    assert_eq!((status, report["causes"].as_array().unwrap().len()), (0, 0));
    assert_eq!(
        report["bitmaps"][0]["command"],
        "updmap-sys --enable Map=heron.map"
    );
    advises(
        &shop.file(SOURCE, ""),
        "heron",
        "no installed map file gives it outlines",
        "",
    );
}

#[test]
fn a_bitmap_is_for_another_resolution() {
    let shop = installed("", "").font("reed", LETTERS);
    let shop = shop.file("dist/fonts/pk/cx/reed.300pk", PK);
    advises(
        &shop,
        "reed",
        "reed.300pk is for another resolution",
        "use the font at that resolution, or install its outlines or its METAFONT source",
    );
}

#[test]
fn a_source_is_of_no_use_without_metafont_or_a_mode() {
    let shop = || {
        installed("", "")
            .font("reed", LETTERS)
            .file("dist/fonts/source/reed.mf", "")
    };
    let without = shop().programs("mktexpk gftopk", "");
    let text = without.text("PATH=$ROOT/bin $(type -P fontware) font reed");
    assert!(
        text.contains("mktexpk cannot make it, as the program mf is not on PATH"),
        "{text}"
    );
    let odd = shop()
        .with_metafont()
        .file("work/config.ps", "D 601\n")
        .file("work/psfonts.map", "");
    advises(
        &odd,
        "reed -d dvips",
        "mode is known for 601 dpi",
        "set it to 600, or name a mode of that resolution",
    );
    assert_eq!(
        odd.json("font reed -d dvips").1["causes"][0]["code"],
        "cannot-make"
    );
}

/// The code, the detail and the command of each finding about the installation itself.
fn health(shop: &Workshop) -> Vec<String> {
    let (_, report) = shop.json("check updmap.cfg");
    let show = |finding: &serde_json::Value| {
        let parts =
            ["code", "detail", "command"].map(|key| finding[key].as_str().unwrap_or_default());
        parts.join(" | ").replace(shop.root(), "@")
    };
    report["findings"]
        .as_array()
        .unwrap()
        .iter()
        .map(show)
        .collect()
}

#[test]
fn check_tells_of_stale_and_hidden_maps() {
    let sound = || installed("Map heron.map", SOUND);
    assert_eq!(health(&sound()), [""; 0]);
    assert_eq!(
        health(&installed("Map heron.map", OUTDATED)),
        [format!(
            "map-stale | @/{SYSTEM_S} is out of date for heron | updmap-sys"
        )]
    );
    assert_eq!(health(&sound().file(USER_S, SOUND)), [""; 0]);
    assert_eq!(
        health(&sound().file(USER_S, "")),
        [format!(
            "map-hidden | your own @/{USER_S} hides @/{SYSTEM_S}, and is out of date for heron | updmap-user"
        )]
    );
    let stray = health(&sound().file("local/fonts/map/pdftex.map", OUTDATED));
    assert_eq!(
        stray[0].rsplit(" | ").next(),
        Some("mv @/local/fonts/map/pdftex.map @/local/fonts/map/pdftex.map.old")
    );
}

#[test]
fn check_tells_of_a_stale_listing() {
    let listing =
        "% ls-R -- filename database for kpathsea; do not change this line.\n./fonts:\nold.tfm\n";
    let shop = installed("Map heron.map", SOUND).env("TEXMFDBS", "@/local");
    let shop = shop
        .file("local/ls-R", listing)
        .file("local/fonts/new.tfm", "");
    assert_eq!(
        health(&shop),
        [
            "ls-r-stale | @/local/ls-R lacks new.tfm; it lists old.tfm, no longer on disk | mktexlsr @/local"
        ]
    );
    assert_eq!(
        health(&shop.after("mv ../local/fonts/{new,old}.tfm")),
        [""; 0]
    );
}

#[test]
fn a_stray_file_gets_the_line_and_the_other_drivers_get_it_from_updmap() {
    let shop = installed("", "").file("work/pdftex.map", "own Own <own.pfb\n");
    let command = shop.json("font heron").1["causes"][0]["command"].take();
    assert_eq!(
        command,
        r"printf '\n%s\n' 'heron Heron <plume.pfb' >> ./pdftex.map && updmap-sys --enable Map=heron.map"
    );
}
