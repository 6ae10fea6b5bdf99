//! `fontware font`.

use super::chains::{CHAINS, LETTERS, encoding, mapping_to, with_lines};
use super::installations::{REGENERATE, advises, with_standard_maps};
use super::workshop::Workshop;
use super::{truetype, type1};

/// A font whose own map file is installed, but not enabled.
fn not_enabled(tree: &str) -> Workshop {
    with_lines(Workshop::new(), "")
        .font("top", &mapping_to("egret"))
        .font("egret", LETTERS)
        .file(
            &format!("{tree}/fonts/map/egret.map"),
            "egret Heron <egret.pfb\n",
        )
        .file("dist/fonts/type1/egret.pfb", type1::font("AB"))
}

fn remedy(shop: &Workshop, arguments: &str) -> String {
    let text = shop.text(&format!("fontware font {arguments}"));
    text.lines()
        .find_map(|line| line.strip_prefix("remedy   "))
        .expect(&text)
        .into()
}

#[test]
fn each_broken_link_has_its_code() {
    let mut wrong = Vec::new();
    for chain in CHAINS {
        let shop = (chain.build)(Workshop::new().file("work/dvipdfmx.cfg", "f pdftex.map\n"));
        for (driver, expected) in chain.causes() {
            // The deepest chains are too much for serde_json's reader.
            let output = shop.shell(&format!("fontware font top --json --driver {driver}"));
            let report = String::from_utf8(output.stdout).unwrap();
            let (_, causes) = report.split_once("\"causes\"").unwrap();
            let code = causes
                .split("\"code\": \"")
                .nth(1)
                .and_then(|rest| rest.split('"').next());
            let status = Some(i32::from(!expected.is_empty()));
            if (code.unwrap_or_default(), output.status.code()) != (expected, status) {
                wrong.push(format!("{}, {driver}: {code:?}", chain.name));
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn the_tree_marks_the_broken_link() {
    assert_eq!(
        not_enabled("dist").text("fontware font top; fontware font heron.tfm"),
        "top does not work with pdftex

top
├─ tfm ./top.tfm
└─ vf ./top.vf
   └─ egret
      ├─ tfm ./egret.tfm
      └─ map egret  ✗ has no map line, virtual font, bitmap or METAFONT source

cause    egret has no map line, virtual font, bitmap or METAFONT source; @/dist/fonts/map/egret.map has a line that would embed it
remedy   enable egret.map; run: updmap-sys --enable Map=egret.map
heron works with pdftex

heron
├─ tfm ./heron.tfm
└─ map ./pdftex.map:1
   │ heron Heron <heron.pfb
   └─ outline ./heron.pfb
"
    );
}

#[test]
fn the_call_of_updmap_fits_the_machine() {
    assert_eq!(
        remedy(&not_enabled("home/texmf"), "top"),
        "enable egret.map; run: updmap-user --enable Map=egret.map"
    );
    let enabled = with_standard_maps(not_enabled("dist"));
    let enabled = enabled.file("dist/web2c/updmap.cfg", "MixedMap egret.map\n");
    assert_eq!(remedy(&enabled, "top"), format!("{REGENERATE} updmap-sys"));
    let disabled = enabled.file("local/web2c/updmap.cfg", "#! MixedMap egret.map\n");
    assert_eq!(
        remedy(&disabled, "top"),
        "enable egret.map; run: updmap-sys --enable MixedMap=egret.map"
    );
    let without_outline = not_enabled("dist").after("rm ../dist/fonts/type1/egret.pfb");
    advises(
        &without_outline,
        "top",
        "no tree has it; there is no list of packages to look in",
        "",
    );
    let known = without_outline.file("tlpkg/texlive.tlpdb", "").file(
        "tlpkg/texlive.tlpdb.main",
        "name egrets\n RELOC/fonts/egret.pfb\n",
    );
    assert!(remedy(&known, "top").ends_with("run: tlmgr install egrets"));
}

#[test]
fn a_portable_installation_has_only_updmap_sys() {
    let shop = not_enabled("home/texmf")
        .env("TEXMFSYSVAR", "@/sysvar")
        .env("TEXMFSYSCONFIG", "@/sysconfig")
        .env("TEXMFVAR", "$TEXMFSYSVAR")
        .env("TEXMFCONFIG", "@/config")
        .after("mkdir -p ../sysvar/fonts/map/pdftex/updmap && mv pdftex.map $_")
        .env("TEXMF", "{$TEXMFHOME,$TEXMFSYSVAR,$TEXMFDIST}");
    let call = |program| format!("enable egret.map; run: {program} --enable Map=egret.map");
    assert_eq!(remedy(&shop, "top"), call("updmap-user"));
    let portable = shop.env("TEXMFCONFIG", "$TEXMFSYSCONFIG");
    assert_eq!(remedy(&portable, "top"), call("updmap-sys"));
}

#[test]
fn a_gap_does_not_hide_the_remedy() {
    let with = |glyphs| {
        not_enabled("dist")
            .file("work/e.enc", encoding("A"))
            .file(
                "dist/fonts/map/egret.map",
                "egret Heron <e.enc <egret.pfb\n",
            )
            .file("dist/fonts/type1/egret.pfb", type1::font(glyphs))
    };
    advises(
        &with("A"),
        "egret",
        "egret.pfb lacks glyphs: B, which matters only if the document uses them",
        "enable egret.map; run: updmap-sys --enable Map=egret.map",
    );
    assert!(remedy(&with("C"), "egret").starts_with("avoid these characters"));
}

#[test]
fn a_missing_file_gets_the_remedy_of_its_lookup() {
    let shop = with_lines(Workshop::new(), "")
        .after("mkdir -p ../local/fonts && mv heron.pfb ../local/fonts");
    assert!(
        shop.mend("font heron", "missing")
            .contains("mv -n @/local/fonts/heron.pfb @/local/fonts/type1")
    );
    assert_eq!(
        shop.env("TFMFONTS", "elsewhere")
            .mend("font heron", "missing"),
        "export TFMFONTS=elsewhere:"
    );
}

#[test]
fn a_name_may_be_misspelt() {
    let shop = with_lines(Workshop::new(), "top Heron <herons.pfb").font("top", LETTERS);
    let meant = "write heron if that is the font you mean";
    advises(&shop, "heorn", "heron works with pdftex", meant);
    assert!(remedy(&shop, "top").starts_with("correct the name if that file is meant"));
    let shop = shop.after("mv heron.pfb Herons.pfb");
    advises(
        &shop,
        "heorn",
        "heron would fail too, as heron.pfb is not found",
        meant,
    );
    assert_eq!(
        shop.mend("font top", "missing"),
        "cp ./Herons.pfb herons.pfb"
    );
}

#[test]
fn another_driver_is_offered_only_if_it_works() {
    let shop = with_lines(Workshop::new(), "top Heron <heron.pfb").font("top", &mapping_to("top"));
    assert_eq!(remedy(&shop, "top"), "use dvips, with which the font works");
    assert_eq!(shop.json("font top -d dvips").0, 0);
    assert!(!remedy(&shop.after("rm heron.pfb"), "top").contains("dvips"));
}

#[test]
fn a_font_with_a_source_is_made_on_demand_but_not_by_us() {
    let shop = Workshop::new().with_metafont().env("MKTEXTFM", "1");
    let shop = shop
        .file("dist/fonts/source/reed.mf", "")
        .file("work/pdftex.map", "");
    let text = shop.text("fontware font reed1200 && ls");
    assert!(
        text.starts_with("reed1200 works") && !text.contains("ran\n"),
        "{text}"
    );
    assert!(text.contains(
        "└─ pk reed1200.600pk (made on demand by mktexpk)\n   └─ source @/dist/fonts/source/reed.mf"
    ));
    let shop = shop.env("MKTEXPK", "0");
    let text = shop.text("fontware font reed1200");
    assert!(
        text.contains("reed1200.600pk (made on demand by mktextfm)"),
        "{text}"
    );
    assert_eq!(
        shop.font("reed1200", LETTERS)
            .mend("font reed1200", "script-off"),
        "export MKTEXPK=1"
    );
}

#[test]
fn a_subfont_is_found_through_its_definition_file() {
    let shop = with_lines(Workshop::new(), "cjk@Planes@ <cjk.ttf PidEid=3,1")
        .file("work/cjk.ttf", truetype::font());
    let shop = shop
        .file("work/Planes.sfd", "01 0x100_0x1ff\n")
        .font("cjk01", LETTERS)
        .font("cjk02", LETTERS);
    assert_eq!(
        (shop.json("font cjk01").0, shop.json("font cjk02").0),
        (0, 1)
    );
}

#[test]
fn odd_names_are_escaped_and_quoted() {
    let shop =
        not_enabled("dist").after(r"cd ../dist/fonts/map && mv egret.map $'a\033[2J; b.map'");
    let text = shop
        .file("work/pdftex.map", b"\xff\0\"\n\x1b <\x1b.pfb\n")
        .text(r"fontware font top; fontware font $'\033'");
    assert!(
        text.contains(r"--enable $'Map=a\033\1332J\073\040b.map'") && !text.contains('\x1b'),
        "{text}"
    );
}

#[test]
fn a_wrong_call_has_status_2() {
    for arguments in ["", "''", "--try a b", "--driver xdvi a"] {
        assert_eq!(
            Workshop::new()
                .shell(&format!("fontware font {arguments}"))
                .status
                .code(),
            Some(2)
        );
    }
}
